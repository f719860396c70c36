// Where in its node's store a field finds each of its values: on its own topic, on `topics[…]` or in `all`.
import { isOneLine } from '../text/clean';
import type { Name } from '../text/name';
import type { NamedValue } from '../text/named-parts';
import { isSection, namesOf, type Part } from '../text/parts';
import type { Arrival, Instant, Reading } from '../text/readings';
import type { FieldPrinter } from './field-printer';
import { showsAge } from './field-traits';
import type { FieldValues, TimedReading } from './field-values';
import { later, readingOf, type KeptReading, type Subscription, type Wanted } from './subscription';
import { hasWildcard } from './topic-index';
import { dateOf, TopicList } from './topic-list';
import type { ValueStore } from './value-store';

export interface SourceOptions extends Pick<Wanted, 'accepts' | 'blame'> {
  /** The filter that picks its messages. Blank takes all. */
  topic?: string;
  /** Without this, a value keeps its last reading until a message has a new one. */
  replacesValues?: boolean;
  /** It is an lcd-print's, which shows each message by itself, with context as it was then. */
  isPrint?: boolean;
  /** A message on its topic brings it to the front, so it must hear of one even if it shows no value. */
  takesTurns?: boolean;
}

const LONGEST_PLAIN = 64;

/** Such a name says whose the field's values are, so they must all be that one's. */
const namesSource = ({ kind, key }: Name): boolean => kind === 'topic' || /^entity\b/.test(key);

const keysOutsideAll = (parts: readonly Part[]): string[] =>
  parts.flatMap((part) => {
    if (typeof part === 'string') return [];
    const hasInner = isSection(part) && (part.inverted || part.name.kind !== 'all');
    return [...namesOf(part).map(({ key }) => key), ...(hasInner ? keysOutsideAll(part.parts) : [])];
  });

/** The values of a field with `all`, without those that only its entries have. */
function withoutEntryValues({ values, template }: FieldPrinter): NamedValue[] {
  const outside = new Set(keysOutsideAll(template?.parts ?? []));
  return values.filter(
    ({ name }) => outside.has(name.key) || !['reading', 'topic', 'received'].includes(name.kind),
  );
}

export class FieldSources {
  /** It has none if it is a label, a clock or a context variable, unless it `takesTurns`. */
  readonly subscriptions: Subscription[] = [];
  /** That of the field's own topic. */
  readonly own: Subscription | undefined;
  readonly list: TopicList | undefined;
  /** The field shows whichever of several topics was last heard from, and each has a past of its own. */
  readonly followsNewestTopic: boolean;
  /** The values that came by the message with this order are left out. */
  ignoredUpTo = 0;
  private readonly values: readonly NamedValue[];
  /** For each value of another topic, by its key. */
  private readonly others = new Map<string, Subscription>();

  constructor(store: ValueStore, printer: FieldPrinter, options: SourceOptions) {
    const { topic: filter = '', isPrint = false, replacesValues = isPrint, accepts, blame } = options;
    const { template } = printer;
    const all = isPrint ? undefined : printer.values.find(({ name }) => name.kind === 'all');
    const values = (this.values = all ? withoutEntryValues(printer) : printer.values);
    const names = values.map(({ name }) => name);
    const showsSource = names.some(namesSource);
    this.followsNewestTopic = showsSource && (filter === '' || hasWildcard(filter));
    if (!isPrint && names.every(({ kind }) => kind === 'now' || kind === 'context')) {
      if (options.takesTurns)
        this.subscriptions.push(
          store.subscribe({ filter, values: [], gathering: 'merged', replacesValues: true }),
        );
      return;
    }

    const common = { replacesValues, staleMs: showsAge(printer) ? 0 : printer.staleMs, blame };
    const historyKeys = template?.histories.map(({ key }) => key);
    this.own = store.subscribe({
      ...common,
      filter,
      accepts,
      values,
      gathering: showsSource ? 'newest' : 'merged',
      // A field of `all` or of other topics takes nothing from its own topic unless a message has such a property.
      replacesValues:
        replacesValues && (isPrint || names.some(({ kind }) => kind !== 'all' && kind !== 'topics')),
      isStrict: isPrint,
      historyKeys: this.followsNewestTopic ? historyKeys : undefined,
    });
    this.subscriptions.push(this.own);
    if (all && template) {
      const wanted = {
        ...common,
        filter,
        historyKeys: template.historiesOfEntries ? historyKeys : undefined,
      };
      this.list = new TopicList(store, template, all.entryNames ?? [], wanted, printer.staleMs);
      this.subscriptions.push(this.list.subscription);
    }
    for (const { name, ...parts } of isPrint ? [] : values) {
      if (!name.other) continue;
      const wanted = { ...common, filter: name.other.topic, values: [{ ...parts, name: name.other.name }] };
      const subscription = store.subscribe({ ...wanted, gathering: 'merged' });
      this.others.set(name.key, subscription);
      this.subscriptions.push(subscription);
    }
  }

  /** The last message that brought it anything. */
  get arrival(): Arrival | undefined {
    let newest: Arrival | undefined;
    for (const { arrival } of this.subscriptions) newest = later(newest, arrival);
    return newest;
  }

  /** Each value is a number, a switch or a short word, or hasn't come. */
  get arePlain(): boolean {
    return this.values.every(({ name }) => {
      const value = this.readingOf(name)?.value;
      return typeof value === 'string'
        ? value.length <= LONGEST_PLAIN && isOneLine(value)
        : typeof value !== 'object';
    });
  }

  read(): FieldValues {
    const readings = new Map<string, Reading>();
    let timed: Map<string, (instant: Instant) => TimedReading> | undefined;
    const { arrival, list } = this;
    for (const { name } of this.values) {
      const reading = this.readingOf(name);
      const other = name.other?.name.kind === 'received' && this.others.get(name.key)?.arrival;
      if (reading) readings.set(name.key, reading);
      else if (list && name.kind === 'all')
        (timed ??= new Map()).set(name.key, (instant: Instant) => list.at(instant));
      else if (other) (timed ??= new Map()).set(name.key, (instant: Instant) => timeOf(other, instant));
      // A value that hasn't come is as old as the last message, and so is the `default` that stands in for it.
      else if (arrival && arrival.order > this.ignoredUpTo)
        readings.set(name.key, readingOf(undefined, arrival));
    }
    return { readings, timed, arrival };
  }

  /** A message's own property counts before a value of another topic. */
  private readingOf({ key, other }: Name): KeptReading | undefined {
    const reading = this.own?.reading(key) ?? (other && this.others.get(key)?.reading(other.name.key));
    return reading && reading.arrival.order > this.ignoredUpTo ? reading : undefined;
  }
}

function timeOf(arrival: Arrival, instant: Instant): TimedReading {
  const value = dateOf(readingOf(undefined, arrival), instant);
  return {
    reading: { value, at: instant.now, isContext: true },
    changesInMs: Infinity,
    followsWallClock: true,
  };
}
