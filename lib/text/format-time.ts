// Everything that needs date-fns. It is loaded when a display first shows a time.
import { TZDate } from '@date-fns/tz/date';
import { tzOffset } from '@date-fns/tz/tzOffset';
import { format } from 'date-fns/format';
import { enUS } from 'date-fns/locale/en-US';
import type { Locale as DateFnsLocale } from 'date-fns/locale';
import { parseISO } from 'date-fns/parseISO';
import { Cache } from '../base/cache';
import { intlTagOf, type Locale } from './locale';
import type { TimePattern } from './time-pattern';

type Width = 'narrow' | 'short' | 'long';

const widthOf = (options?: { width?: string }): Width =>
  options?.width === 'wide' ? 'long' : options?.width === 'narrow' ? 'narrow' : 'short';

/** date-fns's English with Intl's names of days and months, as Node.js has those for every language. */
function namesIn(language: string | undefined, besideDay: boolean): DateFnsLocale {
  const formatterOf = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(intlTagOf(language), { ...options, timeZone: 'UTC' });
  // A short name loses its point, so that the pattern alone decides on the punctuation.
  const tidy = (name: string): string => name.replace(/\.$/, '');

  function monthName(month: number, width: Width): string {
    const date = Date.UTC(2023, month, 15);
    const alone = formatterOf({ month: width }).format(date);
    if (width !== 'long' || !besideDay) return tidy(alone);
    // Russian, Polish and others have one form for "December" and another for "25 December".
    const parts = formatterOf({ day: 'numeric', month: width }).formatToParts(date);
    return parts.find(({ type, value }) => type === 'month' && !/\d/.test(value))?.value ?? alone;
  }
  // 1 January 2023 was a Sunday, which is day 0.
  const dayName = (day: number, width: Width): string =>
    tidy(formatterOf({ weekday: width }).format(Date.UTC(2023, 0, 1 + day)));

  const remembering = (nameOf: typeof dayName) => {
    const names: Record<string, string> = {};
    return (index: number, options?: { width?: string }) =>
      (names[`${widthOf(options)}${index}`] ??= nameOf(index, widthOf(options)));
  };
  const localize = { month: remembering(monthName), day: remembering(dayName), ordinalNumber: String };
  return {
    ...enUS,
    localize: { ...enUS.localize, ...localize },
    // Weeks are numbered as in ISO 8601, like in most countries that don't speak English.
    options: { weekStartsOn: 1, firstWeekContainsDate: 4 },
  };
}

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;
const MAX_KEPT_OFFSETS = 256;
const offsets = new Cache<string, number>(MAX_KEPT_OFFSETS);

/**
 * A time zone's offset in milliseconds, unless its clocks change within a day or two of `ms`. Asking Intl is
 * slow, and a `TZDate` asks it several times, so that is used only around a change.
 */
function steadyOffset(timeZone: string, ms: number): number | undefined {
  const day = Math.floor(ms / DAY_MS);
  const key = `${day} ${timeZone}`;
  let offset = offsets.get(key);
  if (offset === undefined) {
    const [before = NaN, after] = [day - 1, day + 2].map((each) =>
      tzOffset(timeZone, new Date(each * DAY_MS)),
    );
    offsets.set(key, (offset = before === after && Number.isInteger(before) ? before * MINUTE_MS : NaN));
  }
  return Number.isNaN(offset) ? undefined : offset;
}

/** A date whose year, day and time of day read as they do in `timeZone`. Its own offset may be another. */
function readingAsIn(timeZone: string, ms: number): Date {
  const face = new Date(ms + (steadyOffset(timeZone, ms) ?? NaN));
  const local = new Date(face.getTime() + new Date(ms).getTimezoneOffset() * MINUTE_MS);
  // This also fails where the machine's own clocks change between the two moments.
  const readsRight =
    local.getHours() === face.getUTCHours() &&
    local.getMinutes() === face.getUTCMinutes() &&
    local.getSeconds() === face.getUTCSeconds() &&
    local.getDate() === face.getUTCDate();
  return readsRight ? local : new TZDate(ms, timeZone);
}

/** Makes a function that writes a timestamp. That throws a RangeError for a letter that means nothing. */
export function timeFormatter(pattern: TimePattern, locale: Locale): (ms: number) => string {
  const { language, timeZone, isEnglish } = locale;
  const options = {
    locale: isEnglish ? enUS : namesIn(language, pattern.showsDayOfMonth),
    useAdditionalDayOfYearTokens: true,
  };
  if (!timeZone) return (ms) => format(ms, pattern.letters, options);
  return (ms) =>
    format(
      pattern.showsZone ? new TZDate(ms, timeZone) : readingAsIn(timeZone, ms),
      pattern.letters,
      options,
    );
}

/** The year, the month from 0, the day, hours, minutes, seconds and milliseconds. */
export type ClockFace = [number, number, number, number, number, number, number];

/** The timestamp at which the clocks of a time zone show this date and time. */
export const timestampIn = (timeZone: string | undefined, face: ClockFace): number =>
  (timeZone ? new TZDate(...face, timeZone) : new Date(...face)).getTime();

/** The date that a time zone has at a timestamp. */
export function dayIn(timeZone: string | undefined, ms: number): [number, number, number] {
  const date = timeZone ? readingAsIn(timeZone, ms) : new Date(ms);
  return [date.getFullYear(), date.getMonth(), date.getDate()];
}

/** An ISO date that names no offset is in `timeZone`. */
export function timestampOfIso(text: string, timeZone: string | undefined): number {
  const namesOffset = /[t ].*[z+-]/i.test(text);
  const iso = text.toUpperCase();
  if (!timeZone || namesOffset) return parseISO(iso).getTime();
  const face = parseISO(`${iso}Z`).getTime();
  const offset = steadyOffset(timeZone, face);
  if (offset !== undefined) return face - offset;
  return parseISO(iso, { in: (value) => new TZDate(+value, timeZone) }).getTime();
}
