// Makes the field for a value that was picked in the designer: its format, its label and a free place.
import type { Raw } from '../base/values';
import { touches, type Area } from '../screen/area';
import { deviceOf, guessFormat, quantityOf, type Format } from './guess-format';
import { filterOf, nameOf, type PickedValue } from './value-path';

export type Cell = Pick<Area, 'top' | 'left'>;
export type Size = Pick<Area, 'width' | 'height'>;

/** The glass, and the areas that fields have taken on it, each with its field's topic. */
export interface Room {
  cols: number;
  rows: number;
  taken: readonly (Area & { topic?: unknown })[];
}

/** One way to show a value. */
interface Look {
  label: string;
  format: Format;
}

const LONGEST_LABEL = 12;
const SHORTEST_CUT_LABEL = 3;
/** A panel at least this wide is filled in two columns. */
const TWO_COLUMNS = 32;

/** With a `gap`, that many cells must also stay clear on both sides, so that two texts don't run together. */
export const isFree = ({ cols, rows, taken }: Room, area: Area, gap = 0): boolean =>
  area.left + area.width <= cols &&
  area.top + area.height <= rows &&
  !taken.some((other) => touches(other, { ...area, left: area.left - gap, width: area.width + 2 * gap }));

/** All cells, in the order in which new fields try them: the starts of rows and columns first. */
export function startsIn({ cols, rows }: Room): Cell[] {
  const column = (left: number) => Array.from({ length: rows }, (_, top) => ({ top, left }));
  const all = column(0).flatMap(({ top }) => Array.from({ length: cols }, (_, left) => ({ top, left })));
  return [...column(0), ...(cols >= TWO_COLUMNS ? column(cols / 2) : []), ...all];
}

/** A free place of this size, with a gap to its neighbours if there is such a place. `preferred` are tried first. */
export function freePlace(room: Room, size: Size, preferred: readonly Cell[] = []): Cell | undefined {
  const starts = [...preferred, ...startsIn(room)];
  const find = (gap: number) => starts.find((cell) => isFree(room, { ...size, ...cell }, gap));
  return find(1) ?? find(0);
}

/** Labels for a name, from the longest to the shortest. */
function labelsFor(name: string): string[] {
  const words = name.split(' ').filter((word, place) => place === 0 || !/^(sensor|climate)$/i.test(word));
  const whole = words.join(' ').replace(/^./u, (first) => first.toUpperCase());
  const [first = ''] = whole.split(' ');
  const letters = Array.from(first).slice(0, LONGEST_LABEL);
  const cut = letters.map((_, dropped) => letters.slice(0, letters.length - dropped).join(''));
  const short = cut.filter((label) => label === first || label.length >= SHORTEST_CUT_LABEL);
  return [...new Set([whole, ...short])].filter((label) => label && label.length <= LONGEST_LABEL);
}

const widthOf = ({ label, format }: Look): number => (label ? label.length + 1 : 0) + format.width;

const formatsOf = (format: Format): Format[] => (format.narrow ? [format, format.narrow] : [format]);

const looksOf = (labels: readonly string[], format: Format): Look[] =>
  labels.flatMap((label) => formatsOf(format).map((each) => ({ label, format: each })));

function fieldOf(picked: PickedValue, name: string, look: Look, { top, left }: Cell, room: Room): Raw {
  const value = look.format.template.replaceAll('@', () => name);
  return {
    topic: filterOf(picked.topic),
    row: String(top + 1),
    col: String(left + 1),
    width: String(Math.min(widthOf(look), room.cols - left)),
    template: look.label ? `${look.label} ${value}` : value,
    ...(look.format.scrolls && { overflow: 'scroll', scrollPauseMs: '1000' }),
  };
}

/**
 * The field for a value, at the cell where it was dropped or else in a free place. It is `undefined` where the
 * glass has no room, or where a template can't name the value.
 */
export function fieldFor(picked: PickedValue, room: Room, wallNow: number, at?: Cell): Raw | undefined {
  const name = nameOf(picked.path);
  if (!name) return undefined;
  const format = guessFormat(picked, wallNow);
  const [device, quantity] = [deviceOf(picked), quantityOf(picked)];
  const siblings = room.taken.filter(({ topic }) => topic === filterOf(picked.topic));
  const isState = format.template.includes('onoff');
  // A bare number says nothing without its own name. So does a second state of one device.
  const needsQuantity = !format.speaksForItself && (!isState || siblings.length > 0);
  const labels = format.standsAlone ? [] : labelsFor(needsQuantity ? quantity : device || quantity);
  const labelled = looksOf(labels, format);
  const bare = looksOf([''], format);
  const besideSibling = needsQuantity ? labelled : bare;

  const firstFit = (looks: readonly Look[], cells: readonly Cell[], gap: number): Raw | undefined => {
    for (const look of looks) {
      const cell = cells.find((each) => isFree(room, { ...each, width: widthOf(look), height: 1 }, gap));
      if (cell) return fieldOf(picked, name, look, cell, room);
    }
    return undefined;
  };

  if (at) {
    const sharesRow = siblings.some(({ top }) => top === at.top);
    const nearEdge = { top: at.top, left: Math.max(0, Math.min(at.left, room.cols - format.width)) };
    return (
      firstFit([...(sharesRow ? besideSibling : labelled), ...bare], [at], 0) ??
      fieldOf(picked, name, { label: '', format }, nearEdge, room)
    );
  }
  const afterSiblings = siblings.map(({ top, left, width }) => ({ top, left: left + width + 1 }));
  const underSiblings = siblings.map(({ top, left }) => ({ top: top + 1, left }));
  const starts = startsIn(room);
  return (
    firstFit(besideSibling, afterSiblings, 1) ??
    firstFit(besideSibling, underSiblings, 1) ??
    firstFit([...labelled, ...bare], starts, 1) ??
    firstFit(bare, starts, 0)
  );
}
