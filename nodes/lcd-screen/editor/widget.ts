// Turns a field of text, such as "Kitchen 21.5°C", into a label and a bar, a graph or large digits.
import type { Room } from '../../../lib/design/new-field';
import { formatIn } from '../../../lib/preview/field-area';
import { type Area, digitRows, type Size, touches } from '../../../lib/screen/area';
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
  /** A field for each row of its label. There are none where there is no room for them. */
  labels: Raw[];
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
  const widgetAt = (place: Area): Raw => ({
    ...field,
    ...settingsAt(place),
    width: String(Math.min(Math.max(freeWidthOf(free, place, 1), place.width), room.cols - place.left)),
    ...(wordOf(field.height) && { height: '' }),
  });
  const rows = label.split(/\s*\n\s*/);
  const labelWidth = Math.max(...rows.map((row) => likelyCellsOf(row)));
  // Only the label's last row stands beside the widget.
  const indent = likelyCellsOf(rows.at(-1) ?? '') + 1;
  const alone = { ...area, ...size };
  const beside = {
    ...alone,
    width: Math.max(labelWidth, indent + size.width),
    height: size.height + rows.length - 1,
  };
  const above = { ...alone, width: Math.max(labelWidth, size.width), height: size.height + rows.length };

  /** The label starts the block, and the widget ends it. */
  function layOut(block: Area, shape: Area, moved: Raw[]): WidgetLayout {
    const right = shape === beside ? indent : 0;
    const widget = widgetAt({
      ...size,
      top: block.top + block.height - size.height,
      left: block.left + right,
    });
    const { everyPage } = field;
    const labels = rows.map((template, row) => ({
      ...settingsAt({ ...block, top: block.top + row }),
      template,
      ...(everyPage !== undefined && { everyPage }),
    }));
    return { widget, labels: shape === alone ? [] : labels, others: moved };
  }

  function inFreePlace(shape: Area): WidgetLayout | undefined {
    const block = freeAreaNear(free, shape);
    return (
      block &&
      layOut(
        block,
        shape,
        others.map((other) => other.field),
      )
    );
  }

  const widest = label && beside.width <= room.cols && beside.height <= room.rows ? beside : alone;
  const block = keptOnGlass(widest, room);
  const moved = clearedFrom(block, others, room);
  const isCleared = others.every(
    (other, index) => !touches(other.area, block) || moved[index] !== other.field,
  );
  const crowded = layOut(block, widest, moved);
  // The fields that made way need the width that is left.
  crowded.widget.width = String(Math.min(size.width, room.cols));
  // To move other fields is better than to lose the label, and either is better than an overlap.
  const labelled = label ? (inFreePlace(beside) ?? inFreePlace(above)) : undefined;
  return labelled ?? (isCleared && widest === beside ? crowded : (inFreePlace(alone) ?? crowded));
}
