// The tree of topics and their values, from which fields are picked. Node-RED's treeList builds every row at
// once, which takes seconds for a large home, and it tells a screen reader nothing.
import { el } from '../../../editor/dom';
import { textOf } from '../../../editor/values';
import { WORDS } from '../fields';
import type { KnownMessage } from './messages';
import { inListOrder, type Row, rowsOf } from './tree-rows';

const LONGEST_VALUE = 120;
/** A name and a value that are longer than this together get a whole line. */
const HALF_LINE = 19;
/** This many rows are drawn at first, and as many more each time that the list is scrolled near its end. */
const ROWS_AT_A_TIME = 150;

/** What stands before a value: that a field shows it, or its box while values are being combined. */
export type Mark = 'shown' | 'ticked' | 'unticked' | undefined;

export interface TreeEvents {
  /** `isAdding` is true with Ctrl or Shift, which add to a selection. */
  choose(row: Row, isAdding: boolean): void;
  drag(row: Row | undefined): void;
  removeSample(topic: string): void;
  markOf(row: Row): Mark;
}

interface Item {
  row: Row;
  element: HTMLElement;
  label: HTMLElement;
  value: HTMLElement;
}

function valueText({ value, kind, count, isOpen, message, depth }: Row): string {
  const unit = depth === 0 && message.entity?.unit ? ` ${message.entity.unit}` : '';
  if (kind === 'value') return value === null ? 'null' : textOf(value).slice(0, LONGEST_VALUE) + unit;
  if (message.isCut && depth === 0) return WORDS.text('tree.cut');
  if (kind === 'list') return WORDS.text('tree.list');
  return isOpen ? '' : String(count);
}

const shapeOf = ({ kind, count, message, name }: Row): string =>
  String([kind, count > 0, message.isSample, name]);

export class TopicTree {
  readonly root = el('div', {
    class: 'lcd-topics',
    'data-part': 'tree',
    role: 'tree',
    'aria-label': WORDS.text('tree.title'),
  });
  /** Elements are kept from one message to the next, so that a click or a drag is never interrupted. */
  private items = new Map<string, Item>();
  private readonly toggled = new Map<string, boolean>();
  private given: readonly KnownMessage[] = [];
  private inOrder: KnownMessage[] = [];
  private search = '';
  private limit = ROWS_AT_A_TIME;
  /** The one row that Tab stops at. */
  private current: string | undefined;

  constructor(private readonly events: TreeEvents) {
    const { root } = this;
    root.addEventListener('scroll', () => {
      const isNearEnd = root.scrollTop + 2 * root.clientHeight >= root.scrollHeight;
      if (!isNearEnd || this.items.size < this.limit) return;
      this.limit += ROWS_AT_A_TIME;
      this.draw();
    });
  }

  get isEmpty(): boolean {
    return this.items.size === 0;
  }

  show(messages: readonly KnownMessage[], search: string): void {
    if (messages !== this.given) this.order(messages);
    if (search !== this.search) [this.search, this.limit, this.root.scrollTop] = [search, ROWS_AT_A_TIME, 0];
    this.draw();
  }

  focus(): void {
    this.items.get(this.current ?? '')?.element.focus();
  }

  toggle({ id, isOpen }: Row): void {
    this.toggled.set(id, !isOpen);
    this.draw();
  }

  /** It starts from the last order, which leaves little to sort. */
  private order(messages: readonly KnownMessage[]): void {
    const unplaced = new Map(messages.map((message) => [message.topic, message]));
    const known = this.inOrder.flatMap(({ topic }) => {
      const message = unplaced.get(topic);
      unplaced.delete(topic);
      return message ?? [];
    });
    [this.given, this.inOrder] = [messages, [...known, ...[...unplaced.values()].sort(inListOrder)]];
    // While the pointer is aiming at a value, new topics stay at the end, so that nothing moves under it.
    if (!this.root.matches(':hover')) this.inOrder.sort(inListOrder);
  }

  private draw(): void {
    const rows = rowsOf(this.inOrder, this.toggled, this.search, this.limit);
    const items = new Map(rows.map((row) => [row.id, this.itemFor(row)]));
    for (const [id, { element }] of this.items) if (items.get(id)?.element !== element) element.remove();
    this.items = items;
    let next = this.root.firstChild;
    for (const { element } of items.values()) {
      if (element === next) next = element.nextSibling;
      else this.root.insertBefore(element, next);
    }
    this.makeCurrent(items.has(this.current ?? '') ? this.current : rows[0]?.id);
  }

