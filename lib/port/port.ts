// What the rest of the package needs of a machine's GPIO pins, I2C buses and PWM channels.
//
// E is the panel's enable pin, whose pulses clock the data in. A BCM number is a Raspberry Pi's own number for a
// GPIO pin. Levels come as bit masks, in which bit `i` stands for `lines[i]` of the request.

/** The clock and the waits that time the signals to a panel. All times are in microseconds. */
export interface Delay {
  /** The time on a clock that never goes back. It is finer than a whole microsecond. */
  now(): number;
  /** Blocks the event loop until `time`. It is meant for the very short waits within one pulse of E. */
  spinUntil(time: number): void;
  /**
   * Waits until `time`. A short wait blocks, and returns nothing. A long one returns a promise, and so does
   * a short one when other work is overdue (delay.ts has the limits). An `unhurried` wait may end late, to spare the CPU.
   */
  until(time: number, unhurried?: boolean): Promise<void> | undefined;
}

export interface GpioRequest {
  /** BCM numbers, or line offsets of `chip`. The first must be E, so that `close` can lower it. */
  lines: readonly number[];
  /** The levels that the lines take as they become outputs. */
  levels: number;
  driver: 'auto' | 'rpio' | 'gpiochip';
  /** A gpiochip's device path. Without it, the chip behind a Pi's pin header is found by its label. */
  chip?: string;
}

/** A set of GPIO lines, all outputs at first. Every call is synchronous and throws on failure. */
export interface GpioPort {
  /** What drives the lines, as the node's status names it: `rpio`, `gpiochip` or `virtual`. */
  readonly driver: string;
  /** Sets every output line. Lines that change together do so in no particular order. */
  write(levels: number): void;
  /** The levels of the input lines; the other bits mean nothing. */
  read(): number;
  /**
   * Makes the lines in `mask` inputs, and the rest outputs at their last written levels. Calling it again
   * with the same mask sets every line up afresh, in case another program has changed a line's direction.
   */
  setInputs(mask: number): void;
  /** Lowers E and releases the lines. */
  close(): void;
}

export interface GpioWatchRequest {
  /** BCM numbers, or line offsets of `chip`. */
  lines: readonly number[];
  /** A gpiochip's device path. Without it, the chip behind a Pi's pin header is found by its label. */
  chip?: string;
}

/** A change of level on a watched line. Bouncing contacts can give the same level twice in a row. */
export interface GpioEdge {
  /** The line's place in the request's `lines`. */
  index: number;
  /** The level after the change. A switch to ground is low while it is closed. */
  high: boolean;
  /** When the kernel saw the change, in microseconds on the clock of the host's `delay`. */
  time: number;
  /** How many edges just before this one, on any of the lines, were dropped because the queue was full. */
  lost: number;
}

/** Neither function may throw. Neither is called before `watchGpio` returns, or after `close`. */
export interface GpioListener {
  /** Gets the edges that have come since the last call, oldest first. */
  onEdges(edges: readonly GpioEdge[]): void;
  /** The watch has failed, for example because its chip was unplugged, and has closed itself. */
  onError(error: Error): void;
}

/** Input lines with pull-ups. The kernel queues up to 1,024 of their edges while the event loop is busy. */
export interface GpioWatch {
  /** The levels when the watch began. The first edges may repeat what this already shows. */
  readonly initialLevels: number;
  /** The levels now, for finding the true state after edges were lost. */
  read(): number;
  /** Releases the lines at once. */
  close(): void;
}

/** A hardware PWM channel. */
export interface PwmPort {
  /** Sets the share of each period for which the pin is high, from 0 to 1. Throws on failure. */
  setDuty(duty: number): void;
  /** Leaves the channel running as it is, so that the light doesn't blink while a display restarts. */
  close(): void;
}

/** One I2C bus. The caller starts a transfer only when the last has ended. */
export interface I2cPort {
  /** The bus clock, if Linux reports it. */
  readonly khz: number | undefined;
  /** One write message of at most 8192 bytes, Linux's limit. Rejects with `NoAnswerError` if a byte isn't acknowledged. */
  write(address: number, bytes: Uint8Array): Promise<void>;
  /** One read message. Rejects with `NoAnswerError` if the address isn't acknowledged. */
  read(address: number, length: number): Promise<Uint8Array>;
  /** Releases the device, once a transfer that is under way has ended. */
  close(): void;
}

/** The bus on pins 3 and 5 of a Pi's header. */
export const USUAL_I2C_BUS = 1;

/** No chip acknowledged an I2C message. */
export class NoAnswerError extends Error {}

/** The machine that displays are wired to. Opening throws an error that says what to do about it. */
export interface Host {
  readonly delay: Delay;
  /** When the machine was switched on, on the delay's clock. A panel needs no wait for power long after that. */
  readonly poweredAt?: number;
  openGpio(request: GpioRequest): GpioPort;
  openI2c(bus: number): I2cPort;
  /**
   * The I2C buses that a panel may be wired to, in ascending order. The one on a Pi's header is among them even
   * while it is switched off, as the error of opening it says how to switch it on.
   */
  listI2c(): number[];
  /** Reports both edges of input lines, without polling and without debouncing. */
  watchGpio(request: GpioWatchRequest, listener: GpioListener): GpioWatch;
  /** Opens a channel such as `pwmchip0/0`. Its output stays as it was until the first `setDuty`. */
  openPwm(channel: string): Promise<PwmPort>;
  /** The names of the machine's PWM channels. */
  listPwm(): string[];
}
