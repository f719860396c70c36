import { badSetting } from '../base/errors';
import { named, phrase } from '../base/phrase';

/** Bytes of DDRAM in one controller. */
export const DDRAM_SIZE = 80;
/** Bytes of CGRAM in one controller. */
export const CGRAM_SIZE = 64;
const LINE_LENGTH = 40;
const SECOND_LINE = 0x40;

export type Font = '5x8' | '5x10';

/**
 * Where each cell of a panel lives in its controllers. Rows and columns count from 0.
 * An *index* is a place in DDRAM in address order, 0 to 79; the second controller's follow, 80 to 159.
 */
export class Geometry {
  readonly controllers: 1 | 2;
  /** The controller's N bit. */
  readonly twoLines: boolean;
  /** How many shifts bring the display back to where it was. */
  readonly lineLength: number;
  /** The columns that a row can hold, those past the glass included. */
  readonly memoryCols: number;
  /** Custom glyphs that fit in CGRAM, and the bytes from one to the next. */
  readonly slots: number;
  readonly slotSize: number;
  /** Rows of dots in a cell, the cursor's row included. */
  readonly dotRows: number;
  readonly #places: (ReadonlyMap<number, number> | undefined)[] = [];

  constructor(
    readonly cols: number,
    readonly rows: number,
    readonly split = false,
    readonly font: Font = '5x8',
  ) {
    const size = `${cols}x${rows}`;
    if (cols < 8 || cols > 40 || rows < 1 || rows > 4) {
      throw badSetting('size', `is "${size}"; it must have 8 to 40 columns and 1 to 4 rows`);
    }
    if (split && (rows > 1 || cols % 2)) {
      throw badSetting('split', `is on for ${size}; it needs one row and an even number of columns`);
    }
    this.twoLines = rows > 1 || split;
    if (font === '5x10' && this.twoLines) {
      throw badSetting(
        'font',
        phrase`is "5x10" on ${size}; it needs a one-row panel with ${named('split')} off`,
      );
    }
    this.controllers = rows > 2 && cols > LINE_LENGTH / 2 ? 2 : 1;
    this.lineLength = this.twoLines ? LINE_LENGTH : DDRAM_SIZE;
    this.memoryCols = split || (rows > 2 && this.controllers === 1) ? cols : LINE_LENGTH;
    this.slotSize = font === '5x10' ? 16 : 8;
    this.slots = CGRAM_SIZE / this.slotSize;
    this.dotRows = font === '5x10' ? 11 : 8;
  }

  /** The index that shows at a cell when the display is shifted left by `shift`. */
  indexOf(row: number, col: number, shift = 0): number {
    const half = this.cols / 2;
    let line = row;
    let offset = col;
    if (this.split) [line, offset] = col < half ? [0, col] : [1, col - half];
    // On one controller, rows 3 and 4 are the rest of lines 1 and 2.
    else if (row > 1 && this.controllers === 1) [line, offset] = [row - 2, col + this.cols];
    return line * LINE_LENGTH + ((offset + shift) % this.lineLength);
  }

  /** The indexes that show, each with its place on the glass in reading order. */
  placesOnGlass(shift: number): ReadonlyMap<number, number> {
    const { rows, cols } = this;
    return (this.#places[shift] ??= new Map(
      Array.from({ length: rows * cols }, (_, n) => [this.indexOf(Math.floor(n / cols), n % cols, shift), n]),
    ));
  }

  /** The DDRAM address of an index, within its own controller. */
  addressOf(index: number): number {
    const local = index % DDRAM_SIZE;
    return this.twoLines && local >= LINE_LENGTH ? local - LINE_LENGTH + SECOND_LINE : local;
  }

  /** The character code that shows a slot. The tall font ignores the code's lowest bit. */
  codeOfSlot(slot: number): number {
    return this.font === '5x10' ? slot * 2 : slot;
  }

  /** The slot that a character code shows, if it is one of CGRAM's. */
  slotOfCode(code: number): number | undefined {
    if (code < 0 || code > 0x0f) return undefined;
    return this.font === '5x10' ? (code & 7) >> 1 : code & 7;
  }
}
