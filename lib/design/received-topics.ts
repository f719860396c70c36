// The last payload on each topic that a node has received, for the designer to show. It lives only in memory.
import { randomUUID } from 'node:crypto';
import { MAX_TEXT_BYTES } from '../base/limits';
import { PayloadCopy } from './payload-copy';

export const MAX_TOPICS = 500;
/** The topics and payloads of one list together, in characters. */
export const MAX_LIST_SIZE = 16 * MAX_TEXT_BYTES;
const LONGEST_TOPIC = 1024;
/** An object with more values than this takes long to copy, so a flood of them is only sampled. */
const MANY_VALUES = 40;
const SAMPLE_MS = 500;

export interface ReceivedTopic {
  topic: string;
  /** Plain JSON. A Buffer has become its text. */
  payload: unknown;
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

interface Entry {
  copy: PayloadCopy;
  serial: number;
  copiedAt: number;
}

export class ReceivedTopics {
  private readonly id = randomUUID();
  /** The topic that has been silent for longest is first. */
  private readonly entries = new Map<string, Entry>();
  private serial = 0;
  private size = 0;

  constructor(private readonly now: () => number) {}

  /** It never throws, and keeps no part of the message that a later node could change. */
  record(given: unknown, payload: unknown): void {
    const topic = typeof given === 'string' || typeof given === 'number' ? String(given) : '';
    if (topic.length > LONGEST_TOPIC) return;
    const last = this.entries.get(topic);
    if (last && last.copy.values > MANY_VALUES && this.now() - last.copiedAt < SAMPLE_MS) return;
    if (last) this.forget(topic, last);
    const copy = new PayloadCopy(payload);
    const copiedAt = copy.values > MANY_VALUES ? this.now() : 0;
    this.entries.set(topic, { copy, serial: ++this.serial, copiedAt });
    this.size += topic.length + copy.size;
    if (this.isOverfull) this.makeRoom();
  }

  /** The topics that have been heard since a bookmark. A bookmark in another list gives them all. */
  since(bookmark?: Bookmark): TopicChanges {
    const seen = bookmark?.list === this.id ? bookmark.serial : 0;
    const all = [...this.entries];
    return {
      bookmark: { list: this.id, serial: this.serial },
      oldestSerial: all[0]?.[1].serial ?? 0,
      topics: all
        .filter(([, { serial }]) => serial > seen)
        .map(([topic, { copy, serial }]) => ({ topic, payload: copy.asJson(), isCut: copy.isCut, serial })),
    };
  }

  private get isOverfull(): boolean {
    return this.entries.size > MAX_TOPICS || this.size > MAX_LIST_SIZE;
  }

  private makeRoom(): void {
    for (const [topic, entry] of this.entries) {
      this.forget(topic, entry);
      if (!this.isOverfull) return;
    }
  }

  private forget(topic: string, { copy }: Entry): void {
    this.entries.delete(topic);
    this.size -= topic.length + copy.size;
  }
}
