import type { Geometry } from '../hd44780/geometry';
import type { Place } from './commands';
import { BIG, HUGE, type BigFont } from './layout/big';

/** A rectangle of cells. Rows and columns count from 0. */
export interface Area {
  top: number;
  left: number;
  width: number;
  height: number;
}

export type Size = Pick<Area, 'width' | 'height'>;

/** The cells of a panel's glass. */
export type GlassSize = Pick<Geometry, 'cols' | 'rows'>;

/** Every row of the screen's grid has room for this many cells, whatever the panel. */
export const GRID_COLS = 40;
export const GRID_ROWS = 4;

/** The index of a cell in the screen's grid. */
export const cellAt = (row: number, col: number): number => row * GRID_COLS + col;

export const isWholeScreen = ({ row, col }: Place): boolean => row === undefined && col === undefined;

const DIGIT_FONTS: Partial<Record<string, BigFont>> = { big: BIG, huge: HUGE };

export const digitFont = (format = 'text'): BigFont | undefined => DIGIT_FONTS[format];

/** How many rows the digits of a format are tall, if it has large digits. */
export const digitRows = (format?: string): number | undefined => digitFont(format)?.height;

/**
 * The cells that a place asks for, whether the glass has them or not. With no width it runs to the edge.
 * With a row or a column but no height, it is `lines` tall.
 */
export function areaAskedFor(place: Place, { cols, rows }: GlassSize, lines = 1): Area {
  const left = (place.col ?? 1) - 1;
  return {
    top: (place.row ?? 1) - 1,
    left,
    width: place.width ?? cols - left,
    height: place.height ?? (isWholeScreen(place) ? rows : lines),
  };
}

/** The cells of a place, up to the panel's edge. */
export function areaOfPlace(place: Place, geometry: Geometry, offscreen: boolean, lines = 1): Area {
  const { rows } = geometry;
  const cols = offscreen ? geometry.memoryCols : geometry.cols;
  const area = areaAskedFor(place, { cols, rows }, lines);
  area.width = Math.min(area.width, cols - area.left);
  area.height = Math.min(area.height, rows - area.top);
  return area;
}

/** Its width comes from its text or its neighbours, not from its settings. */
export const floats = ({ col, width }: Place): boolean => col !== undefined && width === undefined;

/** The cells that a field is sure to cover. Of one that floats, that is only its first column. */
export function sureArea(field: Place & { offscreen?: boolean; format?: string }, geometry: Geometry): Area {
  const area = areaOfPlace(field, geometry, field.offscreen ?? false, digitRows(field.format));
  return floats(field) ? { ...area, width: 1 } : area;
}

export const contains = (outer: Area, inner: Area): boolean =>
  inner.top >= outer.top &&
  inner.top + inner.height <= outer.top + outer.height &&
  inner.left >= outer.left &&
  inner.left + Math.max(inner.width, 1) <= outer.left + outer.width;

export const holdsCell = (area: Area, top: number, left: number): boolean =>
  contains(area, { top, left, width: 1, height: 1 });

export const touches = (a: Area, b: Area): boolean =>
  a.top < b.top + b.height &&
  b.top < a.top + a.height &&
  a.left < b.left + Math.max(b.width, 1) &&
  b.left < a.left + Math.max(a.width, 1);

export function cellsIn({ top, left, width, height }: Area): number[] {
  return Array.from({ length: width * height }, (_, n) =>
    cellAt(top + Math.floor(n / width), left + (n % width)),
  );
}
