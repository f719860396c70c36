import * as v from 'valibot';
import { InputError } from './errors';
import { MAX_TEXT_BYTES, tooMuchText } from './limits';
import { named, optionOf, type Phrase, phrase, worded } from './phrase';

/** Settings as a flow or a message gives them, before they are checked. */
export type Raw = Readonly<Record<string, unknown>>;

export interface SettingDetails {
  /** What a blank setting means. */
  default?: unknown;
  /** What the editor fills in on a new node. Nodes that were saved without the setting keep the default. */
  initial?: string;
  /**
   * Without this, a setting with `options` gets a drop-down list, and any other a box of one line.
   * `lines` is a box of several lines. `typed` is Node-RED's typed input, which stores its type in the
   * setting `<name>Type`. `list` is a list of objects, and `condition` is one test of a topic's value. With `custom`, the node's editor makes the control.
   */
  control?: 'lines' | 'typed' | 'list' | 'condition' | 'custom';
  /** The choices of a drop-down list. */
  options?: readonly string[];
  /** Common values, which the form offers as buttons under the box. */
  suggestions?: readonly string[];
  /** For `typed`: the types on offer, such as `str` and `num`. The first is the default. */
  types?: readonly string[];
  /** For `list`: the settings of each entry. For `condition`: its own. */
  entries?: Spec;
  /** The part of the form that holds it. Without this, it is in `main`, which is never folded. */
  section?: string;
  /** It shares a row with the setting before it. */
  beside?: boolean;
  /** The form hides it unless this holds. The runtime still reads it. */
  shownWhen?: (values: Raw) => boolean;
  /** The form hides it unless this holds, and `parseWithDefaults` ignores it too. */
  appliesWhen?: (values: Raw) => boolean;
}

/** One kind of value, in every form that the editor or a message may give it. */
export interface ValueParser<T> extends SettingDetails {
  /** Completes "it must be …". */
  allowed: Phrase;
  schema: v.GenericSchema<unknown, T>;
  /** Spaces are part of the value. */
  verbatim?: boolean;
}

/** The settings of one kind of node, by name. */
export type Spec = Record<string, ValueParser<unknown>>;
/** The settings of a spec that aren't blank. */
export type Parsed<S extends Spec> = { [Name in keyof S]?: S[Name] extends ValueParser<infer T> ? T : never };

const LONGEST_WORD = 256;
const LONGEST_QUOTE = 40;
const YEAR_SECONDS = 366 * 24 * 3600;

export const isRecord = (value: unknown): value is Raw =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

export const isBlank = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  (typeof value === 'string' && value.length <= LONGEST_WORD && value.trim() === '');

/** A value as an error quotes it: short, whatever its size. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return String(value);
  if (value === undefined) return 'missing';
  if (ArrayBuffer.isView(value)) return 'a buffer';
  if (isList(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** The error for a value that is refused. */
export function badValue(name: string, value: unknown, allowed: Phrase): InputError {
  const quoted = quote(value);
  const isWord = typeof value === 'string' && value.length <= LONGEST_QUOTE;
  const given = isWord ? optionOf(name, value, quoted) : quoted;
  const facts = { value: quoted, allowed: worded(allowed) };
  return new InputError(phrase`${named(name)} is ${given}; it must be ${allowed}`, name, facts);
}

export const listed = (words: readonly string[]): string =>
  words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1) ?? ''}` : words.join('');

/** Reads a value that must be there. */
export function read<T>(name: string, kind: ValueParser<T>, value: unknown): T {
  if (typeof value === 'string' && value.length > MAX_TEXT_BYTES) throw tooMuchText(name);
  const result = v.safeParse(kind.schema, value, { abortEarly: true });
  if (!result.success) throw badValue(name, value, kind.allowed);
  return result.output;
}

/** Reads the settings of `spec` that `raw` fills in, other than those that `settled` already has. */
export function parseSettings<S extends Spec>(spec: S, raw: Raw, settled: Parsed<S> = {}): Parsed<S> {
  // In Node.js 20, a spread that then gains keys gets a new hidden class each time, which is slow to read.
  const given: Record<string, unknown> = Object.assign({}, settled);
  for (const name in spec) {
    const value = raw[name];
    const kind = spec[name];
    if (value === undefined || value === null || value === '' || !kind || given[name] !== undefined) continue;
    if (kind.verbatim || !isBlank(value)) given[name] = read(name, kind, value);
  }
  return given as Parsed<S>;
}

/** A value that someone typed as a word, in which capitals and stray spaces don't count. */
const word = v.pipe(
  v.union([v.string(), v.number(), v.boolean()]),
  v.transform(String),
  v.maxLength(LONGEST_WORD),
  v.trim(),
  v.toLowerCase(),
);

/** A kind whose `convert` gives the value of a word, or `undefined` to refuse it. */
export function fromWord<T>(allowed: Phrase, convert: (word: string) => T | undefined): ValueParser<T> {
  const converted = v.rawTransform<string, T>(({ dataset, addIssue, NEVER }) => {
    const value = convert(dataset.value);
    if (value !== undefined) return value;
    addIssue();
    return NEVER;
  });
  return { allowed, schema: v.pipe(word, converted) };
}

export function oneOf<const T extends string>(
  options: readonly T[],
  aliases: Readonly<Record<string, NoInfer<T>>> = {},
): ValueParser<T> {
  const known = new Map([
    ...options.map((option) => [option.toLowerCase(), option] as const),
    ...Object.entries(aliases),
  ]);
  return { ...fromWord(listed(options), (text) => known.get(text)), options };
}

function numeric(allowed: string, accepts: (value: number) => boolean): ValueParser<number> {
  // A decimal comma is read too, except in "1,000", which could be either.
  const typed = v.pipe(
    v.string(),
    v.trim(),
    v.regex(/^[-+]?(\d+(\.\d*|,\d{1,2})?|\.\d+)$/),
    v.transform((text) => Number(text.replace(',', '.'))),
  );
  return { allowed, schema: v.pipe(v.union([v.number(), typed]), v.finite(), v.check(accepts)) };
}

export const integer = (min: number, max: number): ValueParser<number> =>
  numeric(`a whole number from ${min} to ${max}`, (n) => Number.isInteger(n) && n >= min && n <= max);

export const between = (min: number, max: number): ValueParser<number> =>
  numeric(`a number from ${min} to ${max}`, (n) => n >= min && n <= max);

export const anyNumber = numeric('a number', () => true);

export const seconds = numeric('a number of seconds, from 0 to a year', (n) => n >= 0 && n <= YEAR_SECONDS);

export function switchOf(text: string): boolean | undefined {
  if (['true', 'on', 'yes', '1'].includes(text)) return true;
  return ['false', 'off', 'no', '0'].includes(text) ? false : undefined;
}

export const flag: ValueParser<boolean> = {
  ...fromWord('true or false', switchOf),
  options: ['true', 'false'],
};

export const text: ValueParser<string> = {
  allowed: 'text',
  schema: v.pipe(v.union([v.string(), v.number()]), v.transform(String)),
  verbatim: true,
};

/** Accepts every value unchanged. It is for a setting that can only be checked together with others. */
export const anything: ValueParser<unknown> = { allowed: 'given', schema: v.unknown() };
