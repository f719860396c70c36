import { badSetting } from '../base/errors';
import type { EncoderEdges } from '../base/keys';
import { gpioPin, named, optionOf, phrase } from '../base/phrase';
import { parseWithDefaults } from '../base/setting';
import { badValue, isBlank, read, type Raw } from '../base/values';
import { LED_CHIPS, type LightMilliamps } from '../bus/light/led-chips';
import { CONTROLLERS, type ControllerName } from '../hd44780/controllers/controllers';
import { Geometry } from '../hd44780/geometry';
import type { RomName } from '../hd44780/rom-name';
import type { Pins } from '../hd44780/signals';
import { TIMINGS, type Timing } from '../hd44780/timing';
import { DISPLAY_SPEC, UNKNOWN_SUPPLY } from './display-spec';
import { HARDWARE, isOnI2c, usualBoard, type Connection } from './hardware';
import { linesOfI2cBus } from './header';
import { checkLinesDiffer, parseKeys, parseSerialPins, type KeyPins, type SerialPins } from './header-pins';
import { parsePins } from './pins';

export { RGB_ADDRESSES } from './display-spec';

export interface DisplaySettings {
  geometry: Geometry;
  connection: Connection;
  controller: ControllerName;
  /** GPIO lines, or the outputs of the backpack's chip. */
  pins: Pins;
  /** The GPIO lines that lead to a shift register. */
  serialPins?: SerialPins;
  /** BCM numbers, or lines of `gpioChip`. It is empty where there are no keys. */
  keys: KeyPins;
  encoderEdges: EncoderEdges;
  encoderReversed: boolean;
  keysTurnPages: boolean;
  /** For an ST7032: from 0 to 63. */
  contrast: number;
  supplyVolts: 3.3 | 5;
  gpioDriver: 'auto' | 'rpio' | 'gpiochip';
  gpioChip?: string;
  i2cBus: number;
  i2cAddress?: number;
  i2cKhz?: number;
  /** The address of the LED chip beside an AiP31068. Without it, one is looked for. */
  rgbAddress?: number | 'none';
  /** The current of the light at 0x6B. */
  lightMilliamps: LightMilliamps;
  backlightInverted: boolean;
  /** The light can show a colour, and isn't only on or off. */
  hasColours: boolean;
  /** The light can be dimmed. Otherwise any brightness above 0 is fully on. */
  canDim: boolean;
  /** The PWM channel that drives the light, such as `pwmchip0/0`. */
  pwm?: string;
  /** Between two minutes of the day, the light is no brighter than this percentage. */
  night?: { from: number; to: number; brightness: number };
  readBack: boolean;
  rom: RomName;
  timing: Timing;
  healSeconds: number;
  pageSeconds: number;
  backlightSeconds: number;
  /** What stays when Node-RED stops. Without it, the screen is kept. */
  stopText?: string;
  /** A tag such as `pt-BR`, spelt as Intl spells it. Without it, English. */
  language?: string;
  /** Such as `Europe/Berlin`. Without it, the machine's. */
  timeZone?: string;
}

function checkFit({ connection, geometry, pins, readBack, gpioChip, gpioDriver }: DisplaySettings): void {
  const hardware = HARDWARE[connection];
  if (!hardware.drivesTwoControllers && geometry.controllers === 2) {
    throw badValue(
      'size',
      `${geometry.cols}x${geometry.rows}`,
      'one that a single controller drives, such as 16x2',
    );
  }
  if (readBack && hardware.transport !== 'virtual' && (pins.rw === undefined || !hardware.readable)) {
    const cause = hardware.readable ? phrase`${named('pins.rw')} is not set` : "this panel can't be read";
    throw badSetting('readBack', phrase`is on, but ${cause}; it needs a wired R/W`);
  }
  if (gpioChip && gpioDriver === 'rpio')
    throw badValue(
      'gpioChip',
      gpioChip,
      phrase`blank when ${named('gpioDriver')} is ${optionOf('gpioDriver', 'rpio')}`,
    );
}

function checkController({ controller, geometry, rom }: DisplaySettings): void {
  const { hasTallFont, romIs } = CONTROLLERS[controller];
  if (geometry.font === '5x10' && !hasTallFont)
    throw badValue('font', geometry.font, '5x8 on this controller');
  if (romIs === 'selected' && rom === 'A02')
    throw badValue('rom', rom, phrase`A00, cyrillic or ascii with this ${named('controller')}`);
}

