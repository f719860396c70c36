// Builds dist/bundle, which is what Node-RED loads, and beside it each module by itself, for the tests and the demo.
import { build, transform } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';

// Each takes a big library with it, also when it is built by itself.
const WITH_LIBRARY = ['lib/charset/transliterate.ts', 'lib/text/format-time.ts', 'lib/text/html-entities.ts'];
const FOR_NODE = { platform: 'node', format: 'cjs', target: 'node20', write: false };
/** What Node-RED loads is made small, but keeps its names, so that a stack trace can be read. */
const SMALL = { minifyWhitespace: true, minifySyntax: true, lineLimit: 120 };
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

async function buildModules(sources) {
  for (const bundle of [false, true]) {
    const entryPoints = sources.filter((file) => WITH_LIBRARY.includes(file) === bundle);
    await buildForNode({ entryPoints, bundle, outbase: '.', outdir: 'dist' });
  }
}

/** The modules that this one loads on first use, which it does with `require`. */
const partsRequiredBy = (file) =>
  [...fs.readFileSync(file, 'utf8').matchAll(/\brequire\('(\.[^']+)'\)/g)].map(([, request]) =>
    path.posix.join(path.posix.dirname(file), request),
  );

const fileNameOf = (part) => part.split(/[/\\]/).slice(1).join('-');

/** Supplies the entry points: `entry:runtime`, which has all the nodes, and one for each part. */
const entriesPlugin = (types) => ({
  name: 'entries',
  setup(bundler) {
    const runtime = types.map((type) => `export { default as '${type}' } from './nodes/${type}/${type}';`);
    bundler.onResolve({ filter: /^entry:/ }, (request) => ({
      path: request.path.slice('entry:'.length),
      namespace: 'entry',
    }));
    bundler.onLoad({ filter: /./, namespace: 'entry' }, ({ path: name }) => ({
      // esbuild groups code by the entry points that reach it. All reach the runtime, so that stays in one piece.
      contents:
        name === 'runtime' ? runtime.join('\n') : `import 'entry:runtime'; export * from './${name}';`,
      resolveDir: '.',
    }));
    bundler.onResolve({ filter: /^\./ }, ({ kind, resolveDir, path: request }) => {
      if (kind !== 'require-call') return undefined;
      return {
        path: `./${fileNameOf(path.relative('.', path.join(resolveDir, request)))}.js`,
        external: true,
      };
    });
    // A CommonJS node would make esbuild wrap each module that it imports in a function, which V8 must read twice.
    bundler.onLoad({ filter: /[/\\]lcd-\w+\.ts$/ }, ({ path: file }) => ({
      contents: fs.readFileSync(file, 'utf8').replace(/^export = /m, 'export default '),
      loader: 'ts',
    }));
  },
});

/**
 * Rewrites the imports and exports that esbuild has written. Its own conversion would put a getter in front of each
 * name, which costs time at loading and at every use.
 */
function asCommonJs(esModule) {
  const statements = esModule
    .replace(/^import (\w+), (\{[^}]*\}) from (".*");$/gm, 'import $1 from $3;\nimport $2 from $3;')
    .replace(/^import (".*");$/gm, 'require($1);')
    .replace(
      /^import (\w+|\{[^}]*\}) from (".*");$/gm,
      (_, names, file) => `const ${names.replaceAll(' as ', ': ')} = require(${file});`,
    )
    .replace(
      /^export (\{[^}]*\});$/m,
      (_, names) => `module.exports = ${names.replace(/(\S+) as ([^\s,]+)/g, '$2: $1')};`,
    )
    // In an ES module, esbuild renames `require`. With its name back, tools can see what a file loads.
    .replace(/\b__require(?=(\.resolve)?\(")/g, 'require');
  return `'use strict';\n${statements}`;
}

/**
 * What every flow needs is one file, which loads in a quarter of the time that its modules take. Each part that is
 * loaded on first use is a file beside it. No module is in two files, so each class and each cache exists once.
 */
async function buildRuntime(types, sources) {
  const parts = [...new Set(sources.flatMap(partsRequiredBy))];
  const { outputFiles } = await build({
    ...FOR_NODE,
    entryPoints: [
      { in: 'entry:runtime', out: 'runtime' },
      ...parts.map((part) => ({ in: `entry:${part}`, out: fileNameOf(part) })),
    ],
    bundle: true,
    // esbuild only splits ES modules, and Node-RED needs CommonJS, so each file is converted afterwards.
    splitting: true,
    format: 'esm',
    minifySyntax: true,
    chunkNames: 'shared-[hash]',
    external: ['koffi', 'rpio'],
    plugins: [entriesPlugin(types)],
    outdir: 'dist/bundle',
  });
  for (const file of outputFiles) {
    const { code } = await transform(asCommonJs(file.text), { ...SMALL, target: FOR_NODE.target });
    emit(file.path, asAscii(code));
  }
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
const sources = ['lib', 'nodes', 'demo'].flatMap(filesIn).filter(isRuntime);
await Promise.all([buildModules(sources), buildRuntime(types, sources), ...types.map(buildNode)]);
for (const file of stale) fs.rmSync(file, { force: true });
