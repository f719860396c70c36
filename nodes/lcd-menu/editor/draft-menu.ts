import { MAX_LIST_LENGTH } from '../../../lib/menu/item-specs';
import type { Raw } from '../../editor/red';
import { textOf, usesEnvironment } from '../../editor/values';
import { DraftItem } from './draft-item';
import { WORDS } from './item-forms';

export type Move = 'up' | 'down' | 'in' | 'out';

/** A place in the tree: in a submenu, in front of the item `before`, or else at the end. */
export interface TreePosition {
  parent: DraftItem;
  before?: DraftItem;
}

export const placeAfter = ({ parent, index }: DraftItem): TreePosition | undefined =>
  parent && { parent, before: parent.children[index + 1] };

/** `name` if it is free, and otherwise the same with the first number that makes it so. */
function unusedName(name: string, used: readonly string[], separator: string): string {
  const stem = name.replace(/ ?\d+$/, '');
  let candidate = name;
  for (let number = 2; used.includes(candidate); number++) candidate = `${stem}${separator}${number}`.trim();
  return candidate;
}

/** The tree of items while the form is open, and the changes that can be made to it. */
export class DraftMenu {
  /** The menu itself, as a submenu that holds the top list. */
  top = new DraftItem({ type: 'menu' });
  selected: DraftItem | undefined;
  private readonly deletions: { item: DraftItem; parent: DraftItem; index: number }[] = [];

  constructor(private readonly onChange: () => void) {}

  load(items: unknown): void {
    this.top = new DraftItem({ type: 'menu', items });
    this.selected = this.top.children[0];
  }

  toStored(): Raw[] {
    return this.top.children.map((item) => item.toStored());
  }

  get lastDeleted(): DraftItem | undefined {
    return this.deletions.at(-1)?.item;
  }

  select(item: DraftItem | undefined): void {
    this.selected = item;
    for (const submenu of item?.parent?.lineage ?? []) submenu.isFolded = false;
    this.onChange();
  }

  fold(item: DraftItem, isFolded: boolean): void {
    item.isFolded = isFolded;
    this.select(this.selected?.lineage.includes(item) ? item : this.selected);
  }

  add(place: TreePosition): void {
    const labels = this.top.descendants.map(({ label }) => label);
    this.put(
      new DraftItem({ type: 'number', label: unusedName(WORDS.text('tree.newItem'), labels, ' ') }),
      place,
    );
  }

  canPut(item: DraftItem, { parent }: TreePosition): boolean {
    const hasRoom = item.parent === parent || parent.children.length < MAX_LIST_LENGTH;
    return hasRoom && !parent.lineage.includes(item);
  }

  put(item: DraftItem, place: TreePosition): void {
    if (this.canPut(item, place)) this.select(item.placeIn(place.parent, place.before));
  }

  /** Where a move takes the selected item, if it can be made. `in` goes into the nearest submenu above, or else below. */
  placeFor(move: Move): TreePosition | undefined {
    const { parent, index = 0 } = this.selected ?? {};
    if (!parent) return undefined;
    const siblings = parent.children;
    if (move === 'out') return placeAfter(parent);
    if (move === 'up') return index > 0 ? { parent, before: siblings[index - 1] } : undefined;
    if (move === 'down')
      return index < siblings.length - 1 ? { parent, before: siblings[index + 2] } : undefined;
    const nearestFirst = [...siblings.slice(0, index).reverse(), ...siblings.slice(index + 1)];
    const submenu = nearestFirst.find(({ isSubmenu }) => isSubmenu);
    return submenu && { parent: submenu };
  }

  move(move: Move): void {
    const place = this.placeFor(move);
    if (place && this.selected) this.put(this.selected, place);
  }

  /** The copies get topics of their own, because items with one topic would be one setting. */
  duplicate(): void {
    const place = this.selected && placeAfter(this.selected);
    if (!this.selected || !place) return;
    const copy = new DraftItem(structuredClone(this.selected.toStored()));
    const all = this.top.descendants;
    const labels = all.map(({ label }) => label);
    const topics = all.map(({ settings, label }) => textOf(settings.topic).trim() || label);
    const { label } = copy.settings;
    if (textOf(label) && !usesEnvironment(label)) copy.settings.label = unusedName(copy.label, labels, ' ');
    for (const item of [copy, ...copy.descendants]) {
      const topic = textOf(item.settings.topic).trim() || (item.isSubmenu ? '' : item.label);
      if (!topics.includes(topic) || usesEnvironment(topic)) continue;
      item.settings.topic = unusedName(topic, topics, '');
      topics.push(textOf(item.settings.topic));
    }
    this.put(copy, place);
  }

  delete(): void {
    const item = this.selected;
    if (!item?.parent) return;
    const { parent, index } = item;
    this.deletions.push({ item, parent, index });
    item.remove();
    this.select(parent.children[index] ?? parent.children[index - 1] ?? (parent.parent && parent));
  }

  undoDelete(): void {
    const deletion = this.deletions.pop();
    if (!deletion) return;
    const { item, parent, index } = deletion;
    // Its submenu may have been given another type since, and it must come back where it can be seen.
    const isStillThere = parent === this.top || (parent.isSubmenu && this.top.descendants.includes(parent));
    this.select(isStillThere ? item.placeIn(parent, parent.children[index]) : item.placeIn(this.top));
  }
}
