// Turns a field of text, such as "Kitchen 21.5°C", into a label and a bar, a graph or large digits.
import type { Room } from '../../../lib/design/new-field';
import { formatIn } from '../../../lib/preview/field-area';
import { type Area, digitRows, type Size } from '../../../lib/screen/area';
import { scanTags } from '../../../lib/text/scan';
import type { Raw } from '../../editor/red';
import { numberAlone } from '../../editor/template/chart-template';
import { wordOf } from '../../editor/values';
import { keptOnGlass, likelyCellsOf, type PlacedField, settingsAt, templateOf } from './fields';
import { clearedFrom, freeAreaNear, freeWidthOf, roomWithout } from './room';

/** A bar or a graph that is narrower than this tells too little. */
export const SMALLEST_CHART: Size = { width: 5, height: 1 };

/** A field's label, and the template that its format can draw. Large digits keep their unit; a chart takes only the number. */
export function splitForWidget(field: Raw): { label: string; template: string } {
  const template = templateOf(field);
  const tags = scanTags(template);
  const [first] = tags;
  if (!first || tags.some(({ kind }) => kind !== 'value')) return { label: '', template };
  const label = template.slice(0, first.from).trim();
  return { label, template: digitRows(formatIn(field)) ? template.slice(first.from) : numberAlone(first) };
}

/** The ends of a bar for a value that lies outside the usual 0 to 100: round ones, with room to spare. */
export function rangeFor(field: Raw, value: number): Raw {
  const isSet = wordOf(field.min) !== '' || wordOf(field.max) !== '';
  if (formatIn(field) !== 'bar' || isSet || !(value < 0 || value > 100)) return {};
  const decade = 10 ** Math.floor(Math.log10(Math.abs(value)));
  const end = decade * ([2, 5, 10].find((step) => step * decade >= 1.5 * Math.abs(value)) ?? 20);
  return { ...(value < 0 && { min: String(-end) }), max: String(end) };
}

export interface WidgetLayout {
  widget: Raw;
  /** It is missing where there is no room for it. */
  label?: Raw;
  /** The screen's other fields, some of which may have made way. */
  others: Raw[];
}

/**
 * Places a widget of this `size` near where its field was, with its label beside or above it. It takes all the
 * width that is free there. `room` knows only the fields of other nodes.
 */
export function layOutWidget(
  { field, area }: PlacedField,
  label: string,
  size: Size,
  others: readonly PlacedField[],
  room: Room,
): WidgetLayout {
  const taken = others.map((other) => other.area);
  const free = roomWithout(room, taken);
  const widgetAt = (place: Area, within: Room): Raw => ({
    ...field,
    ...settingsAt(place),
    width: String(Math.min(Math.max(freeWidthOf(within, place, 1), place.width), room.cols - place.left)),
    ...(wordOf(field.height) && { height: '' }),
  });
  const labelWidth = likelyCellsOf(label);
  const offsets = [
    { right: labelWidth + 1, down: 0 },
    { right: 0, down: 1 },
  ];
  const unmoved = others.map((other) => other.field);
  for (const { right, down } of label ? offsets : []) {
    const width = Math.max(right + size.width, labelWidth);
    const both = freeAreaNear(free, { ...area, width, height: down + size.height });
    if (!both) continue;
    const widget = widgetAt({ ...size, top: both.top + down, left: both.left + right }, free);
    const ownLabel = {
      ...settingsAt(both),
      template: label,
      ...(field.everyPage !== undefined && { everyPage: field.everyPage }),
    };
    return { widget, label: ownLabel, others: unmoved };
  }
  const alone = freeAreaNear(free, { ...area, ...size });
  if (alone) return { widget: widgetAt(alone, free), others: unmoved };
  const crowded = keptOnGlass({ ...area, ...size }, room);
  const widget = { ...widgetAt(crowded, free), width: String(Math.min(size.width, room.cols)) };
  return { widget, others: clearedFrom(crowded, others, room) };
}
