import { InputError } from './errors';
import { named, type Phrase, phrase } from './phrase';

export const MAX_TEXT_BYTES = 64 * 1024;
export const MAX_FIELDS = 256;
export const MAX_PAGES = 64;
export const MAX_HOLDS = 32;
export const MAX_GLYPHS = 256;
export const MAX_WAITING_READS = 256;

export const overLimit = (what: Phrase, limit: number | string): InputError =>
  new InputError(phrase`${what}; the limit is ${limit}`);

export const tooMuchText = (what: string): InputError =>
  overLimit(phrase`${named(what)} is too long`, '64 KiB of text');

const MAX_STEPS = 50_000;
const CHARS_A_STEP = 16;

/** The steps that are left to all budgets together, while `withinSteps` runs. */
let stepsLeft = Infinity;

/** Runs synchronous work whose budgets all share one more limit. Past it, each step fails, and so does the whole. */
export function withinSteps<T>(limit: number, what: string, work: () => T): T {
  stepsLeft = limit;
  try {
    const result = work();
    if (stepsLeft >= 0) return result;
  } catch (error) {
    if (stepsLeft >= 0) throw error;
  } finally {
    stepsLeft = Infinity;
  }
  throw overLimit(what, `${limit} steps`);
}

/** Counts what one message costs against the limits, before the work is done. */
export class Budget {
  private bytes = 0;
  private steps = 0;

  /** Text that will show. */
  spend(text: string | Uint8Array, what: string): void {
    // A string has at least as many bytes as characters, so a huge one is refused unmeasured.
    const isShort = typeof text === 'string' && text.length <= MAX_TEXT_BYTES;
    this.bytes += isShort ? Buffer.byteLength(text) : text.length;
    if (this.bytes > MAX_TEXT_BYTES) throw tooMuchText(what);
  }

  step(count = 1): void {
    this.steps += count;
    stepsLeft -= count;
    if (this.steps > MAX_STEPS || stepsLeft < 0)
      throw overLimit('the message repeats too much', `${MAX_STEPS} steps`);
  }

  /** Text that is only read. It may show as little, so a template could read it over and over. */
  read(length: number, what: string): void {
    if (length > MAX_TEXT_BYTES) throw tooMuchText(what);
    this.step(length / CHARS_A_STEP);
  }
}
