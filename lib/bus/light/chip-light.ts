import { hex } from '../../base/hex';
import type { Rgb } from '../../base/light';
import { named, phrase, type Phrase } from '../../base/phrase';
import { NoAnswerError } from '../../port/port';
import type { I2cLink } from '../i2c/link';
import type { LedChip, LightMilliamps } from './led-chips';
import { powerFor, type LightDriver, type Lighting } from './light-driver';

/** The Grove v5's chip ignores writes for this long after a reset. */
const RESET_US = 200;

/** Tells a chip by reading alone, as a DAC or a CO₂ sensor may have its address. */
export async function hasSignature(link: I2cLink, { signature }: LedChip): Promise<boolean> {
  if (!signature) return false;
  return Buffer.from(await link.read(signature.readLength)).includes(Buffer.from(signature.bytes));
}

function dutiesOf({ light, brightness }: Lighting): Rgb {
  if (!light) return [0, 0, 0];
  // However dim the light is, its brightest LED keeps a duty of 1, so that only a brightness of 0 is dark.
  const power = Math.max(powerFor(brightness), 1 / Math.max(...light, 1));
  const [red, green, blue] = light;
  return [Math.round(red * power), Math.round(green * power), Math.round(blue * power)];
}

/**
 * A light that has a chip of its own on the I2C bus, which mixes its colour and dims it. Text matters more than
 * light, so a chip that doesn't answer is only reported in `problem`. It is tried again at each healing or change.
 */
export class ChipLight implements LightDriver {
  problem: Phrase | undefined;
  private wasReset = false;

  constructor(
    private readonly link: I2cLink,
    private readonly chip: LedChip,
    private readonly milliamps: LightMilliamps,
    private readonly onProblemChange?: () => void,
  ) {}

  async prepare(lighting: Lighting): Promise<void> {
    const { link, chip } = this;
    if (chip.reset && !this.wasReset) {
      // A chip may reset itself before it has acknowledged the byte, so no answer is no fault here.
      await this.tryWriting([chip.reset]);
      await link.delay.until(link.delay.now() + RESET_US);
    }
    this.wasReset = true;
    const messages = [...chip.setUp(this.milliamps), ...chip.show(dutiesOf(lighting))];
    // One lost byte mustn't leave the light wrong, so it gets a second try.
    this.report((await this.tryWriting(messages)) || (await this.tryWriting(messages)));
  }

  async show(lighting: Lighting): Promise<void> {
    const isShown = !this.problem && (await this.tryWriting(this.chip.show(dutiesOf(lighting))));
    if (!isShown) await this.prepare(lighting);
  }

  /** Whether the chip acknowledged all of it. A fault of the whole bus still rejects. */
  private async tryWriting(messages: readonly (readonly number[])[]): Promise<boolean> {
    try {
      await this.link.write(...messages);
      return true;
    } catch (error) {
      if (error instanceof NoAnswerError) return false;
      throw error;
    }
  }

  private report(hasAnswered: boolean): void {
    if (hasAnswered === !this.problem) return;
    this.problem = hasAnswered
      ? undefined
      : phrase`no answer from the light at ${hex(this.link.address)}: check ${named('rgbAddress')}`;
    this.onProblemChange?.();
  }
}
