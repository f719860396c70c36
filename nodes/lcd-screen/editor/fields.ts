// What the designer can tell from one field's settings, without waiting for the runtime's picture.
import { measureFor } from '../../../lib/charset/measure';
import type { Cell } from '../../../lib/design/new-field';
import { areaOfField } from '../../../lib/preview/field-area';
import type { Area, GlassSize, Size } from '../../../lib/screen/area';
import { GLYPH_NAME } from '../../../lib/text/graphemes';
import { scanTags, type TypedTag, wordsAround } from '../../../lib/text/scan';
import { clamp } from '../../editor/dom';
import type { Raw } from '../../editor/red';
import { countOf, textOf, wordOf } from '../../editor/values';
import { Words } from '../../editor/words';

export const WORDS = new Words('lcd-screen');

export interface PlacedField {
  field: Raw;
  area: Area;
}

const LONGEST_TITLE = 28;
const ICON_NAMES = new RegExp(`:${GLYPH_NAME}:`, 'gu');
const LAST_KEY = /[\p{L}\p{N}_-]+(?=["'\]\s]*$)/u;

/** A field of fixed words, which can be typed on the glass. */
export const isLabel = ({ template }: Raw): boolean =>
  wordOf(template) !== '' && !textOf(template).includes('\n') && scanTags(textOf(template)).length === 0;

/** A field with no template shows the payload. */
export const templateOf = ({ template }: Raw): string =>
  wordOf(template) ? textOf(template) : '{{payload}}';

export const topicOf = ({ topic }: Raw): string => textOf(topic).trim();

/** The tag of the value that a field is mainly about. */
export const firstTagOf = (field: Raw): TypedTag | undefined => scanTags(templateOf(field))[0];

/** The cells of a text, as far as the editor can tell. Only the runtime knows what it has to spell out, such as 北京. */
export const likelyCellsOf = (text: string): number => measureFor('A00')(text);

/** Where a field lies, even if that is off the glass. `content` is its size as the runtime has drawn it. */
export function placedField(field: Raw, glass: GlassSize, content?: Size): PlacedField {
  const likely = isLabel(field) ? { width: likelyCellsOf(textOf(field.template)) } : undefined;
  return { field, area: areaOfField(field, glass, content ?? likely) };
}

export const settingsAt = ({ top, left }: Cell): Raw => ({ row: String(top + 1), col: String(left + 1) });

export const startsOnGlass = ({ top, left }: Area, { cols, rows }: GlassSize): boolean =>
  top < rows && left < cols;

/** An area pushed back, so that as much of it as possible is on the glass. */
export const keptOnGlass = (area: Area, { cols, rows }: GlassSize): Area => ({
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
    ...settingsAt(to),
    ...((to.width !== from.width || !hadColumn) && { width: String(to.width) }),
    ...((to.height !== from.height || wasWhole) && { height: String(to.height) }),
  };
}

/** What a field's first value is called: its last key, or its topic where the key says nothing. */
function subjectOf(field: Raw): string {
  const name = firstTagOf(field)?.name.trim() ?? '';
  if (name === 'now') return WORDS.text('time');
  return ['payload', 'entity.state', 'all'].includes(name)
    ? topicOf(field)
    : (LAST_KEY.exec(name)?.[0] ?? '');
}

/** A few words by which people know a field, such as "Kitchen temperature". */
export function titleOf(field: Raw): string {
  const subject = subjectOf(field);
  const [start = ''] = wordsAround(templateOf(field));
  const words = (subject ? start.replace(ICON_NAMES, '') : start).trim();
  const title = (words.toLowerCase() === subject.toLowerCase() ? words : `${words} ${subject}`).trim();
  if (!title) return WORDS.text('value');
  return title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE)}…` : title;
}
