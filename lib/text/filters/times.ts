import { named, phrase } from '../../base/phrase';
import { DURATION_PATTERNS, isDurationPattern, secondsIn, writeDuration } from '../duration';
import {
  ambiguousDate,
  DEFAULT_TIME_PATTERN,
  HOUR_MS,
  momentOf,
  TIME_PATTERNS,
  timeWriter,
  writeMoment,
} from '../time';
import { mistakeInPattern } from '../time-pattern';
import { notATime, numberOf, wordOf, Written } from '../value';
import {
  isOn,
  optional,
  valueParameter,
  type Argument,
  type Filter,
  type FilterScope,
  type Parameter,
} from './filter';

const SECOND_MS = 1000;
const HALTING_WORDS = new Set(['pause', 'paused', 'stop', 'stopped', 'idle']);

/** Each unit of `ago`, with its length and the age from which it is used, both in seconds. */
const AGO_UNITS: readonly (readonly [Intl.RelativeTimeFormatUnit, number, number])[] = [
  ['year', 365 * 86_400, 365 * 86_400],
  ['month', 30 * 86_400, 60 * 86_400],
  ['day', 86_400, 86_400],
  ['hour', 3600, 3600],
  ['minute', 60, 60],
];

/** Whether a player's or a timer's state stops `countup` and `countdown`. */
export const halts = (state: unknown): boolean =>
  HALTING_WORDS.has(wordOf(state) ?? '') || isOn(state) === false;

function isTimePattern(pattern: string): boolean {
  try {
    timeWriter(pattern);
    return true;
  } catch {
    return false;
  }
}

const patternParameter = (allowed: string, accepts: (pattern: string) => boolean): Parameter => ({
  name: 'pattern',
  allowed,
  optional: true,
  read: (value) => (typeof value === 'string' && value.trim() !== '' && accepts(value) ? value : undefined),
});

const STATE: Parameter = { ...optional(valueParameter('state')), mayBeMissing: true };

const unwrapped = (value: unknown): unknown => (value instanceof Written ? value.text : value);

/** Makes the `apply` of a filter that needs seconds, which may also come as 0:05:00 or as PT5M. */
const onSeconds =
  (apply: (seconds: number, args: readonly Argument[], scope: FilterScope) => unknown): Filter['apply'] =>
  (value, args, scope) => {
    const number = numberOf(value);
    const seconds = Number.isNaN(number) ? secondsIn(wordOf(value) ?? '') : number;
    return Number.isFinite(seconds) ? apply(seconds, args, scope) : undefined;
  };

/** The milliseconds from `ms` up to the next whole second. */
export const toNextSecond = (ms: number): number => SECOND_MS - (((ms % SECOND_MS) + SECOND_MS) % SECOND_MS);

/**
 * The milliseconds that have passed since a time, which are negative for one in the future.
 * A time with no date, such as 06:30, is on the day that brings it nearest to `hoursAhead` of its arrival.
 */
export function msSince(value: unknown, scope: FilterScope, hoursAhead: number): number | undefined {
  const wallNow = scope.wallNow();
  const near = scope.arrivedAt() + hoursAhead * HOUR_MS;
  const moment = momentOf(unwrapped(value), scope.locale, { wallNow, near });
  if (moment?.ambiguousText) throw ambiguousDate(scope.name.text, moment.ambiguousText);
  return moment && !Number.isNaN(moment.ms) ? wallNow - moment.ms : undefined;
}

// With these, a time with no date lies up to 23 hours on the expected side of now, and one hour on the other.
const IN_THE_PAST = -11;
export const IN_THE_FUTURE = 11;

