// A field is what a print fills, and what a screen has many of. Both describe it with the same rows and words.
import { parseScreenField, screenFieldSpec } from '../../lib/messages/screen-settings';
import type { FormDescription } from './form';
import { ANY_GEOMETRY } from './displays';
import { Words } from './words';

export const FIELD_WORDS = new Words('lcd-print');

/** One field of a screen, for `form.openInner`. Its `open` should call `addTemplateTools`. */
export const FIELD_FORM: FormDescription = {
  spec: screenFieldSpec(ANY_GEOMETRY),
  words: FIELD_WORDS,
  unfoldedIfSet: ['advanced'],
  check: (values, { geometry }) => parseScreenField(values, geometry),
};
