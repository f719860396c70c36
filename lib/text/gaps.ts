// Why a value that did come still shows as missing. It is plain data, which the forms put into words.
import { isRecord } from '../base/values';
import type { LookUp } from './look-up';
import { nameAt, type Name } from './name';
import { nearMiss } from './near-miss';

export type Cause =
  | { code: 'noList' | 'notANumber' | 'notATime' }
  /** A plain list's entries have nothing to be known by from one message to the next, so they have no past. */
  | { code: 'noHistory' }
  /** No entry has `part`. `nearest` is a part that they do have, and that is spelt much like it. */
  | { code: 'noSuchPart'; part: string; nearest?: string };

/** `name` is the value's name as it was typed, and `filter` the filter that could do nothing with it. */
export type Gap = Cause & { name: string; filter: string };

const MAX_KEYS = 256;

/** The name with each of its keys put right, if an entry has keys that are near enough. */
export function nearestPart({ path, key: typed }: Name, entry: unknown, lookUp: LookUp): string | undefined {
  const mended: string[] = [];
  for (const key of path) {
    const holder = lookUp.contentsOf(lookUp.follow(mended, entry));
    const isThere = (lookUp.follow([...mended, key], entry) ?? null) !== null;
    const meant = isThere
      ? key
      : nearMiss(key, isRecord(holder) ? Object.keys(holder).slice(0, MAX_KEYS) : []);
    if (meant === undefined) return undefined;
    mended.push(meant);
  }
  const { key } = nameAt(mended);
  return key === typed ? undefined : key;
}
