import { hex } from '../../base/hex';
import { badValue } from '../../base/values';
import { I2cLink } from '../../bus/i2c/link';
import { addressClaim } from '../../settings/claims';
import { addressesOf } from '../../settings/hardware';
import { BACKPACK_ADDRESSES, probe } from '../connect/i2c-scan';
import type { Machine } from '../connect/machine';
import type { Detection } from './detection';
import { identifyBackpack } from './identify-backpack';
import { identifyController } from './identify-controller';

const BUILT_IN_ADDRESSES = addressesOf('i2c-controller');

async function identifyAt(address: number, linkTo: (address: number) => I2cLink): Promise<Detection> {
  const link = linkTo(address);
  if (BUILT_IN_ADDRESSES.includes(address)) return identifyController(link, linkTo);
  const answer = await probe(link.bus, address);
  if (answer instanceof Error) throw answer;
  return answer ? identifyBackpack(link) : { verdict: 'silent', candidates: [] };
}

/**
 * Finds the settings for the display at an address. It writes to that address and to no other, so the user must
 * have said that it is the display: a relay board there would click. The glass is garbled afterwards, until a
 * display starts on it. It rejects while a running display has the address.
 */
export async function identify(machine: Machine, i2cBus: number, address: number): Promise<Detection> {
  if (![...BACKPACK_ADDRESSES, ...BUILT_IN_ADDRESSES].includes(address)) {
    throw badValue('i2cAddress', hex(address), 'one that a display can have: 0x20 to 0x27, or 0x38 to 0x3F');
  }
  const claimant = { name: 'Detect' };
  machine.claims.take([addressClaim(i2cBus, address)], claimant);
  let lease;
  try {
    const { bus } = (lease = machine.leaseBus(i2cBus));
    const linkTo = (chip: number): I2cLink => new I2cLink(bus, chip, machine.host.delay, () => true);
    const { verdict, candidates } = await identifyAt(address, linkTo);
    const place = { i2cBus, i2cAddress: hex(address) };
    return {
      verdict,
      candidates: candidates.map((each) => ({ ...each, settings: { ...each.settings, ...place } })),
    };
  } finally {
    lease?.release();
    machine.claims.releaseAll(claimant);
  }
}
