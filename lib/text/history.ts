// The past readings of a value, of which each filter keeps only the few that it needs.
import * as v from 'valibot';
import type { Locale } from './locale';
import { dayOf } from './time';

/** The date and time of a reading, and its number. That is `null` for a missing one. */
export type Sample = readonly [at: number, value: number | null];
/** The oldest comes first. It is plain JSON, and is never changed in place. */
export type History = readonly Sample[];
/** By the keys in a template's `histories`. */
export type Histories = ReadonlyMap<string, History>;

/** Under this, an entry of `all` holds the histories of its own topic. */
export const HISTORIES = Symbol('histories');

const MAX_SAMPLES = 128;
/** A history that has grown too long keeps one reading for each of this many parts of its span. */
const PARTS_OF_SPAN = 60;

const finite = v.pipe(v.number(), v.finite());
/** Checks a history that was saved. */
export const HISTORY: v.GenericSchema<unknown, History> = v.pipe(
  v.array(v.tuple([finite, v.nullable(finite)])),
  v.maxLength(MAX_SAMPLES),
);

export interface HistoryKeeper {
  /** Filters whose keepers have the same key can share a history. */
  key: string;
  add(history: History, sample: Sample, field: { locale: Locale; staleMs?: number }): History;
}

export const numbersIn = (history: History): number[] => history.flatMap(([, value]) => value ?? []);

/** Keeps the lowest and the highest reading of the day, and the newest. */
export const TODAYS_EXTREMES: HistoryKeeper = {
  key: 'extremes',
  add(history, sample, { locale, staleMs = Infinity }) {
    const { start, end } = dayOf(sample[0], locale);
    const today = history.filter(([at]) => at >= start && at < end);
    // The reading that stood at midnight counts for the new day, unless it was stale by then.
    const last = history.at(-1);
    if (last && last[0] < start && start - last[0] < staleMs) today.push([start, last[1]]);
    const numbers = numbersIn(today);
    const extremes = [Math.min(...numbers), Math.max(...numbers)];
    const kept = new Set(extremes.flatMap((extreme) => today.findIndex(([, value]) => value === extreme)));
    return [...today.filter((_, place) => kept.has(place)), sample];
  },
};

/** The place of the reading that stood at a time, or of the first if none is that old. */
export const placeAt = (history: History, time: number): number =>
  Math.max(
    history.findLastIndex(([at]) => at <= time),
    0,
  );

/** Keeps the changes of the last `spanMs`, and the reading that stood before them. */
export const recentChanges = (spanMs: number): HistoryKeeper => ({
  key: `changes ${spanMs}`,
  add(history, sample) {
    const [now, value] = sample;
    const [lastAt, lastValue] = history.at(-1) ?? [now, null];
    // When the clock has been set back, the history moves with it.
    const past = lastAt > now ? history.map(([at, each]): Sample => [at + now - lastAt, each]) : history;
    if (value === null || value === lastValue) return past;
    const kept = [...past.slice(placeAt(past, now - spanMs)), sample];
    if (kept.length <= MAX_SAMPLES) return kept;
    const partOf = (each: Sample | undefined) => each && Math.floor((each[0] * PARTS_OF_SPAN) / spanMs);
    return kept.filter((each, place) => place === 0 || partOf(each) !== partOf(kept[place + 1]));
  },
});
