// Opens values that were saved in format 1, which lists each under its field's topic and not under its own.
import * as v from 'valibot';
import { AGE, FINITE, SERIES, type Saved, type SavedMessage, type SavedTopic } from './saved-shape';
import { hasWildcard } from './topic-index';

const VALUE = v.object({
  topic: v.string(),
  path: v.string(),
  /** It is left out where the last message didn't have it. */
  value: v.optional(v.unknown()),
  at: FINITE,
  ageMs: AGE,
  messageTopic: v.optional(v.string()),
  counted: v.optional(v.object({ ms: FINITE, atAge: FINITE })),
});
const FORMAT_1 = v.object({ values: v.array(VALUE), series: v.optional(v.array(SERIES), []) });

/** Gives `undefined` for data of another shape. */
export function fromFormat1(given: unknown): Saved | undefined {
  const parsed = v.safeParse(FORMAT_1, given, { abortEarly: true });
  if (!parsed.success) return undefined;
  const topics = new Map<string, SavedTopic>();
  const counts: Saved['counts'] = [];
  let order = 0;
  for (const entry of parsed.output.values.toSorted((one, other) => one.at - other.at)) {
    const { topic, path, value, at, ageMs, counted } = entry;
    const saved = topics.get(topic) ?? { topic, isFilter: hasWildcard(topic), messages: [] };
    topics.set(topic, saved);
    let message: SavedMessage | undefined = saved.messages.at(-1);
    // A countdown that had ended by the time of the save has been reported.
    if (message?.at !== at)
      saved.messages.push((message = { order: ++order, at, ageMs, followedMs: ageMs, values: [] }));
    message.topic ??= entry.messageTopic;
    if (value !== undefined) message.values.push({ path, value });
    if (counted) counts.push({ topic, path, order: message.order, ...counted });
  }
  return { topics: [...topics.values()], series: parsed.output.series, counts, histories: [] };
}
