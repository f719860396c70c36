import { types } from 'node:util';
import { lazy } from '../lazy';
import { badValue } from '../settings/values';
import { bare } from './clean';
import { numberIn } from './numbers';

const library = lazy(() => require('./format-time') as typeof import('./format-time'));

const LONGEST_PATTERN = 256;
const ISO_DATE = /^\d{4}-\d\d-\d\d([t ][\d:.,+z-]{0,30})?$/i;

/** The date that a Date or an ISO string holds. */
export function explicitDate(value: unknown): Date | undefined {
  if (types.isDate(value)) return value;
  return typeof value === 'string' && ISO_DATE.test(bare(value))
    ? library().dateOfIso(bare(value))
    : undefined;
}

/** The same, or the date of a timestamp. */
export function dateOf(value: unknown): Date | undefined {
  const stamp = typeof value === 'string' ? numberIn(bare(value)) : value;
  if (typeof stamp !== 'number' || Number.isNaN(stamp)) return explicitDate(value);
  // Ten digits are Unix seconds: as milliseconds they would lie in early 1970.
  return new Date(stamp >= 1e9 && stamp < 1e10 ? stamp * 1000 : stamp);
}

/** Writes a valid date in local time. */
export function writeTime(date: Date, pattern: string): string {
  const allowed = "a pattern such as HH:mm or EEE d MMM, with other words in 'single quotes'";
  if (pattern.length > LONGEST_PATTERN) throw badValue('time', pattern, allowed);
  try {
    return library().formatTime(date, pattern);
  } catch {
    throw badValue('time', pattern, allowed);
  }
}
