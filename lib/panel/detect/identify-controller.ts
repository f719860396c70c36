// Narrows down a panel whose controller has I2C built in. That can't be read, so the only clue is its light's chip.
import { hex } from '../../base/hex';
import { Aip31068Bus } from '../../bus/i2c/aip31068-bus';
import type { I2cLink } from '../../bus/i2c/link';
import { hasSignature } from '../../bus/light/chip-light';
import { LED_CHIPS } from '../../bus/light/led-chips';
import { NoAnswerError } from '../../port/port';
import { BOARDS, HARDWARE } from '../../settings/hardware';
import { answers } from '../connect/i2c-scan';
import type { Candidate, Detection } from './detection';

/**
 * Whether an LED chip may be at this address. It only reads, as the chip may be another one altogether.
 * A chip that mustn't be read is left for the user to name.
 */
async function mayBeLedChip(link: I2cLink): Promise<boolean> {
  const chip = LED_CHIPS.get(link.address);
  if (!chip || chip.mustNotBeRead || !(await answers(link.bus, link.address))) return false;
  return !chip.signature || hasSignature(link, chip);
}

export async function identifyController(
  link: I2cLink,
  linkTo: (address: number) => I2cLink,
): Promise<Detection> {
  try {
    await Aip31068Bus.expectAnswer(link);
  } catch (error) {
    if (error instanceof NoAnswerError) return { verdict: 'silent', candidates: [] };
    throw error;
  }
  const withLight: Candidate[] = [];
  const withoutLight: Candidate[] = [];
  for (const { id, connection, rgbAddress } of BOARDS) {
    const { transport, light } = HARDWARE[connection];
    if (transport !== 'i2c-controller') continue;
    if (rgbAddress === undefined) {
      withoutLight.push({
        board: id,
        settings: { connection, ...(light === 'chip' && { rgbAddress: 'none' }) },
      });
    } else if (await mayBeLedChip(linkTo(rgbAddress))) {
      withLight.push({ board: id, settings: { connection, rgbAddress: hex(rgbAddress) } });
    }
  }
  return { verdict: 'guessed', candidates: [...withLight, ...withoutLight] };
}
