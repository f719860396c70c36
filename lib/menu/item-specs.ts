// The settings of a menu and of each type of item, as the runtime reads them and the editor shows them.
import { section, setting, settingIs } from '../base/setting';
import { anything, between, flag, integer, oneOf, seconds, text, type Spec } from '../base/values';
import { TIME_OF_DAY } from '../base/time-of-day';
import { PAYLOAD_TYPES } from './typed-input';

export const MAX_LIST_LENGTH = 256;
export const MAX_MENU_ITEMS = 1024;
export const MAX_SUBMENU_LEVELS = 8;
const MAX_TEXT_LENGTH = 64;
/** Within this range, a number with a few decimals is still exact to its last digit. */
const LARGEST_NUMBER = 1e12;

export const ITEM_TYPES = ['menu', 'number', 'switch', 'choice', 'time', 'text', 'action', 'info'] as const;
export type ItemType = (typeof ITEM_TYPES)[number];

const DEFAULT_CHARACTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 .-_';
const DEFAULT_MASKED_CHARACTERS = '0123456789';
export const defaultCharacters = (mask: boolean): string =>
  mask ? DEFAULT_MASKED_CHARACTERS : DEFAULT_CHARACTERS;

const number = {
  ...between(-LARGEST_NUMBER, LARGEST_NUMBER),
  allowed: 'a number with no unit, up to 12 digits long',
};
const typed = setting({ ...anything, verbatim: true }, { control: 'typed', types: PAYLOAD_TYPES });
const itemList = setting(anything, { control: 'custom' });

export const ITEM_TYPE = oneOf(ITEM_TYPES);
const NAMING_SPEC = { label: text, topic: text };
const STATE_SPEC = section('advanced', {
  stateTopic: text,
  stateProperty: setting(text, { default: 'payload' }),
});
const UNLESS_MASKED = { shownWhen: settingIs('mask', '', 'false') };
export const OPTION_SPEC = { label: text, value: setting(typed, { beside: true }) };

/** The settings of each type, apart from `type` itself, in the order of its form. */
export const ITEM_SPECS = {
  menu: { ...NAMING_SPEC, items: itemList },
  number: {
    ...NAMING_SPEC,
    min: setting(number, { default: 0 }),
    max: setting(number, { default: 100, beside: true }),
    step: setting(between(0.000001, LARGEST_NUMBER), { default: 1 }),
    unit: setting(text, { default: '', beside: true }),
    value: number,
    ...STATE_SPEC,
  },
  switch: {
    ...NAMING_SPEC,
    value: setting(anything, { options: flag.options }),
    on: typed,
    off: typed,
    ...STATE_SPEC,
  },
  choice: {
    ...NAMING_SPEC,
    options: setting(anything, { control: 'list', entries: OPTION_SPEC }),
    value: anything,
    ...STATE_SPEC,
  },
  time: {
    ...NAMING_SPEC,
    value: TIME_OF_DAY,
    step: setting(integer(1, 60), { default: 1, suggestions: ['1', '5', '15', '30'] }),
    ...STATE_SPEC,
  },
  text: {
    ...NAMING_SPEC,
    mask: setting(flag, { default: false }),
    length: integer(1, MAX_TEXT_LENGTH),
    characters: text,
    // A masked text holds no value, so nothing can set one.
    value: setting(text, UNLESS_MASKED),
    stateTopic: setting(STATE_SPEC.stateTopic, UNLESS_MASKED),
    stateProperty: { ...STATE_SPEC.stateProperty, ...UNLESS_MASKED },
  },
  action: { ...NAMING_SPEC, payload: typed, confirm: text },
  info: { ...NAMING_SPEC, template: setting(text, { default: '{{payload}}' }) },
} satisfies Record<ItemType, Spec>;

/** Replacements for the words that the menu brings along in the display's language. */
const WORDS_SPEC = { backText: text, yesText: text, noText: text, onText: text, offText: text };

export const MENU_SPEC = {
  items: itemList,
  timeoutSeconds: setting(seconds, { default: 30 }),
  remember: setting(flag, { default: true }),
  sendAtStart: setting(flag, { default: true }),
  ...section('words', WORDS_SPEC),
};