export const TIME_FILTERS: readonly Filter[] = [
  {
    name: 'time',
    group: 'times',
    job: 'write',
    takes: ['time'],
    gives: 'text',
    keepsOrder: true,
    example: 'time("HH:mm")',
    sample: { secondsFromNow: 0 },
    parameters: [
      {
        ...patternParameter(TIME_PATTERNS, isTimePattern),
        mistakeIn: (pattern) => mistakeInPattern(String(pattern)),
      },
    ],
    apply(value, [pattern = DEFAULT_TIME_PATTERN], scope) {
      const moment = momentOf(unwrapped(value), scope.locale, { wallNow: scope.arrivedAt() });
      if (!moment && scope.name.key === 'payload' && value !== '')
        throw notATime(unwrapped(value), phrase`the ${named('template')} gives it to the filter time`);
      const text = moment && writeMoment(moment, String(pattern), scope.locale, scope.name.text);
      return text === undefined ? undefined : new Written(text);
    },
  },
  {
    name: 'duration',
    group: 'times',
    job: 'write',
    takes: ['number'],
    gives: 'text',
    keepsOrder: true,
    example: 'duration',
    sample: 273600,
    parameters: [patternParameter(DURATION_PATTERNS, isDurationPattern)],
    apply: onSeconds((seconds, [pattern]) => new Written(writeDuration(seconds, pattern?.toString()))),
  },
  {
    name: 'ago',
    group: 'times',
    job: 'write',
    takes: ['time'],
    gives: 'text',
    keepsOrder: true,
    example: 'ago',
    sample: { secondsFromNow: -300 },
    parameters: [],
    selfUpdating: true,
    apply(value, _args, scope) {
      const ms = msSince(value, scope, IN_THE_PAST);
      if (ms === undefined) return undefined;
      scope.ticksIn(toNextSecond(ms));
      const seconds = Math.floor(ms / SECOND_MS);
      const [unit, length] = AGO_UNITS.find(([, , from]) => Math.abs(seconds) >= from) ?? [
        'second',
        Infinity,
      ];
      return new Written(scope.locale.relativeTime(Math.trunc(-seconds / length) || 0, unit));
    },
  },
  {
    name: 'since',
    group: 'times',
    job: 'run',
    takes: ['time'],
    gives: 'number',
    keepsOrder: true,
    example: 'since|duration',
    sample: { secondsFromNow: -4500 },
    parameters: [],
    selfUpdating: true,
    apply(value, _args, scope) {
      const ms = msSince(value, scope, IN_THE_PAST);
      if (ms === undefined) return undefined;
      scope.ticksIn(ms < 0 ? SECOND_MS - ms : toNextSecond(ms));
      return Math.max(Math.floor(ms / SECOND_MS), 0);
    },
  },
  {
    name: 'until',
    group: 'times',
    job: 'run',
    takes: ['time'],
    gives: 'number',
    keepsOrder: true,
    example: 'until|duration',
    sample: { secondsFromNow: 4500 },
    parameters: [],
    selfUpdating: true,
    apply(value, _args, scope) {
      const ms = msSince(value, scope, IN_THE_FUTURE);
      if (ms === undefined) return undefined;
      if (ms >= 0) return 0;
      scope.ticksIn(toNextSecond(ms));
      return Math.ceil(-ms / SECOND_MS);
    },
  },
  {
    name: 'countup',
    group: 'times',
    job: 'run',
    takes: ['number'],
    gives: 'number',
    keepsOrder: true,
    example: 'countup|duration("m:ss")',
    sample: 83,
    parameters: [STATE],
    selfUpdating: true,
    isCounter: true,
    apply: onSeconds((seconds, [state], scope) => {
      const isHalted = halts(state);
      const ms = Math.round(seconds * SECOND_MS) + scope.countedMs(isHalted);
      if (!isHalted) scope.ticksIn(toNextSecond(ms));
      return Math.max(Math.floor(ms / SECOND_MS), 0);
    }),
  },
  {
    name: 'countdown',
    group: 'times',
    job: 'run',
    takes: ['number'],
    gives: 'number',
    keepsOrder: true,
    example: 'countdown|duration("m:ss")',
    sample: 300,
    parameters: [STATE],
    selfUpdating: true,
    isCounter: true,
    apply: onSeconds((seconds, [state], scope) => {
      const isHalted = halts(state);
      const ms = Math.round(seconds * SECOND_MS) - scope.countedMs(isHalted);
      if (!isHalted) scope.countdownEndsIn(ms);
      if (ms <= 0) return 0;
      if (!isHalted) scope.ticksIn(toNextSecond(-ms));
      return Math.ceil(ms / SECOND_MS);
    }),
  },
];
