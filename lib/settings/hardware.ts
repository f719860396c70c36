// The one table of hardware. It imports no native code, so the editor's forms read it too.
import type { Expander } from '../bus/i2c/expander';
import type { I2cLink } from '../bus/i2c/link';
import { BUTTON_PINS, Mcp230xx } from '../bus/i2c/mcp230xx';
import { Pcf8574 } from '../bus/i2c/pcf8574';
import type { LightMilliamps } from '../bus/light/led-chips';
import type { Wiring } from '../bus/wiring';
import type { ControllerName } from '../hd44780/controllers/controllers';
import type { Pins } from '../hd44780/signals';

/** A known board or wiring, as the settings that describe it. */
export interface Board {
  id: string;
  pins: Pins;
  backlightInverted?: boolean;
  rgbAddress?: number;
  lightMilliamps?: LightMilliamps;
}

interface Facts {
  /** What the `pins` setting names: nothing, the Pi's header, or this many outputs of a chip. */
  pins: 'none' | 'header' | 8 | 16;
  /** The controller can be read, where R/W is wired. */
  readable: boolean;
  /** It has a second enable line to spare, which a 40x4 needs. */
  drivesTwoControllers: boolean;
  /** What switches the light: the pins that `pins` names, a chip of its own, only the picture of a virtual display, or nothing. */
  light: 'pins' | 'chip' | 'picture' | 'none';
  /** The controller, where the connection leaves no choice. */
  controller?: ControllerName;
  /** The chip's high outputs are only pull-ups, so Detect can read what else on the board pulls them down. */
  hasWeakOutputs?: boolean;
  /** The chip's pins that have buttons on them, as a mask. */
  buttonPins?: number;
  /** Where the pins belong to a chip, the first board is the usual one, whose settings are the default. */
  boards: readonly Board[];
}

interface I2cFacts extends Facts {
  /** Where a display with a blank address is looked for, in this order. */
  usualAddresses: readonly number[];
  /** Every address that the chip can be set to. */
  addresses: readonly number[];
}

/** One kind of connection. Its transport says how the bytes get from this machine to the controller. */
export type Hardware =
  | (Facts & { transport: 'virtual' | 'gpio' | 'shift-register' })
  | (I2cFacts & { transport: 'i2c-expander'; expander: (link: I2cLink, wiring: Wiring) => Expander })
  | (I2cFacts & { transport: 'i2c-controller' });

export type ExpanderHardware = Extract<Hardware, { transport: 'i2c-expander' }>;
export type I2cHardware = Extract<Hardware, I2cFacts>;

/** Three solder pads choose among eight addresses. */
const eightFrom = (first: number): number[] => Array.from({ length: 8 }, (_, offset) => first + offset);

const EXPANDER = {
  transport: 'i2c-expander',
  readable: true,
  drivesTwoControllers: true,
  light: 'pins',
} as const;
const LOW_NIBBLE = { d4: 0, d5: 1, d6: 2, d7: 3 };
const USUAL_PCF8574 = { rs: 0, rw: 1, e: 2, backlight: 3, d4: 4, d5: 5, d6: 6, d7: 7 };

