// What one field, Info row or condition follows in its node's store: some values of the topics that fit a filter.
import type { InputError } from '../base/errors';
import type { Raw } from '../base/values';
import type { Histories } from '../text/history';
import type { NamedValue } from '../text/named-parts';
import type { Arrival, Reading } from '../text/readings';

/** No subscription holds more topics than this. The one that has been silent longest gives way. */
export const MAX_TOPICS = 1000;

export interface KeptArrival extends Arrival {
  /** It is a menu's masked text, which must get neither onto the disk nor into a preview. */
  isSecret?: boolean;
}

export type KeptReading = Reading & { arrival: KeptArrival };

/** What has come on one topic. */
export interface TopicValues {
  readonly topic: string;
  /** `topic` is a filter. Format 1 didn't save on which topic a value came. */
  readonly isFilter?: boolean;
  /** The last reading of each value, by the key of its name. */
  readonly readings: Map<string, KeptReading>;
  /** The last message that brought anything. */
  last: KeptArrival;
  /** For fields that keep the past of each topic apart. */
  histories?: Histories;
  /** How many subscriptions need it. With none, the store forgets it. */
  holders: number;
}

export interface Wanted {
  filter: string;
  /** Narrows down the topics that fit the filter. A saved value comes with no message. */
  accepts?: (topic: string, msg?: Raw) => boolean;
  values: readonly NamedValue[];
  /**
   * What it makes of several topics. `merged` takes each value from the topic that brought it last,
   * `newest` takes all values from the topic that brought any last, and `list` keeps the topics apart.
   */
  gathering: 'merged' | 'newest' | 'list';
  /** Each message replaces all its values, so one that the message lacks is missing. */
  replacesValues?: boolean;
  /** The histories that it keeps for each topic by itself. */
  historyKeys?: readonly string[];
  /** A payload that can't be read is refused, even if it couldn't hold any of the values. */
  isStrict?: boolean;
  /** The age at which its values go stale. It is 0 if their age itself shows, as in a countdown. */
  staleMs?: number;
  /** Makes the error for a value that can't be kept say whose it is. */
  blame?: (error: InputError) => InputError;
}

export const readingOf = (value: unknown, arrival: KeptArrival): KeptReading => ({
  value,
  at: arrival.at,
  wallAt: arrival.wallAt,
  arrival,
});

export const later = (one: Arrival | undefined, other: Arrival | undefined): Arrival | undefined =>
  !one || (other && other.order > one.order) ? other : one;

/** Every message has a topic and a time, and the others aren't read from messages as a rule. */
const NO_NEWS: readonly string[] = ['topic', 'received', 'now', 'context'];

export class Subscription {
  /** The topic that brought it news last. */
  latest: TopicValues | undefined;
  /** The topics that it needs, from the longest silent on. `latest` joins them once its message is accepted. */
  readonly held = new Set<TopicValues>();
  /** The keys of the values that count as news. */
  private readonly newsKeys: readonly string[];
  private readonly takesEveryMessage: boolean;
  private readonly mostTopics: number;

  constructor(readonly wanted: Wanted) {
    const names = wanted.values.map(({ name }) => name);
    const { gathering, replacesValues = false } = wanted;
    this.newsKeys = names.filter(({ kind }) => !NO_NEWS.includes(kind)).map(({ key }) => key);
    this.takesEveryMessage =
      gathering === 'list' ||
      replacesValues ||
      (names.every(({ kind }) => kind !== 'reading') &&
        names.some(({ kind }) => kind === 'topic' || kind === 'received'));
    // Earlier topics matter only where a message may bring just some of the values.
    const mayBePartial = !replacesValues && this.newsKeys.length > 1;
    this.mostTopics = gathering === 'list' || mayBePartial || wanted.historyKeys?.length ? MAX_TOPICS : 1;
  }

  /** The last message that brought it news. */
  get arrival(): Arrival | undefined {
    return this.latest && this.newsIn(this.latest);
  }

  /** Whether a message with these values changes it. */
  isNews(found: ReadonlyMap<string, unknown>): boolean {
    return this.takesEveryMessage || this.newsKeys.some((key) => found.get(key) !== undefined);
  }

  /** The last message on a topic that brought it news. */
  newsIn(topic: TopicValues): Arrival | undefined {
    if (this.takesEveryMessage) return topic.last;
    let newest: Arrival | undefined;
    for (const key of this.newsKeys) newest = later(newest, topic.readings.get(key)?.arrival);
    return newest;
  }

  /** The reading of one value, if it has come. */
  reading(key: string): KeptReading | undefined {
    let newest = this.latest && this.readingIn(this.latest, key);
    if (this.wanted.gathering !== 'merged' || this.mostTopics === 1) return newest;
    for (const topic of this.held) {
      const other = topic.readings.get(key);
      if (other && other.arrival.order > (newest?.arrival.order ?? 0)) newest = other;
    }
    return newest;
  }

  readingIn(topic: TopicValues, key: string): KeptReading | undefined {
    const reading = topic.readings.get(key);
    return this.wanted.replacesValues && reading?.arrival !== topic.last ? undefined : reading;
  }

  /** Adds a topic that has brought news, and tells `onUnheld` of each that nobody needs any more. */
  hold(topic: TopicValues, onUnheld: (topic: TopicValues) => void): void {
    const { held, wanted } = this;
    this.latest = topic;
    if (held.size === 1 && held.has(topic) && !topic.last.isEmpty) return;
    if (!held.delete(topic)) topic.holders++;
    held.add(topic);
    const release = (each: TopicValues): void => {
      held.delete(each);
      if (--each.holders === 0) onUnheld(each);
    };
    if (wanted.gathering === 'list' && topic.last.isEmpty) release(topic);
    for (const each of held) {
      if (each === topic) break;
      if (held.size > this.mostTopics || (wanted.gathering === 'merged' && !this.takesValueFrom(each)))
        release(each);
      else if (wanted.gathering !== 'merged') break;
    }
  }

  private takesValueFrom({ readings }: TopicValues): boolean {
    return this.newsKeys.some((key) => readings.has(key) && readings.get(key) === this.reading(key));
  }
}
