import type { RomName } from '../charset/roms';
import { InputError } from '../errors';
import { Geometry } from '../hd44780/geometry';
import { TIMINGS, type Timing } from '../hd44780/timing';
import { CONNECTIONS, type Connection, type Pins } from './boards';
import { parsePins } from './pins';
import {
  badValue,
  between,
  flag,
  fromWord,
  integer,
  isBlank,
  oneOf,
  read,
  readGiven,
  seconds,
  text,
} from './values';
import type { Raw } from './values';

export interface DisplaySettings {
  geometry: Geometry;
  connection: Connection;
  pins: Pins;
  gpioDriver: 'auto' | 'rpio' | 'gpiochip';
  gpioChip?: string;
  i2cBus: number;
  i2cAddress?: number;
  i2cKhz?: number;
  /** The RGB chip beside an AiP31068. Blank looks for one. */
  rgbAddress?: number | 'none';
  backlightInverted: boolean;
  readBack: boolean;
  rom: RomName;
  timing: Timing;
  healSeconds: number;
  pageSeconds: number;
  backlightSeconds: number;
  /** What stays when Node-RED stops. Without it, the screen is kept. */
  stopText?: string;
}

export const RGB_ADDRESSES = [0x62, 0x60, 0x30];

const COMMON = {
  size: fromWord('columns x rows, such as 16x2 or 20x4', (size) => {
    const match = /^(\d+)\s*[x×*]\s*(\d+)$/.exec(size);
    return match ? { cols: Number(match[1]), rows: Number(match[2]) } : undefined;
  }),
  split: flag,
  font: oneOf(['5x8', '5x10']),
  connection: oneOf(CONNECTIONS),
  backlightInverted: flag,
  readBack: flag,
  rom: oneOf(['A00', 'A02', 'ascii']),
  timing: oneOf(['safe', 'fast', 'slow', 'custom']),
  healSeconds: seconds,
  pageSeconds: seconds,
  backlightSeconds: seconds,
  onStop: oneOf(['keep', 'clear', 'text']),
  stopText: text,
};
const GPIO = {
  numbering: oneOf(['bcm', 'physical']),
  gpioDriver: oneOf(['auto', 'rpio', 'gpiochip']),
  gpioChip: fromWord('a device such as /dev/gpiochip0', (chip) => {
    const number = /^(?:(?:\/dev\/)?gpiochip)?(\d{1,4})$/.exec(chip)?.[1];
    return number && `/dev/gpiochip${Number(number)}`;
  }),
};
const I2C = { i2cBus: integer(0, 1023), i2cKhz: between(1, 3400) };
const CUSTOM_TIMING = {
  pulseUs: between(0.45, 10_000),
  execUs: between(1, 20_000),
  clearUs: between(1, 100_000),
};

export const hex = (value: number): string => `0x${value.toString(16).toUpperCase().padStart(2, '0')}`;

/** Text is hex, as i2cdetect prints it. A JSON number is its plain value. */
function parseAddress(name: string, value: unknown): number | undefined {
  if (isBlank(value)) return undefined;
  const digits = typeof value === 'string' ? /^(?:0x)?([0-9a-f]{1,2})$/i.exec(value.trim())?.[1] : undefined;
  const address = typeof value === 'number' ? value : parseInt(digits ?? '', 16);
  if (Number.isInteger(address) && address >= 0x03 && address <= 0x77) return address;
  throw badValue(name, value, 'an I2C address from 0x03 to 0x77, such as 0x27');
}

function parseRgbAddress(value: unknown): DisplaySettings['rgbAddress'] {
  if (typeof value === 'string' && value.trim().toLowerCase() === 'none') return 'none';
  const address = parseAddress('rgbAddress', value);
  if (address === undefined || RGB_ADDRESSES.includes(address)) return address;
  throw badValue('rgbAddress', value, `${RGB_ADDRESSES.map(hex).join(', ')} or none`);
}

function checkFit({ connection, geometry, pins, readBack, gpioChip, gpioDriver }: DisplaySettings): void {
  if (connection === 'aip31068' && geometry.controllers === 2) {
    throw badValue(
      'size',
      `${geometry.cols}x${geometry.rows}`,
      'one that a single AiP31068 drives, such as 16x2',
    );
  }
  if (readBack && connection !== 'virtual' && pins.rw === undefined) {
    const cause = connection === 'aip31068' ? "an AiP31068 can't be read" : 'pins.rw is not set';
    throw new InputError(`readBack is on, but ${cause}; it needs a wired R/W`, 'readBack');
  }
  if (gpioChip && gpioDriver === 'rpio')
    throw badValue('gpioChip', gpioChip, 'blank when gpioDriver is rpio');
}

/** Reads an `lcd-display`. Settings of other connections are ignored, as the form hides them. */
export function parseDisplay(raw: Raw): DisplaySettings {
  const given = readGiven(COMMON, raw);
  const { connection = 'virtual', size: { cols, rows } = { cols: 16, rows: 2 } } = given;
  const geometry = new Geometry(cols, rows, given.split ?? (cols === 16 && rows === 1), given.font);
  const onI2c = connection !== 'virtual' && connection !== 'gpio';
  const gpio = connection === 'gpio' ? readGiven(GPIO, raw) : {};
  const i2c = onI2c ? readGiven(I2C, raw) : {};
  const pins =
    connection === 'virtual' || connection === 'aip31068'
      ? {}
      : parsePins(raw.pins, {
          connection,
          numbering: gpio.numbering ?? 'bcm',
          anyLine: gpio.gpioChip !== undefined,
          controllers: geometry.controllers,
        });
  const settings: DisplaySettings = {
    geometry,
    connection,
    pins,
    gpioDriver: gpio.gpioDriver ?? 'auto',
    gpioChip: gpio.gpioChip,
    i2cBus: i2c.i2cBus ?? 1,
    i2cKhz: i2c.i2cKhz,
    i2cAddress: onI2c ? parseAddress('i2cAddress', raw.i2cAddress) : undefined,
    rgbAddress: connection === 'aip31068' ? parseRgbAddress(raw.rgbAddress) : undefined,
    backlightInverted: given.backlightInverted ?? (connection === 'mcp23017' && pins.red !== undefined),
    readBack: given.readBack ?? false,
    rom: given.rom ?? 'A00',
    timing:
      given.timing === 'custom'
        ? { ...TIMINGS.safe, ...readGiven(CUSTOM_TIMING, raw) }
        : TIMINGS[given.timing ?? 'safe'],
    healSeconds: given.healSeconds ?? 5,
    pageSeconds: given.pageSeconds ?? 5,
    backlightSeconds: given.backlightSeconds ?? 0,
    stopText: { keep: undefined, clear: '', text: given.stopText ?? '' }[given.onStop ?? 'keep'],
  };
  checkFit(settings);
  return settings;
}

export const parseI2cBus = (value: unknown): number =>
  isBlank(value) ? 1 : read('i2cBus', I2C.i2cBus, value);

export const addressClaim = (bus: number, address: number): string =>
  `address ${hex(address)} on I2C bus ${bus}`;

/** The pins or the address that a display takes for itself, each as a person would name it. */
export function claimsOf({ connection, pins, gpioChip, i2cBus, i2cAddress }: DisplaySettings): string[] {
  if (connection !== 'gpio') return i2cAddress === undefined ? [] : [addressClaim(i2cBus, i2cAddress)];
  return Object.values(pins).map((pin) => (gpioChip ? `line ${pin} of ${gpioChip}` : `GPIO ${pin}`));
}
