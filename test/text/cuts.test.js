const assert = require('node:assert/strict');
const { asciiCell } = require('../../dist/lib/charset/cell');
const { BIG, big } = require('../../dist/lib/screen/layout/big');
const { clip } = require('../../dist/lib/screen/layout/fit');
const { prints } = require('../support/cases');

describe('a cut', () => {
  for (const [text, width, shown] of [
    ['IP: 192.168.178.23', 16, 'IP: 192.168.178.'],
    ['IP: 192.168.178.123', 16, 'IP: 192.168.178.'],
    ['IP: 192.168.178.23', 14, 'IP: 192.168.'],
    ['192.168.178.23', 2, '##'],
    ['v2026.12.15', 10, 'v2026.12.'],
    ['2026-12-25', 9, '2026-12-'],
    ['14:35:20', 7, '14:35:'],
    ['1,234,567 W', 7, '###'],
    ['1.234.567,89', 11, '1.234.567,9'],
    ['19.5/21.5/23.5', 12, '19.5/21.5/24'],
  ]) {
    prints(`of ${text} to ${width} cells is ${shown}`, text, { row: 1, col: 1, width }, shown);
    prints(`and so is left(${width})`, text, { template: `{{payload|left(${width})}}` }, shown);
  }
  prints(
    'wraps an address between its parts',
    '192.168.178.23',
    { width: 10, height: 2 },
    '192.168.',
    '178.23',
  );
  prints('marks an address', 'IP 192.168.178.123', { row: 1, overflow: 'ellipsis' }, 'IP 192.168.178.…');

  const cells = (text) => Array.from(text, (char) => asciiCell(char));
  for (const [text, width, lost] of [
    ['12500', 4, ['number']],
    ['23.5', 2, ['decimals']],
    ['-12.6 kW', 7, ['unit']],
    ['23.5kW', 2, ['decimals', 'unit']],
    ['zu heiss', 6, ['text']],
    ['10.0.0.123', 9, ['text']],
    ['Fits   ', 4, []],
  ]) {
    it(`of ${text} to ${width} cells loses ${lost.join(' and ') || 'nothing'}`, () => {
      const losses = new Set();
      clip(cells(text), width, losses);
      assert.deepEqual([...losses].sort(), lost);
    });
  }

  it('of big digits says what it loses', () => {
    const lost = [16, 7, 3].map((width) => {
      const losses = new Set();
      big(cells('23.5'), BIG, width, asciiCell('#'), losses);
      return [...losses];
    });
    assert.deepEqual(lost, [[], ['decimals'], ['number']]);
  });
});
