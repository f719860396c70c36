// Every setting of an lcd-display, in the order of its form.
import * as v from 'valibot';
import { MINUTE_OF_DAY } from '../base/time-of-day';
import { hex } from '../base/hex';
import { ENCODER_EDGES } from '../base/keys';
import { asWord, section, setting, settingIs, type SettingsTest } from '../base/setting';
import {
  anything,
  between,
  flag,
  fromWord,
  integer,
  isBlank,
  isRecord,
  listed,
  oneOf,
  seconds,
  text,
} from '../base/values';
import type { Raw, ValueParser } from '../base/values';
import { LED_CHIPS, LIGHT_MILLIAMPS } from '../bus/light/led-chips';
import { CONTROLLERS, PARALLEL_CONTROLLERS } from '../hd44780/controllers/controllers';
import { ROM_NAMES } from '../hd44780/rom-name';
import { TIMINGS } from '../hd44780/timing';
import { CONNECTIONS, HARDWARE, isOnGpio, isOnI2c, type Hardware } from './hardware';
import { language, timeZone } from './locale';

export const RGB_ADDRESSES = [...LED_CHIPS.keys()];

/**
 * What the form stores as the `supplyVolts` of a new ST7032. The display refuses to start with it, because a guess
 * of 3.3 V would turn on a booster that a panel on 5 V mustn't have. A blank is 3.3 V, as saved flows rely on that.
 */
export const UNKNOWN_SUPPLY = 'unknown';

/** The row of the hardware table that a display's stored settings choose, if they choose one. */
export function hardwareOf(values: Raw): Hardware | undefined {
  const connection = CONNECTIONS.find((name) => name === (asWord(values.connection) || 'virtual'));
  return connection && HARDWARE[connection];
}

/** Holds where the chosen hardware passes `test`. A connection such as `${NAME}` could be any, so it holds then too. */
const hardwareIs =
  (test: (hardware: Hardware) => boolean): SettingsTest =>
  (values) => {
    const hardware = hardwareOf(values);
    return !hardware || test(hardware);
  };

const onI2c = hardwareIs(isOnI2c);
const onGpio = hardwareIs(isOnGpio);
export const hasKeys: SettingsTest = ({ keys }) => isRecord(keys) && !Object.values(keys).every(isBlank);
const hasEncoder: SettingsTest = ({ keys }) =>
  isRecord(keys) && !(isBlank(keys.encoderA) && isBlank(keys.encoderB));
const usesHeader: SettingsTest = (values) => onGpio(values) || hasKeys(values);
const hasNight: SettingsTest = ({ nightFrom, nightTo }) => !(isBlank(nightFrom) && isBlank(nightTo));
const setsContrast = hardwareIs(({ controller }) => !!controller && !!CONTROLLERS[controller].usualContrast);
const hasLightPins = hardwareIs(({ light }) => light === 'pins');
const hasPins = hardwareIs(({ pins }) => pins !== 'none');
const hasCustomTiming = settingIs('timing', 'custom');

const size = fromWord('columns x rows, such as 16x2 or 20x4', (word) => {
  const match = /^(\d+)\s*[x×*]\s*(\d+)$/.exec(word);
  return match ? { cols: Number(match[1]), rows: Number(match[2]) } : undefined;
});

const gpioChip = fromWord('a device such as /dev/gpiochip0', (chip) => {
  const number = /^(?:(?:\/dev\/)?gpiochip)?(\d{1,4})$/.exec(chip)?.[1];
  return number && `/dev/gpiochip${Number(number)}`;
});

/** An address in text is hexadecimal, as i2cdetect prints it, so "27" is 0x27. A JSON number is taken as it is. */
const address = v.union([
  v.pipe(v.number(), v.integer()),
  v.pipe(
    v.string(),
    v.trim(),
    v.regex(/^(0x)?[0-9a-f]{1,2}$/i),
    v.transform((digits) => parseInt(digits, 16)),
  ),
]);

const i2cAddress: ValueParser<number> = {
  allowed: 'an I2C address from 0x03 to 0x77, such as 0x27',
  schema: v.pipe(address, v.minValue(0x03), v.maxValue(0x77)),
};

const rgbAddress: ValueParser<number | 'none'> = {
  allowed: `${RGB_ADDRESSES.map(hex).join(', ')} or none`,
  options: [...RGB_ADDRESSES.map(hex), 'none'],
  schema: v.union([v.pipe(address, v.values(RGB_ADDRESSES)), oneOf(['none']).schema]),
};

/** A choice among a few numbers. */
const oneNumberOf = <const T extends number>(numbers: readonly T[]): ValueParser<T> => ({
  ...fromWord(listed(numbers.map(String)), (word) =>
    numbers.find((number) => String(number) === word.replace(',', '.')),
  ),
  options: numbers.map(String),
});

const volts = oneNumberOf([3.3, 5]);
const supplyVolts: ValueParser<3.3 | 5 | typeof UNKNOWN_SUPPLY> = {
  ...volts,
  options: [UNKNOWN_SUPPLY, ...(volts.options ?? [])],
  schema: v.union([volts.schema, oneOf([UNKNOWN_SUPPLY]).schema]),
};

