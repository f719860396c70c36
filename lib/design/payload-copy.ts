// A copy of a payload that is limited in size, whatever the payload is.
import { types } from 'node:util';
import { MAX_TEXT_BYTES } from '../base/limits';
import { isList, isRecord } from '../base/values';
import { decode, detached } from '../text/clean';

export const MAX_VALUES = 1500;
/** A list is cut sooner, so that what follows it in the payload is kept too. A week has 168 hours. */
const MAX_ENTRIES = 200;
const MAX_DEPTH = 8;
/** What each value is counted as, besides its text. */
const VALUE_SIZE = 16;
/** Of a text that is too long for any field, this much is kept, so that people can see what it is. */
const EXCERPT = 80;

function textOf(bytes: Uint8Array): string | null {
  try {
    return decode(bytes);
  } catch {
    // These bytes are no text, so a field would have no value to show.
    return null;
  }
}

export class PayloadCopy {
  /** About how many bytes it holds. */
  size = 0;
  values = 0;
  isCut = false;

  /** Plain JSON. An object also gets the values of an `earlier` copy that it lacks, at any depth. */
  of(payload: unknown, earlier?: unknown): unknown {
    try {
      return this.copy(payload, earlier, 0);
    } catch {
      // A getter or a proxy in the payload threw.
      return this.cut(null);
    }
  }

  private get isFull(): boolean {
    return this.values >= MAX_VALUES || this.size > MAX_TEXT_BYTES;
  }

  private copy(value: unknown, earlier: unknown, depth: number): unknown {
    this.values++;
    this.size += VALUE_SIZE;
    if (typeof value === 'number' || typeof value === 'boolean') return value;
    if (typeof value === 'string') {
      const length = this.roomFor(value);
      return earlier === value ? earlier : detached(value.slice(0, length));
    }
    if (typeof value === 'bigint') return Number(value);
    if (typeof value !== 'object' || value === null) return null;
    if (ArrayBuffer.isView(value))
      return types.isUint8Array(value) ? textOf(value.subarray(0, this.roomFor(value))) : null;
    if ('toISOString' in value && types.isDate(value)) return value.toJSON();
    if (depth === MAX_DEPTH) return this.cut(null);
    if (isList(value)) return this.copyList(value, depth);
    return this.copyObject(value as Record<string, unknown>, isRecord(earlier) ? earlier : undefined, depth);
  }

  /** How much of a text is kept: all of it, or an excerpt. */
  private roomFor({ length }: string | Uint8Array): number {
    const kept = this.size + length <= MAX_TEXT_BYTES + VALUE_SIZE ? length : this.cut(EXCERPT);
    this.size += kept;
    return kept;
  }

  private copyList(list: readonly unknown[], depth: number): unknown[] {
    const copy = [];
    for (const entry of list) {
      if (this.isFull || copy.length === MAX_ENTRIES) return this.cut(copy);
      copy.push(this.copy(entry, undefined, depth + 1));
    }
    return copy;
  }

  private copyObject(
    object: Record<string, unknown>,
    earlier: typeof object | undefined,
    depth: number,
  ): object {
    const copy: Record<string, unknown> = {};
    for (const key of Object.keys(object)) {
      if (!this.takes(key)) return copy;
      if (key !== '__proto__') copy[key] = this.copy(object[key], earlier?.[key], depth + 1);
    }
    for (const key in earlier) {
      if (Object.hasOwn(copy, key)) continue;
      if (!this.takes(key)) return copy;
      copy[key] = this.copy(earlier[key], earlier[key], depth + 1);
    }
    return copy;
  }

  /** Counts a key, if there is room for it. */
  private takes(key: string): boolean {
    if (this.isFull || key.length > MAX_TEXT_BYTES) return this.cut(false);
    this.size += key.length;
    return true;
  }

  private cut<T>(result: T): T {
    this.isCut = true;
    return result;
  }
}
