import { messageOf, phraseOf } from '../../base/errors';
import { USUAL_I2C_BUS } from '../../port/port';
import { BACKPACK_ADDRESSES, probe, UNREADABLE_ADDRESSES } from '../connect/i2c-scan';
import type { Machine } from '../connect/machine';
import type { BusSurvey } from './detection';

/** The I2C standard reserves the addresses outside this range. */
const [FIRST_ADDRESS, LAST_ADDRESS] = [0x08, 0x77];

async function surveyBus(machine: Machine, number: number): Promise<BusSurvey> {
  const survey: BusSurvey = { bus: number, addresses: [], others: [] };
  let lease;
  try {
    lease = machine.leaseBus(number);
    for (let address = FIRST_ADDRESS; address <= LAST_ADDRESS; address++) {
      if (UNREADABLE_ADDRESSES.includes(address)) continue;
      const answer = await probe(lease.bus, address);
      if (answer === true && BACKPACK_ADDRESSES.includes(address)) survey.addresses.push(address);
      else if (answer) survey.others.push(address);
    }
  } catch (error) {
    survey.error = messageOf(error);
    survey.errorParts = phraseOf(error);
  }
  lease?.release();
  return survey;
}

/** Lists what answers on every I2C bus. It only reads, so it switches no relay, and running displays go on. */
export async function surveyBuses(machine: Machine): Promise<BusSurvey[]> {
  const listed = machine.host.listI2c();
  // Where the machine has no bus at all, the error of the usual one says how to get it.
  const buses = listed.length > 0 ? listed : [USUAL_I2C_BUS];
  const surveys: BusSurvey[] = [];
  // One bus at a time: a transfer holds one of Node's four pool threads, and a bus that hangs keeps it.
  for (const number of buses) surveys.push(await surveyBus(machine, number));
  return surveys;
}
