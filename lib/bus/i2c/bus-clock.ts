/** A byte is nine bits on the wire, with its acknowledgement. At 1 kHz they take this many microseconds. */
const BYTE_US_AT_1_KHZ = 9000;
const [STANDARD_KHZ, FAST_KHZ, FASTEST_KHZ] = [100, 400, 1000];
const byteUsAt = (khz: number): number => BYTE_US_AT_1_KHZ / khz;

/** Shorter writes aren't timed, because the system call takes too large a part of their time. */
const MEASURABLE_BYTES = 64;
/**
 * The lengths of the writes that are sent only to be timed. A fast bus plus a steady lag of the host can take
 * as long as a standard bus for one length, but not for all three.
 */
const PROBE_LENGTHS = [MEASURABLE_BYTES, 80, 112];
/** The lengths that agree must differ by more than this factor, for the same reason. */
const LEAST_SPREAD = 1.5;
/** A bus that hasn't proved to be a standard one after this many tries probably never will. */
const MAX_FULL_PROBES = 8;
/** A write that takes less than this share of the time that a clock needs shows that the bus is faster. */
const CLEARLY_FASTER = 0.8;
/** On a standard bus, a write takes the wire's time and up to a fifth more for the system call. */
const LONGEST_STANDARD_SHARE = 1.2;

/**
 * The speed of an I2C bus. The controller's waits are made of bytes on the wire, so taking a fast bus for a slow
 * one would cut them short and garble the panel. The opposite mistake only costs time.
 *
 * Where neither the system nor the settings tell the speed, as in Docker, long writes are timed. The bus counts
 * as 400 kHz until several writes agree on 100 kHz, because a busy host can make any one write look slow.
 */
export class BusClock {
  private khz: number;
  /** The speed was given, or a write was too quick for a standard bus. A slow write never makes it certain. */
  private isCertain: boolean;
  private fullProbes = 0;
  /** The lengths of the latest writes in a row that took just as long as a standard bus would. */
  private readonly agreeing = new Set<number>();

  constructor(private readonly givenKhz: number | undefined) {
    this.khz = givenKhz ?? FAST_KHZ;
    this.isCertain = givenKhz !== undefined;
  }

  /** The shortest time that a byte may take. Waits can rely on it. */
  get byteUs(): number {
    return byteUsAt(this.khz);
  }

  /** The time that a byte probably takes. It is for estimates, and no wait may rely on it. */
  get likelyByteUs(): number {
    return this.isCertain ? this.byteUs : byteUsAt(STANDARD_KHZ);
  }

  /**
   * The lengths of the writes that the caller should send now, only to have them timed. Even a bus that seems to
   * be a standard one gets one such write at each healing, so that a wrong guess is noticed and put right.
   */
  nextProbes(): readonly number[] {
    if (this.isCertain) return [];
    const isUndecided = this.khz !== STANDARD_KHZ && this.fullProbes++ < MAX_FULL_PROBES;
    return isUndecided ? PROBE_LENGTHS : [MEASURABLE_BYTES];
  }

  /** Whether the time of such a write would tell it anything. */
  measures(bytes: number): boolean {
    return this.givenKhz === undefined && bytes >= MEASURABLE_BYTES;
  }

  noteWrite(bytes: number, tookUs: number): void {
    if (!this.measures(bytes)) return;
    const shareOfTimeAt = (khz: number): number => tookUs / bytes / byteUsAt(khz);
    const share = shareOfTimeAt(STANDARD_KHZ);
    // Nothing can make a write quicker than its wire, so one quick write proves that the bus is fast.
    if (share < CLEARLY_FASTER) {
      this.khz = Math.max(this.khz, shareOfTimeAt(FAST_KHZ) < CLEARLY_FASTER ? FASTEST_KHZ : FAST_KHZ);
      this.isCertain = true;
    }
    if (this.isCertain || this.khz === STANDARD_KHZ) return;
    if (share > 1 && share < LONGEST_STANDARD_SHARE) this.agreeing.add(bytes);
    else this.agreeing.clear();
    const areSpread = Math.max(...this.agreeing) > LEAST_SPREAD * Math.min(...this.agreeing);
    if (areSpread && this.agreeing.size >= PROBE_LENGTHS.length) this.khz = STANDARD_KHZ;
  }
}
