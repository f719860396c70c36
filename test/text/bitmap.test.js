const assert = require('node:assert/strict');
const { parseBitmap } = require('../../dist/lib/messages/bitmap');

const BELL = [4, 14, 14, 14, 31, 0, 4, 0];
const binary = BELL.map((row) => `0b${row.toString(2).padStart(5, '0')}`);
const drawn = binary.map((row) => row.slice(2).replaceAll('0', '.').replaceAll('1', '#'));
const lines = (rows, write) => rows.map(write).join('\n');

describe("a glyph's rows are read", () => {
  for (const [form, text] of Object.entries({
    'from a list in YAML': lines(binary, (row) => `- ${row}`),
    "with ESPHome's keys around them": `user_characters:\r\n  - position: 0\r\n    data:\r\n${lines(binary, (row) => `      - ${row}\r`)}`,
    'from a Python tuple with comments': `# A bell (5x8, small)\nbell = (\n${lines(binary, (row, n) => `  ${row}, #${drawn[n]} row ${n}, of 8`)}\n)`,
    'as decimals with a comment': `bell = [${BELL.join(', ')}]  # the bell, slot 0`,
    'from a drawing with a title': `# bell\n${drawn.join('\n')}`,
    'from a drawing in one line': drawn.join(' '),
  }))
    it(form, () => assert.deepEqual(parseBitmap(text, 8), BELL));

  it('but a short row of a drawing is no comment', () => {
    assert.throws(() => parseBitmap(drawn.with(4, '#..#').join(' '), 8), /has "#\.\.#" as row 5/);
  });
});
