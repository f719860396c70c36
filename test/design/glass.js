// What suggested fields show on a screen, and messages as homes send them.
const assert = require('node:assert/strict');
const { suggestField } = require('../../dist/lib/design/suggest-field');
const { previewPage } = require('../../dist/lib/preview/page');

const areaOf = ({ topic, row, col, width, height }) => ({
  topic,
  top: row - 1,
  left: col - 1,
  width: Number(width),
  height: Number(height),
});

/** The rows of the glass after these messages, without the blanks at their ends. */
function linesOf(fields, messages, display) {
  const sources = [{ id: 'screen', type: 'lcd-screen', settings: { fields }, messages }];
  const { snapshot, errors } = previewPage({ display, sources, glyphs: [] });
  assert.deepEqual(errors, []);
  return snapshot.lines.map((line) => line.trimEnd());
}

/** Clicks values as `[topic, name, cell]`, one after the other. `after` gives the glass after further messages. */
function click(messages, picks, { size = '20x4', language } = {}) {
  const [cols, rows] = size.split('x').map(Number);
  const fields = [];
  for (const [topic, name = 'payload', at] of picks) {
    const field = suggestField({
      messages,
      topic,
      name,
      cols,
      rows,
      language,
      at,
      taken: fields.map(areaOf),
    });
    if (field) fields.push(field);
  }
  const linesAfter = (...later) => linesOf(fields, [...messages, ...later], { size, language });
  return {
    fields,
    lines: linesAfter(),
    after: (...later) =>
      linesAfter(...later)
        .filter(Boolean)
        .join('\n'),
  };
}

/** What one click on a value of the last message shows. */
const shownFor = (messages, name, display) =>
  click(messages, [[messages.at(-1).topic, name]], display).after();

/** A message of Home Assistant's node "events: state". */
const entity = (id, state, name, attributes) => ({
  topic: id,
  payload: state,
  data: {
    entity_id: id,
    new_state: { entity_id: id, state, attributes: { friendly_name: name, ...attributes } },
  },
});

module.exports = { areaOf, click, entity, linesOf, shownFor };
