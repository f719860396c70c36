import type { Geometry } from '../hd44780/geometry';
import type { CursorChange } from './commands';
import { changeCursor, HOME, NEW_CURSOR, type Cursor } from './cursor';
import { Owned, type OwnerFilter } from './owned';

/** A screen's one cursor: which node set each of its settings, and which page it is on. */
export class CursorState {
  private readonly position = new Owned(HOME);
  private readonly style = new Owned(NEW_CURSOR.style);
  private readonly direction = new Owned(NEW_CURSOR.direction);
  private readonly autoshift = new Owned(NEW_CURSOR.autoshift);
  /** A cursor that was set on a blank screen has no page, until one shows. */
  private page: string | undefined;

  get cursor(): Cursor {
    const { row, col, parked, lineEnds } = this.position.value;
    const { style, direction, autoshift } = this;
    return {
      row,
      col,
      parked,
      lineEnds,
      style: style.value,
      direction: direction.value,
      autoshift: autoshift.value,
    };
  }

  /** The cursor as it looks while `page` shows. It is hidden on every page but its own. */
  on(page: string): Cursor {
    return (this.page ?? page) === page ? this.cursor : { ...this.cursor, style: 'off' };
  }

  /** `page` is the one that shows. */
  change(change: CursorChange, owner: string, page: string | undefined, geometry: Geometry): void {
    const { row, col, parked, lineEnds } = changeCursor(this.cursor, change, geometry);
    const moves = (change.row ?? change.col ?? change.move) !== undefined;
    if (moves || change.direction !== undefined) this.position.set({ row, col, parked, lineEnds }, owner);
    if (moves || change.style !== undefined) this.page = page;
    if (change.style !== undefined) this.style.set(change.style, owner);
    if (change.direction !== undefined) this.direction.set(change.direction, owner);
    if (change.autoshift !== undefined) this.autoshift.set(change.autoshift, owner);
  }

  /** Appended text takes the cursor along to its page. */
  followTyping({ row, col, parked, lineEnds }: Cursor, owner: string, page: string | undefined): void {
    this.position.set({ row, col, parked, lineEnds }, owner);
    this.page = page;
  }

  get hasPage(): boolean {
    return this.page !== undefined;
  }

  /** Gives a cursor that has no page yet the one that shows, if any does. */
  settleOn(page: string | undefined): void {
    this.page ??= page;
  }

  /** Goes home, on whichever page shows next. */
  reset(): void {
    this.position.reset();
    this.page = undefined;
  }

  keepOwners(wanted: OwnerFilter): void {
    for (const each of [this.position, this.style, this.direction, this.autoshift]) each.keepOwners(wanted);
  }
}
