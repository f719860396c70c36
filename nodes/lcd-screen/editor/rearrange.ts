// Lays a screen's fields out anew for a glass that is too small for them, on as many pages as that takes.
import { freePlace, type Room } from '../../../lib/design/new-field';
import { formatIn } from '../../../lib/preview/field-area';
import { type Area, digitRows, type GlassSize, type Size } from '../../../lib/screen/area';
import { filterNamed } from '../../../lib/text/filters/table';
import { scanTags, typedCalls, wordsAround } from '../../../lib/text/scan';
import type { Raw } from '../../editor/red';
import { countOf, switchOf, wordOf } from '../../editor/values';
import { isLabel, type PlacedField, settingsAt, templateOf } from './fields';
import { roomWithout } from './room';

/** A template without the padding that spread it over a wider glass. */
function tightened(template: string): string {
  const tags = scanTags(template);
  if (tags.some(({ kind }) => kind !== 'value')) return template;
  const parts = wordsAround(template, tags).map((words, place) => {
    const tag = tags[place];
    if (!tag) return words;
    const calls = typedCalls(tag.filters);
    const kept = calls.filter(({ name }) => !filterNamed(name)?.pad).map(({ text }) => text);
    const inside = `{{${[tag.name, ...kept].join('|')}}}`;
    if (kept.length === calls.length) return words + inside;
    // The padding may have been all that parted the value from what stands beside it.
    return calls.some(({ name }) => name === 'right') ? `${words} ${inside}` : `${words}${inside} `;
  });
  return parts.join('').replace(/ {2,}/g, ' ').replace(/^ | $/gm, '');
}

/** The forms that a field can take, from the one that it has to the most compact. */
export function formsOf(field: Raw): Raw[] {
  const format = formatIn(field);
  const tight = tightened(templateOf(field));
  if (format === 'bar' || format === 'sparkline') return [field];
  const smallerFormats = format === 'huge' ? ['big', 'text'] : format === 'big' ? ['text'] : [];
  const asText = { ...field, template: tight, ...(format !== 'text' && { format: 'text' }) };
  const labelEnd = scanTags(tight)[0]?.from ?? 0;
  const [label, value] = [tight.slice(0, labelEnd).trim(), tight.slice(labelEnd)];
  return [
    field,
    ...smallerFormats.slice(0, -1).map((smaller) => ({ ...field, format: smaller })),
    ...(label && !tight.includes('\n') ? [asText, { ...asText, template: `${label}\n${value}` }] : [asText]),
  ];
}

/**
 * The first of a field's forms that the glass has room for, at the field's old place but with its new size.
 * `sizes` are those that the forms need. A text that fits in no form scrolls.
 */
export function fitted(
  { field: original, area }: PlacedField,
  forms: readonly Raw[],
  sizes: readonly (Size | null)[],
  { cols, rows }: GlassSize,
): PlacedField {
  const isChart = ['bar', 'sparkline'].includes(formatIn(original));
  const mayBeNarrow =
    isChart || wordOf(original.overflow) !== '' || (area.height > 1 && !digitRows(formatIn(original)));
  const asItWas = { ...area, width: Math.min(area.width, cols), height: Math.min(area.height, rows) };
  const place = sizes.findIndex((size) => size && size.width <= cols && size.height <= rows);
  const [field, size] = [forms[place], sizes[place]];
  if (isChart || (mayBeNarrow && !field)) return { field: original, area: asItWas };
  if (!field || !size) {
    const oneLine = forms.findLast((form) => !templateOf(form).includes('\n')) ?? original;
    return { field: { ...oneLine, overflow: 'scroll' }, area: { ...asItWas, width: cols, height: 1 } };
  }
  // The width that it had may be meant for longer values than the present one.
  const width = isLabel(field) && countOf(field.col) ? size.width : Math.max(size.width, asItWas.width);
  return { field, area: { ...area, width, height: Math.max(size.height, mayBeNarrow ? asItWas.height : 1) } };
}

/** Free places for the fields of one old row, side by side where they fit, or `undefined` if one has none. */
function placesFor(row: readonly PlacedField[], room: Room): Area[] | undefined {
  const places: Area[] = [];
  for (const { area } of row) {
    const last = places.at(-1);
    const beside = last ? [{ top: last.top, left: last.left + last.width + 1 }] : [];
    const cell = freePlace(roomWithout(room, places), area, beside);
    if (!cell) return undefined;
    places.push({ ...area, ...cell });
  }
  return places;
}

function settled({ field }: PlacedField, area: Area): Raw {
  const hasHeight = countOf(field.height) !== undefined || (area.height > 1 && !digitRows(formatIn(field)));
  return {
    ...field,
    ...settingsAt(area),
    width: String(area.width),
    ...(hasHeight && { height: String(area.height) }),
  };
}

/**
 * The fields of each page, in their old order of reading. What shared a row stays on one page if it can.
 * `room` is that of the first page. The others are new, and hold only what is on every page.
 */
export function rearranged(all: readonly PlacedField[], room: Room, onEveryPage: readonly Area[]): Raw[][] {
  const isEverywhere = ({ field }: PlacedField) => switchOf(field.everyPage) === true;
  const inOrder = all.toSorted(
    ({ area: one }, { area: other }) => one.top - other.top || one.left - other.left,
  );
  const ordinary = inOrder.filter((each) => !isEverywhere(each));
  const rows = [
    ...inOrder.filter(isEverywhere).map((each) => [each]),
    ...[...new Set(ordinary.map(({ area }) => area.top))].map((top) =>
      ordinary.filter(({ area }) => area.top === top),
    ),
  ];
  let blank: Room = { ...room, taken: onEveryPage };
  let page = { room, fields: new Array<Raw>() };
  const pages = [page];

  function put(row: readonly PlacedField[]): void {
    let places = placesFor(row, page.room);
    if (!places) {
      places = placesFor(row, blank);
      if (!places && row.length > 1) return row.forEach((each) => put([each]));
      pages.push((page = { room: blank, fields: [] }));
    }
    for (const [index, each] of row.entries()) {
      // What is on every page may leave no room at all. The overlap is then for the person to settle.
      const area = places?.[index] ?? { ...each.area, top: 0, left: 0 };
      page.fields.push(settled(each, area));
      page.room = roomWithout(page.room, [area]);
      if (isEverywhere(each)) blank = roomWithout(blank, [area]);
    }
  }

  rows.forEach(put);
  return pages.map(({ fields }) => fields);
}