function checkHeaderPins({ connection, pins, serialPins, keys, gpioChip, i2cBus }: DisplaySettings): void {
  const hardware = HARDWARE[connection];
  checkLinesDiffer({ pins: hardware.pins === 'header' ? pins : {}, serialPins: serialPins ?? {}, keys });
  if (!isOnI2c(hardware) || gpioChip) return;
  for (const [key, line] of Object.entries(keys)) {
    if (!linesOfI2cBus(i2cBus).includes(line)) continue;
    throw badSetting(
      `keys.${key}`,
      phrase`is ${gpioPin(line)}, which carries this display's I2C bus; choose another pin`,
    );
  }
}

function nightOf(
  from: number | undefined,
  to: number | undefined,
  brightness: number,
): DisplaySettings['night'] {
  if (from === undefined && to === undefined) return undefined;
  if (from === undefined || to === undefined) {
    const blank = from === undefined ? 'nightFrom' : 'nightTo';
    throw badSetting(blank, 'is not set; the night needs both a start and an end');
  }
  if (from === to) {
    throw badSetting(
      'nightTo',
      phrase`is the same as ${named('nightFrom')}; the night must end at another time`,
    );
  }
  return { from, to, brightness };
}

/** Reads an `lcd-display`. Settings of other connections are ignored, as the form hides them. */
export function parseDisplay(raw: Raw): DisplaySettings {
  const given = parseWithDefaults(DISPLAY_SPEC, raw);
  const { connection, size, supplyVolts, timing, pulseUs, execUs, clearUs } = given;
  if (supplyVolts === UNKNOWN_SUPPLY) {
    throw badSetting(
      'supplyVolts',
      'is not chosen yet; choose 3.3 V or 5 V, whichever the panel is wired to',
    );
  }
  const split = given.split ?? (size.cols === 16 && size.rows === 1);
  const geometry = new Geometry(size.cols, size.rows, split, given.font);
  const hardware = HARDWARE[connection];
  const header = { numbering: given.numbering, anyLine: given.gpioChip !== undefined };
  const controller = hardware.controller ?? given.controller;
  const profile = CONTROLLERS[controller];
  const ledChip = typeof given.rgbAddress === 'number' ? LED_CHIPS.get(given.rgbAddress) : undefined;
  const hasLightChip = hardware.light === 'chip' || hardware.light === 'picture';
  const pins =
    hardware.pins === 'none'
      ? {}
      : parsePins(given.pins, {
          hardware,
          ...header,
          controllers: geometry.controllers,
        });
  const settings: DisplaySettings = {
    geometry,
    connection,
    controller,
    pins,
    serialPins:
      hardware.transport === 'shift-register' ? parseSerialPins(given.serialPins, header) : undefined,
    keys: parseKeys(given.keys, header),
    encoderEdges: given.encoderEdges,
    encoderReversed: given.encoderReversed,
    keysTurnPages: given.keysTurnPages,
    contrast: given.contrast ?? profile.usualContrast?.[supplyVolts] ?? 0,
    supplyVolts,
    gpioDriver: given.gpioDriver,
    gpioChip: given.gpioChip,
    i2cBus: given.i2cBus,
    i2cKhz: given.i2cKhz,
    i2cAddress: given.i2cAddress,
    rgbAddress: given.rgbAddress,
    lightMilliamps: given.lightMilliamps,
    backlightInverted:
      given.backlightInverted ?? (usualBoard(hardware)?.backlightInverted === true && pins.red !== undefined),
    hasColours: (ledChip?.hasColours ?? hasLightChip) || (pins.red ?? pins.green ?? pins.blue) !== undefined,
    canDim: (hasLightChip && given.rgbAddress !== 'none') || given.pwm !== undefined,
    pwm: given.pwm,
    night: nightOf(given.nightFrom, given.nightTo, given.nightBrightness),
    readBack: given.readBack,
    rom: profile.romIs === 'unknown' ? 'ascii' : given.rom,
    timing: timing === 'custom' ? { pulseUs, execUs, clearUs } : TIMINGS[timing],
    healSeconds: given.healSeconds,
    pageSeconds: given.pageSeconds,
    backlightSeconds: given.backlightSeconds,
    stopText: { keep: undefined, clear: '', text: given.stopText }[given.onStop],
    language: given.language,
    timeZone: given.timeZone,
  };
  checkFit(settings);
  checkController(settings);
  checkHeaderPins(settings);
  return settings;
}

export const parseI2cBus = (value: unknown): number =>
  isBlank(value) ? DISPLAY_SPEC.i2cBus.default : read('i2cBus', DISPLAY_SPEC.i2cBus, value);
