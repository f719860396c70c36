// The rows of the tree: one for each item, and one at the end of each list for adding to it.
import { ITEM_KINDS } from '../../../lib/menu/kinds/kinds';
import { el } from '../../editor/dom';
import { switchOf } from '../../editor/values';
import type { DraftItem } from './draft-item';
import { typeOf, WORDS } from './item-forms';

export const icon = (name: string): HTMLElement => el('i', { class: `fa fa-${name}`, 'aria-hidden': 'true' });

function setLevel(row: HTMLElement, level: number): void {
  row.setAttribute('aria-level', String(level));
  row.style.setProperty('--level', String(level - 1));
}

export class ItemRow {
  readonly twisty = el('i', { 'aria-hidden': 'true' });
  private readonly icon = el('i', { 'aria-hidden': 'true' });
  private readonly label = el('span');
  readonly element = el(
    'div',
    { class: 'lcd-tree-row', role: 'treeitem', draggable: 'true' },
    this.twisty,
    this.icon,
    this.label,
  );

  constructor(private readonly item: DraftItem) {}

  draw(isSelected: boolean, mistake: string | undefined): void {
    const { element, item } = this;
    const type = typeOf(item.settings);
    const isSecret = switchOf(item.settings.mask) ?? switchOf(item.settings.locked);
    setLevel(element, item.path.length);
    this.twisty.className = `lcd-twisty fa ${item.isSubmenu ? `fa-angle-${item.isFolded ? 'right' : 'down'}` : ''}`;
    this.icon.className = `fa fa-fw fa-${isSecret ? 'lock' : type ? ITEM_KINDS[type].icon : 'question'}`;
    this.label.textContent = item.label || WORDS.text('tree.unnamed');
    element.title = mistake ?? (type ? WORDS.option('type', type) : '');
    element.setAttribute('aria-selected', String(isSelected));
    element.setAttribute('aria-invalid', String(mistake !== undefined));
    if (item.isSubmenu) element.setAttribute('aria-expanded', String(!item.isFolded));
    else element.removeAttribute('aria-expanded');
  }
}

export class AddRow {
  private readonly label = el('span');
  readonly element = el(
    'div',
    { class: 'lcd-tree-row lcd-tree-add', role: 'treeitem' },
    icon('fw fa-plus'),
    this.label,
  );

  constructor(private readonly submenu: DraftItem) {}

  draw(): void {
    const { submenu } = this;
    setLevel(this.element, submenu.path.length + 1);
    this.label.textContent = submenu.parent
      ? WORDS.text('tree.addTo', { submenu: submenu.label || WORDS.text('tree.unnamed') })
      : WORDS.text('tree.add');
  }
}
