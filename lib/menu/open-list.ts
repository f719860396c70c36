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
    const list = this.position.viewOf(this.rows, panel.rows, (item) => this.rowOf(item, now));
    const isConfirmed = now < confirmedUntil;
    const changes = list.rows.map(({ changesAt = Infinity }: { changesAt?: number } & ListRow) => changesAt);
    return {
      prints: layOutList({ ...list, isConfirmed }, panel),
      changesAt: Math.min(isConfirmed ? confirmedUntil : Infinity, ...changes),
    };
  }

  private rowOf(item: Item | undefined, now: number): ListRow & { changesAt?: number } {
    const { words, display } = this.context;
    if (!item) return { label: words.back, value: arrowsFor(display.rom).back, isSign: true };
    return { label: item.label, value: '', ...item.row?.(this.values.get(item), now) };
  }

  private listedRows(): (Item | undefined)[] {
    return [...this.items.filter(this.values.isListed), undefined];
  }
}
