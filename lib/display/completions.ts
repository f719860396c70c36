import type { Clock } from '../base/clock';
import type { PanelMemory } from '../panel/driver';

/** How a message ended. */
export interface Outcome {
  /** False where the message failed, and must not go on. */
  forward: boolean;
  error?: Error;
  memory?: PanelMemory;
}

export type Done = (outcome: Outcome) => void;

export const SHOWN: Outcome = { forward: true };
export const failed = (reason: string): Outcome => ({ forward: false, error: new Error(reason) });

/** How long completing messages may hold the event loop before other nodes get to run. */
const LONGEST_STRETCH_MS = 0.4;
/** Up to this many waiting messages, the time limit alone decides how many are completed in one go. */
const TOLERATED_BACKLOG = 1024;

/** Completes messages in order. A frame may cover hundreds, so it pauses now and then for the event loop. */
export class Completions {
  private due: { done: Done; outcome: Outcome }[] = [];
  private next = 0;
  private running = false;

  constructor(
    private readonly clock: Clock,
    private readonly onError: (error: unknown) => void,
  ) {}

  get isEmpty(): boolean {
    return this.next === this.due.length;
  }

  add(done: Done, outcome: Outcome): void {
    this.due.push({ done, outcome });
  }

  run(): void {
    if (this.running) return;
    this.running = true;
    this.completeUntil(this.clock.now() + LONGEST_STRETCH_MS);
    this.running = !this.isEmpty;
    if (!this.running) return;
    this.clock.soon(() => {
      this.running = false;
      this.run();
    });
  }

  /** Completes all that are due, now. */
  flush(): void {
    this.completeUntil(Infinity);
  }

  private completeUntil(time: number): void {
    // In a flood, messages could arrive faster than short stretches complete them. So half of any excess
    // is completed whatever the time.
    const atLeast = (this.due.length - this.next - TOLERATED_BACKLOG) / 2;
    for (
      let count = 0;
      !this.isEmpty && (count < atLeast || count === 0 || this.clock.now() < time);
      count++
    ) {
      const due = this.due[this.next++];
      try {
        due?.done(due.outcome);
      } catch (error) {
        this.onError(error);
      }
    }
    this.due = this.due.slice(this.next);
    this.next = 0;
  }
}
