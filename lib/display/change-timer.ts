import type { Cancel, Clock } from '../base/clock';
import type { RenderedFrame } from '../screen/renderer';

/** Nothing tells a program that the machine's clock was set, so that is looked for this often. */
const WALL_CLOCK_CHECK_MS = 2000;
/** The two clocks drift apart a little by themselves. A larger difference means that one was set. */
const WALL_CLOCK_JUMP_MS = 250;

/** Says when the screen will look different with no new message: a scroll steps, a page turns, a minute ends. */
export class ChangeTimer {
  private cancelTimer: Cancel | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly onChange: (wallClockJumped: boolean) => void,
  ) {}

  /** Calls `onChange` once, when this frame is out of date. */
  follow({ changesAt, followsWallClock }: RenderedFrame): void {
    this.cancel();
    if (followsWallClock) this.wait(changesAt, this.wallClockLead());
    else if (changesAt < Infinity) this.wait(changesAt, undefined);
  }

  cancel(): void {
    this.cancelTimer?.();
    this.cancelTimer = undefined;
  }

  private wait(changesAt: number, lead: number | undefined): void {
    const { clock } = this;
    const ms = Math.min(changesAt - clock.now(), lead === undefined ? Infinity : WALL_CLOCK_CHECK_MS);
    this.cancelTimer = clock.after(ms, () => {
      const jumped = lead !== undefined && Math.abs(this.wallClockLead() - lead) > WALL_CLOCK_JUMP_MS;
      if (jumped || clock.now() >= changesAt) this.onChange(jumped);
      else this.wait(changesAt, lead);
    });
  }

  private wallClockLead(): number {
    return this.clock.wallNow() - this.clock.now();
  }
}
