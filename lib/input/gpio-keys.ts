import type { Cancel, Clock } from '../base/clock';
import { phraseOf } from '../base/errors';
import { KEY_CONTACTS, type KeyContact, type KeyEvent } from '../base/keys';
import { type Phrase, worded } from '../base/phrase';
import type { GpioEdge, GpioWatch, Host } from '../port/port';
import { KeyDecoder, type EncoderSettings } from './key-decoder';

/** A line that the last deploy still held is free again almost at once. Other trouble takes a person to mend. */
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;

export interface GpioKeySettings extends EncoderSettings {
  /** BCM numbers, or line offsets of `chip`. */
  lines: Readonly<Partial<Record<KeyContact, number>>>;
  chip?: string;
}

/** Neither function may throw. */
export interface KeyListener {
  onKey(event: KeyEvent): void;
  /** Why the keys can't be read, once for each new reason, and `undefined` when they work again. */
  onProblem(reason: Phrase | undefined): void;
}

/**
 * Buttons and an encoder on GPIO lines, each switched to ground. While they work, the only timer is the one that
 * waits for a contact to settle. While they don't, it tries again by itself.
 */
export class GpioKeys {
  private readonly contacts: readonly KeyContact[];
  private open: { watch: GpioWatch; decoder: KeyDecoder } | undefined;
  private cancelTimer: Cancel | undefined;
  private problem: string | undefined;
  private retryMs = FIRST_RETRY_MS;

  constructor(
    private readonly settings: GpioKeySettings,
    private readonly host: Host,
    private readonly clock: Clock,
    private readonly listener: KeyListener,
  ) {
    this.contacts = KEY_CONTACTS.filter((contact) => settings.lines[contact] !== undefined);
  }

  start(): void {
    if (this.open || this.contacts.length === 0) return;
    this.stopTimer();
    const lines = this.contacts.flatMap((contact) => this.settings.lines[contact] ?? []);
    let watch: GpioWatch;
    try {
      watch = this.host.watchGpio(
        { lines, chip: this.settings.chip },
        { onEdges: (edges) => this.take(edges), onError: (error) => this.fail(error) },
      );
    } catch (error) {
      return this.fail(error);
    }
    this.open = {
      watch,
      decoder: new KeyDecoder(this.contacts, this.closedIn(watch.initialLevels), this.settings),
    };
    this.retryMs = FIRST_RETRY_MS;
    this.report(undefined);
  }

  /** Frees the lines at once. The listener hears nothing more. */
  close(): void {
    this.stopTimer();
    this.open?.watch.close();
    this.open = undefined;
  }

  private take(edges: readonly GpioEdge[]): void {
    if (!this.open) return;
    const { watch, decoder } = this.open;
    // The edges are stamped in microseconds on the host's clock, and keys in milliseconds on ours.
    const now = this.clock.now();
    const offset = now - this.host.delay.now() / 1000;
    const keys: KeyEvent[] = [];
    for (const { index, high, time } of edges) keys.push(...decoder.edge(index, !high, time / 1000 + offset));
    if (edges.some(({ lost }) => lost > 0)) {
      // A button's release may be among the edges that the kernel dropped, and then it would stay down for ever.
      try {
        keys.push(
          ...this.closedIn(watch.read()).flatMap((closed, index) => decoder.edge(index, closed, now)),
        );
      } catch (error) {
        this.deliver(keys);
        return this.fail(error);
      }
    }
    if (decoder.settlesAt <= now) keys.push(...decoder.settle(now));
    this.deliver(keys);
    this.waitToSettle();
  }

  private waitToSettle(): void {
    this.stopTimer();
    const decoder = this.open?.decoder;
    if (!decoder || decoder.settlesAt === Infinity) return;
    const cancel = this.clock.after(decoder.settlesAt - this.clock.now(), () => {
      // After a busy spell, timers run before the edges that came meanwhile are read. So let those in first.
      const now = this.clock.now();
      this.clock.soon(() => {
        if (this.cancelTimer !== cancel) return;
        this.deliver(decoder.settle(now));
        this.waitToSettle();
      });
    });
    this.cancelTimer = cancel;
  }

  private deliver(keys: readonly KeyEvent[]): void {
    for (const key of keys) if (this.open) this.listener.onKey(key);
  }

  private fail(error: unknown): void {
    this.deliver(this.open?.decoder.releaseAll(this.clock.now()) ?? []);
    this.close();
    this.cancelTimer = this.clock.after(this.retryMs, () => this.start());
    this.retryMs = Math.min(this.retryMs * 2, LONGEST_RETRY_MS);
    this.report(phraseOf(error));
  }

  private report(problem: Phrase | undefined): void {
    const text = problem && worded(problem);
    if (text === this.problem) return;
    this.problem = text;
    this.listener.onProblem(problem);
  }

  private closedIn(levels: number): boolean[] {
    return this.contacts.map((_, index) => (levels & (1 << index)) === 0);
  }

  private stopTimer(): void {
    this.cancelTimer?.();
    this.cancelTimer = undefined;
  }
}
