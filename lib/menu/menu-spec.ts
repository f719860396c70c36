// The settings of an lcd-menu, as the runtime reads them and the editor shows them. Those of its items are in kinds/.
import { section, setting } from '../base/setting';
import { anything, flag, seconds, text } from '../base/values';

export const MAX_LIST_LENGTH = 256;
export const MAX_MENU_ITEMS = 1024;
export const MAX_SUBMENU_LEVELS = 8;

/** Replacements for the words that the menu brings along in the display's language. */
const WORDS_SPEC = { backText: text, yesText: text, noText: text, onText: text, offText: text };

export const MENU_SPEC = {
  items: setting(anything, { control: 'custom' }),
  timeoutSeconds: setting(seconds, { default: 30 }),
  remember: setting(flag, { default: true }),
  sendAtStart: setting(flag, { default: true }),
  wrap: setting(flag, { default: false }),
  knobTopic: text,
  ...section('words', WORDS_SPEC),
};

/** The PIN is a credential, and so no part of the spec. Nothing may quote it, not even an error. */
export const isPin = (given: unknown): given is string =>
  typeof given === 'string' && /^\d{4,12}$/.test(given);
