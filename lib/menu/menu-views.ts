import { valueText } from './editors/editors';
import type { ItemEditor, Wording } from './editors/item-editor';
import { MASK } from './editors/text-editor';
import type { ItemValues } from './item-values';
import { isMasked, type ActionItem, type InfoItem, type Item, type ValueItem } from './items';
import { arrowsFor, layOutEdit, layOutList, type Cover, type ListRow, type Panel } from './layout';
import type { ListPosition } from './list-position';

export interface MenuView extends Cover {
  /** While a masked text is edited: the same prints with no character in the clear, for all but the glass itself. */
  concealedPrints?: Cover['prints'];
  /** When the view will differ by itself. The scrolling of a long label is the screen's business. */
  changesAt: number;
}

/** Works out what an open list or an edit shows. It changes nothing in the menu. */
export class MenuViews {
  constructor(
    private readonly values: ItemValues,
    private readonly wording: Wording,
    private readonly panel: Panel,
  ) {}

  ofEdit(item: ValueItem | ActionItem, editor: ItemEditor): MenuView {
    const title = (item.type === 'action' ? item.confirm : undefined) ?? item.label;
    const draft = editor.draft();
    const view = { ...layOutEdit(title, draft, this.panel), changesAt: Infinity };
    if (draft.kind !== 'text' || !isMasked(item)) return view;
    const places = draft.places.map((place, index) => (index === draft.position ? MASK : place));
    return { ...view, concealedPrints: layOutEdit(title, { ...draft, places }, this.panel).prints };
  }

  /** Until `confirmedUntil`, a tick stands in the marker's place. */
  ofList({ items, index, top }: ListPosition, confirmedUntil: number, now: number): MenuView {
    const end = top + this.panel.rows;
    const rows = items.slice(top, end).map((item) => this.rowOf(item, now));
    if (end > items.length)
      rows.push({
        label: this.wording.words.back,
        value: arrowsFor(this.panel.rom).back,
        isSign: true,
      });
    const isConfirmed = now < confirmedUntil;
    const list = {
      rows,
      chosen: index - top,
      isConfirmed,
      moreAbove: top > 0,
      moreBelow: end <= items.length,
    };
    const changes = rows.map(({ changesAt = Infinity }) => changesAt);
    return {
      ...layOutList(list, this.panel),
      changesAt: Math.min(isConfirmed ? confirmedUntil : Infinity, ...changes),
    };
  }

  private rowOf(item: Item, now: number): ListRow & { changesAt?: number } {
    const { label } = item;
    if (item.type === 'menu') return { label, value: arrowsFor(this.panel.rom).submenu, isSign: true };
    if (item.type === 'action') return { label, value: '' };
    if (item.type === 'info') return { label, ...this.infoOf(item, now) };
    return {
      label,
      value: valueText(item, this.values.get(item), this.wording),
      literal: item.type === 'text',
    };
  }

  private infoOf(item: InfoItem, now: number): { value: string; changesAt?: number } {
    try {
      const { text, changesAt } = item.template(this.values.lastMessageOf(item), now);
      return { value: text.replace(/[\r\n]+/g, ' '), changesAt };
    } catch {
      // The template worked when its message came, and there is no message now whose Catch could hear of this.
      return { value: '?' };
    }
  }
}
