/** Time as the wire knows it, in microseconds. */
export interface Delay {
  /** Monotonic, with a fraction. */
  now(): number;
  /** Blocks until `time`. For the waits within a strobe. */
  spinUntil(time: number): void;
  /**
   * Waits until `time`. Returns a promise only where it gives the event loop a turn: for a long wait,
   * or when the loop has been held for a while. An `unhurried` wait may end late, to spare the CPU.
   */
  until(time: number, unhurried?: boolean): Promise<void> | undefined;
}

export interface GpioRequest {
  /** BCM numbers, or line offsets of `chip`. Bit `i` of every mask is `lines[i]`. E lines come first. */
  lines: readonly number[];
  /** The levels that the lines take as they become outputs. */
  levels: number;
  driver: 'auto' | 'rpio' | 'gpiochip';
  /** A gpiochip's device path. Without it, the header's chip is found by its label. */
  chip?: string;
}

/** A set of GPIO lines, all outputs at first. Every call is synchronous and throws on failure. */
export interface GpioPort {
  /** What drives the lines, for the status: `rpio`, `gpiochip` or `virtual`. */
  readonly driver: string;
  /** Sets every output line. Lines that change together do so in no particular order. */
  write(levels: number): void;
  /** The levels of the input lines; other bits are undefined. */
  read(): number;
  /** Makes the lines in `mask` inputs, and the rest outputs at their last written levels. */
  setInputs(mask: number): void;
  close(): void;
}

/** One I2C bus. The caller starts a transfer only when the last has ended. */
export interface I2cPort {
  /** The bus clock, where the system tells it. */
  readonly khz: number | undefined;
  /** One write message of at most 8192 bytes. Rejects with `NoAnswerError` if a byte isn't acknowledged. */
  write(address: number, bytes: Uint8Array): Promise<void>;
  /** One read message. Rejects with `NoAnswerError` if the address isn't acknowledged. */
  read(address: number, length: number): Promise<Uint8Array>;
  /** Releases the device, once a transfer that is under way has ended. */
  close(): void;
}

export class NoAnswerError extends Error {}

/** The machine that displays are wired to. Opening throws an error that says what to do about it. */
export interface Host {
  readonly delay: Delay;
  openGpio(request: GpioRequest): GpioPort;
  openI2c(bus: number): I2cPort;
}
