// The options of a choice.
import { badSetting, InputError, within } from '../base/errors';
import { MAX_TEXT_BYTES, overLimit } from '../base/limits';
import { named, phrase } from '../base/phrase';
import { setting } from '../base/setting';
import { badValue, isBlank, isList, isRecord, parseSettings, text } from '../base/values';
import { indexOfPayload, keyOfPayload, readTypedInput, TYPED_INPUT } from './typed-input';
import { oneLine } from './words';

export const MAX_OPTIONS = 1000;

export const OPTION_SPEC = { label: text, value: setting(TYPED_INPUT, { beside: true }) };

export interface Option {
  label: string;
  value: unknown;
}

/** Options that are found without a search, so that a key costs no more in a long list than in a short one. */
export class OptionList {
  /** The first place of each value. */
  private readonly places = new Map<string, number>();
  private readonly initials: readonly string[];
  private lastSearch: { key: string; index: number } | undefined;

  constructor(readonly all: readonly Option[]) {
    for (const [index, { value }] of all.entries()) {
      const key = keyOfPayload(value);
      if (!this.places.has(key)) this.places.set(key, index);
    }
    this.initials = all.map(({ label }) => label.charAt(0).toLowerCase());
  }

  /** The place of the option with exactly this value, or -1. */
  indexOfValue(value: unknown): number {
    return this.places.get(keyOfPayload(value)) ?? -1;
  }

  /** The place of the option that `given` stands for, as a value in any spelling or as a label, or -1. */
  indexOf(given: unknown): number {
    if (given === undefined) return -1;
    const key = keyOfPayload(given);
    const exact = this.places.get(key);
    if (exact !== undefined) return exact;
    if (key.length > MAX_TEXT_BYTES) return -1;
    if (this.lastSearch?.key !== key) {
      const among = (part: keyof Option) =>
        indexOfPayload(
          this.all.map((option) => option[part]),
          given,
        );
      const index = among('value');
      this.lastSearch = { key, index: index >= 0 ? index : among('label') };
    }
    return this.lastSearch.index;
  }

  /** The place of an option of an earlier list, or -1. Its label or its value may have changed, but not both. */
  indexOfSame({ label, value }: Option): number {
    const index = this.indexOfValue(value);
    return index >= 0 ? index : this.all.findIndex((option) => option.label === label);
  }

  /** The next place after `index` whose label starts with the character, going round. If none does, `index`. */
  nextStartingWith(character: string, index: number): number {
    const initial = character.charAt(0).toLowerCase();
    const places = [this.initials.indexOf(initial, index + 1), this.initials.indexOf(initial)];
    return places.find((place) => place >= 0) ?? index;
  }
}

export function checkOptionCount(name: string, { length }: readonly unknown[]): void {
  if (length > MAX_OPTIONS) throw overLimit(phrase`${named(name)} has ${length} entries`, MAX_OPTIONS);
}

function parseOption(entry: unknown): Option {
  const raw = isRecord(entry) ? entry : { value: entry };
  const label = oneLine(parseSettings(OPTION_SPEC, raw).label);
  const value = readTypedInput('value', raw);
  if (value !== undefined)
    return { label: label || oneLine(typeof value === 'string' ? value : JSON.stringify(value)), value };
  if (label) return { label, value: label };
  throw new InputError(phrase`it is blank; fill in its ${named('label')}`);
}

/** Reads the setting `options`. Blank is a list of none. */
export function parseOptions(given: unknown): OptionList {
  const entries = isBlank(given) ? [] : given;
  if (!isList(entries)) throw badValue('options', given, 'a list');
  checkOptionCount('options', entries);
  const options = new OptionList(
    Array.from(entries, (entry, index) =>
      within(['options', index], `option ${index + 1}`, () => parseOption(entry)),
    ),
  );
  for (const [index, { value }] of options.all.entries()) {
    const first = options.indexOfValue(value);
    if (first < index)
      throw badSetting('options', `has the same value in entries ${first + 1} and ${index + 1}`);
  }
  return options;
}
