/** Rows of dots, top first. Bit 4 is the leftmost dot. */
export type Bitmap = readonly number[];

/** A cursor that shows. Row and column count from 0. */
export interface GlassCursor {
  row: number;
  col: number;
  underline: boolean;
  blink: boolean;
}

/** What a panel shows, cell by cell: a ROM code, or the dots of a custom glyph. */
export interface Glass {
  cells: (number | Bitmap)[][];
  cursors: GlassCursor[];
  /** False while the display is switched off. `cells` then holds what would show. */
  on: boolean;
}
