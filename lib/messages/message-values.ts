// Copies the values that subscriptions want out of one message.
import { types } from 'node:util';
import { InputError } from '../base/errors';
import { Budget } from '../base/limits';
import type { Raw } from '../base/values';
import { entityOf } from '../text/entity';
import { LookUp } from '../text/look-up';
import { withoutMsg, type Name } from '../text/name';
import { namedPartsOf, unitedValues, type NamedValue } from '../text/named-parts';
import { copyOf } from '../text/readings';
import type { Subscription, Wanted } from './subscription';
import { hasWildcard } from './topic-index';

/** A message's topic as filters are tried on it. A blank one gives way to the id of the message's entity. */
export function topicOf(msg: Raw): string {
  const { topic } = msg;
  const text = typeof topic === 'string' || typeof topic === 'number' ? String(topic) : '';
  return text === '' ? (entityOf(msg)?.id ?? '') : text;
}

/** The topic that a countdown reports. `text` is the message's `topicOf`, as a copy that can be kept. */
export function reportedTopicOf({ topic }: Raw, text: string): string | number | undefined {
  if (typeof topic === 'number') return topic;
  return text === '' && topic !== '' ? undefined : text;
}

/** Each value that any of them wants, once. */
export function valuesWantedBy(subscriptions: readonly Subscription[]): Iterable<NamedValue> {
  if (subscriptions.length === 1) return subscriptions[0]?.wanted.values ?? [];
  const byKey = new Map<string, NamedValue>();
  for (const { wanted } of subscriptions) {
    for (const value of wanted.values) {
      const other = byKey.get(value.name.key);
      byKey.set(value.name.key, other ? unitedValues(other, value) : value);
    }
  }
  return byKey.values();
}

/** A copy of as much of a value as is named. Throws `InputError` past a limit. */
export const keptCopyOf = (value: unknown, named: NamedValue): unknown =>
  copyOf(named.entryNames ? namedPartsOf(value, named, new LookUp(new Budget())) : value, new Budget());

/** Whether a name may stand for something in a payload that can't be read, such as a picture or a very long text. */
function mayHold(payload: unknown, { path }: Name): boolean {
  const [first, ...keys] = withoutMsg(path);
  if (first !== 'payload' || keys.length === 0) return true;
  const text = types.isUint8Array(payload)
    ? Buffer.from(payload.buffer, payload.byteOffset, payload.length)
    : payload;
  if (typeof text !== 'string' && !Buffer.isBuffer(text)) return true;
  const isPlace = (key = ''): boolean => /^\d+$/.test(key) || key === 'length';
  const start = (typeof text === 'string' ? text : text.toString('utf8', 0, 64)).trimStart();
  return (
    start.startsWith(isPlace(keys[0]) ? '[' : '{') &&
    keys.every((key) => isPlace(key) || text.includes(`"${key}"`))
  );
}

/** A wildcard also fits topics that nobody had in mind, so what it can't read is passed over. */
const refuses = ({ values, filter, isStrict }: Wanted, name: Name, msg: Raw): boolean =>
  values.some((value) => value.name.key === name.key) &&
  (isStrict === true || (!hasWildcard(filter) && mayHold(msg.payload, name)));

/** The values that the message has, by the keys of their names. Throws `InputError` for one that can't be kept. */
export function valuesIn(msg: Raw, subscriptions: readonly Subscription[]): Map<string, unknown> {
  const found = new Map<string, unknown>();
  const lookUp = new LookUp(new Budget());
  for (const named of valuesWantedBy(subscriptions)) {
    try {
      const value = lookUp.inMessage(named.name, msg);
      if (value !== undefined) found.set(named.name.key, keptCopyOf(value, named));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const refusing = subscriptions.find(({ wanted }) => refuses(wanted, named.name, msg));
      if (refusing) throw refusing.wanted.blame?.(error) ?? error;
    }
  }
  return found;
}
