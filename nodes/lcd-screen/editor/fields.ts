// What the designer can tell from one field's settings, without waiting for the runtime's picture.
import { ICONS } from '../../../lib/charset/icons';
import type { Size } from '../../../lib/design/new-field';
import type { Area } from '../../../lib/screen/area';
import { clamp } from '../../editor/dom';
import type { Raw } from '../../editor/red';
import { countOf, textOf, wordOf } from '../../editor/values';
import { Words } from '../../editor/words';

export const WORDS = new Words('lcd-screen');

export interface Glass {
  cols: number;
  rows: number;
}

const DIGIT_ROWS: Partial<Record<string, number>> = { big: 2, huge: 4 };
const TAG = /\{\{.*?(?:\}\}|$)/gs;
const LONGEST_TITLE = 28;

/** A field of fixed words, which can be typed on the glass. */
export const isLabel = ({ template }: Raw): boolean =>
  wordOf(template) !== '' && !/\{\{|\n/.test(textOf(template));

/** The cells of a line of text. An icon's :name: takes one. */
export function cellsOf(text: string): number {
  const drawn = text.replace(/:([\w-]+):/g, (whole, name) =>
    ICONS.some((icon) => icon.name === name) ? '*' : whole,
  );
  return [...new Intl.Segmenter().segment(drawn)].length;
}

/** The cells that a template's own words take. */
export const cellsOfWords = (template: unknown): number => cellsOf(textOf(template).replace(TAG, ''));

/** Where a field lies, even if that is off the glass. `drawn` is its size in the last picture. */
export function areaOf(field: Raw, { cols, rows }: Glass, drawn?: Size): Area {
  const [row, col, width, height] = [field.row, field.col, field.width, field.height].map(countOf);
  const digitRows = DIGIT_ROWS[wordOf(field.format)];
  const textWidth = isLabel(field) && !digitRows ? cellsOfWords(field.template) : drawn?.width;
  const textHeight = digitRows ?? (isLabel(field) ? 1 : drawn?.height);
  return {
    top: (row ?? 1) - 1,
    left: (col ?? 1) - 1,
    width: width ?? (col ? Math.max(textWidth ?? 1, 1) : cols),
    height: height ?? ((row ?? col) ? Math.max(textHeight ?? 1, 1) : rows),
  };
}

export const startsOnGlass = ({ top, left }: Area, { cols, rows }: Glass): boolean =>
  top < rows && left < cols;

/** An area pushed back, so that as much of it as possible is on the glass. */
export const keptOnGlass = (area: Area, { cols, rows }: Glass): Area => ({
  ...area,
  top: clamp(area.top, 0, Math.max(rows - area.height, 0)),
  left: clamp(area.left, 0, Math.max(cols - area.width, 0)),
});

/** A field that has gone from one area to another. A size that stays the same stays automatic, if it was. */
export function placed(field: Raw, from: Area, to: Area): Raw {
  if (from.top === to.top && from.left === to.left && from.width === to.width && from.height === to.height)
    return field;
  // With no column, a field is as wide as the glass. With no row either, it is also as tall.
  const hadColumn = countOf(field.col) !== undefined;
  const wasWhole = !hadColumn && countOf(field.row) === undefined;
  return {
    ...field,
    row: String(to.top + 1),
    col: String(to.left + 1),
    ...((to.width !== from.width || !hadColumn) && { width: String(to.width) }),
    ...((to.height !== from.height || wasWhole) && { height: String(to.height) }),
  };
}

/** A few words by which people know a field, such as "Kitchen temperature". */
export function titleOf(field: Raw): string {
  const template = textOf(field.template);
  const lastKey = (tag: string) =>
    /([\p{L}\p{N}_.-]*?)([\p{L}\p{N}_-]+)["'\]\s]*(?:\||\}\}|$)/u.exec(tag)?.[2] ?? '';
  const [firstTag = '{{payload}}'] = template.match(TAG) ?? [];
  const key = isLabel(field) ? '' : lastKey(firstTag);
  const value = key === 'now' ? WORDS.text('time') : key === 'payload' ? textOf(field.topic) : key;
  const words = (template.split('{{')[0] ?? '').replace(key ? /:[\w-]+:/g : /^$/g, '').trim();
  const title = (words.toLowerCase() === value.toLowerCase() ? words : `${words} ${value}`).trim();
  if (!title) return WORDS.text('value');
  return title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE)}…` : title;
}
