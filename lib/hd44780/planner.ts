import { ANY, cursorShows, SPACE, unknownCgram, type Frame } from './frame';
import { DDRAM_SIZE, type Geometry } from './geometry';
import { CLEAR, displayControl, HOME, setCgramAddress, setDdramAddress, shift } from './instructions';
import { next, route } from './route';
import type { Cost, Transfer } from './transfer';

type Bytes = readonly number[];

const NO_CURSOR = { underline: false, blink: false };

/**
 * What one controller is believed to hold, and the fewest transfers that take it to a frame.
 * A value of `ANY` is unknown, and the next plan writes it. So to repair a panel, set what it holds to `ANY`.
 */
export class Planner {
  readonly ddram = Array.from({ length: DDRAM_SIZE }, () => ANY);
  readonly cgram = unknownCgram();
  /** The address counter, as an index of DDRAM or an address of CGRAM. One of the two is always `ANY`. */
  ddramAt = ANY;
  cgramAt = ANY;
  shift = ANY;
  /** The last display-control instruction. */
  private control = ANY;
  private afterData = false;
  private transfers: Transfer[] = [];
  private readonly first: number;

  constructor(
    private readonly geometry: Geometry,
    readonly controller: number,
  ) {
    this.first = controller * DDRAM_SIZE;
  }

  /** Converts an index of the whole panel to one of this controller. It is `ANY` if the cell is the other controller's. */
  own(index: number): number {
    return index >= this.first && index < this.first + DDRAM_SIZE ? index - this.first : ANY;
  }

  /** The transfers that follow a wake-up, which may have moved the address. The cursor is hidden until the next plan. */
  resetModes({ on }: Frame): Transfer[] {
    this.ddramAt = this.cgramAt = ANY;
    this.send(false, (this.control = displayControl(on, NO_CURSOR)));
    return this.take();
  }

  clear(): Transfer[] {
    this.ddram.fill(SPACE);
    this.home(CLEAR);
    return this.take();
  }

  /** Sets the address, even where it is believed to be there already: a read needs that. */
  seek(memory: 'ddram' | 'cgram', place: number): Transfer[] {
    this.jump(memory, place);
    return this.take();
  }

  plan(frame: Frame, cost: Cost): Transfer[] {
    const cursorAt = cursorShows(frame.cursor) ? this.own(frame.cursor.index) : ANY;
    const quiet = displayControl(frame.on, NO_CURSOR);
    const control = cursorAt === ANY ? quiet : displayControl(frame.on, frame.cursor);

    if (this.shift === ANY) this.home(HOME);
    this.writeMemory(frame, cursorAt, cost);
    // A cursor would be seen to follow the address about, so it is hidden for any plan that sets one.
    if (this.control !== quiet && (control === quiet || this.transfers.some(({ isData }) => !isData)))
      this.transfers.unshift(this.transfer(false, (this.control = quiet)));
    this.shiftTo(frame.shift);
    if (cursorAt !== ANY && this.ddramAt !== cursorAt) this.jump('ddram', cursorAt);
    if (this.control !== control) this.send(false, (this.control = control));
    return this.take();
  }

  private writeMemory(frame: Frame, cursorAt: number, cost: Cost): void {
    const wanted = frame.ddram.slice(this.first, this.first + DDRAM_SIZE);
    const rows = differences(frame.cgram, this.cgram);
    if (rows.length > 0) {
      const interim = this.withSlotsVacated(wanted, rows);
      if (interim) this.write('ddram', this.cellsToWrite(interim, frame), interim, ANY, cost);
      this.write('cgram', rows, frame.cgram, ANY, cost);
    }
    this.write('ddram', this.cellsToWrite(wanted, frame), wanted, cursorAt, cost);
  }

  /**
   * What the cells should hold while `rows` of CGRAM are rewritten, if that needs care. A cell that shows a glyph
   * which is being replaced must change first, or it would show the new glyph for a moment.
   */
  private withSlotsVacated(wanted: Bytes, rows: readonly number[]): Bytes | undefined {
    const { geometry, ddram } = this;
    const redrawn = new Set(rows.map((row) => Math.floor(row / geometry.slotSize)));
    const isRedrawn = (code = ANY): boolean => redrawn.has(geometry.slotOfCode(code) ?? ANY);
    const isLeaving = (at: number): boolean => ddram[at] !== wanted[at] && isRedrawn(ddram[at]);
    if (!wanted.some((_, at) => isLeaving(at))) return undefined;
    return wanted.map((code, at) => (!isRedrawn(code) ? code : isLeaving(at) ? SPACE : (ddram[at] ?? ANY)));
  }

  /** The cells that differ. A cell beyond the edge of the glass that should be blank is left until it comes into view. */
  private cellsToWrite(codes: Bytes, frame: Frame): number[] {
    const { ddram, first } = this;
    const visible = this.geometry.placesOnGlass(frame.shift);
    const cells: number[] = [];
    for (let at = 0; at < DDRAM_SIZE; at++) {
      const code = codes[at];
      if (code === ddram[at] || code === ANY) continue;
      if (code !== SPACE || ddram[at] !== ANY || visible.has(first + at)) cells.push(at);
    }
    return cells;
  }

  private write(
    memory: 'ddram' | 'cgram',
    changed: number[],
    values: Bytes,
    endAt: number,
    cost: Cost,
  ): void {
    if (changed.length === 0) return;
    const inDdram = memory === 'ddram';
    const held = inDdram ? this.ddram : this.cgram;
    const size = held.length;
    let at = inDdram ? this.ddramAt : this.cgramAt;
    // No datasheet says where the address goes after the last byte of CGRAM.
    const track = { size, wraps: inDdram, at, afterData: this.afterData, endAt, values };
    for (const place of route(changed, track, cost)) {
      if (at !== place) this.jump(memory, place);
      this.send(true, (held[place] = values[place] ?? SPACE));
      at = next(place, track);
    }
    if (inDdram) this.ddramAt = at;
    else this.cgramAt = at;
  }

  private shiftTo(target: number): void {
    if (target === this.shift) return;
    const { lineLength } = this.geometry;
    const left = (target - this.shift + lineLength) % lineLength;
    const [columns, direction] =
      left <= lineLength / 2 ? [left, 'left' as const] : [lineLength - left, 'right' as const];
    for (let moved = 0; moved < columns; moved++) this.send(false, shift('display', direction));
    this.shift = target;
  }

  private home(instruction: typeof HOME | typeof CLEAR): void {
    this.send(false, instruction);
    [this.shift, this.ddramAt, this.cgramAt] = [0, 0, ANY];
  }

  private jump(memory: 'ddram' | 'cgram', place: number): void {
    this.send(
      false,
      memory === 'ddram' ? setDdramAddress(this.geometry.addressOf(place)) : setCgramAddress(place),
    );
    this.ddramAt = memory === 'ddram' ? place : ANY;
    this.cgramAt = memory === 'cgram' ? place : ANY;
  }

  private send(isData: boolean, value: number): void {
    this.transfers.push(this.transfer(isData, value));
    this.afterData = isData;
  }

  private transfer(isData: boolean, value: number): Transfer {
    return { controllers: 1 << this.controller, isData, value };
  }

  private take(): Transfer[] {
    const { transfers } = this;
    this.transfers = [];
    return transfers;
  }
}

function differences(wanted: Bytes, held: Bytes): number[] {
  const places: number[] = [];
  for (let at = 0; at < wanted.length; at++)
    if (wanted[at] !== ANY && wanted[at] !== held[at]) places.push(at);
  return places;
}
