import type { Clock } from '../base/clock';
import type { Context } from '../text/look-up';
import type { Instant } from '../text/readings';

/** What a reader may use besides its settings and its messages. */
export interface Surroundings {
  /** Without it, the monotonic time stands still at 0, which is when a preview is drawn. */
  clock?: Pick<Clock, 'now' | 'wallNow'>;
  context?: Context;
}

const STILL_CLOCK: NonNullable<Surroundings['clock']> = { now: () => 0, wallNow: () => Date.now() };

export const instantOf = ({ clock = STILL_CLOCK }: Surroundings): Instant => ({
  now: clock.now(),
  wallNow: clock.wallNow(),
});
