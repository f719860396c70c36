// The last message on each topic that a node has received, for the designer to show. It lives only in memory.
import { randomUUID } from 'node:crypto';
import { MAX_TEXT_BYTES } from '../base/limits';
import { isRecord, type Raw } from '../base/values';
import { topicOf } from '../messages/message-values';
import { detached } from '../text/clean';
import { entityOf, type Entity } from '../text/entity';
import type { KnownMessage } from './description';
import { Digests } from './digests';
import { PayloadCopy } from './payload-copy';
import { isChatter } from './sources/table';
import { keysDigest, withEarlier } from './json-text';
import { parsed } from './value-path';

export const MAX_TOPICS = 6000;
/** The topics and payloads of one list together, in bytes. */
export const MAX_LIST_SIZE = 64 * MAX_TEXT_BYTES;
const LONGEST_TOPIC = 1024;
/** An object with more values than this takes long to copy, so a flood of them is only sampled. */
const MANY_VALUES = 100;
const SAMPLE_MS = 500;

export interface ReceivedTopic extends KnownMessage {
  /** The name that people know it by, if its entity or a description has one. */
  title?: string;
  /** The payload was too large to keep whole. */
  isCut: boolean;
  /** Counts the list's messages. The topic that was heard last has the highest. */
  serial: number;
}

/** How far someone has read a list. */
export interface Bookmark {
  list: string;
  serial: number;
}

export interface TopicChanges {
  bookmark: Bookmark;
  /** Topics with a lower serial have made room for others. */
  oldestSerial: number;
  topics: ReceivedTopic[];
}

interface Entry extends Omit<ReceivedTopic, 'title'> {
  size: number;
  /** Until then, further messages on the topic are passed over. */
  restsUntil: number;
  /**
   * JSON that came as text stays text, and isn't parsed while its keys stay the same. When they change, what has
   * come so far is set aside in `before`.
   */
  keys: number;
  before: string | undefined;
}

const payloadOf = ({ payload, before }: Entry): unknown =>
  before !== undefined && typeof payload === 'string' ? withEarlier(payload, before) : payload;

const messageOf = (entry: Entry): KnownMessage => {
  const { topic, entity, isShared } = entry;
  return { topic, payload: payloadOf(entry), ...(entity && { entity, isShared }) };
};

function setAside(keys: number, earlier: Entry | undefined): string | undefined {
  if (!earlier || keys === 0) return undefined;
  if (keys === earlier.keys) return earlier.before;
  const payload = payloadOf(earlier);
  return typeof payload === 'string' ? payload : JSON.stringify(payload);
}

export class ReceivedTopics {
  readonly digests = new Digests();
  private readonly id = randomUUID();
  /** The topic that has been silent for longest is first. */
  private readonly entries = new Map<string, Entry>();
  private serial = 0;
  /** The serial of the last description, which may have changed any title. */
  private describedAt = 0;
  private size = 0;

  constructor(private readonly now: () => number) {}

  get messages(): KnownMessage[] {
    return Array.from(this.entries.values(), messageOf);
  }

  /** It never throws, and keeps no part of the message that a later node could change. */
  record(msg: Raw): void {
    try {
      if (msg.masked === true) return;
      const topic = topicOf(msg);
      if (topic.length > LONGEST_TOPIC) return;
      const last = this.entries.get(topic);
      if (last || !isChatter(topic)) this.keep(topic, msg.payload, entityOf(msg), last);
      else if (this.digests.record(topic, msg.payload)) this.describedAt = ++this.serial;
    } catch {
      // A getter threw, or a description was no text. The node's fields report what concerns them.
    }
  }

  /** The topics that have changed since a bookmark. A bookmark in another list gives them all. */
  since(bookmark?: Bookmark): TopicChanges {
    const seen = bookmark?.list === this.id && bookmark.serial >= this.describedAt ? bookmark.serial : 0;
    const all = [...this.entries.values()];
    return {
      bookmark: { list: this.id, serial: this.serial },
      oldestSerial: all[0]?.serial ?? 0,
      topics: all
        .filter(({ serial }) => serial > seen)
        .map((entry) => {
          const title = entry.entity?.name ?? this.titleOf(entry.topic);
          return { ...messageOf(entry), isCut: entry.isCut, serial: entry.serial, ...(title && { title }) };
        }),
    };
  }

  private titleOf(topic: string): string | undefined {
    const [first] = this.digests.on(topic);
    if (!first) return undefined;
    const { device = '', key, description } = first;
    const name = key === '' ? (description.name ?? '') : '';
    return `${device} ${name}`.trim();
  }

  private keep(
    topic: string,
    given: unknown,
    givenEntity: Entity | undefined,
    last: Entry | undefined,
  ): void {
    if (last?.restsUntil && this.now() < last.restsUntil) return;
    if (last) this.forget(last);
    const isOther = givenEntity && last?.entity && givenEntity.id !== last.entity.id;
    const earlier = isOther ? undefined : last;
    const copy = new PayloadCopy();
    const newest = givenEntity ?? earlier?.entity;
    const entity = newest && (copy.of(newest, earlier?.entity) as Entity | null);
    const payload = copy.of(
      given,
      earlier && isRecord(given) ? parsed(payloadOf(earlier)) : earlier?.payload,
    );
    const keys = typeof payload === 'string' ? keysDigest(payload) : 0;
    const before = setAside(keys, earlier);
    const entry: Entry = {
      topic: last?.topic ?? detached(topic),
      payload,
      entity: entity ?? undefined,
      isShared: isOther === true || last?.isShared,
      isCut: copy.isCut,
      serial: ++this.serial,
      keys,
      before,
      size: topic.length + copy.size + (before?.length ?? 0),
      restsUntil: copy.values > MANY_VALUES ? this.now() + SAMPLE_MS : 0,
    };
    this.entries.set(entry.topic, entry);
    this.size += entry.size;
    if (this.isOverfull) this.makeRoom();
  }

  private get isOverfull(): boolean {
    return this.entries.size > MAX_TOPICS || this.size > MAX_LIST_SIZE;
  }

  private makeRoom(): void {
    for (const entry of this.entries.values()) {
      this.forget(entry);
      if (!this.isOverfull) return;
    }
  }

  private forget({ topic, size }: Entry): void {
    this.entries.delete(topic);
    this.size -= size;
  }
}
