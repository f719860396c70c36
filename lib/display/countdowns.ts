// Follows the countdowns on a screen, and tells of each end exactly once.
import type { Cancel, Clock } from '../base/clock';
import { Emitter } from '../base/emitter';
import type { ShownCountdown } from '../screen/commands';
import type { Screen } from '../screen/screen';
import { ageOf, type Arrival, type Instant } from '../text/readings';

/** An end waits this long for watchers that a deploy or a start hasn't got to yet. */
const WAIT_FOR_WATCHERS_MS = 5000;
/** A countdown from before a restart goes by the wall clock, and nothing tells a program when that is set. */
const WALL_CLOCK_CHECK_MS = 2000;

export interface CountdownEnd {
  /** That of the message which started the countdown. */
  topic: unknown;
  /** The ids of the watchers that have reported it. */
  reportedBy: Set<string>;
}

/** While the wall clock is too early to tell, the time since the start still counts. */
const leastAgeOf = ({ at, wallAt }: Arrival, instant: Instant): number =>
  ageOf({ value: undefined, at, wallAt }, instant) ?? Math.round(instant.now - at);

const isRunning = ({ arrival, endsAtAge }: ShownCountdown): boolean =>
  endsAtAge > (arrival.followedMs ?? Infinity);

/** It outlives a deploy, as the screen does. What has been told is noted in each value's `Arrival`, which is saved. */
export class Countdowns {
  /** `over` is told with a node's id when one of its countdowns has ended, or has left the screen before its end. */
  readonly events = new Emitter<{ end: []; over: [owner: string] }>();
  /** Those on the screen at the last look. */
  private shown = new Map<string, ShownCountdown>();
  private cancelLook: Cancel | undefined;
  private ends: (CountdownEnd & { keptUntil: number })[] = [];

  constructor(
    private readonly screen: Screen,
    private readonly clock: Clock,
  ) {}

  /** The ends of the last few seconds. */
  get recentEnds(): readonly CountdownEnd[] {
    return this.ends.filter(({ keptUntil }) => keptUntil > this.clock.now());
  }

  /** Call it after each change of the screen. */
  look(): void {
    const onScreen = this.screen.countdowns();
    if (onScreen.length === 0 && this.shown.size === 0) return;
    const instant = { now: this.clock.now(), wallNow: this.clock.wallNow() };
    const msLeft = ({ arrival, endsAtAge }: ShownCountdown) => endsAtAge - leastAgeOf(arrival, instant);
    const before = this.shown;
    this.shown = new Map(onScreen.map((countdown) => [countdown.id, countdown]));

    const over: { countdown: ShownCountdown; hasEnded: boolean }[] = [];
    for (const countdown of [...before.values()].filter(isRunning)) {
      const next = this.shown.get(countdown.id);
      if (next?.arrival === countdown.arrival) continue;
      // A device that counts down by itself may send its 0 just before ours gets there. That is the end, too.
      const isCutShort =
        next !== undefined && next.endsAtAge <= 0 && next.arrival.topic === countdown.arrival.topic;
      // An alert may have left the screen at the very end of its countdown.
      const hasEnded = isCutShort || msLeft(countdown) <= 0;
      if (hasEnded || !next) over.push({ countdown, hasEnded });
    }
    // A countdown that is off the screen isn't followed, so its end isn't told when it comes back at 0.
    const stillShown = new Set(onScreen.map(({ arrival }) => arrival));
    for (const { arrival } of before.values()) if (!stillShown.has(arrival)) arrival.followedMs = undefined;
    for (const arrival of stillShown) arrival.followedMs ??= leastAgeOf(arrival, instant);

    for (const countdown of this.shown.values())
      if (isRunning(countdown) && msLeft(countdown) <= 0) over.push({ countdown, hasEnded: true });
    const ended = over.filter(({ hasEnded }) => hasEnded).map(({ countdown }) => countdown.arrival);
    for (const arrival of ended)
      if (stillShown.has(arrival)) arrival.followedMs = leastAgeOf(arrival, instant);

    const waits = onScreen
      .filter(isRunning)
      .map((each) =>
        Math.min(msLeft(each), each.arrival.wallAt === undefined ? Infinity : WALL_CLOCK_CHECK_MS),
      );
    this.cancelLook?.();
    this.cancelLook = waits.length > 0 ? this.clock.after(Math.min(...waits), () => this.look()) : undefined;
    if (ended.length > 0) this.tell(ended, instant.now);
    for (const { countdown } of over) this.events.emit('over', countdown.owner);
  }

  /** Leaves no timer running. The next `look` goes on from here. */
  pause(): void {
    this.cancelLook?.();
  }

  private tell(ended: readonly Arrival[], now: number): void {
    const ends = ended.map(({ topic }) => ({ topic, reportedBy: new Set<string>(), keptUntil: Infinity }));
    this.ends = [...this.ends.filter(({ keptUntil }) => keptUntil > now), ...ends];
    // The wait begins once the event loop is free, as starting many nodes can hold it for long.
    this.clock.soon(() => {
      for (const end of ends) end.keptUntil = this.clock.now() + WAIT_FOR_WATCHERS_MS;
    });
    this.events.emit('end');
  }
}
