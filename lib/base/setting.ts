// The description of a setting beyond its kind of value: its default, and how a form shows it.
// The editor builds each node's form from these descriptions, with the settings in the spec's order.
import {
  parseSettings,
  type Parsed,
  type Raw,
  type SettingDetails,
  type Spec,
  type ValueParser,
} from './values';

/** A test of a node's settings, as they are stored or typed. */
export type SettingsTest = (values: Raw) => boolean;

/** Adds details to a kind of value. */
export const setting = <T, const Details extends SettingDetails & { default?: NoInfer<T> }>(
  kind: ValueParser<T>,
  details: Details,
): ValueParser<T> & Details => ({ ...kind, ...details });

/** Puts settings into one section of the form. */
export const section = <S extends Spec>(name: string, spec: S): S =>
  Object.fromEntries(Object.entries(spec).map(([key, kind]) => [key, { ...kind, section: name }])) as S;

/** A stored value as a word in lower case, or '' if it is blank or no word. */
export const asWord = (value: unknown): string =>
  ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim().toLowerCase() : '';

/** Holds while a setting is one of these words. '' stands for blank. */
export const settingIs =
  (name: string, ...words: string[]): SettingsTest =>
  (values) =>
    words.includes(asWord(values[name]));

/** Like `Parsed`, but a setting that has a default is always there. */
export type WithDefaults<S extends Spec> = Parsed<S> & {
  [Name in keyof S as S[Name] extends { default: unknown } ? Name : never]-?: NonNullable<Parsed<S>[Name]>;
};

/** Reads the settings that apply, and gives all others their defaults. For settings that no message fills in. */
export function parseWithDefaults<S extends Spec>(spec: S, raw: Raw): WithDefaults<S> {
  const all = Object.entries(spec);
  const applying = all.filter(([, kind]) => kind.appliesWhen?.(raw) ?? true);
  const defaults = all.flatMap(([name, kind]) => (kind.default === undefined ? [] : [[name, kind.default]]));
  return {
    ...Object.fromEntries(defaults),
    ...parseSettings(Object.fromEntries(applying), raw),
  } as WithDefaults<S>;
}
