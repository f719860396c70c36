// Finds out what is on an I2C bus by reading alone. A write could switch a relay.
import type { SharedBus } from '../../bus/i2c/shared-bus';
import { LED_CHIPS } from '../../bus/light/led-chips';
import { codeOf } from '../../port/device';
import { NoAnswerError } from '../../port/port';
import { addressesOf } from '../../settings/hardware';
import type { Machine } from './machine';

/** These are never read: a controller with I2C built in has no read mode, and some lights' chips hang. */
export const UNREADABLE_ADDRESSES = [
  ...addressesOf('i2c-controller'),
  ...[...LED_CHIPS].filter(([, chip]) => chip.mustNotBeRead).map(([address]) => address),
];

export const BACKPACK_ADDRESSES = addressesOf('i2c-expander')
  .filter((address) => !UNREADABLE_ADDRESSES.includes(address))
  .sort((a, b) => a - b);

/** Whether a chip answers a read. Where a kernel driver owns the address, it gives the error that says so. */
export async function probe(bus: SharedBus, address: number): Promise<boolean | Error> {
  try {
    await bus.exclusively((port) => port.read(address, 1));
    return true;
  } catch (error) {
    if (error instanceof NoAnswerError) return false;
    if (error instanceof Error && codeOf(error.cause) === 'EBUSY') return error;
    throw error;
  }
}

export const answers = async (bus: SharedBus, address: number): Promise<boolean> =>
  (await probe(bus, address)) === true;

/** The addresses on a bus at which a backpack could be, and something answers. */
export async function scanForBackpacks(machine: Machine, busNumber: number): Promise<number[]> {
  const { bus, release } = machine.leaseBus(busNumber);
  try {
    const found: number[] = [];
    for (const address of BACKPACK_ADDRESSES) if (await answers(bus, address)) found.push(address);
    return found;
  } finally {
    release();
  }
}
