// Writes one value as text, following a print's settings.
import { types } from 'node:util';
import type { InputError } from '../base/errors';
import { lazy } from '../base/lazy';
import { MAX_TEXT_BYTES, tooMuchText } from '../base/limits';
import { named, phrase, type Phrase } from '../base/phrase';
import { badValue } from '../base/values';
import { bare, decode } from './clean';
import { DEFAULT_LOCALE, type Locale } from './locale';
import {
  groupedNumberIn,
  isDecimal,
  numberIn,
  withDecimals,
  withoutFloatNoise,
  writeNumber,
} from './numbers';
import { DEFAULT_TIME_PATTERN, momentOf, writeMoment } from './time';

export interface ValueStyle {
  decimals?: number;
  time?: string;
  literal?: boolean;
  locale?: Locale;
  /** The date and time, which give a time such as 14:05 its day. */
  wallNow?: number;
}

export type Scalar = string | number | bigint | boolean | Uint8Array | Date | null | undefined;

/** A value that has become text, so that the settings `decimals` and `time` no longer apply to it. */
export class Written {
  /** `isNumber` says that a point in it is a decimal point, unlike the one in the date 25.12. */
  constructor(
    readonly text: string,
    readonly isNumber = false,
  ) {}

  /** The text as it shows, with the language's decimal sign. */
  in({ decimalSign }: Locale = DEFAULT_LOCALE): string {
    return this.isNumber && decimalSign !== '.' ? this.text.replace('.', decimalSign) : this.text;
  }
}

export const asWritten = (text: string): Written => new Written(text, isDecimal(text));

// What Home Assistant and ESPHome report for a sensor that they can't read.
const NO_READING = /^(?:[Uu]navailable|[Uu]nknown|UNAVAILABLE|UNKNOWN|nan|NaN)$/;
const LONGEST_REPORT = 64;
/** Writing a BigInt takes quadratic time, so one with too many digits is refused by its size. */
const tooBigToWrite = lazy(() => 10n ** BigInt(MAX_TEXT_BYTES));

/** Whether a value is a word that a sensor sends in place of a reading. */
export const isNoReading = (value: unknown, { literal }: ValueStyle): boolean =>
  !literal && typeof value === 'string' && value.length <= LONGEST_REPORT && NO_READING.test(bare(value));

/** What shows in place of a value that is missing, unless a field says otherwise. */
export const MISSING = '--';

export const isScalar = (value: unknown): value is Scalar =>
  typeof value === 'object'
    ? value === null || types.isUint8Array(value) || types.isDate(value)
    : typeof value !== 'function' && typeof value !== 'symbol';

export const isMissing = (value: unknown, style: ValueStyle): boolean =>
  typeof value === 'number'
    ? !Number.isFinite(value)
    : value === null || value === undefined || isNoReading(value, style);

/** The text of a buffer. Any other value stays as it is. */
export const decoded = <T>(value: T | Uint8Array): T | string =>
  typeof value === 'object' && types.isUint8Array(value) ? decode(value) : value;

/** An Error's message, a Map as an object and a Set as a list. Their own keys would show nothing. */
export function asPlainData(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  // `instanceof` would miss those that a function node made, as it has its own Error, Map and Set.
  const tag = Object.prototype.toString.call(value);
  if (tag === '[object Object]') return value;
  if (tag === '[object Error]') return (value as Error).message;
  if (tag !== '[object Map]' && tag !== '[object Set]') return value;
  const collection = value as Map<unknown, unknown> | Set<unknown>;
  if (collection.size > MAX_TEXT_BYTES) throw tooMuchText('a value in the template');
  if (tag === '[object Set]') return [...collection];
  return Object.fromEntries(Array.from(collection.entries(), ([key, entry]) => [String(key), entry]));
}

/** The number that a value is or spells, else NaN. */
export function numberOf(value: unknown): number {
  if (typeof value === 'number') return withoutFloatNoise(value);
  if (typeof value === 'string') return groupedNumberIn(bare(value));
  if (value instanceof Written)
    return numberIn(value.isNumber ? value.text.trim().replace(',', '.') : value.text.trim());
  return typeof value === 'bigint' || types.isDate(value) ? Number(value) : NaN;
}

export function writeBigInt(value: bigint): string {
  const size = value < 0n ? -value : value;
  if (size > Number.MAX_VALUE && size >= tooBigToWrite()) throw tooMuchText('a number');
  return String(value);
}

function rounded(typed: string, decimals: number): string | undefined {
  const number = numberIn(typed);
  if (!Number.isFinite(number)) return undefined;
  return withDecimals(typed, decimals) ?? withDecimals(writeNumber(number), decimals);
}

export const notATime = (value: unknown, because: Phrase): InputError =>
  badValue(
    'payload',
    value,
    phrase`a timestamp, a Date, or a date or time such as 2025-03-09 14:05, as ${because}`,
  );

/**
 * Writes one value, or gives `undefined` for a missing one.
 * With `time`, the payload must be a time; any other value is one only where it looks like one.
 */
export function writeScalar(given: Scalar, style: ValueStyle, isPayload: boolean): Written | undefined {
  const value = decoded(given);
  if (isMissing(value, style)) return undefined;
  const { decimals, time, locale = DEFAULT_LOCALE } = style;

  if (typeof value === 'object' || (time !== undefined && value !== '')) {
    const moment = momentOf(value, locale, isPayload ? { wallNow: style.wallNow ?? Date.now() } : undefined);
    if (!moment && isPayload) throw notATime(value, phrase`${named('time')} is set`);
    if (moment && (isPayload || !moment.ambiguousText)) {
      const text = writeMoment(moment, time ?? DEFAULT_TIME_PATTERN, locale, 'payload');
      return text === undefined ? undefined : new Written(text);
    }
  }
  if (typeof value === 'number') {
    const text = writeNumber(decimals === undefined ? withoutFloatNoise(value) : value);
    return new Written(decimals === undefined ? text : (withDecimals(text, decimals) ?? text), true);
  }
  const text = typeof value === 'bigint' ? writeBigInt(value) : String(value);
  const number = decimals === undefined ? undefined : rounded(bare(text), decimals);
  return number === undefined ? asWritten(text) : new Written(number, true);
}

/** The same as `writeScalar`, as the text that shows. */
export const writeValue = (value: Scalar, style: ValueStyle, isPayload: boolean): string | undefined =>
  writeScalar(value, style, isPayload)?.in(style.locale);

/** A value as a word to compare with another, in which capitals and stray spaces don't count. */
export function wordOf(value: unknown): string | undefined {
  if (value instanceof Written) return value.text.trim().toLowerCase();
  if (typeof value === 'string') return bare(value).toLowerCase();
  return isScalar(value) ? writeValue(value, {}, false) : undefined;
}

/** Numbers are the same if they are equal, so 1.0 is 1. Other values are the same if they are the same word. */
export function isSameValue(one: unknown, other: unknown): boolean {
  return numberOf(one) === numberOf(other) || (wordOf(one) ?? NaN) === wordOf(other);
}
