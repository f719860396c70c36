import { named, phrase } from '../../base/phrase';
import { setting } from '../../base/setting';
import { anyNumber, badValue, between, flag, read, text } from '../../base/values';
import { NumberEditor, numberText } from '../editors/number-editor';
import { itemKind } from './item-kind';

/** Within this range, a number with a few decimals is still exact to its last digit. */
const LARGEST_NUMBER = 1e12;
/** A JavaScript number has about 15 exact digits. With more steps than this, a step could be lost in rounding. */
const MAX_EXACT_STEPS = 1e14;

const plainNumber = {
  ...between(-LARGEST_NUMBER, LARGEST_NUMBER),
  allowed: 'a number with no unit, up to 12 digits long',
};

/** Turns 0.30000000000000004 into 0.3, and -0 into 0. */
const withoutNoise = (number: number): number => Number(number.toPrecision(15)) + 0;

export const NUMBER_SETTINGS = {
  min: setting(plainNumber, { default: 0 }),
  max: setting(plainNumber, { default: 100, beside: true }),
  step: setting(between(0.000001, LARGEST_NUMBER), { default: 1 }),
  unit: setting(text, { default: '', beside: true }),
  live: setting(flag, { default: false }),
  wrap: setting(flag, { default: false, beside: true }),
  value: plainNumber,
};

export const number = itemKind({
  icon: 'sliders',
  holdsValue: true,
  settings: NUMBER_SETTINGS,
  make(settings, { decimalSign }) {
    const { min, max, step, unit } = settings;
    if (max <= min) throw badValue('max', max, phrase`above ${named('min')}, which is ${min}`);
    const largest = Math.max(Math.abs(min), Math.abs(max));
    if (largest / step > MAX_EXACT_STEPS) throw badValue('step', step, 'larger, for numbers of this size');

    function readNumber(name: string, given: unknown): number {
      const value = withoutNoise(read(name, anyNumber, given));
      if (value >= min && value <= max) return value;
      throw badValue(name, given, `a number from ${min} to ${max}`);
    }
    // Unless it is told otherwise, it starts at 0, or at the end of its range that is nearest to 0.
    const initial = readNumber('value', settings.value ?? Math.min(Math.max(0, min), max));
    return {
      holds: { initial, read: readNumber },
      row: (value) => ({ value: numberText(settings, Number(value), decimalSign) + unit }),
      edit: (value) => new NumberEditor(settings, Number(value), decimalSign),
      fractionOf: (value) => (Number(value) - min) / (max - min),
      isLive: settings.live,
    };
  },
});
