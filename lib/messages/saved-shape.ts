// The shape of a store's values in a file of format 2.
import * as v from 'valibot';
import { HISTORY } from '../text/history';

export const FINITE = v.pipe(v.number(), v.finite());
export const AGE = v.pipe(FINITE, v.minValue(0));

/** What is still needed of one message. The keys that it shares with `Arrival` mean the same. */
const MESSAGE = v.object({
  order: FINITE,
  /** The date and time of its arrival. */
  at: FINITE,
  /** Its age when it was saved. A clock that makes it younger than this is wrong. */
  ageMs: AGE,
  /** It is left out where it is the text under which the message is saved. */
  topic: v.optional(v.union([v.string(), FINITE])),
  isEmpty: v.optional(v.boolean()),
  followedMs: v.optional(AGE),
  values: v.array(v.object({ path: v.string(), value: v.unknown() })),
});

const TOPIC = v.object({
  topic: v.string(),
  isFilter: v.optional(v.boolean()),
  messages: v.array(MESSAGE),
  histories: v.optional(v.array(v.object({ key: v.string(), samples: HISTORY }))),
});

export const SERIES = v.object({
  topic: v.string(),
  path: v.string(),
  /** Tells apart two graphs of one value, such as one in watts and one in kilowatts. */
  filters: v.string(),
  /** `null` is a gap. */
  values: v.array(v.nullable(FINITE)),
});

/** A counter that its state has halted or let go: it had run for `ms` when its value was `atAge` old. */
const COUNT = v.object({
  topic: v.string(),
  path: v.string(),
  /** That of the message which brought the value. */
  order: FINITE,
  ms: FINITE,
  atAge: FINITE,
});

export const SAVED = v.object({
  topics: v.array(TOPIC),
  series: v.array(SERIES),
  counts: v.array(COUNT),
  histories: v.optional(v.array(v.object({ topic: v.string(), key: v.string(), samples: HISTORY })), []),
});

export type Saved = v.InferOutput<typeof SAVED>;
export type SavedTopic = v.InferOutput<typeof TOPIC>;
export type SavedMessage = v.InferOutput<typeof MESSAGE>;
