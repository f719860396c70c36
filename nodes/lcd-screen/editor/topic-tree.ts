// The tree of topics and their values, from which fields are picked.
import { nameOf, type PickedValue } from '../../../lib/design/value-path';
import { el } from '../../editor/dom';
import { textOf } from '../../editor/values';
import { WORDS } from './fields';
import type { KnownMessage } from './messages';
import { byUsefulness, MAX_ROWS, type Row, rowId, rowsOf } from './tree-rows';

const LONGEST_VALUE = 120;
/** A name and a value that are longer than this together get a whole line. */
const HALF_LINE = 19;

export interface TreeEvents {
  pick(value: PickedValue): void;
  removeSample(topic: string): void;
  isOnGlass(value: PickedValue): boolean;
}

interface Item {
  row: Row;
  element: HTMLElement;
  value: HTMLElement;
}

function valueText({ value, count, isOpen, message, path }: Row): string {
  if (count === undefined) return value === null ? 'null' : textOf(value).slice(0, LONGEST_VALUE);
  if (message.isCut && path.length === 0) return WORDS.text('tree.cut');
  return isOpen ? '' : String(count);
}

export class TopicTree {
  readonly root = el('div', {
    class: 'lcd-topics',
    'data-part': 'tree',
    role: 'tree',
    'aria-label': WORDS.text('tree.title'),
  });
  /** The value that is being dragged. */
  dragged: PickedValue | undefined;
  /** Elements are kept from one message to the next, so that a click or a drag is never interrupted. */
  private items = new Map<string, Item>();
  private readonly toggled = new Map<string, boolean>();
  private messages: readonly KnownMessage[] = [];
  private search = '';
  /** The one row that Tab stops at. */
  private current: string | undefined;

  constructor(private readonly events: TreeEvents) {}

  /** Gives the number of rows that there are, of which at most `MAX_ROWS` show. */
  show(messages: readonly KnownMessage[], search: string): number {
    const sorted = [...messages].sort(byUsefulness);
    // While the pointer is aiming at a value, new topics go to the end, so that nothing moves under it.
    const places = new Map(this.messages.map(({ topic }, place) => [topic, place]));
    const placeOf = ({ topic }: KnownMessage) => places.get(topic) ?? places.size;
    if (this.root.matches(':hover')) sorted.sort((one, other) => placeOf(one) - placeOf(other));
    [this.messages, this.search] = [sorted, search];
    return this.draw();
  }

  private draw(): number {
    const rows = rowsOf(this.messages, this.toggled, this.search);
    const items = new Map(rows.slice(0, MAX_ROWS).map((row) => [row.id, this.itemFor(row)]));
    for (const [id, { element }] of this.items) if (items.get(id)?.element !== element) element.remove();
    this.items = items;
    let next = this.root.firstChild;
    for (const { element } of items.values()) {
      if (element === next) next = element.nextSibling;
      else this.root.insertBefore(element, next);
    }
    this.makeCurrent(items.has(this.current ?? '') ? this.current : rows[0]?.id);
    return rows.length;
  }

  private makeCurrent(id: string | undefined): void {
    this.current = id;
    for (const { row, element } of this.items.values()) element.tabIndex = row.id === id ? 0 : -1;
  }

  private itemFor(row: Row): Item {
    const known = this.items.get(row.id);
    const isSameKind =
      known?.row.message.isSample === row.message.isSample &&
      (known?.row.count === undefined) === (row.count === undefined);
    const item = known && isSameKind ? known : this.createItem(row);
    const { element, value } = item;
    const text = valueText(row);
    item.row = row;
    if (value.textContent !== text) {
      if (item === known && row.count === undefined) value.animate({ opacity: [0.2, 1] }, 600);
      value.textContent = text;
    }
    if (row.count !== undefined) element.ariaExpanded = String(row.isOpen);
    else element.classList.toggle('lcd-on-glass', this.events.isOnGlass(row));
    return item;
  }

  private createItem(row: Row): Item {
    const { path, count, message, topic } = row;
    const value = el('span', { class: 'lcd-topics-value' });
    const name = el('span', { class: 'lcd-topics-name' }, row.name || WORDS.text('tree.noTopic'));
    const element = el('div', { role: 'treeitem', 'aria-level': String(path.length + 1) }, name, value);
    const item = { row, element, value };
    const templateName = nameOf(path);
    element.style.setProperty('--depth', String(Math.max(path.length - 1, 0)));
    element.classList.toggle(
      'lcd-half',
      path.length > 0 && count === undefined && row.name.length + valueText(row).length <= HALF_LINE,
    );
    element.title = path.length === 0 ? topic : (templateName ?? WORDS.text('tree.unnameable'));
    if (count === undefined && !templateName) element.ariaDisabled = 'true';
    element.draggable = count === undefined && templateName !== undefined;
    if (message.isSample && path.length === 0) element.append(this.createSampleTag(topic));

    element.addEventListener('click', () => this.activate(item));
    element.addEventListener('focus', () => this.makeCurrent(row.id));
    element.addEventListener('keydown', (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !this.press(event.key, item)) return;
      event.preventDefault();
      event.stopPropagation();
    });
    element.addEventListener('dragstart', (event) => {
      this.dragged = item.row;
      // A type of our own, as Node-RED would offer to import dragged text as a flow.
      event.dataTransfer?.setData('application/x-lcd-value', row.id);
    });
    element.addEventListener('dragend', () => (this.dragged = undefined));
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

  private activate({ row, element }: Item): void {
    if (row.count !== undefined) {
      this.toggled.set(row.id, !row.isOpen);
      this.draw();
    } else if (element.draggable) this.events.pick(row);
  }

  /** Gives true if the key has been used. */
  private press(key: string, item: Item): boolean {
    const { row } = item;
    const all = [...this.items.values()];
    const place = all.indexOf(item);
    const isFolded = row.count !== undefined && !row.isOpen;
    const parent = this.items.get(rowId(row.topic, row.path.slice(0, -1)));
    const targets: Partial<Record<string, Item | undefined>> = {
      ArrowDown: all[place + 1],
      ArrowRight: all[place + 1],
      ArrowUp: all[place - 1],
      ArrowLeft: parent,
      Home: all[0],
      End: all.at(-1),
    };
    if (
      key === 'Enter' ||
      key === ' ' ||
      (key === 'ArrowRight' && isFolded) ||
      (key === 'ArrowLeft' && row.isOpen)
    )
      this.activate(item);
    else if (key === 'Delete' && row.message.isSample) this.events.removeSample(row.topic);
    else if (Object.hasOwn(targets, key)) targets[key]?.element.focus();
    else return false;
    return true;
  }
}
