// Small flows for the tests of previews.
const { previewPage } = require('../../dist/lib/preview/page');

const source = (type, id, settings, rest) => ({
  id,
  type,
  settings,
  messages: [],
  input: 'other',
  inFocus: true,
  ...rest,
});
const print = (id, settings, rest) => source('lcd-print', id, settings, rest);
const screen = (id, fields, { page, showWhen, ...rest } = {}) =>
  source('lcd-screen', id, { fields, page, showWhen }, rest);

/** Only Inject nodes are wired to it, and they send these. */
const injects = (...injected) => ({ input: 'injects', injected });
const got = (...payloads) => ({ messages: payloads.map((payload) => ({ payload })) });

function preview(sources, { page, glyphs = [], ...display } = {}) {
  const { snapshot, ...facts } = previewPage({ display, page, sources, glyphs });
  return { ...facts, rows: snapshot.lines.map((line) => line.trimEnd()) };
}

module.exports = { got, injects, preview, print, screen };
