// Reads values as times, and writes times with a pattern.
import { types } from 'node:util';
import { Cache } from '../base/cache';
import { badSetting, InputError } from '../base/errors';
import { lazy } from '../base/lazy';
import { badValue, quote } from '../base/values';
import { bare, detached } from './clean';
import { DEFAULT_LOCALE, type Locale } from './locale';
import { numberIn } from './numbers';
import { mistakeInPattern, readTimePattern, SECONDS_MARK, withSecondsMarked } from './time-pattern';
import { readSpelling, type SpelledTime } from './time-spellings';

const library = lazy(() => require('./format-time') as typeof import('./format-time'));

export const DEFAULT_TIME_PATTERN = 'yyyy-MM-dd HH:mm';
export const TIME_PATTERNS =
  "a pattern such as HH:mm, EEE d MMM or %H:%M, with other words in 'single quotes'";
export const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

const LONGEST_PATTERN = 256;
const ISO_DATE = /^(\d{4}[-/]\d\d[-/]\d\d([t ](\d\d[\d:.,+z-]{0,28})?)?|\d{8}t\d{4}[\d:.,+z-]{0,20})$/i;
/** How many patterns, and how many texts of each, are kept. A store that is full is emptied. */
const MAX_KEPT = 64;

/** A point in time, as a value gives it. */
export interface Moment {
  /** A timestamp in milliseconds. It is NaN for a date that doesn't exist. */
  ms: number;
  /** The text, if it could mean two different days. Only its time of day can then be trusted. */
  ambiguousText?: string;
}

/** Where a value is known to be a time, this places a time of day that comes with no date. */
export interface ExpectedTime {
  /** A time such as 14:05 is on the day that brings it nearest to this timestamp. Without it, it is today. */
  near?: number;
  wallNow: number;
}

/** Tells a timestamp's unit by its size, which works for all dates from 2001 to 2286. */
function millisecondsOf(stamp: number): number | undefined {
  if (stamp >= 1e9 && stamp < 1e10) return stamp * 1000;
  return stamp >= 1e12 && stamp < 1e13 ? stamp : undefined;
}

function expectedMillisecondsOf(stamp: number): number {
  // Databases such as InfluxDB count in microseconds or nanoseconds.
  if (stamp >= 1e15 && stamp < 1e16) return stamp / 1e3;
  return stamp >= 1e18 && stamp < 1e19 ? stamp / 1e6 : stamp;
}

function timestampOf(spelled: SpelledTime, { timeZone }: Locale, expected?: ExpectedTime): number {
  const { time = [0, 0, 0, 0], offset } = spelled;
  const on = (year: number, month: number, day: number): number =>
    offset === undefined
      ? library().timestampIn(timeZone, [year, month, day, ...time])
      : Date.UTC(year, month, day, ...time) - offset * 60_000;
  if (spelled.date) return on(...spelled.date);
  if (!expected) return NaN;
  const [year, month, day] = library().dayIn(timeZone, expected.near ?? expected.wallNow);
  const thatDay = on(year, month, day);
  const daysOff = Math.round(((expected.near ?? thatDay) - thatDay) / DAY_MS);
  return daysOff === 0 ? thatDay : on(year, month, day + daysOff);
}

/**
 * The moment that a value stands for, if any. Without `expected`, only what can't be anything else counts:
 * 83 might be a temperature, 1:23 a duration and 1.2.25 a version.
 */
