import { isClick, type Key } from '../../../lib/base/keys';
import { type KeypadInput, MOST_KEYS } from '../../admin/protocol';
import { call } from '../../editor/api';
import { oneAtATime } from '../../editor/one-at-a-time';

/** The runtime lets a key go after ten seconds, in case its release was lost. So a held key is pressed anew. */
const PRESS_AGAIN_MS = 3000;
/** A key that was down for longer than this was held on purpose. */
const LONGEST_TAP_MS = 400;

interface Waiting {
  input: KeypadInput;
  /** For the release of a held key: how long it was down. */
  heldMs?: number;
}

/** Sends a keypad's keys to a display. One request is under way at a time, so that they arrive in order. */
export class KeySender {
  private readonly waiting: Waiting[] = [];
  private readonly held = new Map<Key, { since: number; timer: number }>();
  /** When the press of each key that is down left for the runtime. */
  private readonly pressSentAt = new Map<Key, number>();
  private readonly sendAll = oneAtATime(
    () => this.sendWaiting(),
    (error) => this.onAnswer(error),
  );

  /** `onAnswer` gets the error of a request that failed. */
  constructor(
    private readonly id: string,
    private readonly onAnswer: (error?: unknown) => void,
  ) {}

  send(input: KeypadInput): void {
    if (typeof input === 'string' || isClick(input.button)) return this.queue({ input });
    const { since = performance.now(), timer } = this.held.get(input.button) ?? {};
    window.clearInterval(timer);
    this.held.delete(input.button);
    if (input.pressed) {
      const timer = window.setInterval(() => this.queue({ input }), PRESS_AGAIN_MS);
      this.held.set(input.button, { since, timer });
    }
    const heldMs = performance.now() - since;
    this.queue({ input, ...(heldMs > LONGEST_TAP_MS && { heldMs }) });
  }

  private queue(entry: Waiting): void {
    this.waiting.push(entry);
    this.sendAll();
  }

  private async sendWaiting(): Promise<void> {
    for (let first = this.waiting[0]; first; first = this.waiting[0]) {
      await this.keepHolding(first);
      const nextHold = this.waiting.findIndex(({ heldMs }, index) => index > 0 && heldMs !== undefined);
      const count = Math.min(nextHold < 0 ? Infinity : nextHold, MOST_KEYS);
      const keys = this.waiting.splice(0, count).map(({ input }) => input);
      for (const key of keys) this.noteSent(key);
      await call('keys', { id: this.id, keys }).then(() => this.onAnswer(), this.onAnswer);
    }
  }

  /** Where a press had to wait for a slow answer, its release waits as long, or a long press would become a tap. */
  private async keepHolding({ input, heldMs }: Waiting): Promise<void> {
    if (typeof input === 'string' || heldMs === undefined) return;
    const earlyMs = (this.pressSentAt.get(input.button) ?? -Infinity) + heldMs - performance.now();
    if (earlyMs > 1) await new Promise((resolve) => window.setTimeout(resolve, earlyMs));
  }

  private noteSent(input: KeypadInput): void {
    if (typeof input === 'string') return;
    if (!input.pressed) this.pressSentAt.delete(input.button);
    else if (!this.pressSentAt.has(input.button)) this.pressSentAt.set(input.button, performance.now());
  }
}
