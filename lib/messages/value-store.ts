// The last values of one node, by their real topic and their path. Its fields, Info rows and conditions all read
// from here, and this is what is saved.
import { types } from 'node:util';
import { InputError } from '../base/errors';
import type { Raw } from '../base/values';
import { detached } from '../text/clean';
import type { Instant } from '../text/readings';
import { instantOf, type Surroundings } from './surroundings';
import { keptCopyOf, reportedTopicOf, topicOf, valuesIn, valuesWantedBy } from './message-values';
import { patienceOf } from './patience';
import { contentsOf, savedOf, type Contents, type Pasts } from './saved-values';
import {
  readingOf,
  Subscription,
  type KeptArrival,
  type KeptReading,
  type TopicValues,
  type Wanted,
} from './subscription';
import { TopicIndex } from './topic-index';

/** The wall clock counts as set when it has moved this far against the monotonic one. */
const CLOCK_SET_MS = 2000;

/** Has something to save that it has made of earlier values, as a field has the points of its graph. */
export interface PastKeeper {
  addPastTo(pasts: Pasts): void;
  /** The store has its values back by then. */
  restorePast(pasts: Pasts): void;
}

const isEmptyPayload = (payload: unknown): boolean =>
  payload === '' || payload === null || (types.isUint8Array(payload) && payload.length === 0);

const takesAllThatFit = ({ wanted }: Subscription): boolean => wanted.accepts === undefined;

/** Puts a message's values under its topic. The result takes them out again. */
function enter(
  found: ReadonlyMap<string, unknown>,
  arrival: KeptArrival,
  topic: TopicValues,
  changed: readonly Subscription[],
): () => void {
  const { readings, last } = topic;
  const replaced: [string, KeptReading | undefined][] = [];
  const latest = changed.map((subscription) => subscription.latest);
  found.forEach((value, key) => {
    replaced.push([key, readings.get(key)]);
    readings.set(key, readingOf(value, arrival));
  });
  topic.last = arrival;
  for (const subscription of changed) subscription.latest = topic;
  return () => {
    for (const [key, reading] of replaced) {
      if (reading) readings.set(key, reading);
      else readings.delete(key);
    }
    topic.last = last;
    changed.forEach((subscription, place) => (subscription.latest = latest[place]));
  };
}

export class ValueStore {
  /** Hears when there is something new to save, and for how many milliseconds that can wait. */
  onUnsaved: ((withinMs: number) => void) | undefined;
  /** As in `FieldValues`. */
  leastClockLead: number | undefined;
  private readonly index = new TopicIndex<Subscription>();
  private readonly subscriptions: Subscription[] = [];
  private readonly pastKeepers: PastKeeper[] = [];
  private topics = new Map<string, TopicValues>();
  private lastOrder = 0;
  private commits: (() => void)[] = [];
  /** How far the wall clock was ahead of the monotonic one when the values were last saved. */
  private savedClockLead: number | undefined;

  constructor(private readonly surroundings: Surroundings = {}) {}

  /** It may have dropped them since, where no subscription wanted them. */
  get hasEverHeldAny(): boolean {
    return this.lastOrder > 0;
  }

  instant(): Instant {
    return instantOf(this.surroundings);
  }

  subscribe(wanted: Wanted): Subscription {
    const subscription = new Subscription(wanted);
    this.index.add(wanted.filter, subscription);
    this.subscriptions.push(subscription);
    return subscription;
  }

  keepPastOf(keeper: PastKeeper): void {
    this.pastKeepers.push(keeper);
  }

  /**
   * Takes the values of a message, and calls `use` with the subscriptions that it has news for, if there are any.
   * If that throws, or a value can't be kept, the store stays as it was.
   */
  receive<T>(msg: Raw, use: (changed: readonly Subscription[], instant: Instant) => T): T | undefined {
    const name = topicOf(msg);
    const fitting = this.subscriptionsTo(name, msg);
    if (fitting.length === 0) return undefined;
    const found = valuesIn(msg, fitting);
    const changed = fitting.filter((subscription) => subscription.isNews(found));
    if (changed.length === 0) return undefined;

    const instant = this.instant();
    const known = this.topics.get(name);
    const keptName = known?.topic ?? detached(name);
    const arrival: KeptArrival = {
      order: ++this.lastOrder,
      at: instant.now,
      topic: reportedTopicOf(msg, keptName),
      isEmpty: isEmptyPayload(msg.payload),
      isSecret: msg.masked === true,
    };
    const topic = known ?? { topic: keptName, readings: new Map(), last: arrival, holders: 0 };
    const patienceMs = this.onUnsaved ? patienceOf(changed, topic, found, arrival) : Infinity;
    const undo = enter(found, arrival, topic, changed);
    const commits: (() => void)[] = (this.commits = []);
    let result: T;
    try {
      result = use(changed, instant);
    } catch (error) {
      undo();
      throw error;
    }
    for (const subscription of changed) subscription.hold(topic, this.forget);
    if (topic.holders > 0) this.topics.set(keptName, topic);
    for (const commit of commits) commit();
    this.onUnsaved?.(patienceMs);
    this.checkClock(instant);
    return result;
  }

