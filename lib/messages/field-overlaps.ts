// Which fields of an lcd-screen must be printed, and in which order, so that each lies where it belongs.
import type { Geometry } from '../hd44780/geometry';
import { digitRows, sureArea, touches, type Area } from '../screen/area';
import type { Print } from '../screen/commands';
import { keyOf } from '../screen/field';
import { linesIn } from '../screen/motion';
import type { KeptField } from './kept-field';
import type { PrintSettings } from './print-settings';

/** Fields with exactly the same row, column and size. They take turns: the one with the newest message shows. */
interface SharedPlace {
  fields: PlacedField[];
  /** The one that shows, once that has been worked out. */
  turn?: PlacedField;
  /** How many rows its last print had. */
  rowsDrawn: number;
}

export interface PlacedField {
  field: KeptField;
  /** In the node's `fields`. */
  index: number;
  area: Area;
  place: SharedPlace;
  /** The later fields that lie over it, once they have been looked for. */
  over?: PlacedField[];
}

/** It is the same for fields that share a place. */
export const placeKeyOf = (settings: PrintSettings): string =>
  `${keyOf(settings)} ${String(settings.everyPage === true)}`;

const orderOf = ({ field }: PlacedField): number => field.arrival?.order ?? 0;

/** Of two that one message has changed, or none has, the later in the list shows. */
function hasTurn(placed: PlacedField): boolean {
  const { place } = placed;
  place.turn ??= place.fields.reduce((best, each) => (orderOf(each) >= orderOf(best) ? each : best));
  return place.turn === placed;
}

export class FieldOverlaps {
  readonly fields: PlacedField[] = [];
  private readonly places = new Map<string, SharedPlace>();

  /** `onTurn` hears when a message has brought another field of a shared place to the front. */
  constructor(
    private readonly geometry: Geometry,
    private readonly onTurn: () => void,
  ) {}

  /** A later field lies on top of an earlier one. */
  add(field: KeptField, index: number): PlacedField {
    const { settings } = field.printer;
    const key = placeKeyOf(settings);
    const place = this.places.get(key) ?? { fields: [], rowsDrawn: 0 };
    this.places.set(key, place);
    const placed = { field, index, area: sureArea(settings, this.geometry), place };
    place.fields.push(placed);
    this.fields.push(placed);
    return placed;
  }

  /** Prints for all the fields. Those whose turn it isn't come first, and so are replaced. */
  printAll(printOf: (field: PlacedField) => Print): Print[] {
    for (const place of this.places.values()) place.turn = undefined;
    const waiting = this.fields.filter((placed) => !hasTurn(placed));
    return [...waiting, ...this.fields.filter(hasTurn)].map((placed) => this.drawn(placed, printOf(placed)));
  }

  /** The new prints of some fields, among those of the fields that they would otherwise cover or leave blank. */
  printChanged(changed: ReadonlyMap<PlacedField, Print>, printOf: (field: PlacedField) => Print): Print[] {
    for (const placed of changed.keys()) {
      const { place } = placed;
      const before = place.turn;
      place.turn = changed.size === 1 ? placed : undefined;
      if (place.fields.length > 1 && hasTurn(placed) && before !== placed) this.onTurn();
    }
    const needed = new Set<PlacedField>();
    for (const [placed, print] of changed) {
      if (!hasTurn(placed)) continue;
      const reached = this.reachedBy(placed, print);
      // Most messages change one field, which touches no other.
      if (changed.size === 1 && reached.length === 1 && this.fieldsOver(placed).length === 0)
        return [this.drawn(placed, print)];
      for (const each of reached) for (const field of [each, ...this.fieldsOver(each)]) needed.add(field);
    }
    return [...needed]
      .filter(hasTurn)
      .sort((one, other) => one.index - other.index)
      .map((placed) => this.drawn(placed, changed.get(placed) ?? printOf(placed)));
  }

  private drawn(placed: PlacedField, print: Print): Print {
    placed.place.rowsDrawn = this.rowsOf(placed, print);
    print.field = placed.index;
    return print;
  }

  /** A field with no height of its own is as tall as its text. */
  private rowsOf({ area }: PlacedField, print: Print): number {
    if (print.place.height !== undefined || digitRows(print.format)) return area.height;
    return Math.max(area.height, linesIn(print).length);
  }

  /** The field, and those that it reaches down to with this print or did with the last. */
  private reachedBy(placed: PlacedField, print: Print): PlacedField[] {
    const height = Math.max(this.rowsOf(placed, print), placed.place.rowsDrawn);
    if (height === placed.area.height) return [placed];
    const width = print.place.width ?? this.geometry.cols;
    return this.fields.filter(({ area }) => touches(area, { ...placed.area, width, height }));
  }

  private fieldsOver(placed: PlacedField): PlacedField[] {
    if (placed.over) return placed.over;
    const pile = [placed];
    for (const later of this.fields) {
      const isOver = ({ area, place }: PlacedField) => place !== later.place && touches(area, later.area);
      if (later.index > placed.index && pile.some(isOver)) pile.push(later);
    }
    return (placed.over = pile.slice(1));
  }
}
