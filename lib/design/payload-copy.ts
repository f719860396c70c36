// A copy of a payload that is limited in size, whatever the payload is.
import { types } from 'node:util';
import { MAX_TEXT_BYTES } from '../base/limits';
import { isList, isRecord } from '../base/values';
import { decode } from '../text/clean';

export const MAX_VALUES = 400;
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

function asJson(value: unknown): unknown {
  if (types.isUint8Array(value)) return textOf(value);
  if (isList(value)) return value.map(asJson);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, asJson(entry)]));
}

export class PayloadCopy {
  /** About how many characters it holds. */
  size = 0;
  values = 0;
  isCut = false;
  private readonly payload: unknown = null;

  constructor(payload: unknown) {
    try {
      this.payload = this.copy(payload, 0);
    } catch {
      // A getter or a proxy in the payload threw.
      this.isCut = true;
    }
  }

  /** Buffers are decoded only now, as most copies are replaced before anyone looks at them. */
  asJson(): unknown {
    return asJson(this.payload);
  }

  private get isFull(): boolean {
    return this.values >= MAX_VALUES || this.size > MAX_TEXT_BYTES;
  }

  private copy(value: unknown, depth: number): unknown {
    this.values++;
    this.size += VALUE_SIZE;
    if (typeof value === 'number' || typeof value === 'boolean') return value;
    if (typeof value === 'string') return this.fits(value) ? value : Buffer.from(value.slice(0, EXCERPT));
    if (typeof value === 'bigint') return Number(value);
    if (typeof value !== 'object' || value === null) return null;
    if (ArrayBuffer.isView(value)) return types.isUint8Array(value) ? this.copyBytes(value) : null;
    if ('toISOString' in value && types.isDate(value)) return value.toJSON();
    if (depth === MAX_DEPTH) return this.cut(null);
    return isList(value) ? this.copyList(value, depth) : this.copyObject(value, depth);
  }

  /** Counts a text, or its excerpt. An excerpt is kept as bytes, as a slice of a string keeps the whole string alive. */
  private fits({ length }: string | Uint8Array): boolean {
    const fits = this.size + length <= MAX_TEXT_BYTES + VALUE_SIZE;
    this.size += fits ? length : EXCERPT;
    return fits || this.cut(false);
  }

  private copyBytes(bytes: Uint8Array): Uint8Array {
    return new Uint8Array(this.fits(bytes) ? bytes : bytes.subarray(0, EXCERPT));
  }

  private copyList(list: readonly unknown[], depth: number): unknown[] {
    const copy = [];
    for (const entry of list) {
      if (this.isFull) return this.cut(copy);
      copy.push(this.copy(entry, depth + 1));
    }
    return copy;
  }

  private copyObject(object: object, depth: number): object {
    const copy: Record<string, unknown> = {};
    for (const key of Object.keys(object)) {
      if (this.isFull || key.length > MAX_TEXT_BYTES) return this.cut(copy);
      this.size += key.length;
      if (key !== '__proto__') copy[key] = this.copy((object as Record<string, unknown>)[key], depth + 1);
    }
    return copy;
  }

  private cut<T>(result: T): T {
    this.isCut = true;
    return result;
  }
}