  /** For use inside `receive`: does `commit` if the message is accepted. */
  onAccepted(commit: () => void): void {
    this.commits.push(commit);
  }

  /** Asks for a save if the machine's clock has been set since the last, whose dates are then wrong. */
  checkClock({ now, wallNow } = this.instant()): void {
    if (Math.abs(wallNow - now - (this.savedClockLead ?? NaN)) > CLOCK_SET_MS) this.onUnsaved?.(0);
  }

  /** The values as plain JSON. */
  export(): object {
    return savedOf(this.contents(), this.instant());
  }

  /** The same, for the node's file. */
  exportToSave(): object {
    const { now, wallNow } = this.instant();
    this.savedClockLead = wallNow - now;
    return this.export();
  }

  /** Takes what `export` gave, in any release. It returns false, and changes nothing, for data of another shape. */
  restore(saved: unknown): boolean {
    try {
      const contents = contentsOf(saved, this.instant());
      if (contents) this.load(contents);
      return contents !== undefined;
    } catch (error) {
      // A value is past the limits, so this package didn't write the file.
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  /** Goes on with the values that the node had before a deploy. Unlike saved ones, they keep their monotonic times. */
  takeOver(earlier: ValueStore): void {
    this.load(earlier.contents());
    this.savedClockLead = earlier.savedClockLead;
  }

  private readonly forget = (topic: TopicValues): void => {
    if (this.topics.get(topic.topic) === topic) this.topics.delete(topic.topic);
  };

  private subscriptionsTo(topic: string, msg?: Raw): readonly Subscription[] {
    const fitting = this.index.find(topic);
    return fitting.every(takesAllThatFit)
      ? fitting
      : fitting.filter(({ wanted }) => wanted.accepts?.(topic, msg) ?? true);
  }

  private contents(): Contents {
    const pasts: Pasts = { series: [], counts: [], histories: [] };
    for (const keeper of this.pastKeepers) keeper.addPastTo(pasts);
    return { topics: [...this.topics.values()], ...pasts };
  }

  /** Keeps only what the subscriptions want, which may have been edited since. */
  private load({ topics, ...pasts }: Contents): void {
    const news: { subscription: Subscription; topic: TopicValues; order: number }[] = [];
    for (const given of topics) {
      const fitting = given.isFilter
        ? this.subscriptions.filter(
            ({ wanted }) => wanted.filter === given.topic && wanted.gathering !== 'list',
          )
        : this.subscriptionsTo(given.topic);
      const topic = {
        ...given,
        readings: wantedReadings(given, fitting),
        histories: wantedHistories(given, fitting),
        holders: 0,
      };
      for (const { at, wallAt } of [given.last, ...topic.readings.values()])
        if (wallAt !== undefined)
          this.leastClockLead = Math.max(this.leastClockLead ?? -Infinity, wallAt - at);
      for (const subscription of fitting) {
        const arrival = subscription.newsIn(topic);
        if (arrival) news.push({ subscription, topic, order: arrival.order });
      }
      this.lastOrder = Math.max(this.lastOrder, given.last.order);
    }
    for (const subscription of this.subscriptions) {
      subscription.held.clear();
      subscription.latest = undefined;
    }
    news.sort((one, other) => one.order - other.order);
    for (const { subscription, topic } of news) subscription.hold(topic, () => undefined);
    this.topics = new Map(news.flatMap(({ topic }) => (topic.holders > 0 ? [[topic.topic, topic]] : [])));
    for (const keeper of this.pastKeepers) keeper.restorePast(pasts);
  }
}

function wantedReadings({ readings }: TopicValues, subscriptions: readonly Subscription[]) {
  const wanted = new Map<string, KeptReading>();
  for (const named of valuesWantedBy(subscriptions)) {
    const reading = readings.get(named.name.key);
    if (reading) wanted.set(named.name.key, readingOf(keptCopyOf(reading.value, named), reading.arrival));
  }
  return wanted;
}

function wantedHistories({ histories = new Map() }: TopicValues, subscriptions: readonly Subscription[]) {
  const keys = subscriptions.flatMap(({ wanted }) => wanted.historyKeys ?? []);
  return keys.length > 0 ? new Map([...histories].filter(([key]) => keys.includes(key))) : undefined;
}
