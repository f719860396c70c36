// All that is known of a home: its messages, and what each of their values is.
import type { Raw } from '../base/values';
import { parseName } from '../text/name';
import type { Description, KnownMessage, KnownValue, HomeFacts } from './description';
import { EntityNames } from './entity-names';
import { guess } from './guess';
import type { Names } from './name-words';
import { namesOf, spaced } from './names';
import { ReceivedTopics } from './received-topics';
import { SOURCES } from './sources/table';
import { parsed, pathsIn, valueAt } from './value-path';

/** A value as a template names it, on the topic that it comes on. */
export interface ValuePick {
  topic: string;
  name: string;
}

const MAX_NEIGHBOURS = 300;

/** Where Home Assistant's nodes put the entity that `entity` stands for. */
const ENTITY_IN_DATA = /^data(\.event)?(\.new_state)?(?=\.(state|attributes|last_\w+)\b)/;

/** A name that works for every node that sends the value. */
export const usualName = (name: string): string =>
  name
    .trim()
    .replace(/^msg\./, '')
    .replace(ENTITY_IN_DATA, 'entity');

/** A list of these messages, in which none is passed over as part of a flood. */
export function listOf(messages: readonly Raw[]): ReceivedTopics {
  let time = 0;
  const list = new ReceivedTopics(() => (time += 1000));
  for (const msg of messages) list.record(msg);
  return list;
}

export class Home implements HomeFacts {
  readonly messages: readonly KnownMessage[];
  private readonly byTopic = new Map<string, KnownMessage>();
  private entityNames: EntityNames | undefined;

  /** What a later list has on a topic hides what an earlier one has. */
  constructor(
    private readonly lists: readonly ReceivedTopics[],
    readonly wallNow: number,
  ) {
    for (const message of lists.flatMap((list) => list.messages))
      this.byTopic.set(message.topic, { ...message, payload: parsed(message.payload) });
    this.messages = [...this.byTopic.values()];
  }

  /** A value that hasn't come yet may still be described. A blank topic may stand for an entity's id. */
  reading({ topic, name }: ValuePick): KnownValue {
    const withoutTopic = topic === '' ? this.messages.findLast(({ entity }) => entity) : undefined;
    const message = this.byTopic.get(topic) ?? withoutTopic ?? { topic, payload: undefined };
    const [first, ...path] = parseName(usualName(name)).path;
    if (first === 'entity' || first === 'payload') return readingIn(message, first, path);
    // Other properties of a message aren't kept, so such a value is known only by its name.
    return readingIn({ topic: message.topic, payload: undefined }, 'payload', [first ?? '', ...path]);
  }

  described(topic: string, path: readonly string[]): Description | undefined {
    return this.lists.map(({ digests }) => digests.of(topic, path)).findLast(Boolean);
  }

  /** What its source says, with names from its topic and a guess at its unit where that says too little. */
  describe(reading: KnownValue): Description {
    const { message, root, path, value } = reading;
    let said = root === 'payload' ? this.described(message.topic, path) : undefined;
    for (const source of SOURCES) said ??= source.describe?.(reading, this);
    const own = namesOf(reading);
    const [digest] = this.lists.flatMap(({ digests }) => digests.on(message.topic));
    const device = said?.device ?? digest?.device ?? (digest && said?.name ? '' : own.device);
    const name = said?.name ?? own.name;
    const isKnown = said?.unit !== undefined || said?.states !== undefined || said?.kind !== undefined;
    const guessed = isKnown ? {} : guess(name || (device ?? ''), value, this.wallNow);
    return { ...guessed, ...said, device, name };
  }

  /** The names for a value's label. Those of an entity's state are the two parts of its friendly name. */
  namesFor({ message }: KnownValue, { device = '', name }: Description): Names {
    if (name !== '' || !message.entity) return { device, name };
    this.entityNames ??= new EntityNames(this.messages.flatMap(({ entity }) => entity?.name ?? []));
    return this.entityNames.partsOf(device);
  }

  /** The values that one could be taken for: the others of its message, and those of other topics with a like name. */
  neighbours({ message, root, path }: KnownValue): KnownValue[] {
    const isState = message.entity !== undefined && path.length === (root === 'entity' ? 1 : 0);
    const others = mostAlike(
      message,
      this.messages.filter((other) => other !== message),
    );
    if (isState) return others.map((other) => readingIn(other, 'entity', ['state'])).filter(hasValue);
    const siblings = pathsIn(message[root]).filter((other) => String(other) !== String(path));
    const words = keyWordsOf(path);
    const isLike = (other: readonly string[]) =>
      String(other) !== String(path) && keyWordsOf(other).some((word) => words.includes(word));
    const likeNamed = others.flatMap((other) =>
      pathsIn(other[root])
        .filter(isLike)
        .map((each) => readingIn(other, root, each)),
    );
    return [
      ...siblings.map((other) => readingIn(message, root, other)),
      ...others.map((other) => readingIn(other, root, path)).filter(hasValue),
      ...likeNamed.slice(0, MAX_NEIGHBOURS),
    ];
  }
}

const keyWordsOf = (path: readonly string[]): string[] =>
  path
    .at(-1)
    ?.toLowerCase()
    .match(/[a-z]{3,}/g) ?? [];

const titleOf = ({ entity, topic }: KnownMessage): string => (entity?.name ?? topic).toLowerCase();

/** Describing thousands of values would hold up Node-RED. Those with few of the same words need no telling apart. */
function mostAlike(message: KnownMessage, others: KnownMessage[]): KnownMessage[] {
  if (others.length <= MAX_NEIGHBOURS) return others;
  const words = spaced(titleOf(message)).split(' ');
  const sharedWords = (title: string) => words.filter((word) => title.includes(word)).length;
  return others
    .map((other) => ({ other, shared: sharedWords(titleOf(other)) }))
    .sort((one, other) => other.shared - one.shared)
    .slice(0, MAX_NEIGHBOURS)
    .map(({ other }) => other);
}

const hasValue = ({ value }: KnownValue): boolean => value !== undefined;

export const readingIn = (
  message: KnownMessage,
  root: KnownValue['root'],
  path: readonly string[],
): KnownValue => ({
  message,
  root,
  path,
  value: valueAt(message[root], path),
});
