import { isList } from '../../base/values';
import { MAX_DECIMALS, sumOf, tidy, withDecimals, writeNumber } from '../numbers';
import { numberOf, Written } from '../value';
import { numberParameter, onNumber, optional, wholeParameter, type Filter, type FilterScope } from './filter';

const LARGE_PREFIXES = ['', 'k', 'M', 'G', 'T', 'P', 'E'];
const SMALL_PREFIXES = ['', 'm', 'µ', 'n', 'p'];
const MAX_ZEROS = 40;

const fixed = (value: number, decimals: number): string =>
  withDecimals(writeNumber(value), decimals) ?? writeNumber(value);

function toThreeDigits(value: number): number {
  const wholeDigits = String(Math.trunc(Math.abs(value))).length;
  return Number(fixed(value, Math.max(3 - wholeDigits, 0)));
}

function withSiPrefix(value: number): string {
  const isSmall = value !== 0 && Math.abs(toThreeDigits(value * 1000)) < 1000;
  let text = '';
  for (const [step, prefix] of (isSmall ? SMALL_PREFIXES : LARGE_PREFIXES).entries()) {
    const scaled = isSmall ? value * 1000 ** step : value / 1000 ** step;
    const short = toThreeDigits(scaled);
    text = short === 0 ? '0' : writeNumber(short) + prefix;
    // The test is on the rounded number, so that 999.6 becomes 1k and not 1000.
    if (isSmall ? Math.abs(toThreeDigits(scaled * 1000)) >= 1000 : Math.abs(short) < 1000) break;
  }
  return text;
}

function asBytes(value: number): string {
  let text = '';
  for (const [step, prefix] of LARGE_PREFIXES.entries()) {
    const scaled = value / 1000 ** step;
    const digits = fixed(scaled, step > 0 && Math.abs(scaled) < 99.95 ? 1 : 0);
    text = `${digits} ${prefix}B`;
    if (Math.abs(Number(digits)) < 1000) break;
  }
  return text;
}

function rounded(value: unknown, decimals: number, scope: FilterScope): Written | undefined {
  // A value with decimals of its own is a number, even where the print has a time pattern.
  const style = { decimals, time: undefined };
  if (!(value instanceof Written)) return scope.write(value, style);
  return value.isNumber ? scope.write(value.text, style) : value;
}

export const NUMBER_FILTERS: readonly Filter[] = [
  {
    name: 'round',
    group: 'numbers',
    job: 'write',
    takes: ['number', 'list'],
    gives: 'text',
    keepsOrder: true,
    example: 'round(1)',
    sample: 21.46,
    parameters: [optional(wholeParameter('decimals', 0, MAX_DECIMALS))],
    apply(value, [decimals = 0], scope) {
      const round = (each: unknown) => rounded(each, Number(decimals), scope);
      return isList(value) ? scope.partsOf(scope.entriesOf(value) ?? [], '.')?.map(round) : round(value);
    },
  },
  {
    name: 'multiply',
    group: 'numbers',
    job: 'scale',
    takes: ['number'],
    gives: 'number',
    keepsOrder: true,
    example: 'multiply(100)',
    sample: 0.42,
    parameters: [numberParameter('factor')],
    apply: onNumber((value, [factor]) => tidy(value * Number(factor))),
  },
  {
    name: 'divide',
    group: 'numbers',
    job: 'scale',
    takes: ['number'],
    gives: 'number',
    keepsOrder: true,
    example: 'divide(1000)',
    sample: 1234,
    parameters: [numberParameter('divisor', 'a number other than 0', (divisor) => divisor !== 0)],
    apply: onNumber((value, [divisor]) => tidy(value / Number(divisor))),
  },
  {
    name: 'add',
    group: 'numbers',
    job: 'offset',
    takes: ['number'],
    gives: 'number',
    keepsOrder: true,
    example: 'add(-0.5)',
    sample: 22,
    parameters: [numberParameter('amount')],
    apply: onNumber((value, [amount]) => sumOf([value, Number(amount)])),
  },
  {
    name: 'subtract',
    group: 'numbers',
    job: 'offset',
    takes: ['number'],
    gives: 'number',
    keepsOrder: true,
    example: 'subtract(273.15)',
    sample: 294.65,
    parameters: [numberParameter('amount')],
    apply: onNumber((value, [amount]) => sumOf([value, -Number(amount)])),
  },
  {
    name: 'abs',
    group: 'numbers',
    job: 'abs',
    takes: ['number'],
    gives: 'number',
    example: 'abs',
    sample: -350,
    parameters: [],
    apply: onNumber((value) => Math.abs(value)),
  },
  {
    name: 'si',
    group: 'numbers',
    job: 'write',
    takes: ['number'],
    gives: 'text',
    keepsOrder: true,
    example: 'si',
    sample: 1234,
    parameters: [],
    apply: onNumber((value) => new Written(withSiPrefix(value), true)),
  },
  {
    name: 'bytes',
    group: 'numbers',
    job: 'write',
    takes: ['number'],
    gives: 'text',
    keepsOrder: true,
    example: 'bytes',
    sample: 1234567890,
    parameters: [],
    apply: onNumber((value) => new Written(asBytes(value), true)),
  },
  {
    name: 'zeros',
    group: 'numbers',
    job: 'zeros',
    takes: ['number', 'text'],
    gives: 'text',
    keepsOrder: true,
    example: 'zeros(3)',
    sample: 87,
    parameters: [wholeParameter('digits', 1, MAX_ZEROS)],
    apply(value, [digits], scope) {
      const written = Number.isFinite(numberOf(value)) ? scope.write(value, { time: undefined }) : undefined;
      // A number such as 1,234.5 or 1e3 has no place for zeros.
      if (written && !written.isNumber) return written;
      const padded = written?.text
        .trim()
        .replace(/\d*(?=[.,])|\d+/, (whole) => whole.padStart(Number(digits), '0'));
      return padded === undefined ? undefined : new Written(padded, true);
    },
  },
];
