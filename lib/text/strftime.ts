// Reads the % codes of strftime, which C, Python, ESPHome and Home Assistant use. They give what GNU date gives.
import type { Locale } from './locale';

/** One code, or the plain text between two. date-fns writes its `letters`, and `finish` does the rest. */
export interface Piece {
  letters: string;
  finish?: (text: string, ms: number, locale: Locale) => string;
}

/** A code that is a number, with its width and what fills that. */
type Numeric = readonly [
  letters: string,
  width: number,
  fill: '0' | ' ',
  calculate?: (...n: number[]) => number,
];

/** The week of the year, where the days before the first `firstDay` are week 0. Monday is 1, and Sunday 7. */
const weekFrom =
  (firstDay: number) =>
  (dayOfYear = 0, weekday = 0): number =>
    Math.floor((dayOfYear + 6 - ((weekday - firstDay + 7) % 7)) / 7);

// prettier-ignore
const NUMBERS: Partial<Record<string, Numeric>> = {
  C: ['y', 2, '0', (year = 0) => Math.floor(year / 100)], d: ['d', 2, '0'], e: ['d', 2, ' '],
  g: ['R', 2, '0', (year = 0) => year % 100], G: ['R', 4, '0'], H: ['H', 2, '0'], I: ['h', 2, '0'], j: ['D', 3, '0'],
  k: ['H', 2, ' '], l: ['h', 2, ' '], m: ['M', 2, '0'], M: ['m', 2, '0'], q: ['Q', 1, '0'], s: ['t', 1, '0'],
  S: ['s', 2, '0'], u: ['i', 1, '0'], U: ['D i', 2, '0', weekFrom(7)], V: ['I', 2, '0'],
  w: ['i', 1, '0', (weekday = 0) => weekday % 7], W: ['D i', 2, '0', weekFrom(1)], y: ['yy', 2, '0'], Y: ['y', 4, '0'],
};

// prettier-ignore
const WORDS: Partial<Record<string, string>> = {
  a: 'EEE', A: 'EEEE', b: 'MMM', h: 'MMM', B: 'MMMM', p: 'a', P: 'aaa', z: 'xx', ':z': 'xxx',
  f: 'SSSSSS', N: 'SSSSSSSSS',
};

// prettier-ignore
const SHORT_FOR: Partial<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y', D: '%m/%d/%y', F: '%Y-%m-%d', r: '%I:%M:%S %p', R: '%H:%M', T: '%H:%M:%S',
  x: '%m/%d/%y', X: '%H:%M:%S',
};

const PLAIN: Partial<Record<string, string>> = { n: '\n', t: ' ', '%': '%' };
/** `-` drops the padding, and so does Windows' `#`. `_` pads with spaces, `0` with zeros, and `^` gives capitals. */
const FILLS: Partial<Record<string, string>> = { '-': '', '#': '', _: ' ', '0': '0' };
const CODE = /%([-#_0^]?)(\d*[EO:]*[^]?)|[^%]+/g;

/** Each of these knows the short names of the time zones that its speakers live in. */
const ZONE_NAMERS = ['en-US', 'en-GB', 'en-AU', 'en-ZA', 'en-IN', 'en-CA', 'en-HK', 'ja'];

/** The short names that none of those knows, by the start of the long one. */
// prettier-ignore
const OTHER_ZONES = Object.entries({
  Moscow: 'MSK', China: 'CST', Taipei: 'CST', Taiwan: 'CST', Korean: 'KST', Pakistan: 'PKT', Philippine: 'PST',
  Irish: 'IST', 'Israel Standard': 'IST', 'Israel Daylight': 'IDT', 'Western Indonesia': 'WIB',
  'Central Indonesia': 'WITA', 'Eastern Indonesia': 'WIT', 'Mexican Pacific Standard': 'MST', Yukon: 'MST',
  'Cuba Standard': 'CST', 'Cuba Daylight': 'CDT', Chamorro: 'ChST', Gulf: '+04',
});

/** Such as CET. A zone with no such name has its offset, such as +03 or +0545. */
function zoneName(offset: string, ms: number, { timeZone }: Locale): string {
  const nameIn = (language: string, timeZoneName: 'short' | 'long'): string =>
    new Intl.DateTimeFormat(language, { timeZone, timeZoneName })
      .formatToParts(ms)
      .find(({ type }) => type === 'timeZoneName')?.value ?? '';
  const long = nameIn('en-US', 'long');
  const other = OTHER_ZONES.find(([start]) => long.startsWith(start));
  if (other) return other[1];
  for (const language of ZONE_NAMERS) {
    const name = nameIn(language, 'short');
    if (/^[A-Z]+$/.test(name)) return name;
  }
  return offset.replace(/00$/, '');
}

function numericPiece([letters, width, usualFill, calculate]: Numeric, flag: string): Piece {
  const fill = FILLS[flag] ?? usualFill;
  // A pattern with `ss` is formatted only once a minute, and has its seconds filled in.
  if (fill === '0' && letters === 's') return { letters: 'ss' };
  return {
    letters,
    finish: (text) =>
      String(calculate?.(...text.split(' ').map(Number)) ?? Number(text)).padStart(width, fill),
  };
}

function piecesOfCode(flag: string, code: string): Piece[] | undefined {
  const [numeric, letters, longer, plain] = [NUMBERS[code], WORDS[code], SHORT_FOR[code], PLAIN[code]];
  if (numeric) return [numericPiece(numeric, flag)];
  if (letters && flag === '^' && code !== 'P') return [{ letters, finish: (text) => text.toUpperCase() }];
  // Where there is no padding to drop, `-` and `#` do nothing.
  if (flag !== '' && flag !== '#' && flag !== '-') return undefined;
  if (letters && flag === '-' && code.endsWith('z'))
    return [{ letters, finish: (text) => text.replace(/(?<=^.)0/, '') }];
  if (letters) return [{ letters }];
  if (code === 'Z') return [{ letters: 'xx', finish: zoneName }];
  if (plain) return [{ letters: '', finish: () => plain }];
  return longer === undefined ? undefined : piecesOf(longer);
}

/** The first code in a pattern that can't be shown. */
export const unknownCodeIn = (pattern: string): string | undefined =>
  [...pattern.matchAll(CODE)].find(
    ([, flag, code]) => flag !== undefined && !piecesOfCode(flag, code ?? ''),
  )?.[0];

/** Throws a RangeError for a code that can't be shown. */
export function piecesOf(pattern: string): Piece[] {
  return [...pattern.matchAll(CODE)].flatMap(([text, flag, code = '']) => {
    if (flag === undefined) return { letters: '', finish: () => text };
    const pieces = piecesOfCode(flag, code);
    if (!pieces) throw new RangeError(`${text} is no code of strftime`);
    return pieces;
  });
}
