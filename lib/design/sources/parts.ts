// Reads the parts of a description. It comes from outside, so any part may be absent, of the wrong type, or huge.
import { isList, isRecord, type Raw } from '../../base/values';
import { detached } from '../../text/clean';

const LONGEST_TEXT = 256;
const MAX_OPTIONS = 32;
const MAX_DECIMALS = 3;

/** A single value as text, so that `true` and 1 can stand for states too. */
export const textIn = (value: unknown): string | undefined =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? detached(String(value).slice(0, LONGEST_TEXT).trim())
    : undefined;

export const numberIn = (value: unknown): number | undefined =>
  typeof value === 'number' && Number.isFinite(value) ? value : undefined;

export const recordIn = (value: unknown): Raw => (isRecord(value) ? value : {});

export const recordsIn = (value: unknown): Raw[] => (isList(value) ? value.filter(isRecord) : []);

export const optionsIn = (value: unknown): string[] | undefined =>
  isList(value) ? value.slice(0, MAX_OPTIONS).flatMap((each) => textIn(each) ?? []) : undefined;

/** The decimals that it takes to show steps of this size. A whole step leaves that to the unit. */
export function decimalsOfStep(step: unknown): number | undefined {
  const decimals = String(numberIn(step)).split('.')[1]?.length;
  return decimals && Math.min(decimals, MAX_DECIMALS);
}
