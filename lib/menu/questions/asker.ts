import { InputError } from '../../base/errors';
import { MAX_TEXT_BYTES } from '../../base/limits';
import { isList, isRecord, type Raw } from '../../base/values';
import type { Edit } from '../edit';
import type { Outlet } from '../outbox';
import { keyOfPayload } from '../typed-input';
import type { Message } from './answer-place';
import type { Question, QuestionReader } from './question-reader';

export type Reason = 'no' | 'cancel' | 'timeout' | 'replaced' | 'withdrawn';

/** A message on its way out of an `lcd-ask`: on the first output if it was answered. */
export interface Reply {
  output: 1 | 2;
  msg: Message;
  /** Tells Node-RED that the node is done with the message. */
  done?: () => void;
}

/** A question that hasn't been answered. */
export interface Waiting {
  question: Question;
  msg: Message;
  done?: () => void;
  /** Blank for a message with no topic, which replaces no other. */
  topic: string;
  /** Its place in the order of arrival, among the questions of its display. */
  arrival: number;
  /** What is left of its time-out, which runs only while it shows. */
  leftMs: number;
  /** It begins when the question first shows. */
  edit?: Edit;
  /** What the node's file holds of it, if it is remembered. */
  saved?: Raw;
}

export const topicIn = ({ topic }: Raw): string =>
  typeof topic === 'string' || typeof topic === 'number' ? String(topic).trim() : '';

/** What is remembered of a message: its topic, and its payload unless that is a secret or can't be written. */
export function rememberedOf(msg: Raw): Raw {
  const { payload, masked } = msg;
  const topic = topicIn(msg) ? msg.topic : undefined;
  const isBuffer = Buffer.isBuffer(payload);
  const json = masked === true || (isBuffer && payload.length > MAX_TEXT_BYTES) ? '' : keyOfPayload(payload);
  if (json === '' || json.length > MAX_TEXT_BYTES) return { topic };
  return { topic, payload: JSON.parse(JSON.stringify(payload)), ...(isBuffer && { isBuffer }) };
}

function messageOf({ topic, payload, isBuffer }: Raw): Message {
  const data = isBuffer === true && isRecord(payload) && payload.data;
  return {
    ...(topic !== undefined && { topic }),
    ...(payload !== undefined && { payload: isList(data) ? Buffer.from(data as number[]) : payload }),
  };
}

/** The waiting questions of one `lcd-ask`. It outlives a deploy that leaves the node as it is. */
export class Asker {
  /** Hears how many questions wait, whenever that may have changed. */
  onCount: ((count: number) => void) | undefined;
  private list: readonly Waiting[] = [];

  constructor(private readonly outlet: Outlet<Reply>) {}

  get waiting(): readonly Waiting[] {
    return this.list;
  }

  /** Adds a question, in the place of `replaced` if there is one. */
  add(waiting: Waiting, replaced?: Waiting): void {
    this.change([...this.list.filter((each) => each !== replaced), waiting]);
    if (replaced) this.passOn(replaced, 'replaced');
  }

  answer(waiting: Waiting, answer: unknown): void {
    const { question, msg, done } = waiting;
    this.change(this.list.filter((each) => each !== waiting));
    question.answerPlace?.put(answer, msg);
    this.outlet.send({ output: 1, msg, done });
  }

  giveUp(given: readonly Waiting[], reason: Reason): void {
    this.change(this.list.filter((each) => !given.includes(each)));
    for (const waiting of given) this.passOn(waiting, reason);
  }

  /** Takes back what was saved, and tells how many of those questions don't suit the node's settings any more. */
  restore(saved: readonly unknown[], reader: QuestionReader): number {
    const restored = saved.filter(isRecord).flatMap((entry): Waiting | [] => {
      const { message, question: remembered, arrival } = entry;
      if (!isRecord(message) || !isRecord(remembered) || typeof arrival !== 'number') return [];
      const msg = messageOf(message);
      try {
        const question = reader.read(msg, remembered);
        return { question, msg, topic: topicIn(msg), arrival, leftMs: question.timeoutMs, saved: entry };
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
    this.list = restored;
    if (restored.length < saved.length) this.save();
    return saved.length - restored.length;
  }

  private passOn({ msg, done }: Waiting, reason: Reason): void {
    msg.reason = reason;
    this.outlet.send({ output: 2, msg, done });
  }

  /** The file changes before any message leaves, so that none can leave again after a power cut. */
  private change(list: readonly Waiting[]): void {
    const before = new Set(this.saved());
    this.list = list;
    const after = this.saved();
    if (after.length !== before.size || after.some((each) => !before.has(each))) this.save();
    this.onCount?.(list.length);
  }

  private saved(): Raw[] {
    return this.list.flatMap(({ saved }) => (saved ? [saved] : []));
  }

  private save(): void {
    this.outlet.saveNow(this.saved());
  }
}
