import { lazy } from '../base/lazy';
import type { RomName } from '../hd44780/rom-name';
import { GLYPH_NAME, GRAPHEME, graphemesOf } from '../text/graphemes';
import { Charset } from './charset';
import { GlyphTable } from './glyph-table';
import { Typesetter } from './typesetter';

/** The width of one line of text in cells, which is not always its number of characters. */
export type Measure = (text: string) => number;

const nameOrGrapheme = lazy(() => new RegExp(`:${GLYPH_NAME}:|${GRAPHEME}`, 'gu'));

const typesetters = new Map<RomName, Typesetter>();

/** Measures text on a ROM. It knows the built-in icons, but not a flow's own glyphs. `literal` counts `:name:` as typed. */
export function measureFor(rom: RomName, literal = false): Measure {
  const typesetter = typesetters.get(rom) ?? new Typesetter(new Charset(rom), new GlyphTable());
  typesetters.set(rom, typesetter);
  return (text) => typesetter.width(text, literal);
}

/** The longest start of a text that fits in `width` cells. It never ends inside a character or an icon's name. */
export function cutToWidth(text: string, width: number, measure: Measure): string {
  let kept = '';
  for (const [token] of text.matchAll(nameOrGrapheme())) {
    // Something that only looks like an icon's name, as in 12:30:45, may be cut anywhere.
    const parts = token.startsWith(':') && measure(token) > 1 ? graphemesOf(token) : [token];
    for (const part of parts) {
      const isInvisible = part > '~' && measure(part) === 0;
      if (isInvisible) continue;
      if (measure(kept + part) > width) return kept;
      kept += part;
    }
  }
  return kept;
}
