import { badSetting } from '../base/errors';
import { named, phrase } from '../base/phrase';
import { section, setting } from '../base/setting';
import type { Geometry } from '../hd44780/geometry';
import type { GlyphDefinition } from '../charset/glyph-table';
import { parseBitmap } from './bitmap';
import { anything, badValue, fromWord, integer, parseSettings, text, type Parsed } from '../base/values';
import { GLYPH_NAME, graphemesOf, withoutPresentation } from '../text/graphemes';
import { withMessageSettings, type PlainReaderFactory } from './reader';

const WHOLE_NAME = new RegExp(`^:?(${GLYPH_NAME}):?$`, 'u');

const glyphName = fromWord(
  'a name that starts with a letter and goes on with letters, digits, - or _',
  (name) => WHOLE_NAME.exec(name.normalize())?.[1],
);

function parseChar(char = ''): string | undefined {
  const [first, ...more] = graphemesOf(char.trim().slice(0, 64).normalize());
  if (more.length > 0) throw badValue('char', char, 'one character');
  return first && withoutPresentation(first);
}

// The codes below these are the glyph slots, not the ROM.
const [FIRST_ROM_CODE, LAST_ROM_CODE] = [0x10, 0xff];

const romCode = fromWord('a code of the ROM from 0x10 to 0xFF, or from 16 to 255', (word) => {
  const code = /^(0x[0-9a-f]+|0b[01]+|\d+)$/.test(word) ? Number(word) : NaN;
  return code >= FIRST_ROM_CODE && code <= LAST_ROM_CODE ? code : undefined;
});

export const glyphSpec = (geometry: Geometry) => ({
  glyph: glyphName,
  rows: setting(anything, { control: 'custom' }),
  ...section('advanced', { char: text, slot: integer(0, geometry.slots - 1), code: romCode }),
});

export const glyphReader: PlainReaderFactory = (node, { geometry }) => {
  const spec = glyphSpec(geometry);
  const isNamed = ({ glyph, char, slot }: Parsed<typeof spec>) =>
    (glyph ?? parseChar(char) ?? slot) !== undefined;

  function define(given: Parsed<typeof spec>, payload?: unknown): GlyphDefinition {
    if (!isNamed(given)) {
      throw badSetting(
        'glyph',
        phrase`is missing; give it a name such as "bell", or set ${named('char')} or ${named('slot')}`,
      );
    }
    // The node's own drawing comes before a code from a message, as all its settings do.
    const code = settings.rows === undefined ? given.code : settings.code;
    if (code !== undefined) {
      if (given.slot !== undefined)
        throw badValue(
          'slot',
          given.slot,
          phrase`blank when ${named('code')} is set, as a character of the ROM takes no slot`,
        );
      return { name: given.glyph, char: parseChar(given.char), rows: [], code };
    }
    const rows = parseBitmap(given.rows ?? payload, geometry.dotRows);
    return { name: given.glyph, char: parseChar(given.char), slot: given.slot, rows };
  }

  const settings = parseSettings(spec, node);
  // Checked now, so that a bad drawing shows at deploy even where messages give the name.
  if (settings.rows !== undefined && settings.code === undefined)
    parseBitmap(settings.rows, geometry.dotRows);
  return {
    settings,
    atDeploy:
      isNamed(settings) && (settings.rows ?? settings.code) !== undefined ? define(settings) : undefined,
    commandsOf: (msg) => [
      { kind: 'glyph', glyph: define(withMessageSettings(spec, msg, settings), msg.payload) },
    ],
  };
};
