import type { KeyEvent } from '../../base/keys';
import { overLimit } from '../../base/limits';
import type { DisplaySettings } from '../../settings/display';
import { Edit } from '../edit';
import type { EditStep } from '../editors/item-editor';
import { HeldKeys } from '../held-keys';
import { READING_MS, type KeySession, type Obstacles, type SessionView } from '../key-session';
import { panelOf, type Panel } from '../layout/prints';
import { isSamePayload } from '../typed-input';
import type { Message } from './answer-place';
import { rememberedOf, topicIn, type Asker, type Waiting } from './asker';
import type { QuestionReader } from './question-reader';

const MAX_WAITING = 32;

interface Front {
  asker: Asker;
  waiting: Waiting;
  edit: Edit;
}

/** As in Node-RED's own nodes, any value will do. But `false` can hardly mean it. */
const isReset = ({ reset }: Message): boolean => reset !== undefined && reset !== null && reset !== false;

const comesBefore = (one: Waiting, other: Waiting): boolean =>
  (other.question.priority - one.question.priority || one.arrival - other.arrival) < 0;

/** The questions that wait on one display. One shows at a time, by priority and then by arrival. */
export class QuestionQueue implements KeySession {
  private readonly panel: Panel;
  private readonly askers = new Set<Asker>();
  private readonly keys = new HeldKeys();
  private obstacles: Obstacles = { isBeneath: false, isUnderAlert: false, isOffline: false };
  private front: Front | undefined;
  /** The question whose time-out is running, and since when. */
  private timed: { waiting: Waiting; since: number } | undefined;
  /** From when keys count. It is `Infinity` while the question can't be seen. */
  private keysCountFrom = Infinity;

  constructor(display: DisplaySettings) {
    this.panel = panelOf(display);
  }

  get hasAskers(): boolean {
    return this.askers.size > 0;
  }

  get isOpen(): boolean {
    return this.front !== undefined;
  }

  get isSecret(): boolean {
    return this.front?.edit.isSecret ?? false;
  }

  get dueAt(): number {
    return Math.min(this.keys.dueAt, this.timesOutAt);
  }

  /** The display may have another size or language by now, so the edits of its questions begin afresh. */
  join(asker: Asker, now: number): void {
    for (const waiting of asker.waiting) waiting.edit = undefined;
    this.askers.add(asker);
    this.settle(now);
  }

  /** Its questions stay with it, and their time-outs rest. */
  leave(asker: Asker, now: number): void {
    this.askers.delete(asker);
    this.settle(now);
  }

  /** The display closes, so no time-out runs on. */
  close(now: number): void {
    this.askers.clear();
    this.settle(now);
  }

  /** Takes a message of an `lcd-ask`. Throws `InputError` for a bad one, and then nothing has changed. */
  receive(asker: Asker, reader: QuestionReader, msg: Message, now: number, done?: () => void): void {
    const topic = topicIn(msg);
    if (isReset(msg)) {
      asker.giveUp(
        asker.waiting.filter((each) => topic === '' || each.topic === topic),
        'withdrawn',
      );
      done?.();
      return this.settle(now);
    }
    const question = reader.read(msg);
    const all = this.allWaiting();
    const older = topic === '' ? undefined : asker.waiting.find((each) => each.topic === topic);
    if (!older && all.length >= MAX_WAITING)
      throw overLimit('too many questions are waiting on this display', MAX_WAITING);

    const arrival = older?.arrival ?? Math.max(0, ...all.map((each) => each.arrival)) + 1;
    const waiting: Waiting = { question, msg, done, topic, arrival, leftMs: question.timeoutMs };
    if (question.toRemember)
      waiting.saved = { message: rememberedOf(msg), question: question.toRemember, arrival };
    // A device may repeat its alarm every second. That must neither keep anyone from answering, nor wear the disk.
    if (older?.question.key === question.key) {
      if (older.edit && !older.edit.isSecret)
        waiting.edit = Object.assign(older.edit, { title: question.prompt });
      if (waiting.saved && isSamePayload(waiting.saved.message, older.saved?.message))
        waiting.saved = older.saved;
    }
    asker.add(waiting, older);
    this.settle(now);
  }

  wants(): boolean {
    return false;
  }

  key(event: KeyEvent): void {
    if (!this.front || event.at < this.keysCountFrom) return;
    this.restartTimeout(event.at);
    const stroke = this.keys.take(event);
    if (stroke) this.followEdit(this.front, this.front.edit.act(stroke), event.at);
  }

  type(character: string, now: number): void {
    if (!this.front || now < this.keysCountFrom) return;
    this.restartTimeout(now);
    this.followEdit(this.front, this.front.edit.type(character), now);
  }

  advance(now: number): void {
    const { front } = this;
    if (!front) return;
    const stroke = this.keys.advance(now);
    // Somebody who holds a key is still there.
    if (stroke ?? this.keys.dueAt < Infinity) this.restartTimeout(now);
    if (stroke) return this.followEdit(front, front.edit.act(stroke), now);
    if (now < this.timesOutAt) return;
    front.asker.giveUp([front.waiting], 'timeout');
    this.settle(now);
  }

  follow(obstacles: Obstacles, now: number): void {
    this.obstacles = obstacles;
    this.settle(now);
  }

  forgetKeys(): void {
    this.keys.forget();
  }

  view(now: number): SessionView | undefined {
    const { front } = this;
    if (!front) return undefined;
    const count = this.allWaiting().length;
    const view = front.edit.view(this.panel, now, count > 1 ? `1/${count}` : undefined);
    return { ...view, light: front.waiting.question.light };
  }

  private get timesOutAt(): number {
    return this.timed ? this.timed.since + this.timed.waiting.leftMs : Infinity;
  }

  private allWaiting(): Waiting[] {
    return [...this.askers].flatMap(({ waiting }) => waiting);
  }

  private restartTimeout(now: number): void {
    if (!this.timed) return;
    this.timed.since = now;
    this.timed.waiting.leftMs = this.timed.waiting.question.timeoutMs;
  }

  private followEdit({ asker, waiting, edit }: Front, step: EditStep, now: number): void {
    if (step === 'stay') return;
    if (step === 'confirm') asker.answer(waiting, edit.value);
    else asker.giveUp([waiting], step === 'decline' ? 'no' : 'cancel');
    this.settle(now);
  }

  private firstInLine(): Front | undefined {
    let first: Omit<Front, 'edit'> | undefined;
    for (const asker of this.askers)
      for (const waiting of asker.waiting)
        if (!first || comesBefore(waiting, first.waiting)) first = { asker, waiting };
    if (!first) return undefined;
    const { prompt, newEditor } = first.waiting.question;
    return { ...first, edit: (first.waiting.edit ??= new Edit(prompt, newEditor())) };
  }

  /** Works out which question shows, whether its time-out runs, and from when its keys count. */
  private settle(now: number): void {
    const { front: before, timed } = this;
    const { isBeneath, isUnderAlert, isOffline } = this.obstacles;
    const front = (this.front = this.firstInLine());

    const toTime = isBeneath || isUnderAlert ? undefined : front?.waiting;
    if (toTime !== timed?.waiting) {
      if (timed) timed.waiting.leftMs -= now - timed.since;
      this.timed = toTime && { waiting: toTime, since: now };
    }
    const canBeSeen = toTime !== undefined && !isOffline;
    if (canBeSeen && front?.edit === before?.edit && this.keysCountFrom < Infinity) return;
    this.keysCountFrom = canBeSeen ? now + READING_MS : Infinity;
    this.keys.forget();
  }
}
