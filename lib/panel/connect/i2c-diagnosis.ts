import { hex } from '../../base/hex';
import { listed } from '../../base/values';
import type { I2cAddress } from './i2c-address';
import { scanForBackpacks } from './i2c-scan';
import type { Machine } from './machine';

/**
 * Looks round the bus of a display that didn't answer, and says what a person should do about it. The wires come
 * first: another chip that answers may be a relay board, which a display must never be pointed at.
 */
export async function explainNoAnswer(
  machine: Machine,
  bus: number,
  address: I2cAddress,
  hasAnsweredBefore: boolean,
): Promise<string> {
  const { tried } = address;
  const where = `${listed(tried.map(hex))} on I2C bus ${bus}`;
  const found = await scanForBackpacks(machine, bus).catch((): number[] => []);
  if (found.some((each) => tried.includes(each))) {
    return `A transfer to ${where} was cut short. Check for loose or long wires`;
  }
  const advice = `No answer from ${where}. Check its power, SDA and SCL`;
  if (hasAnsweredBefore) return `${advice}: it answered before, so a wire has probably come loose`;
  const others = found.filter((each) => !address.isTaken(each));
  if (others.length === 0) return advice;
  return (
    `${advice}. If they are right, press Detect. Something answers at ${listed(others.map(hex))}, ` +
    'but if that is a relay board, writing to it would switch its relays'
  );
}
