// Builds dist/: CommonJS from lib/, nodes/ and the demo, file for file, and each node's editor page.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';

// These take their library with them: any-ascii is ESM only, and date-fns installs thousands of files.
const BUNDLED = ['lib/charset/transliterate.ts', 'lib/text/format-time.ts'];
const NODE_SHIMS = './nodes/editor/node-shims.ts';

const filesIn = (dir) =>
  fs
    .readdirSync(dir, { recursive: true })
    .map((file) => path.posix.join(dir, ...file.split(path.sep)))
    .filter((file) => fs.statSync(file).isFile());

const holdsOnlyTypes = (source) => /^export /m.test(source) && !/^export (?!type |interface )/m.test(source);

const isRuntime = (file) =>
  file.endsWith('.ts') && !/\/editor[/.]/.test(file) && !holdsOnlyTypes(fs.readFileSync(file, 'utf8'));

/** What an earlier build left and this one hasn't made again. */
const stale = new Set(fs.existsSync('dist') ? filesIn('dist').map((file) => path.resolve(file)) : []);

/** Leaves an unchanged file alone, so that a build doesn't disturb a running program. */
function emit(file, content) {
  stale.delete(path.resolve(file));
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

async function forBrowser(entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: ['es2022', 'chrome100', 'firefox100', 'safari15'],
    charset: 'utf8',
    alias: { 'node:util': NODE_SHIMS },
    inject: [NODE_SHIMS],
    write: false,
  });
  return outputFiles[0].text;
}

/** Node-RED looks for a node's page, locales and icons beside its compiled file. */
async function buildEditor(type) {
  const dir = `nodes/${type}`;
  const page = [
    fs.readFileSync(`${dir}/${type}.html`, 'utf8'),
    `<script type="text/javascript">\n${await forBrowser(`./${dir}/editor`)}</script>\n`,
  ];
  // Every node needs a display, so the styles of all go with that one.
  if (type === 'lcd-display') page.push(`<style>\n${await forBrowser('nodes/editor/styles.css')}</style>\n`);
  emit(`dist/${dir}/${type}.html`, page.join(''));
  for (const file of filesIn(`${dir}/locales`)) emit(`dist/${file}`, fs.readFileSync(file));
  const icon = `icons/${type}.svg`;
  if (fs.existsSync(icon)) emit(`dist/${dir}/${icon}`, fs.readFileSync(icon));
}

const types = Object.keys(JSON.parse(fs.readFileSync('package.json', 'utf8'))['node-red'].nodes);
await Promise.all([buildRuntime(), ...types.map(buildEditor)]);
for (const file of stale) fs.rmSync(file, { force: true });
