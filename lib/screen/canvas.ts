import { BLANK, blanks, type Cell } from '../charset/cell';
import { cellAt, GRID_COLS, type Area } from './area';
import type { Field, Layout, Stage } from './field';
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

/** The screen's grid, as fields are painted on it. A cell goes to the highest depth that claims it. */
export class Canvas {
  readonly cells: Cell[];
  /** When something painted will look different by itself. */
  changesAt = Infinity;
  private readonly depths: Float64Array;

  constructor(private readonly stage: Stage) {
    this.cells = blanks(stage.geometry.rows * GRID_COLS);
    this.depths = new Float64Array(this.cells.length);
  }

  paintField(field: Field, { area, lines, changesAt }: Layout, depth: number): void {
    this.changesAt = Math.min(this.changesAt, changesAt);
    for (let row = 0; row < area.height; row++) {
      for (let col = 0; col < area.width; col++) {
        const at = cellAt(area.top + row, area.left + col);
        if (!field.erased?.has(at)) this.put(at, lines[row]?.[col] ?? BLANK, depth);
      }
    }
  }

  paintTerminal(terminal: Terminal): void {
    const { typesetter, spelled } = this.stage;
    for (const [at, { cell, turn }] of terminal.cells) {
      // An appended cell can't grow, so it takes the first letter of its transliteration.
      this.put(at, typesetter.respell([typesetter.current(cell)], spelled)[0] ?? BLANK, turn);
    }
  }

  private put(at: number, cell: Cell, depth: number): void {
    if (depth < (this.depths[at] ?? Infinity)) return;
    this.depths[at] = depth;
    this.cells[at] = cell;
  }
}
