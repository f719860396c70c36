import type { Wiring } from '../wiring';
import type { Expander } from './expander';
import type { I2cLink } from './link';

/** It has no registers: each byte written is its pins, and a high pin is also an input. */
export class Pcf8574 implements Expander {
  readonly bytesPerState = 1;

  constructor(
    private readonly link: I2cLink,
    private readonly wiring: Wiring,
  ) {}

  async prepare(idle: number): Promise<void> {
    const { lightMask } = this.wiring;
    const levels = await this.read();
    // It powers up with every pin high, so the panel is in the middle of a read.
    if (this.isStrobing(levels)) {
      await this.write([(levels & ~this.wiring.enable(0b11) & ~lightMask) | (idle & lightMask)]);
    }
    await this.write([idle]);
  }

  write(states: readonly number[]): Promise<void> {
    return this.link.write(states);
  }

  setInputs(): Promise<void> {
    return Promise.resolve();
  }

  async read(): Promise<number> {
    const [levels = 0] = await this.link.read(1);
    return levels;
  }

  async isUndisturbed(): Promise<boolean> {
    return !this.isStrobing(await this.read());
  }

  private isStrobing(levels: number): boolean {
    return (levels & this.wiring.enable(0b11)) !== 0;
  }
}
