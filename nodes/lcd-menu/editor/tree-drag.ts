import type { DraftItem } from './draft-item';
import { type DraftMenu, type TreePosition, placeAfter } from './draft-menu';

/** Node-RED takes a drag of plain text for a flow to import, so ours has a type of its own. */
const DRAG_TYPE = 'application/x-lcd-menu-item';

type Side = 'before' | 'inside' | 'after';

/** Lets the rows of the tree be dragged between other rows and into submenus. */
export class TreeDrag {
  private dragged: DraftItem | undefined;

  constructor(private readonly menu: DraftMenu) {}

  addItemRow(row: HTMLElement, item: DraftItem): void {
    row.addEventListener('dragstart', ({ dataTransfer }) => {
      this.dragged = item;
      dataTransfer?.setData(DRAG_TYPE, item.label);
    });
    row.addEventListener('dragend', () => (this.dragged = undefined));
    this.addTarget(row, (depth) => {
      if (depth < (item.isSubmenu ? 0.3 : 0.5))
        return ['before', item.parent && { parent: item.parent, before: item }];
      // Just below an open submenu's row is its first item, so that is inside too.
      if (item.isSubmenu && !item.isFolded) return ['inside', { parent: item, before: item.children[0] }];
      return item.isSubmenu && depth < 0.7 ? ['inside', { parent: item }] : ['after', placeAfter(item)];
    });
  }

  addEndOfList(row: HTMLElement, submenu: DraftItem): void {
    this.addTarget(row, () => ['before', { parent: submenu }]);
  }

  /** `depth` is how far down the row the pointer is, from 0 to 1. */
  private addTarget(row: HTMLElement, targetAt: (depth: number) => [Side, TreePosition | undefined]): void {
    const unmark = () => row.removeAttribute('data-drop');
    const follow = (event: DragEvent): TreePosition | undefined => {
      const { top, height } = row.getBoundingClientRect();
      const [side, place] = targetAt((event.clientY - top) / height);
      unmark();
      if (!this.dragged || !place || !this.menu.canPut(this.dragged, place)) return undefined;
      // This tells the browser that the item may be dropped here.
      event.preventDefault();
      event.stopPropagation();
      row.dataset.drop = side;
      return place;
    };
    row.addEventListener('dragenter', follow);
    row.addEventListener('dragover', follow);
    row.addEventListener('dragleave', unmark);
    row.addEventListener('drop', (event) => {
      const place = follow(event);
      unmark();
      if (place && this.dragged) this.menu.put(this.dragged, place);
    });
  }
}
