// A print's rules and the conditions of `showWhen`, which test a value as Node-RED's switch node does.
import type { Rgb } from '../base/light';
import { decoded, isMissing, isSameValue, numberOf, type ValueStyle } from './value';

export const RULE_TESTS = ['eq', 'neq', 'lt', 'lte', 'gt', 'gte', 'btwn', 'missing', 'else'] as const;

/** A test, with the values to compare with. */
export interface Comparison {
  t: (typeof RULE_TESTS)[number];
  v?: string;
  v2?: string;
}

export interface Rule extends Comparison {
  /** The text that takes the value's place. */
  show?: string;
  blink?: boolean;
  /** What the display's light does while the rule fits. */
  light?: Rgb | 'blink';
}

/** A test of the last value of `property` that came on `topic`. */
export interface Condition extends Comparison {
  /** A topic filter. Blank takes all. */
  topic: string;
  property: string;
}

/** Whether a value that isn't missing passes a test. */
export function fits({ t: test, v = '', v2 }: Comparison, value: unknown): boolean {
  if (test === 'eq' || test === 'neq') return isSameValue(value, v) === (test === 'eq');
  // Text that is no number gives NaN, which fails every comparison.
  const [number, limit] = [numberOf(value), numberOf(v)];
  switch (test) {
    case 'lt':
      return number < limit;
    case 'lte':
      return number <= limit;
    case 'gt':
      return number > limit;
    case 'gte':
      return number >= limit;
    case 'btwn':
      return number >= Math.min(limit, numberOf(v2)) && number <= Math.max(limit, numberOf(v2));
    default:
      return test === 'else';
  }
}

/** The first rule that fits a value. Only `missing` fits a missing one. */
export function ruleFor<R extends Comparison>(
  rules: readonly R[],
  given: unknown,
  style: ValueStyle,
): R | undefined {
  const value = decoded(given);
  return isMissing(value, style)
    ? rules.find(({ t }) => t === 'missing')
    : rules.find((rule) => fits(rule, value));
}

/** `value` is `undefined` before any has come. */
export const holds = (condition: Condition, value: unknown): boolean =>
  ruleFor([condition], value, {}) !== undefined;
