import { named, phrase } from '../../base/phrase';
import { asWord, setting } from '../../base/setting';
import { badValue, flag, integer, quote, read, switchOf, text, type Raw } from '../../base/values';
import { graphemesOf } from '../../text/graphemes';
import { characterFor, TextEditor, type TextRules } from '../editors/text-editor';
import { itemKind } from './item-kind';

const MAX_LENGTH = 64;
const MAX_CHARACTERS = 256;

const DEFAULTS = {
  length: 8,
  characters: 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 .-_',
};
/** A masked text is most often a PIN. */
export const MASKED_DEFAULTS = { length: 4, characters: '0123456789' };

export const isUnmasked = (raw: Raw): boolean => switchOf(asWord(raw.mask)) !== true;

export const TEXT_SETTINGS = {
  mask: setting(flag, { default: false }),
  length: integer(1, MAX_LENGTH),
  minLength: setting(integer(0, MAX_LENGTH), { beside: true }),
  characters: text,
  // That of a masked text isn't even read, so that no error can quote a secret.
  value: setting(text, { appliesWhen: isUnmasked }),
};

function charactersIn(given: string): string[] {
  const characters = [...new Set(graphemesOf(given.normalize()))];
  if (characters.length <= MAX_CHARACTERS && !/\p{Cc}/u.test(given)) return characters;
  throw badValue('characters', given, `at most ${MAX_CHARACTERS} characters, on one line`);
}

function readText({ length, characters }: TextRules, name: string, given: unknown): string {
  const own = graphemesOf(read(name, text, given).normalize());
  if (own.length > length) throw badValue(name, given, `at most ${length} characters long`);
  const stranger = own.find((character) => !characters.includes(character));
  if (stranger === undefined) return own.join('');
  throw badValue(name, given, `made of the item's characters, and ${quote(stranger)} is not one of them`);
}

export const textKind = itemKind({
  icon: 'font',
  holdsValue: true,
  holdsValueWhen: isUnmasked,
  settings: TEXT_SETTINGS,
  make({ mask, value: start = '', ...settings }) {
    const defaults = mask ? MASKED_DEFAULTS : DEFAULTS;
    const { length = defaults.length, minLength = mask ? length : 0 } = settings;
    if (minLength > length)
      throw badValue('minLength', minLength, phrase`at most ${named('length')}, which is ${length}`);
    const rules = {
      mask,
      length,
      minLength,
      characters: charactersIn(settings.characters ?? defaults.characters),
    };
    const startsWith = (character: string) => characterFor(rules, character) !== undefined;
    if (mask) return { isMasked: true, startsWith, edit: () => new TextEditor(rules) };
    return {
      holds: {
        initial: readText(rules, 'value', start),
        read: (name, given) => readText(rules, name, given),
        isMissing: (reading) => (reading === '' ? false : undefined),
      },
      row: (value) => ({ value: String(value), literal: true }),
      startsWith,
      edit: (value) => new TextEditor(rules, String(value)),
    };
  },
});
