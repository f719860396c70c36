// A store's values as plain JSON. docs/screens.md describes the keys, which stored files hold.
import * as v from 'valibot';
import { types } from 'node:util';
import { Budget } from '../base/limits';
import { isList, isRecord } from '../base/values';
import { ageOf, copyOf, type Arrival, type Instant } from '../text/readings';
import { fromFormat1 } from './saved-format-1';
import { SAVED, type Saved, type SavedMessage, type SavedTopic } from './saved-shape';
import { readingOf, type KeptReading, type TopicValues } from './subscription';

/** JSON has no dates, so a Date is saved as an object with its timestamp under this key. */
const DATE_KEY = '$timestamp';

/** What fields have made of earlier values. Each entry's `topic` is its field's. */
export type Pasts = Omit<Saved, 'topics'>;

export interface Contents extends Pasts {
  topics: readonly TopicValues[];
}

function mapEntries(value: unknown, change: (entry: unknown) => unknown): unknown {
  if (isList(value)) return value.map(change);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, change(entry)]));
}

function toJson(value: unknown): unknown {
  if (types.isDate(value)) return { [DATE_KEY]: toJson(value.getTime()) };
  if (value === undefined || (typeof value === 'number' && !Number.isFinite(value))) return null;
  return mapEntries(value, toJson);
}

function fromJson(value: unknown): unknown {
  if (isRecord(value) && DATE_KEY in value) return new Date(Number(value[DATE_KEY] ?? NaN));
  return mapEntries(value, fromJson);
}

function savedTopicOf(
  { topic, isFilter, readings, last, histories }: TopicValues,
  instant: Instant,
): SavedTopic {
  const messages = new Map<Arrival, SavedMessage>();
  function messageOf(arrival: Arrival): SavedMessage {
    const { order, wallAt, followedMs } = arrival;
    const ageMs = ageOf(readingOf(undefined, arrival), instant) ?? Math.round(instant.now - arrival.at);
    const message = messages.get(arrival) ?? {
      order,
      // The time of arrival is counted back from now, which puts it right if the clock was wrong back then.
      at: wallAt ?? instant.wallNow - ageMs,
      ageMs,
      topic: arrival.topic === topic ? undefined : (arrival.topic as SavedMessage['topic']),
      isEmpty: arrival.isEmpty === true ? true : undefined,
      followedMs,
      values: [],
    };
    messages.set(arrival, message);
    return message;
  }
  for (const [path, { value, arrival }] of readings)
    if (!arrival.isSecret) messageOf(arrival).values.push({ path, value: toJson(value) });
  messageOf(last);
  return {
    topic,
    isFilter,
    messages: [...messages.values()],
    histories: histories && Array.from(histories, ([key, samples]) => ({ key, samples })),
  };
}

function topicValuesOf(
  { topic, isFilter, messages, histories: saved }: SavedTopic,
  { now }: Instant,
): TopicValues[] {
  const readings = new Map<string, KeptReading>();
  let last: Arrival | undefined;
  for (const message of messages.toSorted((one, other) => one.order - other.order)) {
    const { order, at, ageMs, isEmpty = false, followedMs } = message;
    const ownTopic = message.topic ?? (topic || undefined);
    last = { order, at: now - ageMs, wallAt: at, topic: ownTopic, isEmpty, followedMs };
    // The copy holds the file to the limits of a message.
    for (const { path, value } of message.values)
      readings.set(path, readingOf(fromJson(copyOf(value, new Budget())), last));
  }
  const histories = saved && new Map(saved.map(({ key, samples }) => [key, samples]));
  return last ? [{ topic, isFilter, readings, last, histories, holders: 0 }] : [];
}

export const savedOf = ({ topics, ...pasts }: Contents, instant: Instant): Saved => ({
  topics: topics.map((topic) => savedTopicOf(topic, instant)),
  ...pasts,
});

/** Gives `undefined` for data of another shape, and throws `InputError` for a value that is past a limit. */
export function contentsOf(given: unknown, instant: Instant): Contents | undefined {
  const parsed = v.safeParse(SAVED, given, { abortEarly: true });
  const saved = parsed.success ? parsed.output : fromFormat1(given);
  return saved && { ...saved, topics: saved.topics.flatMap((topic) => topicValuesOf(topic, instant)) };
}
