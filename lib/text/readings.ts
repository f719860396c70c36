// The values that a template names, taken out of a message, each with the time at which it arrived.
import { types } from 'node:util';
import type { Budget } from '../base/limits';
import { isList, type Raw } from '../base/values';
import { decode, detached } from './clean';
import { LookUp, type Context } from './look-up';
import { namedPartsOf, type NamedValue } from './named-parts';
import { MAX_DEPTH, tooDeep } from './parts';
import { asPlainData, writeBigInt } from './value';

/** One message, as all the readings that it brought know it. */
export interface Arrival {
  /** A later message has a higher number, also within one millisecond. */
  order: number;
  /** As in `Reading`. */
  at: number;
  wallAt?: number;
  /** The message's topic, which a countdown reports at its end. */
  topic: unknown;
  /** Its payload was empty, which takes its topic out of `all`. */
  isEmpty?: boolean;
  /** Its countdowns have been followed until it was this old, so those that ended earlier are done with. */
  followedMs?: number;
}

/** Under this key, an entry of `all` has the `Reading` of its last message. */
export const ARRIVAL = Symbol('arrival');

export interface Reading {
  /** It is `undefined` if the message didn't have it. */
  value: unknown;
  /** When it arrived, on the monotonic clock. */
  at: number;
  /** For a value from before a restart, the date and time of its arrival. `at` then leaves out the downtime. */
  wallAt?: number;
  /** It was read from context, so it never goes stale. */
  isContext?: boolean;
  /** For a counter whose state came later than its value: how long it had run when it was `atAge` old. */
  counted?: { ms: number; atAge: number };
  /** The message that brought it. Context has none. */
  arrival?: Arrival;
}

/** By the key of each name. A value that has never come has no entry. */
export type Readings = ReadonlyMap<string, Reading>;

/** One moment on both clocks. */
export interface Instant {
  /** Monotonic, as `Clock.now()` gives it. */
  now: number;
  wallNow: number;
}

/** Time servers correct a clock by small steps, which must not count as a wrong clock. */
const CLOCK_SLACK_MS = 60_000;

/**
 * The whole milliseconds since a value arrived. That is unknown, and so `undefined`, for one from before
 * a restart while the machine's clock says an earlier time than is possible, as on a Pi with no network yet.
 */
export function ageOf({ at, wallAt }: Reading, { now, wallNow }: Instant): number | undefined {
  const atLeast = Math.max(Math.round(now - at), 0);
  if (wallAt === undefined) return atLeast;
  return wallNow - wallAt < atLeast - CLOCK_SLACK_MS ? undefined : Math.max(wallNow - wallAt, atLeast);
}

/** The milliseconds until a reading is stale, which are 0 once it is. One of unknown age counts as stale. */
export function msUntilStale(age: number | undefined, staleMs = Infinity): number {
  if (staleMs === Infinity) return Infinity;
  return age === undefined ? 0 : Math.max(staleMs - age, 0);
}

/** For how long a counter has run, when its value is `age` old. */
export function countedMs({ counted }: Pick<Reading, 'counted'>, age: number, isHalted: boolean): number {
  return (counted?.ms ?? 0) + (isHalted ? 0 : age - (counted?.atAge ?? 0));
}

/** A copy that shares nothing with the message, which other nodes may change. Buffers become their text. */
export function copyOf(given: unknown, budget: Budget, depth = 0): unknown {
  const value = asPlainData(given);
  if (typeof value === 'string' || types.isUint8Array(value)) {
    budget.read(value.length, 'a value in the template');
    return typeof value === 'string' ? detached(value) : decode(value);
  }
  if (typeof value === 'bigint') return copyOf(writeBigInt(value), budget);
  if (typeof value === 'function' || typeof value === 'symbol' || ArrayBuffer.isView(value)) return null;
  if (typeof value !== 'object' || value === null) return value;
  if (types.isDate(value)) return new Date(value.getTime());

  if (depth >= MAX_DEPTH) throw tooDeep();
  if (isList(value)) {
    budget.step(value.length);
    return Array.from(value, (entry) => copyOf(entry, budget, depth + 1));
  }
  const keys = Object.keys(value);
  budget.step(keys.length);
  return Object.fromEntries(keys.map((key) => [key, copyOf((value as Raw)[key], budget, depth + 1)]));
}

export interface ReadOptions {
  now: number;
  budget: Budget;
  context?: Context;
  /** The readings will be kept after the message has gone on. */
  copies?: boolean;
  /** Several fields that read one message share this, so that its JSON is parsed once. */
  lookUp?: LookUp;
}

/** Reads values from a message, and from context where the message doesn't have them. */
export function readValues(
  values: readonly NamedValue[],
  msg: Raw,
  options: ReadOptions,
): Map<string, Reading> {
  const { now, budget, context, copies, lookUp = new LookUp(budget) } = options;
  const readings = new Map<string, Reading>();
  for (const named of values) {
    const { name } = named;
    let value = lookUp.inMessage(name, msg);
    const isContext = value === undefined && name.context !== undefined;
    if (isContext) value = lookUp.inContext(name, context);
    if (copies) value = copyOf(namedPartsOf(value, named, lookUp), budget);
    readings.set(name.key, { value, at: now, isContext });
  }
  return readings;
}
