import type { Bitmap } from '../hd44780/glass';

/** Who gets a slot first when there are too few. A big digit that lacks a stroke reads as another. */
export const RANK = { stroke: 0, named: 1, widget: 2, letter: 3 } as const;

/** Dots that need a slot in CGRAM. */
export interface Glyph {
  /** Glyphs with one id share a slot, and keep it when their dots change. */
  id: string;
  rows: Bitmap;
  rank: (typeof RANK)[keyof typeof RANK];
}

/** One cell of the screen: a ROM code or a glyph. */
export interface Cell {
  /** The cell as Unicode text. */
  char: string;
  shape: number | Glyph;
  /** The word that a Greek or Cyrillic letter is in. Its letters are transliterated together, or not at all. */
  word?: string;
}

export type Line = readonly Cell[];

/** For the characters that every ROM has at their ASCII code. */
export const asciiCell = (char: string): Cell => ({ char, shape: char.charCodeAt(0) });

export const BLANK = asciiCell(' ');
/** Looks like any space, but may stand inside a number. */
export const NO_BREAK = asciiCell(' ');
export const UNKNOWN = asciiCell('?');

export const isDigit = (cell: Cell | undefined): boolean =>
  cell !== undefined && cell.char >= '0' && cell.char <= '9';

export const glyphOf = ({ shape }: Cell): Glyph | undefined =>
  typeof shape === 'number' ? undefined : shape;

export const widgetCell = (char: string, rows: Bitmap, rank: Glyph['rank'] = RANK.widget): Cell => ({
  char,
  shape: { id: rows.join(), rows, rank },
});

/** What has to be transliterated for this cell to need no slot. */
export const spellingUnit = (cell: Cell): string | undefined =>
  cell.word ?? (glyphOf(cell)?.rank === RANK.letter ? cell.char : undefined);

export const blanks = (count: number): Cell[] => new Array<Cell>(Math.max(count, 0)).fill(BLANK);
