// The LED drivers that sit beside an AiP31068. Each is known by its I2C address.
import type { Rgb } from '../../base/light';

/** One I2C write: a register's number, and then values for it and for those after it. */
type Message = readonly number[];

/** What DFRobot and Waveshare each drive the light at 0x6B with. Nothing on the bus tells their boards apart. */
export const LIGHT_MILLIAMPS = [10, 42] as const;
export type LightMilliamps = (typeof LIGHT_MILLIAMPS)[number];

export interface LedChip {
  /** False where the boards that carry the chip have a light of one colour. */
  hasColours: boolean;
  /** Sent once for each connection. It puts the light out, so a healing does without it. */
  reset?: Message;
  setUp(milliamps: LightMilliamps): Message[];
  /** Its `setUp` heeds the current that it is given. */
  setsCurrent?: boolean;
  /** The writes that give the LEDs these duties, each from 0 to 255. */
  show(duties: Rgb): Message[];
  /** Where the chip can be told by reading alone: how many bytes to read, and what is among them. */
  signature?: { readLength: number; bytes: readonly number[] };
  /** A read may hang it, so nothing ever looks for it. */
  mustNotBeRead?: boolean;
}

/** In a PCA9633's register number. It powers up with this set, and its signature can only be read while it is. */
const AUTO_INCREMENT = 0x80;

const PCA9633: LedChip = {
  hasColours: true,
  setUp: () => [
    // MODE1: awake. MODE2: the group control blinks and doesn't dim, which leaves the LEDs their full duty.
    [AUTO_INCREMENT | 0x00, 0x00, 0x20],
    // LEDOUT: each LED follows its PWM register.
    [AUTO_INCREMENT | 0x08, 0xff],
  ],
  show: ([red, green, blue]) => [[AUTO_INCREMENT | 0x02, blue, green, red]],
  // The last four of its 13 registers hold spare addresses that nobody changes. A read may start at any register.
  signature: { readLength: 13 + 4, bytes: [0xe2, 0xe4, 0xe8, 0xe0] },
};

/** One write for each register from `first` on, for a chip that isn't known to move on to the next by itself. */
const oneByOne = (first: number, values: readonly number[]): Message[] =>
  values.map((value, offset) => [first + offset, value]);

/** The KTD2026 has this many steps of current. Its registers count them from 0, so an LED at 0 is still lit. */
const CURRENT_STEPS = 192;

/** The Grove v5's SGM31323, which has the registers of a KTD2026. */
const GROVE_V5: LedChip = {
  hasColours: true,
  reset: [0x00, 0x07],
  setUp: () => [],
  show(duties) {
    const currents = duties.map((duty) => Math.max(Math.round((duty * CURRENT_STEPS) / 255) - 1, 0));
    // Register 4 has two bits for each LED, of which the lower switches it on.
    const switches = duties.reduce((bits, duty, led) => bits | (duty > 0 ? 1 << (2 * led) : 0), 0);
    return [...oneByOne(0x06, currents), [0x04, switches]];
  },
};

const DFROBOT_RGB_V2: LedChip = {
  hasColours: true,
  setUp: () => [],
  show: (duties) => oneByOne(0x01, duties),
};

/** DFRobot's LCD1602 V1.1 and Waveshare's LCD1602 I2C have one LED, on the first of this chip's three outputs. */
const SN3193: LedChip = {
  hasColours: false,
  reset: [0x2f, 0x00],
  mustNotBeRead: true,
  setsCurrent: true,
  // Registers 0 to 3: outputs on, no fading, steady light, and the LED's current.
  setUp: (milliamps) => oneByOne(0x00, [0x20, 0x00, 0x01, { 10: 0x04, 42: 0x00 }[milliamps]]),
  show(duties) {
    const duty = Math.max(...duties);
    // The duties in registers 4 to 6 take effect when register 7 is written.
    return oneByOne(0x04, [duty, duty, duty, 0xff]);
  },
};

/** The values of the `rgbAddress` setting. A blank one looks for the chips that have a signature, in this order. */
export const LED_CHIPS: ReadonlyMap<number, LedChip> = new Map([
  [0x62, PCA9633],
  [0x60, PCA9633],
  [0x30, GROVE_V5],
  [0x2d, DFROBOT_RGB_V2],
  [0x6b, SN3193],
]);
