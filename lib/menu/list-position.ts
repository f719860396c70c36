import type { List, ListRow } from './layout/list';

/** Where the marker stands in a list, and which rows are in view. The list's length may change at any time. */
export class ListPosition {
  /** The first row in view. */
  private top = 0;

  constructor(public index = 0) {}

  /** Stops at the ends. If the list `wraps`, a move from the very end leads to the other end. */
  moveBy(rows: number, count: number, wraps: boolean): void {
    const last = Math.max(count - 1, 0);
    const end = rows > 0 ? last : 0;
    this.index = wraps && this.index === end ? last - end : Math.min(Math.max(this.index + rows, 0), last);
  }

  /** What shows of `entries` in `height` rows. It scrolls only as far as it must to keep the marker in view. */
  viewOf<Entry>(entries: readonly Entry[], height: number, rowOf: (entry: Entry) => ListRow): List {
    const { index } = this;
    const top = Math.max(Math.min(this.top, index, entries.length - height), index - height + 1, 0);
    this.top = top;
    return {
      rows: entries.slice(top, top + height).map(rowOf),
      chosen: index - top,
      moreAbove: top > 0,
      moreBelow: top + height < entries.length,
    };
  }
}
