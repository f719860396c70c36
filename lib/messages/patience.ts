// How long the saving of a message can wait. Every write wears an SD card, and many sensors repeat themselves.
import type { Arrival } from '../text/readings';
import type { Subscription, TopicValues } from './subscription';

/** A reading that hasn't changed has only a newer time to save, which is rarely worth a write. */
export const SAVE_UNCHANGED_MS = 3_600_000;

/** For the copies that a store keeps. */
export const isSameCopy = (one: unknown, other: unknown): boolean =>
  Object.is(one, other) || (typeof one === 'object' && JSON.stringify(one) === JSON.stringify(other));

function isRepeatFor(
  subscription: Subscription,
  topic: TopicValues,
  found: ReadonlyMap<string, unknown>,
): boolean {
  const { values, gathering, replacesValues } = subscription.wanted;
  const isList = gathering === 'list';
  if (isList ? !subscription.held.has(topic) : subscription.latest !== topic) return false;
  return values.every(({ name: { key } }) => {
    if (!found.has(key) && !replacesValues) return true;
    const reading = isList ? subscription.readingIn(topic, key) : subscription.reading(key);
    return isSameCopy(found.get(key), reading?.value);
  });
}

/** In milliseconds, for a message with the values `found`, which `topic` doesn't have yet. */
export function patienceOf(
  changed: readonly Subscription[],
  topic: TopicValues,
  found: ReadonlyMap<string, unknown>,
  arrival: Arrival,
): number {
  if (arrival.isEmpty !== topic.last.isEmpty) return 0;
  let ms = SAVE_UNCHANGED_MS;
  for (const subscription of changed) {
    if (!isRepeatFor(subscription, topic, found)) return 0;
    // After a power cut, a reading that was still coming must not look stale.
    ms = Math.min(ms, (subscription.wanted.staleMs ?? Infinity) / 2);
  }
  return ms;
}
