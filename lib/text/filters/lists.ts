// The filters that choose among the entries of a list, put them in order, or make one value of them.
import { MAX_TEXT_BYTES, tooMuchText } from '../../base/limits';
import type { Locale } from '../locale';
import { sumOf, tidy } from '../numbers';
import { fits, type Comparison } from '../rules';
import { isNumberToken, unquoted } from '../scan';
import { momentOf } from '../time';
import { isNoReading, numberOf, wordOf, Written } from '../value';
import {
  numberParameter,
  optional,
  PART,
  valueParameter,
  wholeParameter,
  type Argument,
  type Filter,
  type FilterScope,
  type Parameter,
} from './filter';
import { IN_THE_FUTURE, msSince } from './times';

const MAX_COUNT = 10_000;
const ITSELF = '"."';

// prettier-ignore
const TESTS = new Map<string, Comparison['t']>(Object.entries({
  '==': 'eq', '=': 'eq', '!=': 'neq', '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte',
} as const));

const TEST: Parameter = {
  name: 'test',
  allowed: '"==", "!=", "<", "<=", ">" or ">="',
  isFixed: true,
  read: (value) => TESTS.get(String(value).trim()),
};

const isTest = (arg = ''): boolean => TESTS.has(unquoted(arg).trim());

type OnList = (entries: readonly unknown[], args: readonly Argument[], scope: FilterScope) => unknown;

/** Makes the `apply` of a filter that needs a list. Any other value counts as missing. */
const onList =
  (apply: OnList): Filter['apply'] =>
  (value, args, scope) => {
    const entries = scope.entriesOf(value);
    return entries && apply(entries, args, scope);
  };

/** The same for a filter whose first argument is a `PART`. It also gets that part of each entry. */
const onParts = (
  apply: (parts: readonly unknown[], ...rest: Parameters<OnList>) => unknown,
): Filter['apply'] =>
  onList((entries, args, scope) => {
    const parts = scope.partsOf(entries, args[0]);
    return parts && apply(parts, entries, args, scope);
  });

/** Numbers and dates are put in order by their size, and all else by its words. */
function sortKeyOf(part: unknown, locale: Locale): number | string | undefined {
  if (part === undefined) return undefined;
  const number = numberOf(part);
  const size = Number.isNaN(number) ? (momentOf(part, locale)?.ms ?? NaN) : number;
  return Number.isNaN(size) ? wordOf(part) : size;
}

/** For each list that `sort` has made, how many entries come before those that had nothing to be sorted by. */
const sortedCounts = new WeakMap<readonly unknown[], number>();

function sorted(parts: readonly unknown[], entries: readonly unknown[], locale: Locale): unknown[] {
  const numbers: { key: number; entry: unknown }[] = [];
  const texts: { key: string; entry: unknown }[] = [];
  const missing: unknown[] = [];
  parts.forEach((part, place) => {
    const [key, entry] = [sortKeyOf(part, locale), entries[place]];
    if (typeof key === 'number') numbers.push({ key, entry });
    else if (key === undefined) missing.push(entry);
    else texts.push({ key, entry });
  });
  numbers.sort((one, other) => one.key - other.key);
  texts.sort((one, other) => locale.compare(one.key, other.key));
  const list = [...numbers, ...texts].map(({ entry }) => entry).concat(missing);
  sortedCounts.set(list, numbers.length + texts.length);
  return list;
}

function upcoming(
  times: readonly unknown[],
  entries: readonly unknown[],
  keptMs: number,
  scope: FilterScope,
) {
  const coming = times
    .map((time, place) => ({
      entry: entries[place],
      msLeft: keptMs - (msSince(time, scope, IN_THE_FUTURE - Math.min(keptMs / 3_600_000, 22)) ?? NaN),
    }))
    .filter(({ msLeft }) => !Number.isNaN(msLeft));
  if (coming.length === 0 && times.some((time) => time !== undefined)) return undefined;
  const left = coming.filter(({ msLeft }) => msLeft > 0).sort((one, other) => one.msLeft - other.msLeft);
  scope.changesIn(left[0]?.msLeft ?? Infinity);
  return left.map(({ entry }) => entry);
}

const OF_LISTS = { group: 'lists', takes: ['list'] } as const;
const CHOOSING = { ...OF_LISTS, gives: 'list', entries: 'passed on' } as const;
const COMBINING = { ...OF_LISTS, job: 'combine', entries: 'used up' } as const;
const NUMBERS = [12, 9, 30];

const end = (name: string, take: (entries: readonly unknown[], count: number) => unknown[]): Filter => ({
  ...CHOOSING,
  name,
  job: 'limit',
  gives: 'entry',
  example: `${name}(2)`,
  sample: NUMBERS,
  parameters: [optional(wholeParameter('number of entries', 0, MAX_COUNT))],
  apply: onList((entries, [count], scope) => {
    if (count !== undefined) return take(entries, Number(count));
    const [entry] = take(entries, 1);
    scope.chooseEntry(entry);
    return scope.partsOf([entry], '.')?.[0];
  }),
});

