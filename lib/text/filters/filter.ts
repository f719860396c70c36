// What a filter is made of. The filters themselves are in the files beside this one, and table.ts lists them.
import type { History, HistoryKeeper } from '../history';
import type { Locale } from '../locale';
import type { Name } from '../name';
import { decoded, numberOf, wordOf, writeValue, isScalar, type ValueStyle, type Written } from '../value';

/** Knows how many cells text takes on the display at hand. */
export interface Ruler {
  measure(text: string): number;
  /** The longest start of the text that fits. */
  cut(text: string, cells: number): string;
}

/** What a filter may know and do besides its value and its arguments. */
export interface FilterScope {
  readonly name: Name;
  readonly locale: Locale;
  readonly ruler: Ruler;
  /** The text of a value under the print's settings, or `undefined` if it is missing. */
  write(value: unknown, style?: ValueStyle): Written | undefined;
  /** The date and time. A filter that asks is run again when the machine's clock is set. */
  wallNow(): number;
  /** The date and time at which the value arrived. */
  arrivedAt(): number;
  /** For how long a counter has run since the value arrived. */
  countedMs(isHalted: boolean): number;
  /** Says that the filter's result changes in this many milliseconds, and then once a second. */
  ticksIn(ms: number): void;
  /** Says that the filter's result may change in this many milliseconds, though it doesn't run. */
  changesIn(ms: number): void;
  /** The milliseconds are negative once it is over. */
  countdownEndsIn(ms: number): void;
  blink(): void;
  /** Counts work against the limit, before it is done. Going through a list once is counted already. */
  spend(steps: number): void;
  /** Says that a number had no room, and shows as `###`. */
  overflow(): void;
  /** The past readings of the value as this filter gets it, or `undefined` for a value that can have none. */
  history(): History | undefined;
  /** The entries of a list. Any other value gives `undefined`. */
  entriesOf(value: unknown): readonly unknown[] | undefined;
  /** That part of each entry, with `undefined` where it is missing. If no entry has it, there is no list either. */
  partsOf(entries: readonly unknown[], part: Argument): unknown[] | undefined;
  /** Whether that part of an entry is a word such as "unavailable". A part that the entry lacks is none. */
  reportsNoReading(entry: unknown, part?: Argument): boolean;
  /** Says that the filter's result is this one entry of its list. */
  chooseEntry(entry: unknown): void;
  /** The value is the entry that the filter before has chosen. */
  readonly hasEntry: boolean;
}

export type Argument = string | number | boolean | undefined;

export interface Parameter {
  name: string;
  /** Completes "it must be …". */
  allowed: string;
  /** Gives `undefined` for a value that isn't allowed. */
  read(value: unknown): Argument;
  /** Says more exactly than `allowed` what is wrong with a value, where it can. */
  mistakeIn?(value: unknown): string | undefined;
  /** It can't come from a message. So a word without quotes is that word, and not the name of a value. */
  isFixed?: boolean;
  /** It may be left out. */
  optional?: boolean;
  /** The filter still runs if this names a value that is missing. Otherwise its result is missing too. */
  mayBeMissing?: boolean;
}

export type ValueKind = 'number' | 'time' | 'text' | 'list';

/**
 * What filters are for, in the order in which they stand in a chain. Two filters with the same job are
 * alternatives, apart from those that `select` or that `offset`, of which a chain can have several.
 */
// prettier-ignore
export const JOBS = [
  'select', 'sort', 'reverse', 'limit', 'pick', 'combine', 'offset', 'scale', 'abs', 'extreme', 'run', 'write',
  'zeros', 'unescape', 'case', 'standIn', 'width', 'blink',
] as const;

export const ANY_KIND: readonly ValueKind[] = ['number', 'time', 'text', 'list'];

export type Sample =
  string | number | boolean | null | readonly Sample[] | { readonly [key: string]: Sample };

