import { InputError } from '../base/errors';
import type { Raw } from '../base/values';
import { preview } from '.';

/** It follows the text, so that spaces at the text's end aren't taken for blank glass. */
const END_MARK = '#';
const MISSING = '--';

/**
 * The first row that a print's template makes of a message, in the display's language and time zone.
 * It is `null` if the message is refused, or if the value shows as missing.
 */
export function previewText(display: Raw, print: Raw & { template: string }, msg: Raw): string | null {
  const { rom, language, timeZone } = display;
  const settings = { ...print, template: print.template + END_MARK, missing: MISSING, overflow: 'clip' };
  try {
    const [row = ''] = preview({ size: '40x2', rom, language, timeZone }, settings, msg).lines;
    const marked = row.trimEnd();
    const text = marked.endsWith(END_MARK) ? marked.slice(0, -END_MARK.length) : marked;
    return text.trim() === MISSING ? null : text;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
