/// <reference types="jquery" />
import { ITEM_TYPES } from '../../../lib/menu/kinds/kinds';
import { el, labelledRow } from '../../editor/dom';
import type { Form } from '../../editor/form';
import type { Raw } from '../../editor/red';
import type { DraftItem } from './draft-item';
import type { DraftMenu } from './draft-menu';
import { itemForm, typeOf, WORDS } from './item-forms';
import { renameNotes } from './renames';

/** The selected item's type, and the settings of that type. */
export class ItemPanel {
  private readonly type = el(
    'select',
    { id: 'lcd-menu-item-type' },
    ...ITEM_TYPES.map((type) => el('option', { value: type }, WORDS.option('type', type))),
  );
  private readonly host = el('div');
  readonly element = el(
    'div',
    { class: 'lcd-item', 'data-part': 'item' },
    labelledRow(WORDS.label('type'), this.type),
    this.host,
  );
  private item: DraftItem | undefined;
  /** The settings that the boxes show. The item has others after an undo, a fix or a change of type. */
  private shown: Raw | undefined;
  private inner: Form | undefined;

  /** `onOpen` adds parts to each item's form. */
  constructor(
    private readonly form: Form,
    private readonly menu: DraftMenu,
    private readonly onOpen: (inner: Form, item: DraftItem) => void,
  ) {
    this.element.hidden = true;
    this.type.addEventListener('change', () => {
      if (this.item) menu.changeType(this.item, this.type.value);
    });
  }

  show(item: DraftItem | undefined): void {
    if (item === this.item && item?.settings === this.shown) return;
    const type = item && typeOf(item.settings);
    [this.item, this.shown, this.inner] = [item, item?.settings, undefined];
    // A typed input keeps its list of types elsewhere in the page, and only jQuery takes that away with it.
    $(this.host).empty();
    this.element.hidden = !item;
    this.type.value = type ?? '';
    if (!item || !type) return;
    const open = (inner: Form) => {
      this.follow(inner, item);
      this.onOpen(inner, item);
    };
    this.inner = this.form.openInner(this.host, { ...itemForm(type), open }, item.settings);
  }

  editLabel(): void {
    const box = this.inner?.control('label');
    box?.focus();
    if (box instanceof HTMLInputElement) box.select();
  }

  private follow(inner: Form, item: DraftItem): void {
    const renames = el('p', { class: 'lcd-hint', 'data-part': 'renames' });
    inner.section('main').after(renames);
    inner.onChange(() => {
      if (inner === this.inner) {
        this.menu.edit(item, inner.edited());
        this.shown = item.settings;
      }
      renames.textContent = renameNotes(item.settings).join(' ');
    });
  }
}
