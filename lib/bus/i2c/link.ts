import type { Delay } from '../../port/port';
import type { SharedBus } from './shared-bus';

/** Eight bits and the acknowledgement, at 1 kHz, in microseconds. */
const BYTE_US_AT_1_KHZ = 9000;
const USUAL_KHZ = [100, 400, 1000];
/** The longest write on a bus that others use, and on one that they don't. */
const SHARED_WRITE_US = 8000;
const SOLE_WRITE_US = 100_000;
const KERNEL_WRITE_BYTES = 8192;
/** A shorter write says more of the system call than of the bus. */
export const MEASURABLE_BYTES = 64;

/** One chip on an I2C bus. */
export class I2cLink {
  private khz: number;
  /** Neither the settings nor the system tell the bus clock, as in Docker. */
  readonly clockIsGuessed: boolean;

  constructor(
    readonly bus: SharedBus,
    readonly address: number,
    readonly delay: Delay,
    khz: number | undefined = bus.port.khz,
  ) {
    this.khz = khz ?? 100;
    this.clockIsGuessed = khz === undefined;
  }

  get byteUs(): number {
    return BYTE_US_AT_1_KHZ / this.khz;
  }

  /** How many bytes a write should stop at. */
  get longestWrite(): number {
    const us = this.bus.isShared ? SHARED_WRITE_US : SOLE_WRITE_US;
    return Math.min(us / this.byteUs, KERNEL_WRITE_BYTES / 2);
  }

  /** Sends each message, with nothing else on the bus between them. */
  write(...messages: readonly (readonly number[])[]): Promise<void> {
    return this.bus.turn(async (port) => {
      for (const message of messages) {
        const start = this.delay.now();
        await port.write(this.address, new Uint8Array(message));
        if (this.clockIsGuessed && message.length >= MEASURABLE_BYTES) {
          this.noteSpeed((this.delay.now() - start) / message.length);
        }
      }
    });
  }

  /** Reads `length` bytes, from `register` if the chip has registers. */
  read(length: number, register?: number): Promise<Uint8Array> {
    return this.bus.turn(async (port) => {
      if (register !== undefined) await port.write(this.address, Uint8Array.of(register));
      return port.read(this.address, length);
    });
  }

  /** No write ends sooner than its wire allows, so a quick one proves a faster clock than was guessed. */
  private noteSpeed(byteUs: number): void {
    if (byteUs > this.byteUs * 0.8) return;
    this.khz =
      USUAL_KHZ.find((khz) => BYTE_US_AT_1_KHZ / khz <= byteUs * 1.25) ??
      BYTE_US_AT_1_KHZ / Math.max(byteUs, 2.5);
  }
}
