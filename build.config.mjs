// Builds dist/bundle, which is what Node-RED loads, and beside it each module by itself, for the tests and the demo.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';

// Each takes a big library with it, and is read only once a flow needs it.
const ON_DEMAND = ['lib/charset/transliterate.ts', 'lib/text/format-time.ts', 'lib/text/html-entities.ts'];
const FOR_NODE = { platform: 'node', format: 'cjs', target: 'node20', write: false };
const NODE_SHIMS = './nodes/editor/node-shims.ts';
const TABLE_SHIMS = './nodes/editor/table-shims.ts';

const SHARED_LOCALES = 'nodes/editor/locales';
/** Every other node needs a display, so the display's page carries the script, styles and words of all. */
const CARRIER = 'lcd-display';
// prettier-ignore
/** What Node-RED gets of the `editor` that a node's editor code exports. */
const EDITOR_PARTS = [
  'defaults', 'label', 'labelStyle', 'onadd', 'oneditprepare', 'oneditsave', 'oneditcancel', 'oneditresize',
  'oneditdelete', 'onpaletteadd', 'onpaletteremove', 'outputLabels',
];

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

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

/** V8 keeps a script's text, with two bytes for every character if just one of them isn't Latin-1. */
const asAscii = (script) =>
  script.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** What Node-RED loads is made small, but keeps its names, so that a stack trace can be read. */
async function buildBundle(options) {
  const small = { bundle: true, minifyWhitespace: true, minifySyntax: true, lineLimit: 120 };
  const { outputFiles } = await build({ ...FOR_NODE, ...small, ...options });
  for (const file of outputFiles) emit(file.path, asAscii(file.text));
}

async function buildModules() {
  const sources = ['lib', 'nodes', 'demo'].flatMap(filesIn).filter(isRuntime);
  for (const bundle of [false, true]) {
    const entryPoints = sources.filter((file) => ON_DEMAND.includes(file) === bundle);
    await buildForNode({ entryPoints, bundle, outbase: '.', outdir: 'dist' });
  }
}

/** Leaves the on-demand modules out of the bundle. They lie beside it, whichever folder requires them. */
const keepOnDemandApart = {
  name: 'on-demand',
  setup(bundler) {
    const names = ON_DEMAND.map((file) => path.basename(file, '.ts'));
    bundler.onResolve({ filter: new RegExp(`/(${names.join('|')})$`) }, (request) => ({
      path: `./${path.basename(request.path)}`,
      external: true,
    }));
  },
};

/** All nodes in one file, which loads in a quarter of the time that their modules take. */
async function buildRuntime(types) {
  const contents = types.map((type) => `exports['${type}'] = require('./nodes/${type}/${type}');`).join('\n');
  await buildBundle({ entryPoints: ON_DEMAND, entryNames: '[name]', outdir: 'dist/bundle' });
  await buildBundle({
    stdin: { contents, resolveDir: '.' },
    external: ['koffi', 'rpio'],
    plugins: [keepOnDemandApart],
    outfile: 'dist/bundle/runtime.js',
  });
}

/** The editor code of all nodes as one script, and the styles that it imports. */
async function bundleEditors(types) {
  const editors = types.map((type, n) => `'${type}': editor${n}`);
  const contents = [
    "import { provideEditors } from './nodes/editor/registry';",
    ...types.map((type, n) => `import { editor as editor${n} } from './nodes/${type}/editor';`),
    `provideEditors({ ${editors.join(', ')} });`,
  ].join('\n');
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    minify: true,
    target: ['es2022', 'chrome100', 'firefox100', 'safari15'],
    alias: { 'node:util': NODE_SHIMS, 'any-ascii': TABLE_SHIMS, 'entities/decode': TABLE_SHIMS },
    inject: [NODE_SHIMS],
    outfile: 'editors.js',
    write: false,
  });
  const textOf = (extension) => outputFiles.find((file) => file.path.endsWith(extension)).text;
  return `<script type="text/javascript">\n${asAscii(textOf('.js'))}</script>\n<style>\n${textOf('.css')}</style>\n`;
}

/** The rows that Node-RED must find before it opens a form. The editor code adds the rest from the node's spec. */
function templateOf(type, { category }) {
  const row = (id, key) =>
    `<div class="form-row"><label for="${id}" data-i18n="${key}"></label><input type="text" id="${id}"></div>`;
  const rows = [
    row(`node-${category === 'config' ? 'config-' : ''}input-name`, 'node-red:common.label.name'),
  ];
  if (category !== 'config')
    rows.push(row('node-input-display', `${manifest.name}/${CARRIER}:common.display.label`));
  const form = `<div class="lcd-form" id="${type}-form">${rows.join('')}</div>`;
  return `<script type="text/html" data-template-name="${type}">${form}</script>\n`;
}

/** The flow library reads this call without running it, so it is a plain literal, with no spread. */
function registrationOf(type, palette) {
  const properties = [
    ...Object.entries(palette).map(([name, value]) => `${name}: ${JSON.stringify(value)}`),
    ...EDITOR_PARTS.map((name) => `${name}: editor.${name}`),
  ];
  return `<script type="text/javascript">
(window.hd44780Editors ??= []).push(({ '${type}': editor }) => {
  RED.nodes.registerType('${type}', {
    ${properties.join(',\n    ')}
  });
});
</script>\n`;
}

/** A node's locale file. The carrier's words also get each shared file of their language, under that file's name. */
function localeOf(type, file) {
  const shared = `${SHARED_LOCALES}/${path.basename(path.dirname(file))}`;
  if (type !== CARRIER || !file.endsWith('.json') || !fs.existsSync(shared)) return fs.readFileSync(file);
  const added = filesIn(shared).map((each) => [path.basename(each, '.json'), readJson(each)]);
  return JSON.stringify({ ...readJson(file), ...Object.fromEntries(added) });
}

/** Node-RED looks for a node's page, locales and icons beside its compiled file. */
async function buildNode(type) {
  const [dir, out] = [`nodes/${type}`, `dist/bundle/${type}`];
  emit(`${out}/${type}.js`, `module.exports = require('../runtime')['${type}'];\n`);
  const palette = readJson(`${dir}/palette.json`);
  const editors = type === CARRIER ? await bundleEditors(types) : '';
  emit(`${out}/${type}.html`, templateOf(type, palette) + editors + registrationOf(type, palette));
  for (const file of filesIn(`${dir}/locales`)) emit(file.replace(dir, out), localeOf(type, file));
  const icon = `icons/${type}.svg`;
  if (fs.existsSync(icon)) emit(`${out}/${icon}`, fs.readFileSync(icon));
}

const manifest = readJson('package.json');
const types = Object.keys(manifest['node-red'].nodes);
await Promise.all([buildModules(), buildRuntime(types), ...types.map(buildNode)]);
for (const file of stale) fs.rmSync(file, { force: true });
