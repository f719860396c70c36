// Builds dist/: CommonJS from lib/, nodes/ and the demo, file for file.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';

// These take their library with them: any-ascii is ESM only, and date-fns installs thousands of files.
const BUNDLED = ['lib/charset/transliterate.ts', 'lib/text/format-time.ts'];

const filesIn = (dir) =>
  fs
    .readdirSync(dir, { recursive: true })
    .map((file) => path.posix.join(dir, ...file.split(path.sep)))
    .filter((file) => fs.statSync(file).isFile());

const isRuntime = (file) => file.endsWith('.ts') && !file.endsWith('.d.ts') && !/\/editor[/.]/.test(file);

/** Leaves an unchanged file alone, so that a build doesn't disturb a running program. */
function emit(file, content) {
  if (fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(content))) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

async function buildRuntime() {
  const sources = ['lib', 'nodes', 'examples'].flatMap(filesIn).filter(isRuntime);
  for (const bundle of [false, true]) {
    const { outputFiles } = await build({
      entryPoints: sources.filter((file) => BUNDLED.includes(file) === bundle),
      bundle,
      platform: 'node',
      format: 'cjs',
      target: 'node20',
      outbase: '.',
      outdir: 'dist',
      write: false,
    });
    for (const file of outputFiles) emit(file.path, file.contents);
  }
}

await buildRuntime();
