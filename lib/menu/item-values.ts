import { InputError } from '../base/errors';
import { Budget } from '../base/limits';
import { phrase } from '../base/phrase';
import { isBlank, isList, isRecord, quote, type Raw } from '../base/values';
import { KeptCondition } from '../messages/kept-value';
import { topicOf } from '../messages/message-values';
import { TopicIndex } from '../messages/topic-index';
import type { ValueStore } from '../messages/value-store';
import { entityOf } from '../text/entity';
import { LookUp } from '../text/look-up';
import { parseName } from '../text/name';
import { holds, type Condition } from '../text/rules';
import { decoded, isNoReading } from '../text/value';
import { allItems, hasValue, type Item, type ValueItem } from './item';
import { listIn, type OptionFeed } from './option-feed';
import { isSamePayload } from './typed-input';

/** One value as it is stored. `path` is the item's `stateProperty`. Stored files hold these names. */
interface RememberedValue {
  topic: string;
  path: string;
  value: unknown;
}

function valueIfItFits({ holding }: ValueItem, given: unknown): unknown {
  try {
    return holding.read('value', given);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const stateTopicOf = ({ topic, holding }: ValueItem): string => holding.stateTopic ?? topic;

const isSameSetting = (a: ValueItem, b: ValueItem): boolean =>
  a.type === b.type &&
  a.topic === b.topic &&
  a.holding.stateTopic === b.holding.stateTopic &&
  a.holding.stateProperty === b.holding.stateProperty;

const isMissing = ({ holding }: ValueItem, reading: unknown): boolean =>
  holding.isMissing?.(reading) ?? (isBlank(reading) || Number.isNaN(reading) || isNoReading(reading, {}));

/** Runs `work`, and makes an `InputError` of it say which item refuses the message. */
function forItem<T>({ label }: Item, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(phrase`item ${quote(label)}: ${error.parts}`) : error;
  }
}

/** What a menu knows: each item's value, the lists of options that have come, and which conditions hold. */
export class ItemValues {
  private readonly all: readonly Item[];
  private readonly holders: readonly ValueItem[];
  private readonly byStateTopic = new Map<string, ValueItem[]>();
  private readonly feeds = new TopicIndex<{ item: ValueItem; feed: OptionFeed }>();
  /** Only values that were set are here, so an item that nobody has touched follows an edit of its `value`. */
  private readonly values = new Map<Item, unknown>();
  /** The items whose devices last said "unavailable" or "unknown". Each keeps its value for an edit to start from. */
  private readonly unknown = new Set<Item>();
  private readonly conditions = new Map<Item, () => boolean>();

  /** `store` holds the values of the Info rows, and of the conditions on topics that are no item's. */
  constructor(
    items: readonly Item[],
    readonly store: ValueStore,
  ) {
    this.all = allItems(items);
    this.holders = this.all.filter(hasValue);
    for (const item of this.holders) {
      const topic = stateTopicOf(item);
      this.byStateTopic.set(topic, [...(this.byStateTopic.get(topic) ?? []), item]);
      if (item.feed) this.feeds.add(item.feed.topic, { item, feed: item.feed });
    }
    for (const item of this.all) if (item.showWhen) this.conditions.set(item, this.testOf(item.showWhen));
  }

  /** The items whose values were confirmed, reported or remembered. */
  get itemsThatWereSet(): ValueItem[] {
    return this.holders.filter((item) => this.values.has(item));
  }

  get(item: Item): unknown {
    return this.values.has(item) ? this.values.get(item) : item.holding?.initial;
  }

  isUnknown(item: Item): boolean {
    return this.unknown.has(item);
  }

  /** A setting that appears in two submenus is one setting, so its other items take the value too. */
  set(item: ValueItem, value: unknown): void {
    this.setOne(item, value);
    for (const other of this.byStateTopic.get(stateTopicOf(item)) ?? []) {
      const held = other !== item && isSameSetting(item, other) ? valueIfItFits(other, value) : undefined;
      if (held !== undefined) this.setOne(other, held);
    }
  }

  /** Tells whether any item of this topic had a value to forget. */
  forget(topic: string): boolean {
    const items = this.itemsThatWereSet.filter((item) => item.topic === topic);
    for (const item of items) this.values.delete(item);
    return items.length > 0;
  }

  readonly isListed = (item: Item): boolean => this.conditions.get(item)?.() ?? true;

  /** For a form's glass, which shows the item that is being edited there. */
  listAlways(item: Item): void {
    this.conditions.delete(item);
  }

  /** Takes a message, and tells whether a value or a list changed. After an `InputError`, nothing has. */
  receive(msg: Raw): boolean {
    const topic = topicOf(msg);
    const lists = this.feeds.find(topic).flatMap(({ item, feed }) => {
      const found = forItem(item, () => feed.foundIn(msg));
      // Where the item's value comes on the same topic, not every message brings a list.
      if (topic === stateTopicOf(item) && !listIn(found)) return [];
      return { feed, options: forItem(item, () => feed.read(found)) };
    });
    const readings = this.readingsIn(msg, topic);
    this.store.receive(msg, (changed, instant) => {
      for (const item of this.all) if (item.take) forItem(item, () => item.take?.(changed, instant));
    });

    const newLists = lists.filter(({ feed, options }) => !isSamePayload(options.all, feed.received?.all));
    const newReadings = readings.filter(({ item, value }) =>
      value === undefined
        ? !this.isUnknown(item)
        : this.isUnknown(item) || !isSamePayload(value, this.values.get(item)),
    );
    for (const { feed, options } of newLists) feed.received = options;
    for (const { item, value } of newReadings) {
      if (value === undefined) this.unknown.add(item);
      else {
        this.unknown.delete(item);
        this.values.set(item, value);
      }
    }
    return newLists.length + newReadings.length > 0;
  }

  /** One item for each value that no device reports by itself. */
  toSendAtStart(): ValueItem[] {
    const items: ValueItem[] = [];
    for (const item of this.holders) {
      const { sendAtStart, stateTopic } = item.holding;
      const isSent = items.some(
        (sent) => sent.topic === item.topic && isSamePayload(this.get(sent), this.get(item)),
      );
      if (sendAtStart && stateTopic === undefined && !item.feed && !isSent) items.push(item);
    }
    return items;
  }

  toRemember(): { items: RememberedValue[]; lists: object[]; received: object } {
    return {
      items: this.itemsThatWereSet.map((item) => ({
        topic: item.topic,
        path: item.holding.stateProperty,
        value: this.get(item),
      })),
      lists: this.holders.flatMap(({ feed }) => feed?.toRemember() ?? []),
      received: this.store.exportToSave(),
    };
  }

  /** Takes what `toRemember` gave, in any release. It returns false, and changes nothing, for data of another shape. */
  restore(saved: unknown): boolean {
    // Release 0.2 remembered only the list of the items' values.
    const { items, lists, received }: Raw = isRecord(saved) ? saved : { items: saved };
    if (!isList(items) || (received !== undefined && !this.store.restore(received))) return false;
    for (const { feed } of this.holders) for (const list of isList(lists) ? lists : []) feed?.restore(list);
    this.restoreValues(items.filter(isRecord));
    return true;
  }

  private setOne(item: ValueItem, value: unknown): void {
    this.values.set(item, value);
    // An item with a state topic stays unknown until its device reports again.
    if (item.holding.stateTopic === undefined) this.unknown.delete(item);
  }

  /** The value is `undefined` where the device says that it has none. */
  private readingsIn(msg: Raw, topic: string): { item: ValueItem; value: unknown }[] {
    const lookUp = new LookUp(new Budget());
    return (this.byStateTopic.get(topic) ?? []).flatMap((item) =>
      forItem(item, () => {
        const { stateProperty, read } = item.holding;
        const reading = decoded(lookUp.inMessage(parseName(stateProperty), msg));
        if (!isMissing(item, reading)) return { item, value: read(stateProperty, reading) };
        // An entity that is unavailable has lost its attributes too.
        return isNoReading(reading ?? entityOf(msg)?.state, {}) ? { item, value: undefined } : [];
      }),
    );
  }

  /** The topic of an item stands for that item's value, as if it had come as a payload. */
  private testOf(condition: Condition): () => boolean {
    const item = this.holders.find(({ topic }) => topic === condition.topic);
    if (!item) {
      const kept = new KeptCondition(this.store, condition);
      return () => kept.holds;
    }
    const name = parseName(
      condition.property === item.holding.stateProperty ? 'payload' : condition.property,
    );
    return () => holds(condition, new LookUp(new Budget()).inMessage(name, { payload: this.get(item) }));
  }

  private restoreValues(entries: readonly Raw[]): void {
    const used = new Set<Raw>();
    for (const item of this.holders) {
      const fitting = entries.filter(
        ({ topic, path, value }) =>
          topic === item.topic &&
          path === item.holding.stateProperty &&
          valueIfItFits(item, value) !== undefined,
      );
      // Items that share a topic and a path may each have left a value, and then each gets its own back.
      const entry = fitting.find((each) => !used.has(each)) ?? fitting[0];
      if (!entry) continue;
      used.add(entry);
      this.values.set(item, valueIfItFits(item, entry.value));
    }
  }
}
