const assert = require('node:assert/strict');
const { loadEditor } = require('./load');

const display = { id: 'lcd', type: 'lcd-display', size: '16x2' };
const { FIELD_FORM, areaNamedBy, asText, problemOf, readGoodRows, settingsOfArea } = loadEditor(
  ['description', 'field', 'field-form', 'glyph-drawing'].map((name) => `nodes/editor/${name}`),
  { nodes: { node: (id) => (id === display.id ? display : undefined) } },
);

describe("a form's check", () => {
  const atFault = (values) => problemOf(FIELD_FORM, { display: 'lcd', ...values }, {})?.setting;

  it('goes by the chosen display, and allows what any display would while none is known', () => {
    assert.equal(atFault({ row: '3' }), 'row');
    assert.equal(atFault({ row: '3', display: '${DISPLAY}' }), undefined);
    assert.equal(atFault({ row: '5', display: '${DISPLAY}' }), 'row');
  });

  it('names the box at fault by its label, whichever setting it is', () => {
    const mistakes = [
      ...Object.keys(FIELD_FORM.spec).map((setting) => [setting, () => undefined]),
      ...['{{payload', '{{#a}}', '{{a|nope}}', '{{a|round("x")}}'].map((template) => ['template', template]),
      ['time', 'nonsense'],
      ['format', 'huge'],
    ];
    for (const [setting, value] of mistakes) {
      const problem = problemOf(FIELD_FORM, { display: 'lcd', [setting]: value }, {});
      assert.equal(problem.setting, setting);
      assert.ok(problem.message.startsWith(`“${FIELD_FORM.words.label(setting)}”`), problem.message);
    }
  });

  it('passes a mistake that the environment could mend, and no other', () => {
    assert.equal(atFault({ format: 'bar', min: '200' }), 'max');
    assert.equal(atFault({ format: 'bar', min: '200', max: '${MAX}' }), undefined);
    assert.equal(atFault({ format: 'bar', min: '${MIN}', max: '-5' }), undefined);
    assert.equal(atFault({ min: '${MIN}', align: 'sideways' }), 'align');
  });
});

describe("a field's place", () => {
  it('leaves blank what goes without saying, and reads back as the same area', () => {
    const [row, box] = [
      { top: 1, left: 0, width: 16, height: 1 },
      { top: 0, left: 3, width: 5, height: 2 },
    ];
    assert.deepEqual(settingsOfArea(row, 16), { row: '2', col: '', width: '', height: '' });
    assert.deepEqual(areaNamedBy(settingsOfArea(row, 16)), { ...row, width: Infinity });
    assert.deepEqual(areaNamedBy(settingsOfArea(box, 16)), box);
  });
});

describe("a glyph's drawing while it is typed", () => {
  const rowsOf = (text) =>
    asText(readGoodRows(text, Array(8).fill(0b10001)))
      .split('\n')
      .slice(0, 4);

  it('keeps the old dots of a row with a mistake, and blanks the rows that are missing', () => {
    assert.deepEqual(rowsOf('#####\n#,,,#\n..#..'), ['#####', '#...#', '..#..', '.....']);
    assert.deepEqual(rowsOf('byte a[8] = {0x1F, 99, B00100'), ['#####', '#...#', '..#..', '.....']);
  });
});
