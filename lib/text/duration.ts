// Reads lengths of time, and writes a number of seconds as one.

const UNIT_SECONDS: Partial<Record<string, number>> = { d: 86_400, h: 3600, m: 60, s: 1 };
const UNITS = ['d', 'h', 'm', 's'];
const LONGEST_PATTERN = 256;
/** Quoted words, or a run of one letter. */
const TOKEN = /'([^']*)'|([a-z])\2*/gi;

export const DURATION_PATTERNS = `a pattern of d, h, m and s such as "m:ss", with other words in 'single quotes'`;

const unitsIn = (pattern: string): string[] =>
  Array.from(pattern.matchAll(TOKEN), (token) => token[2]?.toLowerCase()).filter(
    (unit) => unit !== undefined,
  );

export function isDurationPattern(pattern: string): boolean {
  const units = pattern.length <= LONGEST_PATTERN ? unitsIn(pattern) : [];
  return units.length > 0 && units.every((unit) => UNITS.includes(unit));
}

/** Shares the seconds out among units, largest first. The largest takes all that it can, so it never rolls over. */
function amountsOf(seconds: number, units: readonly string[]): Map<string, number> {
  const amounts = new Map<string, number>();
  let rest = seconds;
  for (const unit of units) {
    const size = UNIT_SECONDS[unit] ?? 1;
    amounts.set(unit, Math.floor(rest / size));
    rest %= size;
  }
  return amounts;
}

function inTwoUnits(seconds: number): string {
  const amounts = [...amountsOf(seconds, UNITS)];
  const largest = amounts.findIndex(([unit, amount]) => amount > 0 || unit === 's');
  return amounts
    .slice(largest, largest + 2)
    .map(([unit, amount]) => `${amount}${unit}`)
    .join(' ');
}

function byPattern(seconds: number, pattern: string): string {
  const used = unitsIn(pattern);
  const amounts = amountsOf(
    seconds,
    UNITS.filter((unit) => used.includes(unit)),
  );
  return pattern.replace(
    TOKEN,
    (token, words?: string, unit?: string) =>
      words ?? String(amounts.get(unit?.toLowerCase() ?? '')).padStart(token.length, '0'),
  );
}

/** Without a pattern, it has the two largest units, as in `3d 4h`. */
export function writeDuration(seconds: number, pattern?: string): string {
  const whole = Math.floor(Math.abs(seconds));
  const sign = seconds < 0 && whole > 0 ? '-' : '';
  return sign + (pattern === undefined ? inTwoUnits(whole) : byPattern(whole, pattern));
}

const LONGEST_DURATION = 64;
const AMOUNT = String.raw`(\d+(?:[.,]\d+)?)`;
/** The days are written as by Python (`2 days, `), Tasmota (`2T`), .NET (`2.`), or `ps` (`2-`). */
const CLOCK_STYLE = new RegExp(
  String.raw`^(-?)(?:(\d+)( ?days?,? ?| ?d,? ?|[t.:\- ]))?(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$`,
);
/** Years and months have no fixed length, so they may only be 0. */
const ISO_STYLE = new RegExp(
  `^(-?)p(?=t?\\d)(?:0+y)?(?:0+m)?(?:${AMOUNT}w)?(?:${AMOUNT}d)?(?:t(?:${AMOUNT}h)?(?:${AMOUNT}m)?(?:${AMOUNT}s)?)?$`,
);

/** The seconds in some days, hours, minutes and seconds. */
const totalOf = (amounts: readonly (string | undefined)[]): number =>
  UNITS.reduce(
    (sum, unit, place) => sum + Number(amounts[place]?.replace(',', '.') ?? 0) * (UNIT_SECONDS[unit] ?? 1),
    0,
  );

/** The seconds in a text in small letters, such as `0:05:00` or `pt5m`, else NaN. `5:00` could be hours or minutes. */
export function secondsIn(text: string): number {
  if (text.length > LONGEST_DURATION) return NaN;
  const clock = CLOCK_STYLE.exec(text);
  if (clock) {
    const [, minus, days, word = '', ...time] = clock;
    // In Python's "-1 day, 23:59:00", the minus belongs to the days alone.
    if (minus && word.includes('day')) return totalOf(['0', ...time]) - totalOf([days]);
    return (minus ? -1 : 1) * totalOf([days, ...time]);
  }
  const [whole, minus, weeks, ...rest] = ISO_STYLE.exec(text) ?? [];
  return whole === undefined ? NaN : (minus ? -1 : 1) * (7 * totalOf([weeks]) + totalOf(rest));
}
