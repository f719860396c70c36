const assert = require('node:assert/strict');
const { rom } = require('../../dist/lib/charset/roms');
const { romDots } = require('../../dist/lib/charset/rom-dots');

// These dots are those of the LCD in @wokwi/elements 1.9.2 (MIT, by Uri Shaked). Ours come from another source.
const KNOWN = {
  A00: [
    [0x21, '!', '..#.. ..#.. ..#.. ..#.. ..... ..... ..#.. .....'],
    [0x32, '2', '.###. #...# ....# ...#. ..#.. .#... ##### .....'],
    [0x41, 'A', '.###. #...# #...# #...# ##### #...# #...# .....'],
    [0x4a, 'J', '..### ...#. ...#. ...#. ...#. #..#. .##.. .....'],
    [0x5c, '¥', '#...# .#.#. ##### ..#.. ##### ..#.. ..#.. .....'],
    [0x6c, 'l', '.##.. ..#.. ..#.. ..#.. ..#.. ..#.. .###. .....'],
    [0x7e, '→', '..... ..#.. ...#. ##### ...#. ..#.. ..... .....'],
    [0xa9, 'ゥ', '..... ..... ..#.. ##### #...# ....# ..##. .....'],
    [0xb1, 'ア', '##### ....# ..#.# ..##. ..#.. ..#.. .#... .....'],
    [0xdf, '°', '###.. #.#.. ###.. ..... ..... ..... ..... .....'],
    [0xe1, 'ä', '.#.#. ..... .###. ....# .#### #...# .#### .....'],
    [0xf4, 'Ω', '..... ..... .###. #...# #...# .#.#. ##.## .....'],
    [0xff, '█', '##### ##### ##### ##### ##### ##### ##### #####'],
  ],
  A02: [
    [0x18, '↑', '..... ..#.. .###. #.#.# ..#.. ..#.. ..#.. ..#..'],
    [0x32, '2', '..... .###. #...# ....# ...#. ..#.. .#... #####'],
    [0x41, 'A', '..... ..#.. .#.#. #...# #...# ##### #...# #...#'],
    [0x6c, 'l', '..... .##.. ..#.. ..#.. ..#.. ..#.. ..#.. .###.'],
    [0x80, 'Б', '..... ##### #...# #.... ####. #...# #...# ####.'],
    [0x82, 'Ж', '..... #.#.# #.#.# #.#.# .###. #.#.# #.#.# #.#.#'],
    [0xb0, '°', '.##.. #..#. #..#. #..#. .##.. ..... ..... .....'],
    [0xe9, 'é', '...#. ..#.. ..... .###. #...# ##### #.... .###.'],
    [0xff, 'ÿ', '..... .#.#. ..... #...# #...# .#### ....# .###.'],
  ],
};

const dotsOf = (name, code) =>
  Array.from({ length: 8 }, (_, row) => (romDots(name, code)[row] ?? 0).toString(2).padStart(5, '0'))
    .join(' ')
    .replaceAll('0', '.')
    .replaceAll('1', '#');

const known = (name, char) => KNOWN[name].find(([, each]) => each === char)[2];
/** A02's letters stand a row lower than those of the other ROMs. */
const raised = (dots) => `${dots.slice('..... '.length)} .....`;

describe('ROM dots', () => {
  for (const name of ['A00', 'A02']) {
    it(`${name} has dots for just the codes that its table reads`, () => {
      for (let code = 0; code < 256; code++) {
        const char = rom(name).charOf(code) ?? ' ';
        assert.equal(romDots(name, code).some(Boolean), char !== ' ', `code ${code}`);
      }
    });

    for (const [code, char, dots] of KNOWN[name]) {
      it(`${name} has ${char} at 0x${code.toString(16)}`, () => {
        assert.equal(rom(name).charOf(code), char);
        assert.equal(dotsOf(name, code), dots);
      });
    }
  }

  for (const name of ['ascii', 'cyrillic']) {
    it(`${name} has English letters, and a grey cell for a code that it doesn't know`, () => {
      assert.equal(dotsOf(name, 0x41), known('A00', 'A'));
      assert.equal(dotsOf(name, 0x32), known('A00', '2'));
      assert.equal(dotsOf(name, 0x20), '..... ..... ..... ..... ..... ..... ..... .....');
      assert.equal(dotsOf(name, 0xdf), '#.#.# .#.#. #.#.# .#.#. #.#.# .#.#. #.#.# .#.#.');
    });
  }

  it('has Russian letters at the Cyrillic codes', () => {
    assert.equal(dotsOf('cyrillic', 0xa3), raised(known('A02', 'Ж')));
    // A02 has no small Cyrillic letters, so this only holds the font to its own drawing.
    assert.equal(dotsOf('cyrillic', 0xe6), '..... ..... #.#.# #.#.# #.#.# #.#.# ##### ....#');
  });

  it('has none for a ROM that is unknown', () => {
    assert.throws(() => romDots('B01', 0x41), /no character ROM named B01/);
  });
});
