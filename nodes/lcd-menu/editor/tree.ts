import { el } from '../../editor/dom';
import type { DraftItem } from './draft-item';
import { type DraftMenu, type TreePosition, placeAfter } from './draft-menu';
import { WORDS } from './item-forms';
import { TreeDrag } from './tree-drag';
import { AddRow, ItemRow } from './tree-rows';
import { shortcutOf, TreeTools } from './tree-tools';

/** The menu's items as a tree, for the pointer and the keyboard. */
export class Tree {
  readonly element: HTMLElement;
  private readonly list = el('div', { class: 'lcd-tree', role: 'tree', 'aria-label': WORDS.label('items') });
  private readonly tools: TreeTools;
  private readonly drag: TreeDrag;
  // Rows outlive each drawing, because replacing one would swallow a click on it or end its drag.
  private readonly itemRows = new WeakMap<DraftItem, ItemRow>();
  private readonly addRows = new WeakMap<DraftItem, AddRow>();
  private rows: HTMLElement[] = [];

  /** `editLabel` takes the focus to the selected item's label. */
  constructor(
    private readonly menu: DraftMenu,
    private readonly editLabel: () => void,
  ) {
    this.tools = new TreeTools(menu, () => this.focus());
    this.drag = new TreeDrag(menu);
    this.element = el('div', { class: 'lcd-tree-panel' }, this.tools.element, this.list);
    menu.history.listenOn(this.element);
    this.list.addEventListener('keydown', (event) => {
      if (!this.takeKey(shortcutOf(event))) return;
      // Node-RED has shortcuts of its own for some of these keys.
      event.preventDefault();
      event.stopPropagation();
    });
  }

  draw(mistakes: ReadonlyMap<DraftItem, string>): void {
    const rows = this.rowsOf(this.menu.top, mistakes);
    const [lastCurrent, current = rows[0]] = [this.current, this.selectedRow];
    const hasMoved = rows.length !== this.rows.length || rows.some((row, n) => row !== this.rows[n]);
    const hadFocus = this.list.contains(document.activeElement);
    this.rows = rows;
    for (const row of rows) row.tabIndex = row === current ? 0 : -1;
    if (hasMoved) this.list.replaceChildren(...rows);
    if ((hasMoved || current !== lastCurrent) && hadFocus) this.focus();
    if (hasMoved || current !== lastCurrent) this.scrollTo(current);
    this.tools.draw();
  }

  private get selectedRow(): HTMLElement | undefined {
    return this.menu.selected && this.itemRows.get(this.menu.selected)?.element;
  }

  /** The row at which the Tab key stops. */
  private get current(): HTMLElement | undefined {
    return this.rows.find(({ tabIndex }) => tabIndex === 0);
  }

  private focus(): void {
    this.current?.focus({ preventScroll: true });
  }

  /** Only the tree scrolls, so that the form doesn't jump. */
  private scrollTo(row: HTMLElement | undefined): void {
    if (!row) return;
    const { list } = this;
    const lowest = row.offsetTop + row.offsetHeight - list.clientHeight;
    list.scrollTop = Math.min(Math.max(list.scrollTop, lowest), row.offsetTop);
  }

  private rowsOf(submenu: DraftItem, mistakes: ReadonlyMap<DraftItem, string>): HTMLElement[] {
    const rows = submenu.children.flatMap((item) => {
      const row = this.itemRows.get(item) ?? this.createItemRow(item);
      const hidesMistake = item.isFolded && item.descendants.some((each) => mistakes.has(each));
      row.draw(
        item === this.menu.selected,
        mistakes.get(item) ?? (hidesMistake ? WORDS.text('tree.inside') : undefined),
      );
      return [row.element, ...(item.isSubmenu && !item.isFolded ? this.rowsOf(item, mistakes) : [])];
    });
    const addRow = this.addRows.get(submenu) ?? this.createAddRow(submenu);
    addRow.draw();
    return [...rows, addRow.element];
  }

  private createItemRow(item: DraftItem): ItemRow {
    const row = new ItemRow(item);
    this.itemRows.set(item, row);
    row.element.addEventListener('focus', () => {
      if (this.menu.selected !== item) this.menu.select(item);
    });
    row.element.addEventListener('click', () => row.element.focus({ preventScroll: true }));
    row.element.addEventListener('dblclick', ({ target }) => {
      if (target !== row.twisty) this.editLabel();
    });
    row.twisty.addEventListener('click', () => this.menu.fold(item, item.isSubmenu && !item.isFolded));
    this.drag.addItemRow(row.element, item);
    return row;
  }

  private createAddRow(submenu: DraftItem): AddRow {
    const row = new AddRow(submenu);
    this.addRows.set(submenu, row);
    row.element.addEventListener('click', () => this.add({ parent: submenu }));
    this.drag.addEndOfList(row.element, submenu);
    return row;
  }

  private add(place: TreePosition): void {
    this.menu.add(place);
    this.editLabel();
  }

  /** Gives false for a key that means nothing in the tree. */
  private takeKey(shortcut: string): boolean {
    const { menu, rows } = this;
    const at = rows.findIndex((row) => row === document.activeElement);
    const item = rows[at] === this.selectedRow ? menu.selected : undefined;
    const step = { arrowup: at - 1, arrowdown: at + 1, home: 0, end: rows.length - 1 }[shortcut];
    if (step !== undefined) rows[step]?.focus();
    else if (!item) {
      // The focus is on a row for adding.
      if (shortcut !== 'enter' && shortcut !== ' ') return false;
      rows[at]?.click();
    } else if (shortcut === 'enter' || shortcut === 'f2') this.editLabel();
    else if (shortcut === 'insert') this.add(placeAfter(item) ?? { parent: menu.top });
    else if (shortcut === 'arrowright') menu.fold(item, false);
    else if (shortcut === 'arrowleft') this.foldOrGoUp(item);
    else return this.tools.takeShortcut(shortcut);
    return true;
  }

  private foldOrGoUp(item: DraftItem): void {
    if (item.isSubmenu && !item.isFolded) this.menu.fold(item, true);
    else if (item.parent) this.itemRows.get(item.parent)?.element.focus();
  }
}
