/** Eight bits and the acknowledgement, at 1 kHz, in microseconds. */
const BYTE_US_AT_1_KHZ = 9000;
const [STANDARD_KHZ, FAST_KHZ, FASTEST_KHZ] = [100, 400, 1000];
const byteUsAt = (khz: number): number => BYTE_US_AT_1_KHZ / khz;

/** A shorter write says more of the system call than of the bus. */
export const MEASURABLE_BYTES = 64;
/** How many writes in a row must take just the time of a standard bus. */
export const AGREEING_WRITES = 3;
const MOST_WANTED_WRITES = 24;

/**
 * How fast an I2C bus is. Where nothing tells, as in Docker, long writes are timed. A busy host makes
 * a fast bus look slow, and waits that count on a slow one would garble the panel. So it counts as fast
 * until the timings agree that it isn't.
 */
export class BusClock {
  private khz: number;
  private isKnown: boolean;
  private provedFast = false;
  private agreeing = 0;
  private timed = 0;

  constructor(private readonly toldKhz: number | undefined) {
    this.khz = toldKhz ?? FAST_KHZ;
    this.isKnown = toldKhz !== undefined;
  }

  /** The shortest that a byte may take, which waits can count on. */
  get byteUs(): number {
    return byteUsAt(this.khz);
  }

  /** What a byte probably takes. */
  get likelyByteUs(): number {
    return this.isKnown ? this.byteUs : byteUsAt(STANDARD_KHZ);
  }

  /** Writes made only to be timed are still worth their while. */
  get wantsTiming(): boolean {
    return !this.isKnown && this.timed < MOST_WANTED_WRITES;
  }

  noteWrite(bytes: number, tookUs: number): void {
    if (this.toldKhz !== undefined || bytes < MEASURABLE_BYTES) return;
    this.timed++;
    const shareOf = (khz: number): number => tookUs / bytes / byteUsAt(khz);
    // No write ends sooner than its wire allows.
    if (shareOf(STANDARD_KHZ) < 0.8) {
      this.khz = Math.max(this.khz, shareOf(FAST_KHZ) < 0.8 ? FASTEST_KHZ : FAST_KHZ);
      this.isKnown = this.provedFast = true;
    }
    this.agreeing = Math.abs(shareOf(STANDARD_KHZ) - 1.1) < 0.1 ? this.agreeing + 1 : 0;
    if (this.provedFast || this.agreeing < AGREEING_WRITES) return;
    this.khz = STANDARD_KHZ;
    this.isKnown = true;
  }
}
