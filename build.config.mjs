// Builds dist/bundle, which is what Node-RED loads, and beside it each module by itself, for the tests and the demo.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';

// Each takes a big library with it, and is read only once a flow needs it.
const ON_DEMAND = ['lib/charset/transliterate.ts', 'lib/text/format-time.ts'];
const FOR_NODE = { platform: 'node', format: 'cjs', target: 'node20', write: false };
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

async function buildForNode(options) {
  const { outputFiles } = await build({ ...FOR_NODE, ...options });
  for (const file of outputFiles) emit(file.path, file.contents);
}

async function buildModules() {
  const sources = ['lib', 'nodes', 'examples'].flatMap(filesIn).filter(isRuntime);
  for (const bundle of [false, true]) {
    const entryPoints = sources.filter((file) => ON_DEMAND.includes(file) === bundle);
    await buildForNode({ entryPoints, bundle, outbase: '.', outdir: 'dist' });
  }
}

/** All nodes in one file, which loads in a quarter of the time that their modules take. */
async function buildRuntime(types) {
  const contents = types.map((type) => `exports['${type}'] = require('./nodes/${type}/${type}');`).join('\n');
  const apart = ON_DEMAND.map((file) => `*/${path.basename(file, '.ts')}`);
  await buildForNode({ entryPoints: ON_DEMAND, bundle: true, entryNames: '[name]', outdir: 'dist/bundle' });
  await buildForNode({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    external: ['koffi', 'rpio', ...apart],
    outfile: 'dist/bundle/runtime.js',
  });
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
async function buildNode(type) {
  const [dir, out] = [`nodes/${type}`, `dist/bundle/${type}`];
  emit(`${out}/${type}.js`, `module.exports = require('../runtime')['${type}'];\n`);
  const page = [
    fs.readFileSync(`${dir}/${type}.html`, 'utf8'),
    `<script type="text/javascript">\n${await forBrowser(`./${dir}/editor`)}</script>\n`,
  ];
  // Every node needs a display, so the styles of all go with that one.
  if (type === 'lcd-display') page.push(`<style>\n${await forBrowser('nodes/editor/styles.css')}</style>\n`);
  emit(`${out}/${type}.html`, page.join(''));
  for (const file of filesIn(`${dir}/locales`)) emit(file.replace(dir, out), fs.readFileSync(file));
  const icon = `icons/${type}.svg`;
  if (fs.existsSync(icon)) emit(`${out}/${icon}`, fs.readFileSync(icon));
}

const types = Object.keys(JSON.parse(fs.readFileSync('package.json', 'utf8'))['node-red'].nodes);
await Promise.all([buildModules(), buildRuntime(types), ...types.map(buildNode)]);
for (const file of stale) fs.rmSync(file, { force: true });
