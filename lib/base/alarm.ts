import type { Cancel, Clock } from './clock';

/**
 * A timer for a moment that keeps being put off, such as a time-out. Starting and stopping Node's timers is slow, so
 * one that is running is left to run, and is started again if it ends too early.
 */
export class Alarm {
  private dueAt = Infinity;
  private timer: { endsAt: number; cancel: Cancel } | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly action: () => void,
  ) {}

  /** The action runs once at this time, and no longer at the one before. `Infinity` is never. */
  set(time: number): void {
    this.dueAt = time;
    if (time >= (this.timer?.endsAt ?? Infinity)) return;
    this.timer?.cancel();
    this.timer = { endsAt: time, cancel: this.clock.after(time - this.clock.now(), () => this.ring(time)) };
  }

  /** Leaves no timer running. */
  stop(): void {
    this.timer?.cancel();
    this.timer = undefined;
  }

  private ring(time: number): void {
    this.timer = undefined;
    if (this.dueAt > time) this.set(this.dueAt);
    else this.action();
  }
}
