import type { Raw } from '../base/values';
import { hasValue, type Item } from './item';
import type { ItemValues } from './item-values';
import type { Outlet } from './outbox';

/** While the knob turns, no more than ten values a second leave. */
const LIVE_GAP_MS = 100;

export interface MenuMessage {
  topic: string;
  payload: unknown;
  atStart?: true;
  masked?: true;
}

/** The flow gets a copy, because the nodes after the menu may change it. */
const messageOf = ({ topic, isMasked }: Item, payload: unknown): MenuMessage => ({
  topic,
  payload: structuredClone(payload),
  ...(isMasked && { masked: true }),
});

/** Tells the flow of a menu's values, and has them saved. */
export class ValueSender {
  /** The newest live value, while it is too soon to send it. */
  private pending: { item: Item; payload: unknown } | undefined;
  private nextLiveAt = -Infinity;

  constructor(
    private readonly values: ItemValues,
    private readonly outlet: Outlet<MenuMessage>,
  ) {
    values.store.onUnsaved = (patienceMs) => this.saveLater(patienceMs);
  }

  get dueAt(): number {
    return this.pending ? this.nextLiveAt : Infinity;
  }

  /** Takes a message from the flow. Throws `InputError` for a bad one, and then nothing has changed. */
  receive(msg: Raw): void {
    if (this.values.receive(msg)) this.saveLater();
  }

  /** One message for each of these values that no device reports by itself. */
  sendStartValues(among: (item: Item) => boolean = () => true): void {
    for (const item of this.values.toSendAtStart().filter(among))
      this.outlet.send({ ...messageOf(item, this.values.get(item)), atStart: true });
  }

  /** The item takes the value, which is on the disk before its message leaves. */
  confirm(item: Item, payload: unknown): void {
    if (this.pending?.item === item) this.pending = undefined;
    this.flush();
    if (hasValue(item)) {
      this.values.set(item, payload);
      this.saveNow();
    }
    this.outlet.send(messageOf(item, payload));
  }

  /** Sends a value as soon as it may, unless a newer one comes first. */
  sendLive(item: Item, payload: unknown, now: number): void {
    if (this.pending?.item !== item) this.flush();
    this.pending = { item, payload };
    this.advance(now);
  }

  advance(now: number): void {
    if (now < this.dueAt) return;
    this.nextLiveAt = now + LIVE_GAP_MS;
    this.flush();
  }

  /** Sends the live value that waits, however soon that is. */
  flush(): void {
    const { pending } = this;
    this.pending = undefined;
    if (pending) this.outlet.send(messageOf(pending.item, pending.payload));
  }

  saveNow(): void {
    this.outlet.saveNow(this.values.toRemember());
  }

  saveLater(patienceMs?: number): void {
    this.outlet.saveLater(() => this.values.toRemember(), patienceMs);
  }
}
