import { InputError } from './errors';

export const MOST_TEXT_BYTES = 64 * 1024;
export const MOST_FIELDS = 256;
export const MOST_PAGES = 64;
export const MOST_HOLDS = 32;
export const MOST_GLYPHS = 256;
export const MOST_WAITING_READS = 256;

export const overLimit = (what: string, limit: number | string): InputError =>
  new InputError(`${what}; the limit is ${limit}`);

export const tooMuchText = (what: string): InputError => overLimit(`${what} is too long`, '64 KiB of text');

/** Counts the text of one message against the limit, before any work is done on it. */
export class TextBudget {
  private left = MOST_TEXT_BYTES;

  spend(text: string | Uint8Array, what: string): void {
    // A string has at least as many bytes as characters, so a huge one is refused unmeasured.
    this.left -= typeof text === 'string' && text.length <= this.left ? Buffer.byteLength(text) : text.length;
    if (this.left < 0) throw tooMuchText(what);
  }
}
