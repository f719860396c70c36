import { MAX_LIST_LENGTH } from '../../../lib/menu/menu-spec';
import type { Raw } from '../../editor/red';
import { UndoHistory } from '../../editor/undo';
import { textOf, usesEnvironment } from '../../editor/values';
import { DraftItem } from './draft-item';
import { followsTopic, topicOf, WORDS } from './item-forms';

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
  /** Each state is a function that brings the tree back to it. */
  readonly history = new UndoHistory(
    () => this.bookmark(),
    (restore) => restore(),
  );

  constructor(private readonly onChange: () => void) {}

  load(items: unknown): void {
    this.top = new DraftItem({ type: 'menu', items }, { isSaved: true });
    this.selected = this.top.children[0];
  }

  toStored(): Raw[] {
    return this.top.children.map((item) => item.toStored());
  }

  /** Takes an item's settings from its form. All the typing in one box is undone together. */
  edit(item: DraftItem, settings: Raw): void {
    const names = Object.keys({ ...item.settings, ...settings });
    const changed = names.filter((name) => textOf(settings[name]) !== textOf(item.settings[name]));
    if (changed.length === 0) return;
    this.history.note(JSON.stringify([item.path, changed]));
    item.settings = settings;
  }

  changeType(item: DraftItem, type: string): void {
    this.history.note();
    item.changeType(type);
    this.select(item);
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
    if (!this.canPut(item, place)) return;
    this.history.note();
    this.select(item.placeIn(place.parent, place.before));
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

  /** The copies get topics of their own, because items with one topic would be one setting. An Info keeps the one it follows. */
  duplicate(): void {
    const place = this.selected && placeAfter(this.selected);
    if (!this.selected || !place) return;
    const copy = new DraftItem(structuredClone(this.selected.toStored()));
    const all = this.top.descendants;
    const labels = all.map(({ label }) => label);
    const topics = all.map((item) => topicOf(item.toStored()));
    const { label } = copy.settings;
    if (textOf(label) && !usesEnvironment(label)) copy.settings.label = unusedName(copy.label, labels, ' ');
    for (const item of [copy, ...copy.descendants]) {
      const topic = topicOf(item.settings);
      if (!topic || followsTopic(item.settings) || !topics.includes(topic) || usesEnvironment(topic))
        continue;
      item.settings.topic = unusedName(topic, topics, '');
      topics.push(textOf(item.settings.topic));
    }
    this.put(copy, place);
  }

  delete(): void {
    const item = this.selected;
    if (!item?.parent) return;
    const { parent, index } = item;
    this.history.note();
    item.remove();
    this.select(parent.children[index] ?? parent.children[index - 1] ?? (parent.parent && parent));
  }

  private bookmark(): () => void {
    const [restoreItems, selected] = [this.top.bookmark(), this.selected];
    return () => {
      restoreItems();
      this.select(selected);
    };
  }
}