export function momentOf(value: unknown, locale: Locale, expected?: ExpectedTime): Moment | undefined {
  if (types.isDate(value)) return { ms: value.getTime() };
  const text = typeof value === 'string' ? bare(value) : '';
  if (ISO_DATE.test(text))
    return { ms: library().timestampOfIso(text.replaceAll('/', '-'), locale.timeZone) };

  const stamp = typeof value === 'number' || typeof value === 'bigint' ? Number(value) : numberIn(text);
  if (!Number.isNaN(stamp)) {
    const ms = millisecondsOf(stamp) ?? (expected && expectedMillisecondsOf(stamp));
    return ms === undefined ? undefined : { ms: new Date(ms).getTime() };
  }
  if (!expected && !text.includes(':')) return undefined;
  const spelled = readSpelling(text, locale);
  if (!spelled || (!expected && !(spelled.date && spelled.time))) return undefined;
  return {
    ms: timestampOf(spelled, locale, expected),
    ambiguousText: spelled.isAmbiguous ? text : undefined,
  };
}

const lastDays = new WeakMap<Locale, Day>();

/** The timestamps of the midnights before and after a moment. */
export interface Day {
  start: number;
  end: number;
}

export function dayOf(ms: number, locale: Locale): Day {
  const last = lastDays.get(locale);
  if (last && ms >= last.start && ms < last.end) return last;
  const [year, month, date] = library().dayIn(locale.timeZone, ms);
  const midnight = (day: number) => library().timestampIn(locale.timeZone, [year, month, day, 0, 0, 0, 0]);
  const day = { start: midnight(date), end: midnight(date + 1) };
  lastDays.set(locale, day);
  return day;
}

export const ambiguousDate = (name: string, text: string): InputError =>
  new InputError(
    `${name} is ${quote(text)}, which could be two different days; ` +
      'send it as year-month-day, as day.month.year, or with the name of the month',
    'payload',
  );

export interface TimeWriter {
  showsDay: boolean;
  write(ms: number): string;
}

const writers = new WeakMap<Locale, Map<string, TimeWriter>>();

function makeWriter(typed: string, locale: Locale): TimeWriter {
  const pattern = withSecondsMarked(readTimePattern(typed));
  const format = library().timeFormatter(pattern, locale);
  // A bad letter throws here, and not when a message comes.
  format(0);
  // A clock asks for the same minute many times over, and time zones make each answer slow.
  const texts = new Cache<number, string>(MAX_KEPT);
  const hasSeconds = pattern.letters.includes(SECONDS_MARK);
  function write(ms: number): string {
    const step = Math.floor(ms / pattern.stepMs);
    let text = texts.get(step);
    if (text === undefined) {
      texts.set(step, (text = pattern.finish(format(ms), ms, locale)));
    }
    if (!hasSeconds) return text;
    return text.replaceAll(SECONDS_MARK, String(new Date(ms).getUTCSeconds()).padStart(2, '0'));
  }
  return { showsDay: pattern.showsDay, write };
}

/** Throws `InputError` for a bad pattern. */
export function timeWriter(pattern: string, locale: Locale = DEFAULT_LOCALE): TimeWriter {
  let kept = writers.get(locale);
  if (!kept) writers.set(locale, (kept = new Cache<string, TimeWriter>(MAX_KEPT)));
  let writer = kept.get(pattern);
  if (writer) return writer;
  if (pattern.length > LONGEST_PATTERN) throw badValue('time', pattern, TIME_PATTERNS);
  try {
    writer = makeWriter(detached(pattern), locale);
  } catch {
    const mistake = mistakeInPattern(pattern);
    throw mistake
      ? badSetting('time', `is ${quote(pattern)}; ${mistake}`)
      : badValue('time', pattern, TIME_PATTERNS);
  }
  kept.set(detached(pattern), writer);
  return writer;
}

/** Writes a moment, or gives `undefined` for one that doesn't exist. `name` is the value's name, for an error. */
export function writeMoment(
  moment: Moment,
  pattern: string,
  locale: Locale,
  name: string,
): string | undefined {
  if (Number.isNaN(moment.ms)) return undefined;
  const writer = timeWriter(pattern, locale);
  if (writer.showsDay && moment.ambiguousText) throw ambiguousDate(name, moment.ambiguousText);
  try {
    return writer.write(moment.ms);
  } catch {
    // A time zone can push the very last timestamps past the range of a Date.
    return undefined;
  }
}
