const { Budget } = require('../../dist/lib/base/limits');
const { localeOf } = require('../../dist/lib/text/locale');
const { parseTemplate } = require('../../dist/lib/text/parse-template');
const { readValues } = require('../../dist/lib/text/readings');
const { renderTemplate } = require('../../dist/lib/text/template');

const ruler = { measure: (text) => text.length, cut: (text, cells) => text.slice(0, cells) };
const NOON = Date.UTC(2026, 11, 25, 12);

/** The values that a field keeps of a message. */
const kept = (source, msg, budget = new Budget()) =>
  readValues(parseTemplate(source).values, msg, { now: 0, budget, copies: true });

/** Renders a template with no display, `now` milliseconds after its message. */
function render(source, msg, { now = 0, wallNow = NOON + now, budget = new Budget(), ...options } = {}) {
  const style = { now, wallNow, ruler, missing: '--', locale: localeOf({ timeZone: 'UTC' }), ...options };
  return renderTemplate(parseTemplate(source), kept(source, msg, budget), style, budget);
}

module.exports = { kept, NOON, render };
