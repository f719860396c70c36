import type { Delay } from '../../port/port';
import { BusClock } from './bus-clock';
import type { SharedBus } from './shared-bus';

/** A write keeps everyone else off the bus, so it ends after about this long where others use the bus too. */
const SHARED_WRITE_US = 8000;
/** With the bus to itself, a display can write a whole frame at once. */
const SOLE_WRITE_US = 100_000;
/** Linux refuses a longer write. We stop at half of it, which leaves room to finish the transfer in hand. */
const KERNEL_WRITE_BYTES = 8192;

/** One chip on an I2C bus. */
export class I2cLink {
  readonly clock: BusClock;

  constructor(
    readonly bus: SharedBus,
    readonly address: number,
    readonly delay: Delay,
    private readonly isOpen: () => boolean,
    khz: number | undefined = bus.port.khz,
  ) {
    this.clock = new BusClock(khz);
  }

  /** How many bytes a write should stop at. */
  get longestWrite(): number {
    const us = this.bus.isShared ? SHARED_WRITE_US : SOLE_WRITE_US;
    return Math.min(us / this.clock.likelyByteUs, KERNEL_WRITE_BYTES / 2);
  }

  /** Sends each message, with nothing else on the bus between them. */
  write(...messages: readonly (readonly number[])[]): Promise<void> {
    return this.bus.exclusively(async (port) => {
      this.checkIsOpen();
      for (const message of messages) {
        const start = this.clock.measures(message.length) ? this.delay.now() : undefined;
        // Small buffers come from a pool, which is quicker than asking the system for each.
        await port.write(this.address, Buffer.from(message));
        if (start !== undefined) this.clock.noteWrite(message.length, this.delay.now() - start);
      }
    });
  }

  /** Reads `length` bytes, from `register` if the chip has registers. */
  read(length: number, register?: number): Promise<Uint8Array> {
    return this.bus.exclusively(async (port) => {
      this.checkIsOpen();
      if (register !== undefined) await port.write(this.address, Uint8Array.of(register));
      return await port.read(this.address, length);
    });
  }

  private checkIsOpen(): void {
    if (!this.isOpen()) throw new Error('the connection is closed');
  }
}
