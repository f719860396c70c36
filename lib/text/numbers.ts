/** A decimal as typed. "1,234" is left out: its comma could be a point or a thousands mark. */
const DECIMAL = /^([-+−]?)(\d+)(?:(\.|,(?!\d{3}$))(\d+))?$/;
const SCIENTIFIC = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** A number such as 1,234.5 or 1.234,5, which has one mark between thousands and another for the point. */
const GROUPED = /^(-?\d{1,3}([,.'\xa0])\d{3}(?:\2\d{3})*)(?!\2)([.,])(\d+)$/;
const THOUSANDS = /^([-+−]?[1-9]\d{0,2}([,.'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const LONGEST_NUMBER = 400;
/** This many digits tell any two 32-bit floats apart. */
const FLOAT32_DIGITS = 9;
/** A number with no more digits than this is taken to be meant as it is. */
const MAX_EXACT_DIGITS = 11;
/** A number's binary noise lies beyond this many digits. */
const NOISELESS_DIGITS = 15;

export const MAX_DECIMALS = 20;

/** A number as a person would write it: no binary noise, and no exponent for everyday sizes. */
export function writeNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const plain = String(value);
  if (plain.length <= NOISELESS_DIGITS && !plain.includes('e')) return plain;
  const short = Number(value.toPrecision(NOISELESS_DIGITS));
  // Rounding takes the very largest numbers past what a number can hold.
  const written = String(Number.isFinite(short) ? short : value);
  const [, sign = '', first = '', rest = '', exponent] = /^(-?)(\d)\.?(\d*)e-(1?\d)$/.exec(written) ?? [];
  return exponent ? `${sign}0.${'0'.repeat(Number(exponent) - 1)}${first}${rest}` : written;
}

/**
 * Modbus and many sensors send 32-bit floats, in which 21.7 arrives as 21.700000762939453. This gives the
 * shortest decimal that is the same 32-bit float. Short numbers such as 23.0625 are exact, and stay.
 */
export function withoutFloatNoise(value: number): number {
  if (Math.fround(value) !== value || Number.isInteger(value)) return value;
  if (Number(value.toPrecision(MAX_EXACT_DIGITS)) === value) return value;
  for (let digits = 1; digits <= FLOAT32_DIGITS; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return shorter;
  }
  return value;
}

/** Drops the binary noise of a calculation, so that 0.1 * 3 equals 0.3 in the next filter. */
export function tidy(result: number): number {
  // Writing a number out is slow, and most results are plain to see: whole, or with a few decimals.
  const isTidy =
    Number.isSafeInteger(result) || (Math.abs(result) < 1e9 && Math.round(result * 1e6) / 1e6 === result);
  return isTidy ? result : Number(result.toPrecision(NOISELESS_DIGITS));
}

/** A sum without binary noise. In 293.15 - 273.15 the noise is that of the larger term, and not of the result. */
export function sumOf(terms: readonly number[]): number {
  return terms.reduce((sum, term) => {
    const size = Math.max(Math.abs(sum), Math.abs(term), Number.MIN_VALUE);
    const decimals = Math.min(Math.max(NOISELESS_DIGITS - 1 - Math.floor(Math.log10(size)), 0), 100);
    return Number.isInteger(sum + term) ? sum + term : Number((sum + term).toFixed(decimals));
  });
}

/** Whether a text is one decimal number and nothing else, apart from spaces around it. */
export const isDecimal = (text: string): boolean =>
  text.length <= LONGEST_NUMBER && DECIMAL.test(text.trim());

/** Whether a text is one number with marks between its thousands, such as 1,234,567. */
export const isGrouped = (text: string): boolean => THOUSANDS.test(text);

/** The number that a text spells, else NaN. */
export function numberIn(text: string): number {
  if (text.length > LONGEST_NUMBER) return NaN;
  if (DECIMAL.test(text)) return Number(text.replace(',', '.').replace('−', '-'));
  return SCIENTIFIC.test(text) ? Number(text) : NaN;
}

/** The same, but a number may also have marks between its thousands, where those can't be a decimal sign. */
export function groupedNumberIn(text: string): number {
  const plain = numberIn(text);
  if (!Number.isNaN(plain) || text.length > LONGEST_NUMBER) return plain;
  const [, whole, mark = '', fraction] = THOUSANDS.exec(text) ?? [];
  if (whole === undefined) return NaN;
  const groups = whole.split(mark);
  const couldBeDecimal = mark === ',' && groups.length === 2 && fraction === undefined;
  return couldBeDecimal ? NaN : Number(`${groups.join('').replace('−', '-')}.${fraction ?? '0'}`);
}

/** Rounds a typed decimal on its digits, so that 1.005 becomes 1.01. Other text gives `undefined`. */
export function withDecimals(text: string, decimals: number): string | undefined {
  const match = text.length <= LONGEST_NUMBER ? DECIMAL.exec(text) : null;
  if (!match) return undefined;
  const [, sign = '', whole = '', point = '.', fraction = ''] = match;
  const hasLeadingZero = whole.length > 1 && whole.startsWith('0');
  if (fraction.length === decimals && sign === '' && !hasLeadingZero) return text;
  const roundsUp = fraction.charAt(decimals) >= '5';
  const scaled = BigInt(whole + fraction.slice(0, decimals).padEnd(decimals, '0')) + (roundsUp ? 1n : 0n);
  const digits = String(scaled).padStart(decimals + 1, '0');
  const size = decimals ? digits.slice(0, -decimals) + point + digits.slice(-decimals) : digits;
  return scaled === 0n && sign !== '+' ? size : sign + size;
}

function rounded(text: string, decimals: number): string | undefined {
  const [, grouped, mark = '', point = '', typed = ''] = GROUPED.exec(text) ?? [];
  if (!grouped) return withDecimals(text, decimals);
  const plain = withDecimals(`${grouped.replaceAll(mark, '')}.${typed}`, decimals);
  return plain?.replace('.', point).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, mark));
}

/** A typed decimal with as many of its decimals as fit in `room` characters, if any such form does. */
export function shortened(text: string, room: number): string | undefined {
  const typedDecimals = /[.,](\d+)$/.exec(text.slice(0, LONGEST_NUMBER))?.[1]?.length ?? 0;
  for (let decimals = Math.min(typedDecimals - 1, room); decimals >= 0; decimals--) {
    const shorter = rounded(text, decimals);
    if (shorter !== undefined && shorter.length <= room) return shorter;
  }
  return undefined;
}
