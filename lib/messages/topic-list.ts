// A template's `all`: the last values of each topic that fits a field's, as a list in the order of the topics.
import { lazy } from '../base/lazy';
import { HISTORIES } from '../text/history';
import { parseName, type Name } from '../text/name';
import { withParts } from '../text/named-parts';
import type { Template } from '../text/parse-template';
import { tagsIn } from '../text/parts';
import { ageOf, ARRIVAL, msUntilStale, type Instant, type Reading, type Readings } from '../text/readings';
import type { TimedReading } from './field-values';
import { readingOf, type Subscription, type TopicValues, type Wanted } from './subscription';
import { hasWildcard } from './topic-index';
import type { ValueStore } from './value-store';

const TOPIC = parseName('topic');
const ENTITY_NAME = parseName('entity.name');

/** It puts room2 before room10. */
const collator = lazy(() => new Intl.Collator('en', { numeric: true }));

/** The levels of a topic that its filter's wildcards stand for, such as `shed` of home/shed/temp and home/+/temp. */
function wildLevels(filter: string, topic: string): string {
  const wanted = filter.split('/');
  const isWild = (place: number): boolean => hasWildcard(wanted[Math.min(place, wanted.length - 1)] ?? '');
  return (
    topic
      .split('/')
      .filter((_, place) => isWild(place))
      .join(' ') || topic
  );
}

export class TopicList {
  readonly subscription: Subscription;
  /** A masked message has been among its entries. */
  hasHeldSecret = false;
  private readonly names: readonly Name[];
  /** The value that an entry counts up or down from. The entry is as old as that, whatever has come since. */
  private readonly counterKey: string | undefined;
  private sorted: TopicValues[] = [];

  /** `names` are the parts of each entry that the template reads. */
  constructor(
    store: ValueStore,
    template: Template,
    names: readonly Name[],
    wanted: Omit<Wanted, 'values' | 'gathering'>,
    private readonly staleMs: number | undefined,
  ) {
    const kept = names.filter(({ kind }) => kind === 'reading');
    if (kept.some(({ key }) => key === 'name')) kept.push(ENTITY_NAME);
    this.names = [TOPIC, ...names.filter(({ kind }) => kind !== 'topic')];
    this.counterKey = tagsIn(template.parts).find(
      ({ name, calls }) =>
        calls.some(({ filter }) => filter.isCounter) && kept.some(({ key }) => key === name.key),
    )?.name.key;
    this.subscription = store.subscribe({
      ...wanted,
      values: kept.map((name) => ({ name })),
      gathering: 'list',
    });
  }

  /** One topic's values, as if they were a field's own. */
  readingsIn(topic: TopicValues): Readings {
    return new Map(
      this.names.map(({ key }) => [
        key,
        this.subscription.readingIn(topic, key) ?? readingOf(undefined, topic.last),
      ]),
    );
  }

  at(instant: Instant): TimedReading {
    let changesInMs = Infinity;
    let followsWallClock = this.names.some(({ kind }) => kind === 'received');
    const isFresh = (reading: Reading): boolean => {
      if (this.staleMs === undefined) return true;
      const freshMs = msUntilStale(ageOf(reading, instant), this.staleMs);
      followsWallClock ||= reading.wallAt !== undefined;
      if (freshMs > 0) changesInMs = Math.min(changesInMs, freshMs);
      return freshMs > 0;
    };
    const entries = this.topics().flatMap((topic) => {
      const last = readingOf(undefined, topic.last);
      if (!isFresh(last)) return [];
      if (topic.last.isSecret) this.hasHeldSecret = true;
      const freshValue = (key: string): unknown => {
        const reading = this.subscription.readingIn(topic, key);
        return reading && isFresh(reading) ? reading.value : undefined;
      };
      // A part that is left out would be looked for outside the entry, where another topic's may be found.
      const entry = withParts(this.names, (name) => this.partOf(topic, name, freshValue, instant) ?? null);
      const counter = this.counterKey === undefined ? undefined : topic.readings.get(this.counterKey);
      return Object.assign(entry, { [ARRIVAL]: counter ?? last, [HISTORIES]: topic.histories });
    });
    return { reading: { value: entries, at: instant.now, isContext: true }, changesInMs, followsWallClock };
  }

  private partOf(
    topic: TopicValues,
    { kind, key }: Name,
    valueOf: (key: string) => unknown,
    instant: Instant,
  ): unknown {
    if (kind === 'topic') return topic.topic;
    if (kind === 'received') return dateOf(readingOf(undefined, topic.last), instant);
    if (key !== 'name') return valueOf(key);
    return (
      valueOf(key) ?? valueOf(ENTITY_NAME.key) ?? wildLevels(this.subscription.wanted.filter, topic.topic)
    );
  }

  private topics(): TopicValues[] {
    const { held } = this.subscription;
    this.sorted = this.sorted.filter((topic) => held.has(topic));
    if (this.sorted.length < held.size) {
      // Those that were there stay in their order, which leaves the sort little to do.
      const { compare } = collator();
      this.sorted = [...new Set([...this.sorted, ...held])].sort((one, other) =>
        compare(one.topic, other.topic),
      );
    }
    return this.sorted;
  }
}

/** When a reading came. It is counted back from now, so it is still right after the clock is set. */
export function dateOf(reading: Reading, instant: Instant): Date | undefined {
  const age = ageOf(reading, instant);
  return age === undefined ? undefined : new Date(instant.wallNow - age);
}
