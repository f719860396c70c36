// A glyph's drawing, to and from the text of its box.
import type { Bitmap } from '../../lib/hd44780/glass';
import { parseBitmap } from '../../lib/messages/bitmap';
import { bitOf, DOT_COLUMNS } from './dots';

export const asText = (bitmap: Bitmap): string =>
  bitmap.map((bits) => DOT_COLUMNS.map((col) => (bits & bitOf(col) ? '#' : '.')).join('')).join('\n');

export const padded = (bitmap: Bitmap, length: number): Bitmap =>
  Array.from({ length }, (_, row) => bitmap[row] ?? 0);

/** The drawing, unless it is blank or has a mistake. */
export function readDrawing(rows: unknown, dotRows: number): Bitmap | undefined {
  try {
    return parseBitmap(rows, dotRows);
  } catch {
    return undefined;
  }
}

/** As much of a drawing as can be read. A row with a mistake keeps the dots that it has in `before`. */
export function readGoodRows(text: string, before: Bitmap): Bitmap {
  const whole = readDrawing(text, before.length);
  if (whole) return whole;
  const list = /\{([^{}]*)/.exec(text)?.[1] ?? text.trim();
  // In a drawing of dots, a comma is a slip of the finger beside the full stop.
  const typed = list
    .split(list.includes(',') && !list.includes('#') && !list.includes('..') ? ',' : '\n')
    .filter((row) => row.trim());
  return before.map((bits, index) => {
    const row = typed[index]?.replace(/\/\/.*/g, '').replace(/[[\]"']/g, '');
    // A whole glyph of this row alone is read by the runtime's own rules.
    return row === undefined
      ? 0
      : (readDrawing(Array<string>(before.length).fill(row), before.length)?.[0] ?? bits);
  });
}