const figure = (name: string, calculate: (numbers: number[]) => number): Filter => ({
  ...COMBINING,
  name,
  gives: 'number',
  example: name,
  sample: NUMBERS,
  parameters: [PART],
  apply: onParts((parts) => {
    const numbers = parts.map(numberOf).filter(Number.isFinite);
    return numbers.length > 0 ? calculate(numbers) : undefined;
  }),
});

export const LIST_FILTERS: readonly Filter[] = [
  {
    ...CHOOSING,
    name: 'where',
    job: 'select',
    example: 'where("<", 20)',
    sample: NUMBERS,
    parameters: [PART, TEST, valueParameter('value')],
    repeats: true,
    complete(args) {
      const withPart = args.length < 2 || isTest(args[0]) ? [ITSELF, ...args] : args;
      const lacksTest = withPart.length < 3 && !isTest(withPart[1]);
      return lacksTest ? withPart.toSpliced(1, 0, '"=="') : withPart;
    },
    apply: onParts((parts, entries, [name, test, ...values], scope) => {
      const comparisons = values.map((value) => ({ t: test as Comparison['t'], v: String(value) }));
      scope.spend((entries.length * comparisons.length) / 2);
      const passes = (part: unknown): boolean =>
        test === 'neq'
          ? comparisons.every((each) => fits(each, part))
          : comparisons.some((each) => fits(each, part));
      const seeksNoReading = test === 'eq' && values.some((value) => isNoReading(value, {}));
      return entries.filter((entry, place) =>
        parts[place] === undefined
          ? seeksNoReading && scope.reportsNoReading(entry, name)
          : passes(parts[place]),
      );
    }),
  },
  {
    ...CHOOSING,
    name: 'upcoming',
    job: 'select',
    example: 'upcoming|count',
    sample: [{ secondsFromNow: -86_400 }, { secondsFromNow: 86_400 }],
    parameters: [PART, optional(numberParameter('seconds to keep'))],
    complete: (args) => (args.length === 1 && isNumberToken(args[0] ?? '') ? [ITSELF, ...args] : args),
    selfUpdating: true,
    apply: onParts((times, entries, [, seconds = 0], scope) =>
      upcoming(times, entries, Number(seconds) * 1000, scope),
    ),
  },
  {
    ...CHOOSING,
    name: 'sort',
    job: 'sort',
    example: 'sort',
    sample: NUMBERS,
    parameters: [PART],
    apply: onParts((parts, entries, _args, { locale }) => sorted(parts, entries, locale)),
  },
  {
    ...CHOOSING,
    name: 'reverse',
    job: 'reverse',
    example: 'reverse',
    sample: NUMBERS,
    parameters: [],
    // Missing values stay last, or `sort|reverse|first` would name a dead sensor as the highest.
    apply: onList((entries) => {
      const count = sortedCounts.get(entries) ?? entries.length;
      return [...entries.slice(0, count).reverse(), ...entries.slice(count)];
    }),
  },
  end('first', (entries, count) => entries.slice(0, count)),
  end('last', (entries, count) => entries.slice(Math.max(entries.length - count, 0))),
  {
    ...OF_LISTS,
    name: 'pick',
    job: 'pick',
    gives: 'list',
    entries: 'used up',
    example: 'pick("to")',
    sample: [{ to: 'Zoo' }, { to: 'Pankow' }],
    parameters: [PART],
    apply(value, [part], scope) {
      if (scope.hasEntry) return scope.partsOf([value], part)?.[0];
      const entries = scope.entriesOf(value);
      return entries && scope.partsOf(entries, part);
    },
  },
  {
    ...COMBINING,
    name: 'count',
    gives: 'number',
    example: 'count',
    sample: NUMBERS,
    parameters: [PART],
    apply: onParts((parts) => parts.filter((part) => part !== undefined).length),
  },
  figure('sum', sumOf),
  figure('min', (numbers) => numbers.reduce((least, number) => Math.min(least, number))),
  figure('max', (numbers) => numbers.reduce((most, number) => Math.max(most, number))),
  figure('average', (numbers) => tidy(sumOf(numbers) / numbers.length)),
  {
    ...COMBINING,
    name: 'join',
    gives: 'text',
    example: 'join(" / ")',
    sample: NUMBERS,
    parameters: [optional(valueParameter('text between the entries'))],
    apply: onList((entries, [between = ', '], scope) => {
      const texts = scope.partsOf(entries, '.')?.flatMap((part) => scope.write(part)?.in(scope.locale) ?? []);
      if (!texts?.length) return undefined;
      // A long separator between many entries would make megabytes of text.
      if (String(between).length * texts.length > MAX_TEXT_BYTES) throw tooMuchText("the template's result");
      return new Written(texts.join(String(between)));
    }),
  },
];
