import type { Bitmap } from '../hd44780/glass';
import { readDotArt } from './dot-art';
import { ICON_ART } from './icon-art';
import { ICON_CHARS } from './icon-chars';

/** A built-in glyph, shown by `:name:` or by its emoji. */
export interface Icon {
  name: string;
  rows: Bitmap;
  /** The one code point that stands for it in text. */
  char: string;
}

const charsOf = (name: string) => Array.from(ICON_CHARS[name] ?? '');

export const ICONS: readonly Icon[] = readDotArt(ICON_ART).map(([name, rows]) => ({
  name,
  rows,
  char: charsOf(name)[0] ?? '?',
}));

const byName = new Map(ICONS.map((icon) => [icon.name, icon]));
const byChar = new Map(ICONS.flatMap((icon) => charsOf(icon.name).map((char) => [char, icon] as const)));

export function iconNamed(name: string): Icon | undefined {
  return byName.get(name);
}

/** Takes the first code point of an emoji sequence. */
export function iconOfEmoji(codePoint: string): Icon | undefined {
  return byChar.get(codePoint);
}