const hasLightChip = hardwareIs(({ light }) => light === 'chip');
const setsLightCurrent: SettingsTest = (values) => {
  const { success, output } = v.safeParse(address, values.rgbAddress);
  return success && LED_CHIPS.get(output)?.setsCurrent === true;
};

const pwmChannel = fromWord('a PWM channel such as pwmchip0/0', (word) => {
  const match = /^(?:\/sys\/class\/pwm\/)?pwmchip(\d{1,4})\/(?:pwm)?(\d{1,4})$/.exec(word);
  return match ? `pwmchip${Number(match[1])}/${Number(match[2])}` : undefined;
});

export const DISPLAY_SPEC = {
  size: setting(size, {
    default: { cols: 16, rows: 2 },
    suggestions: ['16x2', '20x4', '8x2', '16x1', '16x4', '20x2', '40x2', '40x4'],
  }),
  connection: setting(oneOf(CONNECTIONS), { default: 'virtual' }),
  ...section('bus', {
    i2cAddress: setting(i2cAddress, { appliesWhen: onI2c }),
    i2cBus: setting(integer(0, 1023), { default: 1, beside: true, appliesWhen: onI2c }),
    supplyVolts: setting(supplyVolts, { default: 3.3, appliesWhen: setsContrast }),
  }),
  ...section('wiring', {
    numbering: setting(oneOf(['bcm', 'physical']), { default: 'bcm', appliesWhen: usesHeader }),
    serialPins: setting(anything, {
      control: 'custom',
      appliesWhen: hardwareIs(({ transport }) => transport === 'shift-register'),
    }),
    // What a pin may be depends on other settings, so pins.ts reads them.
    pins: setting(anything, { control: 'custom', appliesWhen: hasPins }),
  }),
  ...section('keys', {
    keys: setting(anything, { control: 'custom' }),
    encoderEdges: setting(oneNumberOf(ENCODER_EDGES), { default: 4, shownWhen: hasEncoder }),
    encoderReversed: setting(flag, { default: false, shownWhen: hasEncoder }),
    keysTurnPages: setting(flag, { default: false }),
  }),
  ...section('locale', {
    language: setting(language, { suggestions: ['en', 'de', 'fr', 'es', 'it', 'nl', 'pl', 'pt-BR'] }),
    timeZone,
  }),
  ...section('behaviour', {
    pageSeconds: setting(seconds, { default: 5 }),
    backlightSeconds: setting(seconds, { default: 0 }),
    nightFrom: MINUTE_OF_DAY,
    nightTo: setting(MINUTE_OF_DAY, { beside: true }),
    nightBrightness: setting(between(0, 100), { default: 0, appliesWhen: hasNight }),
    onStop: setting(oneOf(['keep', 'clear', 'text']), { default: 'keep' }),
    stopText: setting(text, { default: '', control: 'lines', shownWhen: settingIs('onStop', 'text') }),
  }),
  ...section('panel', {
    controller: setting(oneOf(PARALLEL_CONTROLLERS), {
      default: 'hd44780',
      appliesWhen: hardwareIs(({ controller }) => controller === undefined),
    }),
    contrast: setting(integer(0, 63), { appliesWhen: setsContrast }),
    rom: setting(oneOf(ROM_NAMES), {
      default: 'A00',
      appliesWhen: hardwareIs(({ controller }) => !controller || CONTROLLERS[controller].romIs !== 'unknown'),
    }),
    font: setting(oneOf(['5x8', '5x10']), { default: '5x8' }),
    split: flag,
    backlightInverted: setting(flag, { shownWhen: (values) => hasLightPins(values) || !isBlank(values.pwm) }),
    rgbAddress: setting(rgbAddress, { appliesWhen: hasLightChip }),
    lightMilliamps: setting(oneNumberOf(LIGHT_MILLIAMPS), {
      default: 10,
      appliesWhen: hasLightChip,
      shownWhen: setsLightCurrent,
    }),
    pwm: setting(pwmChannel, { appliesWhen: hardwareIs(({ light }) => light !== 'picture') }),
  }),
  ...section('advanced', {
    timing: setting(oneOf(['safe', 'fast', 'slow', 'custom']), { default: 'safe' }),
    pulseUs: setting(between(0.45, 10_000), { default: TIMINGS.safe.pulseUs, appliesWhen: hasCustomTiming }),
    execUs: setting(between(1, 20_000), {
      default: TIMINGS.safe.execUs,
      beside: true,
      appliesWhen: hasCustomTiming,
    }),
    clearUs: setting(between(1, 100_000), {
      default: TIMINGS.safe.clearUs,
      beside: true,
      appliesWhen: hasCustomTiming,
    }),
    healSeconds: setting(seconds, { default: 5 }),
    readBack: setting(flag, { default: false, shownWhen: hardwareIs(({ readable }) => readable) }),
    gpioDriver: setting(oneOf(['auto', 'rpio', 'gpiochip']), { default: 'auto', appliesWhen: onGpio }),
    gpioChip: setting(gpioChip, { appliesWhen: usesHeader }),
    i2cKhz: setting(between(1, 3400), { appliesWhen: onI2c }),
  }),
};
