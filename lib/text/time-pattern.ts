// Turns the time patterns that people write into those that date-fns reads.
import type { Locale } from './locale';
import { piecesOf, unknownCodeIn } from './strftime';

/** What people write from habit, and what they mean. Taken at its word, HH:MM would show the month. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/d{4}/g, 'EEEE'],
  [/ddd/g, 'EEE'],
  [/Y/g, 'y'],
  [/D/g, 'd'],
  [/A/g, 'a'],
  [/(?<=[Hh]:)MM/g, 'mm'],
  [/(?<=mm:)SS/g, 'ss'],
  [/(?<=[dy][-./])mm|mm(?=[-./][dy])/g, 'MM'],
];

const withoutQuoted = (pattern: string): string => pattern.replace(/'[^']*'/g, '');

const fromHabits = (pattern: string): string =>
  pattern.replace(/'[^']*'|[^']+/g, (part) =>
    part.startsWith("'") ? part : HABITS.reduce((text, [habit, meant]) => text.replace(habit, meant), part),
  );

export interface TimePattern {
  /** The pattern as date-fns reads it. */
  letters: string;
  /** It shows something that depends on which number of a date is the day and which the month. */
  showsDay: boolean;
  /** It has the day of the month, beside which some languages spell a month differently. */
  showsDayOfMonth: boolean;
  /** It shows the offset from UTC, or a timestamp. */
  showsZone: boolean;
  /** Its text can only change at a multiple of this many milliseconds. */
  stepMs: number;
  /** Makes the text to show of what date-fns has written for a timestamp. */
  finish: (text: string, ms: number, locale: Locale) => string;
}

/** It stands in for the two digits of the seconds. date-fns copies it into the text, as it isn't a letter. */
export const SECONDS_MARK = '\uffff';

/** The pattern with `SECONDS_MARK` in place of each `ss`. Its text then mostly holds for a whole minute. */
export function withSecondsMarked(pattern: TimePattern): TimePattern {
  const letters = pattern.letters.replace(/'[^']*'?|s+o?/g, (part) => (part === 'ss' ? SECONDS_MARK : part));
  return { ...pattern, letters, stepMs: stepOf(withoutQuoted(letters)) };
}

const stepOf = (used: string): number => (/[ST]/.test(used) ? 1 : /[stp]/.test(used) ? 1000 : 60_000);

const isStrftime = (typed: string): boolean => /%[-#_^:]?\d*[a-z]/i.test(withoutQuoted(typed));

/** Says which % code of a pattern can't be shown, if one can't. */
export function mistakeInPattern(typed: string): string | undefined {
  const code = isStrftime(typed) ? unknownCodeIn(typed) : undefined;
  return code && `it can't have ${code.slice(0, 8)}, which is no code for a date or a time here`;
}

/** It keeps the letters of one code from running into those of the next, as the month's would in %m%b. */
const PIECE_END = '\ufffe';

function fromStrftime(typed: string): Pick<TimePattern, 'letters' | 'finish'> {
  const pieces = piecesOf(typed);
  return {
    letters: pieces.map(({ letters }) => letters + PIECE_END).join(''),
    finish: (written, ms, locale) =>
      written
        .split(PIECE_END)
        .map((text, place) => pieces[place]?.finish?.(text, ms, locale) ?? text)
        .join(''),
  };
}

/** Throws a RangeError for a % code that can't be shown. */
export function readTimePattern(typed: string): TimePattern {
  const { letters, finish } = isStrftime(typed)
    ? fromStrftime(typed)
    : { letters: fromHabits(typed), finish: (text: string) => text };
  const used = withoutQuoted(letters);
  return {
    letters,
    finish,
    showsDay: /[dDMLEeciwIQqPtT]/.test(used),
    showsDayOfMonth: used.includes('d'),
    showsZone: /[xXOztT]|ppp/.test(used),
    stepMs: stepOf(used),
  };
}