export interface Filter {
  name: string;
  /** The heading under which the form and the manual list it. */
  group: 'numbers' | 'times' | 'words' | 'icons' | 'layout' | 'lists';
  job: (typeof JOBS)[number];
  /** The kinds of value that it is meant for. */
  takes: readonly ValueKind[];
  /** `text` is final, even where it spells a number. `entry` may be one entry of a list, of whatever kind. */
  gives: ValueKind | 'same' | 'entry';
  /** What the form inserts after the `|`. */
  example: string;
  /** A value that shows what the example does. Read it with `sampleOf`, as it may hold `{ secondsFromNow }`. */
  sample: Sample;
  parameters: readonly Parameter[];
  /** The last parameter may be given any number of times. */
  repeats?: boolean;
  /** Puts in the arguments that may be left out although others follow them. They are as typed. */
  complete?(args: readonly string[]): readonly string[];
  /** For a filter of lists: whether its result still holds whole entries, or only what it has read of them. */
  entries?: 'passed on' | 'used up';
  /** For a filter that looks at past readings: how they are kept. */
  keeper?(args: readonly Argument[]): HistoryKeeper;
  /** While its value only rises or only falls, its result never goes back to an earlier one. */
  keepsOrder?: boolean;
  /** Its result changes as time passes. */
  selfUpdating?: boolean;
  /** Its first argument is a state that can halt it. */
  isCounter?: boolean;
  /** It gives the value for a missing one. */
  replacesMissing?: boolean;
  /** Gives the new value, or `undefined` for a missing one. It is never called with a missing value. */
  apply(value: unknown, args: readonly Argument[], scope: FilterScope): unknown;
  /** For a filter that sets a width: gives that width to text that stands in for the value. */
  pad?(text: string, args: readonly Argument[], ruler: Ruler): string;
}

export const optional = (parameter: Parameter): Parameter => ({ ...parameter, optional: true });

export const numberParameter = (
  name: string,
  allowed = 'a number',
  accepts: (value: number) => boolean = () => true,
): Parameter => ({
  name,
  allowed,
  read(value) {
    const number = numberOf(decoded(value));
    return Number.isFinite(number) && accepts(number) ? number : undefined;
  },
});

export const wholeParameter = (name: string, min: number, max: number): Parameter =>
  numberParameter(
    name,
    `a whole number from ${min} to ${max}`,
    (n) => Number.isInteger(n) && n >= min && n <= max,
  );

/** Any single value. A number stays one, so that later filters can calculate with it. */
export const valueParameter = (name: string): Parameter => ({
  name,
  allowed: 'a number, or text in quotes',
  read: (value) =>
    typeof value === 'number'
      ? value
      : isScalar(value)
        ? writeValue(value, { literal: true }, false)
        : undefined,
});

/** The part of each entry that a filter of lists looks at, such as "payload.battery". It is always the first. */
export const PART: Parameter = {
  name: 'part',
  allowed: 'the name of a part of each entry, such as "payload.battery"',
  optional: true,
  isFixed: true,
  read: (value) => String(value).trim() || '.',
};

/** Makes the `apply` of a filter that needs a number. Any other value counts as missing. */
export const onNumber =
  (apply: (value: number, args: readonly Argument[], scope: FilterScope) => unknown): Filter['apply'] =>
  (value, args, scope) => {
    const number = numberOf(value);
    return Number.isFinite(number) ? apply(number, args, scope) : undefined;
  };

const ON_WORDS = new Set(['true', 'on', 'open', 'yes', 'home', 'detected']);
const OFF_WORDS = new Set(['false', 'off', 'closed', 'no', 'not_home', 'away', 'clear']);

/** Whether a value means on or off, or `undefined` if it means neither. */
export function isOn(value: unknown): boolean | undefined {
  const number = numberOf(value);
  if (!Number.isNaN(number)) return number !== 0;
  const word = wordOf(value) ?? '';
  return ON_WORDS.has(word) || (OFF_WORDS.has(word) ? false : undefined);
}
