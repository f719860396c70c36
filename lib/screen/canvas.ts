import { BLANK, blanks, type Cell } from '../charset/cell';
import { cellAt, GRID_COLS, GRID_ROWS, type Area } from './area';
import type { Field, Layout } from './field';
import type { LayoutContext } from './layout-context';
import type { Terminal } from './terminal';

/** The columns from `bounds` up to the first of `neighbours` that starts further along one of its rows. */
export function roomFor(bounds: Area, neighbours: readonly Area[]): number {
  let room = bounds.width;
  for (const { top, left, height } of neighbours) {
    const sharesRow = top < bounds.top + bounds.height && bounds.top < top + height;
    if (sharesRow && left > bounds.left) room = Math.min(room, left - bounds.left);
  }
  return room;
}

const UNPAINTED = Array.from({ length: GRID_ROWS * GRID_COLS }, () => 0);

/** The screen's grid, as fields are painted on it. Within a layer, the highest `zOrder` gets each cell. */
export class Canvas {
  readonly cells: Cell[];
  /** When something painted will look different by itself. */
  changesAt = Infinity;
  /** Something painted depends on the date and time. */
  followsWallClock = false;
  /** Something painted scrolls, pages or blinks, so it needs more slots at some moments than at others. */
  movesLetters = false;
  private readonly zOrders: number[];

  constructor(private readonly context: LayoutContext) {
    this.cells = blanks(context.geometry.rows * GRID_COLS);
    this.zOrders = UNPAINTED.slice(0, this.cells.length);
  }

  /** What is painted from now on lies above all that has been painted. */
  startLayer(): void {
    this.zOrders.fill(0);
  }

  paintField(field: Field, layout: Layout, zOrder: number): void {
    const { area, lines } = layout;
    this.changesAt = Math.min(this.changesAt, layout.changesAt);
    this.followsWallClock ||= layout.followsWallClock;
    this.movesLetters ||= layout.movesLetters;
    const { cells, zOrders } = this;
    const { erased } = field;
    const { top, left, width, height } = area;
    // This runs for every cell of every frame, and mostly before Node.js has compiled it, so it makes no calls.
    for (let row = 0; row < height; row++) {
      const line = lines[row] ?? [];
      for (let col = 0, at = cellAt(top + row, left); col < width; col++, at++) {
        if (zOrder < (zOrders[at] ?? Infinity) || erased?.has(at)) continue;
        zOrders[at] = zOrder;
        cells[at] = line[col] ?? BLANK;
      }
    }
  }

  paintTerminal(terminal: Terminal): void {
    for (const [at, { cell, zOrder }] of terminal.cells)
      this.paintCell(at, this.context.typesetter.current(cell), zOrder);
  }

  /** A single cell can't grow, so if it must be transliterated it takes only the first letter. */
  paintCell(at: number, cell: Cell, zOrder: number): void {
    const { typesetter, spelling } = this.context;
    if (zOrder < (this.zOrders[at] ?? Infinity)) return;
    this.zOrders[at] = zOrder;
    this.cells[at] = typesetter.transliterate([cell], spelling)[0] ?? BLANK;
  }
}
