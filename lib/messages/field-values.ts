import type { Histories } from '../text/history';
import type { Arrival, Instant, Reading, Readings } from '../text/readings';

/** A reading that is made anew for each moment, as `all` is, whose topics go stale one by one. */
export interface TimedReading {
  reading: Reading;
  changesInMs: number;
  followsWallClock: boolean;
}

/** What a field has been given, in a form that can be kept after the message has gone on. */
export interface FieldValues {
  readings: Readings;
  /** By the key of each name. */
  timed?: ReadonlyMap<string, (instant: Instant) => TimedReading>;
  /** The last message. */
  arrival?: Arrival;
  /** A sparkline's values so far. Without this, the screen keeps them. */
  series?: readonly number[];
  histories?: Histories;
  /** Hears of the histories that have grown by a reading of context, which comes with no message. */
  onHistories?: (histories: Histories) => void;
  /** The wall clock is at least this far ahead of the monotonic one, going by what was saved before a restart. */
  leastClockLead?: number;
}

/** `given`, with the field's timed readings as they are at one moment. */
export function readingsAt({ timed }: FieldValues, given: Readings, instant: Instant) {
  let readings = given;
  let changesInMs = Infinity;
  let followsWallClock = false;
  for (const [key, at] of timed ?? []) {
    const now = at(instant);
    readings = new Map(readings).set(key, now.reading);
    changesInMs = Math.min(changesInMs, now.changesInMs);
    followsWallClock ||= now.followsWallClock;
  }
  return { readings, changesInMs, followsWallClock };
}
