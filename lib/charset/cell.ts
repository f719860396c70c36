import type { Bitmap } from '../hd44780/glass';

/**
 * When there are too few slots, the lowest rank gets one first. The strokes of big digits lead, because a digit
 * that lacks one reads as another digit.
 */
export const RANK = { stroke: 0, named: 1, widget: 2, letter: 3 } as const;

/** Dots that need a slot in CGRAM. */
export interface Glyph {
  /** Glyphs with one id share a slot, and keep it when their dots change. */
  id: string;
  rows: Bitmap;
  rank: (typeof RANK)[keyof typeof RANK];
}

/** The alphabets whose words change all together when their letters need too many slots. */
export type Script = 'Cyrillic' | 'Greek';

/** One cell of the screen: a ROM code or a glyph. */
export interface Cell {
  /** The cell as Unicode text. */
  char: string;
  shape: number | Glyph;
  /** Set on the letters of a Cyrillic or Greek word. */
  script?: Script;
  /** Its word is written in capitals, so Щ is transliterated as SHCH and not as Shch. */
  inCapitals?: boolean;
}

export type Line = readonly Cell[];

const ASCII_CELLS = Array.from({ length: 0x80 }, (_, code): Cell => ({
  char: String.fromCharCode(code),
  shape: code,
}));

/** For the characters that every ROM has at their ASCII code. The cells are shared, to save memory. */
export const asciiCell = (char: string): Cell => ASCII_CELLS[char.charCodeAt(0)] ?? UNKNOWN;

export const BLANK = asciiCell(' ');
/** It looks like any space, but may stand inside a number. It is told from `BLANK` by identity. */
export const NO_BREAK: Cell = { ...BLANK };
export const UNKNOWN: Cell = asciiCell('?');

export const isDigit = (cell: Cell | undefined): boolean =>
  cell !== undefined && cell.char >= '0' && cell.char <= '9';

export const glyphOf = ({ shape }: Cell): Glyph | undefined =>
  typeof shape === 'number' ? undefined : shape;

export const widgetCell = (char: string, rows: Bitmap, rank: Glyph['rank'] = RANK.widget): Cell => ({
  char,
  shape: { id: rows.join(), rows, rank },
});

/** The script or the single letter that must be spelled differently for this cell to need no slot. */
export const spellingUnit = (cell: Cell): string | undefined =>
  cell.script ?? (glyphOf(cell)?.rank === RANK.letter ? cell.char : undefined);

/** How many slots these cells need. */
export function countGlyphs(cells: Line): number {
  const ids = new Set<string>();
  for (const { shape } of cells) if (typeof shape !== 'number') ids.add(shape.id);
  return ids.size;
}

/** As many as the largest panel has cells. Each frame needs some, and a slice is quicker to make than a new list. */
const BLANKS = Array.from({ length: 160 }, () => BLANK);

export const blanks = (count: number): Cell[] => BLANKS.slice(0, Math.max(count, 0));
