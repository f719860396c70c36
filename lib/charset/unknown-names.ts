// Finds each :name: in a text that is neither an icon nor a glyph, and so shows as it was typed.
import { GLYPH_NAME } from '../text/graphemes';
import { nearMiss } from '../text/near-miss';
import { ICONS } from './icons';

export interface UnknownName {
  /** Without its colons. */
  name: string;
  /** The icon or glyph that was most likely meant. */
  nearest?: string;
}

const NAME = new RegExp(`:(${GLYPH_NAME}):`, 'gu');
const MAX_NAMES = 8;

/** `glyphNames` are those of the flow's own glyphs. */
export function unknownNames(text: string, glyphNames: readonly string[] = []): UnknownName[] {
  const known = [...glyphNames.map((name) => name.toLowerCase()), ...ICONS.map(({ name }) => name)];
  const unknown = new Map<string, UnknownName>();
  for (const { 0: token, 1: name = '', index } of text.matchAll(NAME)) {
    if (unknown.size >= MAX_NAMES) break;
    if (known.includes(name.toLowerCase()) || unknown.has(name)) continue;
    // In an address such as b8:27:eb:a1, the colons only stand between its parts.
    const isInAddress = /^\w:[\da-f]{1,4}:\w$/i.test(
      text.slice(Math.max(index - 1, 0), index + token.length + 1),
    );
    if (isInAddress) continue;
    const nearest =
      nearMiss(name, known) ?? known.find((each) => name.length > 2 && each.startsWith(name.toLowerCase()));
    unknown.set(name, nearest === undefined ? { name } : { name, nearest });
  }
  return [...unknown.values()];
}
