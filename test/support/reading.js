// Reads an emulated glass as a person would: ROM codes and dots back into characters.
const { isDeepStrictEqual } = require('node:util');
const { drawChar } = require('../../dist/lib/charset/font');
const { ICONS, iconOfEmoji } = require('../../dist/lib/charset/icons');
const { rom } = require('../../dist/lib/charset/roms');

/** Stands for dots that are no known character. */
const SOME_GLYPH = '▒';
const FONT_RANGE = Array.from({ length: 0x2700 }, (_, code) => String.fromCharCode(code));

const sameDots = (cell, rows) =>
  rows !== undefined &&
  isDeepStrictEqual(
    cell,
    Array.from(cell, (_, y) => rows[y] ?? 0),
  );

/** `legend` gives the dots of further characters: `{ '♥': [0, 10, 31, …] }`. */
function canBeRead(cell, char, romName, legend) {
  if (typeof cell === 'number') return rom(romName).codeOf(char) === cell;
  if (legend[char]) return sameDots(cell, legend[char]);
  return (
    char === SOME_GLYPH ||
    [drawChar(char, romName), iconOfEmoji(char)?.rows].some((rows) => sameDots(cell, rows))
  );
}

function usualReading(cell, romName, legend) {
  if (typeof cell === 'number') return rom(romName).charOf(cell) ?? '�';
  const chars = [...Object.keys(legend), ...FONT_RANGE, ...ICONS.map(({ char }) => char)];
  return chars.find((char) => char !== SOME_GLYPH && canBeRead(cell, char, romName, legend)) ?? SOME_GLYPH;
}

/** Some characters share a shape, as p and the Cyrillic р do. There, `expected` picks the reading. */
function readGlass(glass, romName, { expected = [], legend = {} } = {}) {
  return glass.cells.map((cells, row) => {
    const hoped = [...(expected[row] ?? '')];
    const read = (cell, col) =>
      hoped[col] && canBeRead(cell, hoped[col], romName, legend)
        ? hoped[col]
        : usualReading(cell, romName, legend);
    return cells.map((cell, col) => (glass.on ? read(cell, col) : ' ')).join('');
  });
}

module.exports = { readGlass };
