import { ANY } from './frame';
import type { Cost } from './transfer';

/** A memory whose address advances by itself after each write. */
export interface Track {
  size: number;
  /** The last address is followed by the first. */
  wraps: boolean;
  /** The place that the next write would go to, or `ANY`. */
  at: number;
  /** The last transfer was data. */
  afterData: boolean;
  /** Where the address must stand in the end, or `ANY`. */
  endAt: number;
  /** What each place should hold. One that isn't `ANY` can be written again on the way to another. */
  values: readonly number[];
}

/** Where the address stands after a write to `place`. */
export const next = (place: number, { wraps, size }: Track): number =>
  wraps || place + 1 < size ? (place + 1) % size : ANY;

const jumpCost = (afterData: boolean, cost: Cost): number =>
  cost.transfer + cost.rsChange * (afterData ? 2 : 1);

/** The cost of getting from one place to another by writing those between, where that beats a jump. */
function walkCost(
  from: number,
  to: number,
  afterData: boolean,
  track: Track,
  cost: Cost,
): number | undefined {
  const { size, values } = track;
  if (from === ANY || (to < from && !track.wraps)) return undefined;
  const gap = (to - from + size) % size;
  const price = gap * cost.transfer + (afterData ? 0 : cost.rsChange);
  if (price >= jumpCost(afterData, cost)) return undefined;
  for (let offset = 0; offset < gap; offset++) if (values[(from + offset) % size] === ANY) return undefined;
  return price;
}

/**
 * The changed places are written in address order, wrapping round at the end. That crosses every gap between
 * them but the one before the first write. So the only choice is where to start, and each start is priced.
 */
function cheapestStart(changed: readonly number[], track: Track, cost: Cost): number {
  const reach = (from: number, to: number, afterData: boolean) =>
    walkCost(from, to, afterData, track, cost) ?? jumpCost(afterData, cost);
  let start = 0;
  let best = Infinity;
  changed.forEach((place, candidate) => {
    const end = next(changed.at(candidate - 1) ?? place, track);
    // Within a run, only the place that the address is at, or must end at, can be worth starting from.
    if (candidate > 0 && end === place && place !== track.at && place !== track.endAt) return;
    const parking = track.endAt === ANY || track.endAt === end ? 0 : cost.transfer + cost.rsChange;
    const price = reach(track.at, place, track.afterData) - reach(end, place, true) + parking;
    if (price >= best) return;
    best = price;
    start = candidate;
  });
  return start;
}

/**
 * The cheapest order of writes that covers the places in `changed`, which ascend. It takes in unchanged
 * places where writing them costs less than setting the address.
 */
export function route(changed: readonly number[], track: Track, cost: Cost): number[] {
  const { length } = changed;
  const start = length > 1 ? cheapestStart(changed, track, cost) : 0;
  const order: number[] = [];
  let { at, afterData } = track;
  for (let count = 0; count < length; count++) {
    const place = changed[(start + count) % length] ?? ANY;
    if (at !== place && walkCost(at, place, afterData, track, cost) !== undefined)
      for (; at !== place; at = next(at, track)) order.push(at);
    order.push(place);
    at = next(place, track);
    afterData = true;
  }
  return order;
}
