import type { Light } from '../base/light';
import { CGRAM_SIZE, type Geometry } from './geometry';
import type { Glass } from './glass';

/** In a frame, a byte whose value doesn't matter. In the record of what a controller holds, one that isn't known. */
export const ANY = -1;
export const SPACE = 0x20;

/** What the controllers should hold. */
export interface Frame {
  /** Character codes by DDRAM index. */
  ddram: readonly number[];
  /** The dots of the custom glyphs, which are the same for each controller. Slots that aren't in use are `ANY`. */
  cgram: readonly number[];
  /** How many columns the display is shifted to the left. */
  shift: number;
  on: boolean;
  cursor: { index: number; underline: boolean; blink: boolean };
  /** The light's colour, not dimmed. It is `undefined` exactly when `brightness` is 0. */
  light: Light;
  /** From 0 to 100, in steps that should look even to the eye. */
  brightness: number;
}

const UNKNOWN_CGRAM = Array.from({ length: CGRAM_SIZE }, () => ANY);

export const unknownCgram = (): number[] => UNKNOWN_CGRAM.slice();

export const cursorShows = ({ underline, blink }: Frame['cursor']): boolean => underline || blink;

export const withCursorHidden = (frame: Frame): Frame =>
  cursorShows(frame.cursor)
    ? { ...frame, cursor: { ...frame.cursor, underline: false, blink: false } }
    : frame;

/** What a panel shows once it holds a frame. */
export function glassOf({ ddram, cgram, shift, on, cursor }: Frame, geometry: Geometry): Glass {
  const glass: Glass = { cells: [], cursors: [], on };
  for (let row = 0; row < geometry.rows; row++) {
    glass.cells[row] = Array.from({ length: geometry.cols }, (_, col) => {
      const index = geometry.indexOf(row, col, shift);
      if (cursor.index === index && cursorShows(cursor))
        glass.cursors.push({ row, col, underline: cursor.underline, blink: cursor.blink });
      const code = ddram[index] ?? SPACE;
      const slot = geometry.slotOfCode(code);
      if (slot === undefined) return code;
      return cgram.slice(slot * geometry.slotSize, slot * geometry.slotSize + geometry.dotRows);
    });
  }
  return glass;
}
