import { badSetting } from '../base/errors';
import type { Bitmap } from '../hd44780/glass';
import { badValue, isList, quote } from '../base/values';

const FEWEST_ROWS = 7;
const LONGEST_SOURCE = 4096;
const ROW_FORMS = 'a number from 0 to 31, or five dots such as #...# or 10001';

function valueOfRow(row: unknown): number {
  if (typeof row === 'number') return row;
  if (typeof row !== 'string') return NaN;
  const typed = row.trim().toLowerCase();
  if (/^[#.01]{5}$/.test(typed)) return parseInt(typed.replaceAll('#', '1').replaceAll('.', '0'), 2);
  if (/^0?b[01]+$/.test(typed)) return parseInt(typed.replace('b', ''), 2);
  return /^(0x[0-9a-f]+|\d+)$/.test(typed) ? Number(typed) : NaN;
}

/** The text without its comments. A # also draws a dot, so it starts one only in code, or before a word. */
function withoutComments(source: string): string {
  const code = source.replace(/\/\*[^]*?\*\/|\/\/.*/g, ' ');
  const hasNumerals = /^[^#\n]*\b0[bx][\da-f]/im.test(code);
  return code.replace(hasNumerals ? /#.*/g : /(?<![#.])#(?: |(?=\p{L})).*/gu, ' ');
}

/** The rows in a drawing, a list, a list in YAML as ESPHome has it, or the source of a C or Python array. */
function rowsInText(source: string): string[] {
  const code = withoutComments(source);
  const inYaml = code.match(/(?<=^[ \t]*-[ \t])[^:\n]+$/gm)?.join(' ');
  const body = /\{([^{}]*)\}/.exec(code) ?? /[[(]([^[\]()]*,[^[\]()]*)[\])]/.exec(code);
  return (body?.[1] ?? inYaml ?? code).split(/[\s,;"'|]+/).filter(Boolean);
}

/** Reads a glyph's `rows`. Rows that are left out at the bottom are blank. */
export function parseBitmap(value: unknown, dotRows: number): Bitmap {
  const count = dotRows === FEWEST_ROWS + 1 ? '7 or 8' : `7 to ${dotRows}`;
  const readable = typeof value === 'string' || value instanceof Uint8Array || isList(value);
  if (!readable || value.length > LONGEST_SOURCE)
    throw badValue('rows', value, `${count} rows, each ${ROW_FORMS}`);

  let rows: readonly unknown[];
  if (typeof value === 'string') rows = rowsInText(value);
  // A buffer with more bytes than a glyph has rows must be a drawing in text, as a file or MQTT delivers it.
  else if (value instanceof Uint8Array && value.length > dotRows)
    rows = rowsInText(new TextDecoder().decode(value));
  else rows = [...value];

  const bitmap = rows.map((row, place) => {
    const dots = valueOfRow(row);
    if (Number.isInteger(dots) && dots >= 0 && dots <= 0b11111) return dots;
    throw badSetting('rows', `has ${quote(row)} as row ${place + 1}; each must be ${ROW_FORMS}`);
  });
  if (bitmap.length < FEWEST_ROWS || bitmap.length > dotRows) {
    throw badSetting('rows', `has ${bitmap.length} rows; a glyph must have ${count}`);
  }
  return Array.from({ length: dotRows }, (_, row) => bitmap[row] ?? 0);
}