/** In the order of the form's list. */
const ROWS = {
  virtual: {
    transport: 'virtual',
    pins: 'none',
    readable: true,
    drivesTwoControllers: true,
    light: 'picture',
    controller: 'hd44780',
    boards: [],
  },
  pcf8574: {
    ...EXPANDER,
    expander: (link, wiring) => new Pcf8574(link, wiring),
    hasWeakOutputs: true,
    pins: 8,
    usualAddresses: [0x27, 0x3f],
    addresses: [...eightFrom(0x20), ...eightFrom(0x38)],
    boards: [
      { id: 'pcf8574', pins: USUAL_PCF8574 },
      { id: 'lcm1602', pins: USUAL_PCF8574, backlightInverted: true },
      { id: 'mjkdz', pins: { rs: 6, rw: 5, e: 4, ...LOW_NIBBLE, backlight: 7 }, backlightInverted: true },
      { id: 'lcdxio', pins: { rs: 4, rw: 5, e: 6, ...LOW_NIBBLE, backlight: 7 }, backlightInverted: true },
    ],
  },
  gpio: {
    transport: 'gpio',
    pins: 'header',
    readable: true,
    drivesTwoControllers: true,
    light: 'pins',
    boards: [
      { id: 'gpio-adafruit', pins: { rs: 25, e: 24, d4: 23, d5: 17, d6: 18, d7: 22 } },
      { id: 'gpio-pi-spy', pins: { rs: 7, e: 8, d4: 25, d5: 24, d6: 23, d7: 18 } },
    ],
  },
  mcp23008: {
    ...EXPANDER,
    expander: (link, wiring) => new Mcp230xx(link, wiring, 1),
    pins: 8,
    usualAddresses: [0x20],
    addresses: eightFrom(0x20),
    boards: [{ id: 'adafruit-backpack', pins: { rs: 1, e: 2, d4: 3, d5: 4, d6: 5, d7: 6, backlight: 7 } }],
  },
  mcp23017: {
    ...EXPANDER,
    expander: (link, wiring) => new Mcp230xx(link, wiring, 2),
    pins: 16,
    buttonPins: BUTTON_PINS,
    usualAddresses: [0x20],
    addresses: eightFrom(0x20),
    boards: [
      {
        id: 'adafruit-plate',
        pins: { rs: 15, rw: 14, e: 13, d4: 12, d5: 11, d6: 10, d7: 9, red: 6, green: 7, blue: 8 },
        backlightInverted: true,
      },
    ],
  },
  aip31068: {
    transport: 'i2c-controller',
    pins: 'none',
    readable: false,
    drivesTwoControllers: false,
    light: 'chip',
    controller: 'hd44780',
    usualAddresses: [0x3e],
    addresses: [0x3e],
    boards: [
      { id: 'aip31068', pins: {} },
      { id: 'grove', pins: {}, rgbAddress: 0x62 },
      { id: 'grove-v5', pins: {}, rgbAddress: 0x30 },
      { id: 'dfrobot-waveshare', pins: {}, rgbAddress: 0x60 },
      { id: 'dfrobot-rgb-v2', pins: {}, rgbAddress: 0x2d },
      { id: 'dfrobot-v1-1', pins: {}, rgbAddress: 0x6b, lightMilliamps: 10 },
      { id: 'waveshare-i2c', pins: {}, rgbAddress: 0x6b, lightMilliamps: 42 },
    ],
  },
  st7032: {
    transport: 'i2c-controller',
    pins: 'none',
    readable: false,
    drivesTwoControllers: false,
    light: 'none',
    controller: 'st7032',
    usualAddresses: [0x3e],
    addresses: [0x3e],
    boards: [{ id: 'st7032', pins: {} }],
  },
  hc595: {
    transport: 'shift-register',
    pins: 8,
    readable: false,
    drivesTwoControllers: true,
    light: 'pins',
    boards: [{ id: 'adafruit-spi', pins: { rs: 1, e: 2, d4: 6, d5: 5, d6: 4, d7: 3, backlight: 7 } }],
  },
} as const satisfies Record<string, Hardware>;

/** A value of the `connection` setting. */
export type Connection = keyof typeof ROWS;

export const HARDWARE: Readonly<Record<Connection, Hardware>> = ROWS;

export const CONNECTIONS = Object.keys(ROWS) as Connection[];

export const isOnI2c = (hardware: Hardware): hardware is I2cHardware => 'addresses' in hardware;

/** The panel is driven from GPIO pins, straight or through a shift register. */
export const isOnGpio = ({ transport }: Hardware): boolean =>
  transport === 'gpio' || transport === 'shift-register';

/** The board whose settings are the default. Wires to the Pi's header have none. */
export const usualBoard = ({ pins, boards }: Hardware): Board | undefined =>
  pins === 'header' ? undefined : boards[0];

/** Every known board, with its connection. */
export const BOARDS: readonly (Board & { connection: Connection })[] = CONNECTIONS.flatMap((connection) =>
  HARDWARE[connection].boards.map((board) => ({ ...board, connection })),
);

/** Every address that one kind of I2C hardware can have. */
export const addressesOf = (transport: I2cHardware['transport']): number[] => [
  ...new Set(
    Object.values(HARDWARE)
      .filter(isOnI2c)
      .flatMap((hardware) => (hardware.transport === transport ? hardware.addresses : [])),
  ),
];
