// The pins and addresses that a display takes for itself, each named as a person would name it.
import { hex } from '../base/hex';
import { gpioPin, type Phrase } from '../base/phrase';
import type { DisplaySettings } from './display';
import { HARDWARE, isOnI2c } from './hardware';
import { linesOfI2cBus } from './header';

export const addressClaim = (bus: number, address: number): string =>
  `address ${hex(address)} on I2C bus ${bus}`;

const lineClaim = (line: number, gpioChip?: string): Phrase =>
  gpioChip ? `line ${line} of ${gpioChip}` : gpioPin(line);

/** The pins or the address without which the panel can't be driven. */
export function claimsOf(settings: DisplaySettings): Phrase[] {
  const { connection, pins, serialPins, gpioChip, i2cBus, i2cAddress } = settings;
  if (isOnI2c(HARDWARE[connection]))
    return i2cAddress === undefined ? [] : [addressClaim(i2cBus, i2cAddress)];
  return Object.values<number>(serialPins ?? pins).map((line) => lineClaim(line, gpioChip));
}

/** The pins of the keys. They are claimed apart from the panel's, as the panel works without them. */
export const keyClaimsOf = ({ keys, gpioChip }: DisplaySettings): Phrase[] =>
  Object.values(keys).map((line) => lineClaim(line, gpioChip));

export const pinsOfI2cBus = (bus: number): Phrase[] => linesOfI2cBus(bus).map((line) => lineClaim(line));
