// Finds room on the glass for a new field. The editor runs this too.
import { touches, type Area, type Size } from '../screen/area';

export type Cell = Pick<Area, 'top' | 'left'>;

/** The glass, and the areas that fields have taken on it, each with its field's topic. */
export interface Room {
  cols: number;
  rows: number;
  taken: readonly (Area & { topic?: unknown })[];
}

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
