// Runs modules of the editor with no browser. They get the real texts of the locale files, but no page.
const fs = require('node:fs');
const path = require('node:path');
const { buildSync } = require('esbuild');
const i18next = require(require.resolve('i18next', { paths: [require.resolve('node-red')] }));
const manifest = require('../../package.json');

const ROOT = path.join(__dirname, '../..');

/** `RED._`, set up as Node-RED's editor sets it up. */
function translator() {
  const texts = Object.entries(manifest['node-red'].nodes).map(([type, file]) => {
    const locale = path.join(ROOT, path.dirname(file), 'locales/en-US', `${type}.json`);
    return [`${manifest.name}/${type}`, JSON.parse(fs.readFileSync(locale, 'utf8'))];
  });
  const instance = i18next.createInstance();
  instance.init({
    lng: 'en-US',
    resources: { 'en-US': Object.fromEntries(texts) },
    interpolation: { prefix: '__', suffix: '__', escapeValue: false },
    showSupportNotice: false,
  });
  return (key, values) => instance.t(key, values);
}

/**
 * The exports of some modules, such as 'nodes/editor/undo', in one object. Ask for all that a test needs in one
 * call, also those of lib/, so that they share their classes. `RED` adds to the stand-in for Node-RED's editor.
 */
function loadEditor(modules, RED = {}) {
  const contents = modules.map((file) => `export * from './${file}';`).join('\n');
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    packages: 'external',
    loader: { '.css': 'empty' },
    write: false,
  });
  const loaded = { exports: {} };
  new Function('module', 'require', 'RED', outputFiles[0].text)(loaded, require, { _: translator(), ...RED });
  return loaded.exports;
}

module.exports = { loadEditor };