  private makeCurrent(id: string | undefined): void {
    this.current = id;
    for (const { row, element } of this.items.values()) element.tabIndex = row.id === id ? 0 : -1;
  }

  private itemFor(row: Row): Item {
    const known = this.items.get(row.id);
    const item = known && shapeOf(known.row) === shapeOf(row) ? known : this.createItem(row);
    const { element, label, value } = item;
    const [name, text] = [row.label || WORDS.text('tree.noTopic'), valueText(row)];
    item.row = row;
    if (label.textContent !== name) label.textContent = name;
    if (value.textContent !== text) {
      if (item === known && row.kind === 'value') value.animate({ opacity: [0.2, 1] }, 600);
      value.textContent = text;
    }
    if (row.count > 0) element.ariaExpanded = String(row.isOpen);
    const mark = this.events.markOf(row);
    element.dataset.mark = mark ?? '';
    element.ariaChecked = mark === 'ticked' || mark === 'unticked' ? String(mark === 'ticked') : null;
    return item;
  }

  private createItem(row: Row): Item {
    const { depth, kind, count, message, name } = row;
    const label = el('span', { class: 'lcd-topics-name' });
    const value = el('span', { class: 'lcd-topics-value' });
    const twisty = el('span', { class: 'lcd-twisty', 'data-part': 'twisty' });
    const element = el(
      'div',
      { role: 'treeitem', 'aria-level': String(depth + 1), 'data-kind': kind },
      label,
      value,
    );
    const item = { row, element, label, value };
    if (count > 0) element.prepend(twisty);
    element.style.setProperty('--depth', String(Math.max(depth - 1, 0)));
    element.classList.toggle(
      'lcd-half',
      depth > 0 && kind === 'value' && row.label.length + valueText(row).length <= HALF_LINE,
    );
    element.title = depth === 0 ? message.topic : (name ?? WORDS.text('tree.unnameable'));
    if (kind === 'value' && !name) element.ariaDisabled = 'true';
    element.draggable = kind === 'value' && name !== undefined;
    if (message.isSample && depth === 0) element.append(this.createSampleTag(message.topic));

    element.addEventListener('click', (event) => {
      if (event.target === twisty) this.toggle(item.row);
      // The second click of a double-click would add the value again.
      else if (event.detail < 2) this.activate(item.row, event.ctrlKey || event.metaKey || event.shiftKey);
    });
    element.addEventListener('focus', () => this.makeCurrent(row.id));
    element.addEventListener('keydown', (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !this.press(event, item)) return;
      event.preventDefault();
      event.stopPropagation();
    });
    element.addEventListener('dragstart', (event) => {
      this.events.drag(item.row);
      // A type of our own, as Node-RED would offer to import dragged text as a flow.
      event.dataTransfer?.setData('application/x-lcd-value', row.id);
    });
    element.addEventListener('dragend', () => this.events.drag(undefined));
    return item;
  }

  private createSampleTag(topic: string): HTMLElement {
    const title = WORDS.text('sample.remove');
    const tag = el(
      'span',
      { class: 'lcd-tag', title, 'data-part': 'remove-sample' },
      `${WORDS.text('sample.tag')} ✕`,
    );
    tag.addEventListener('click', (event) => {
      event.stopPropagation();
      this.events.removeSample(topic);
    });
    return tag;
  }

  private activate(row: Row, isAdding: boolean): void {
    if (row.kind !== 'object' && row.name) this.events.choose(row, isAdding);
    else if (row.count > 0) this.toggle(row);
  }

  /** Gives true if the key has been used. */
  private press({ key, shiftKey }: KeyboardEvent, item: Item): boolean {
    const { row } = item;
    const all = [...this.items.values()];
    const place = all.indexOf(item);
    const targets: Partial<Record<string, Item | undefined>> = {
      ArrowDown: all[place + 1],
      ArrowRight: all[place + 1],
      ArrowUp: all[place - 1],
      ArrowLeft: all.slice(0, place).findLast((other) => other.row.depth < row.depth),
      Home: all[0],
      End: all.at(-1),
    };
    if (key === 'Enter' || key === ' ') this.activate(row, shiftKey);
    else if (row.count > 0 && key === (row.isOpen ? 'ArrowLeft' : 'ArrowRight')) this.toggle(row);
    else if (key === 'Delete' && row.message.isSample) this.events.removeSample(row.message.topic);
    else if (Object.hasOwn(targets, key)) targets[key]?.element.focus();
    else return false;
    return true;
  }
}
