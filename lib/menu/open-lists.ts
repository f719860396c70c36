import type { Item } from './item';
import type { ItemValues } from './item-values';
import type { MenuContext } from './kinds/item-kind';
import { OpenList } from './open-list';

/** The way into a menu: its open lists from the top down. There are none while the menu is closed. */
export class OpenLists {
  private readonly lists: OpenList[] = [];

  constructor(
    private readonly values: ItemValues,
    private readonly context: MenuContext,
  ) {}

  get depth(): number {
    return this.lists.length;
  }

  /** The one that shows. */
  get innermost(): OpenList | undefined {
    return this.lists.at(-1);
  }

  enter(items: readonly Item[]): void {
    this.lists.push(new OpenList(items, this.values, this.context));
  }

  leave(): void {
    this.lists.pop();
  }

  leaveAll(): void {
    this.lists.length = 0;
  }

  /** Goes from the top list to an item, whatever hides or locks it. `path` holds its place in each list, from 0. */
  pointAt(path: readonly number[]): void {
    for (const [depth, index] of path.entries()) {
      const list = this.lists[depth];
      const item = list?.items[index];
      if (item) this.values.listAlways(item);
      list?.refresh();
      list?.moveTo(item);
      if (item?.submenu && depth < path.length - 1) this.enter(item.submenu.items);
    }
  }

  /** Lists what the conditions allow now, and leaves a submenu that they hide. Tells whether a marked item went. */
  refresh(): boolean {
    for (const [depth, list] of this.lists.entries()) {
      const { item } = list;
      list.refresh();
      if (list.item === item) continue;
      this.lists.length = depth + 1;
      return true;
    }
    return false;
  }
}
