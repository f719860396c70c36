import { MISSING } from '../text/value';
import type { Item } from './item';
import type { ItemValues } from './item-values';
import type { SessionView } from './key-session';
import type { MenuContext } from './kinds/item-kind';
import { arrowsFor, layOutList, type ListRow } from './layout/list';
import type { Panel } from './layout/prints';
import { ListPosition } from './list-position';

/** One open list of a menu: the items that are listed now, then a Back row, and the marker among them. */
export class OpenList {
  private readonly position = new ListPosition();
  /** `undefined` is the Back row. */
  private rows: (Item | undefined)[];
  /** A click changes few rows, and the same row needn't be laid out again. */
  private readonly lastRows = new Map<Item, { value: unknown; row: ListRow }>();

  constructor(
    readonly items: readonly Item[],
    private readonly values: ItemValues,
    private readonly context: MenuContext,
  ) {
    this.rows = this.listedRows();
  }

  /** The item under the marker, or `undefined` on the Back row. */
  get item(): Item | undefined {
    return this.rows[this.position.index];
  }

  /** Puts the marker on an item, or if that isn't listed, on the next row. */
  moveTo(item: Item | undefined): void {
    const { items, rows } = this;
    const candidates = item ? items.slice(items.indexOf(item)) : [];
    this.position.index = rows.indexOf(candidates.find((each) => rows.includes(each)));
  }

  moveBy(rows: number): void {
    this.position.moveBy(rows, this.rows.length, this.context.wraps);
  }

  /** Lists the items whose conditions hold now. The marker stays on its item. */
  refresh(): void {
    const { item } = this;
    this.rows = this.listedRows();
    this.moveTo(item);
  }

  /** Until `confirmedUntil`, a tick stands in the marker's place. */
  view(panel: Panel, confirmedUntil: number, now: number): SessionView {
    const isConfirmed = now < confirmedUntil;
    let changesAt = isConfirmed ? confirmedUntil : Infinity;
    const list = this.position.viewOf(this.rows, panel.rows, (item) => {
      const row = this.rowOf(item, now);
      changesAt = Math.min(changesAt, row.changesAt ?? Infinity);
      return row;
    });
    list.isConfirmed = isConfirmed;
    return { prints: layOutList(list, panel), changesAt };
  }

  private rowOf(item: Item | undefined, now: number): ListRow & { changesAt?: number } {
    const { words, display } = this.context;
    if (!item) return { label: words.back, value: arrowsFor(display.rom).back, isSign: true };
    if (this.values.isUnknown(item)) return { label: item.label, value: MISSING };
    const value = this.values.get(item);
    const last = this.lastRows.get(item);
    if (last && last.value === value) return last.row;
    const row = { label: item.label, value: '', ...item.row?.(value, now) };
    // What other items show may change while their value stays: an Info's text, and the labels of a list that comes.
    if (item.holding && !item.feed) this.lastRows.set(item, { value, row });
    return row;
  }

  private listedRows(): (Item | undefined)[] {
    return [...this.items.filter(this.values.isListed), undefined];
  }
}
