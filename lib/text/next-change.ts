// Finds out when the text of a running value will next be different, so that its field needn't wake each second.
import type { Step } from './finder';

/** The search looks no further ahead than this. */
const HORIZON_MS = 32 * 86_400_000;

/**
 * Those at the start of `steps` whose result can be searched. The search jumps ahead, so it would miss a text
 * that changes and changes back, as `map` can make it do. What the later steps make of a result can only change
 * when that does.
 */
export function searchable(steps: readonly Step[]): readonly Step[] {
  // A time of day goes round, so even arithmetic on it can come back to an earlier result.
  const end = steps.findIndex(
    ({ filter }, place) => !filter.keepsOrder || steps[place - 1]?.filter.name === 'time',
  );
  return end < 0 ? steps : steps.slice(0, end);
}

/**
 * The milliseconds until a running value's text first differs from the present one, or `limitMs` if it doesn't before.
 * Everything that runs ticks once a second. This tries ticks ever further ahead, and then halves the gap,
 * so it needs about 25 tries to find a change that is an hour away.
 */
export function msUntilChange(
  firstTickMs: number,
  limitMs: number,
  textAt: (aheadMs: number) => string,
): number {
  const text = textAt(0);
  const msOf = (tick: number): number => firstTickMs + tick * 1000;
  const lastTick = Math.ceil((Math.min(limitMs, HORIZON_MS) - firstTickMs) / 1000);
  let [same, different] = [-1, 0];
  while (textAt(msOf(different)) === text) {
    if (different >= lastTick) return Math.min(msOf(different), limitMs);
    [same, different] = [different, Math.min(different * 2 + 1, lastTick)];
  }
  while (different - same > 1) {
    const middle = Math.floor((same + different) / 2);
    if (textAt(msOf(middle)) === text) same = middle;
    else different = middle;
  }
  return Math.min(msOf(different), limitMs);
}
