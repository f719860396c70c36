// The runtime names settings and pins as a flow file does. The form, the sidebar and Detect use the form's words.
import type { Phrase } from '../../../lib/base/phrase';
import { DISPLAY_SPEC } from '../../../lib/settings/display-spec';
import { HEADER } from '../../../lib/settings/header';
import { inFormWords } from '../../editor/description';
import type { Raw } from '../../editor/red';
import { DISPLAY_WORDS, shared } from '../../editor/words';
import { isPhysical } from './wires/header-numbers';

/** The runtime knows a pin only by its GPIO number. Someone who typed physical numbers is told of those. */
export function pinName(gpio: number, values: Raw): string | undefined {
  const pin = HEADER.indexOf(gpio) + 1;
  return isPhysical(values) && pin > 0 ? shared('problem.pin', { pin }) : undefined;
}

/** `values` are the settings of the display that is spoken of. */
export const inDisplayWords = (said: Phrase, values: Raw): string =>
  inFormWords({ spec: DISPLAY_SPEC, words: DISPLAY_WORDS, pinName }, said, values);
