// A GPIO chip's character device, which hands out the chip's lines.
import fs from 'node:fs';
import os from 'node:os';
import { messageOf, PhrasedError } from '../base/errors';
import { gpioPin, named, phrase } from '../base/phrase';
import { codeOf, missingDevice, openDevice } from './device';
import { loadIoctl } from './ioctl';
import { CONSTANTS, Struct, STRUCTS } from './uapi';

/** The chip behind a Pi's header. Its number differs between boards and kernels; its label doesn't. */
const HEADER_LABELS = ['pinctrl-bcm2835', 'pinctrl-bcm2711', 'pinctrl-rp1'];
/** What `gpioinfo` shows beside our lines. */
const CONSUMER = 'node-red-hd44780';

const { gpio_v2_line_request: REQUEST, gpio_v2_line_values: VALUES } = STRUCTS;

/** Whether the kernel is too old for version 2 of the GPIO interface, which came with Linux 5.10. */
function kernelIsTooOld(): boolean {
  const [major = 0, minor = 0] = os
    .release()
    .split('.', 2)
    .map((part) => parseInt(part));
  return major < 5 || (major === 5 && minor < 10);
}

/** Lines that the kernel has granted to us. Bit `i` of every mask is the `i`th line that was requested. */
export class RequestedLines {
  private readonly ioctl = loadIoctl();
  private readonly values = new Struct(VALUES);

  constructor(
    /** It is -1 once closed, because the system may give the same number to another file. */
    public fd: number,
    private readonly chipPath: string,
  ) {}

  setLevels(levels: number, mask: number): void {
    this.values.set(VALUES.bits, levels & mask);
    this.values.set(VALUES.mask, mask);
    this.call(CONSTANTS.GPIO_V2_LINE_SET_VALUES_IOCTL, this.values);
  }

  getLevels(mask: number): number {
    this.values.set(VALUES.mask, mask);
    this.call(CONSTANTS.GPIO_V2_LINE_GET_VALUES_IOCTL, this.values);
    return this.values.get(VALUES.bits);
  }

  /** Applies a `gpio_v2_line_config`. */
  reconfigure(config: Struct): void {
    this.call(CONSTANTS.GPIO_V2_LINE_SET_CONFIG_IOCTL, config);
  }

  close(): void {
    if (this.fd >= 0) fs.closeSync(this.fd);
    this.fd = -1;
  }

  /** Puts the failure of a call on these lines into words. */
  explain(cause: unknown): Error {
    if (this.fd < 0) return new Error('the GPIO lines have been released', { cause });
    const what = codeOf(cause) === 'ENODEV' ? 'has gone; plug it in again' : `failed: ${messageOf(cause)}`;
    return new Error(`the GPIO chip ${this.chipPath} ${what}`, { cause });
  }

  private call(request: number, struct: Struct): void {
    try {
      this.ioctl.withStruct(this.fd, request, struct.words);
    } catch (cause) {
      throw this.explain(cause);
    }
  }
}

/** An open /dev/gpiochipN. */
export class GpiochipDevice {
  readonly label: string;
  private readonly ioctl = loadIoctl();
  private readonly fd: number;
  private readonly lineCount: number;

  constructor(private readonly path: string) {
    this.fd = openDevice(path, 'gpio');
    const info = new Struct(STRUCTS.gpiochip_info);
    try {
      this.ioctl.withStruct(this.fd, CONSTANTS.GPIO_GET_CHIPINFO_IOCTL, info.words);
    } catch (cause) {
      this.close();
      throw new Error(`${path} doesn't answer as a GPIO chip: ${messageOf(cause)}`, { cause });
    }
    this.label = info.getName(STRUCTS.gpiochip_info.label);
    this.lineCount = info.get(STRUCTS.gpiochip_info.lines);
  }

  /** Takes the lines. `request` is a `gpio_v2_line_request` in which the caller has set their configuration. */
  request(lines: readonly number[], request: Struct): RequestedLines {
    const absent = lines.find((line) => line >= this.lineCount);
    if (absent !== undefined) {
      throw new Error(`${this.path} has no line ${absent}; its lines are 0 to ${this.lineCount - 1}`);
    }
    request.words.set(lines, REQUEST.offsets / 4);
    request.set(REQUEST.num_lines, lines.length);
    request.setName(REQUEST.consumer, CONSUMER);
    try {
      this.ioctl.withStruct(this.fd, CONSTANTS.GPIO_V2_GET_LINE_IOCTL, request.words);
    } catch (cause) {
      throw this.explainRefusal(lines, cause);
    }
    return new RequestedLines(request.get(REQUEST.fd), this.path);
  }

  /** An error that names the first of the lines that is held, and who holds it. */
  findHeld(lines: readonly number[]): Error | undefined {
    const layout = STRUCTS.gpio_v2_line_info;
    for (const line of lines) {
      const info = new Struct(layout);
      info.set(layout.offset, line);
      this.ioctl.withStruct(this.fd, CONSTANTS.GPIO_V2_GET_LINEINFO_IOCTL, info.words);
      if (!(info.get(layout.flags) & CONSTANTS.GPIO_V2_LINE_FLAG_USED)) continue;
      const holder = info.getName(layout.consumer) || 'kernel';
      const remedy = /^(spi|i2c|onewire|w1|kernel)/.test(holder)
        ? 'turn that interface off with raspi-config'
        : 'stop that program';
      return new PhrasedError(phrase`${gpioPin(line)} is held by "${holder}"; ${remedy}, or use another pin`);
    }
    return undefined;
  }

  close(): void {
    fs.closeSync(this.fd);
  }

  private explainRefusal(lines: readonly number[], cause: unknown): Error {
    if (kernelIsTooOld()) {
      return new Error(`gpiochip needs Linux 5.10 or later, and this is ${os.release()}; update the system`, {
        cause,
      });
    }
    const code = codeOf(cause);
    const held = code === 'EBUSY' ? this.findHeld(lines) : undefined;
    // The kernel gives ENXIO when edges are asked for on a line that has no interrupt.
    const reason = code === 'ENXIO' ? "one of them can't report changes; use other pins" : messageOf(cause);
    return held ?? new Error(`${this.path} refused lines ${lines.join(', ')}: ${reason}`, { cause });
  }
}

export function openHeaderChip(): GpiochipDevice {
  // Loaded first, so that a missing koffi is reported as that, and not as a fault of one chip.
  loadIoctl();
  const paths = fs
    .readdirSync('/dev')
    .filter((name) => /^gpiochip\d+$/.test(name))
    .map((name) => `/dev/${name}`);
  if (paths.length === 0) throw new PhrasedError(missingDevice('/dev/gpiochip0', 'gpio'));
  const others: string[] = [];
  let failure: Error | undefined;
  for (const path of paths) {
    try {
      const chip = new GpiochipDevice(path);
      if (HEADER_LABELS.includes(chip.label)) return chip;
      chip.close();
      others.push(`${path} (${chip.label})`);
    } catch (error) {
      failure ??= error as Error;
    }
  }
  // A chip that didn't open may well be the header's, so its failure is the more useful one to report.
  throw (
    failure ??
    new PhrasedError(
      phrase`no GPIO chip is a Raspberry Pi's header; set ${named('gpioChip')} to one of ${others.join(', ')}`,
    )
  );
}

/** Takes lines of the chip at `path`, or of a Pi's header. They stay ours after the chip is closed. */
export function requestLines(
  path: string | undefined,
  lines: readonly number[],
  request: Struct,
): RequestedLines {
  const chip = path === undefined ? openHeaderChip() : new GpiochipDevice(path);
  try {
    return chip.request(lines, request);
  } finally {
    chip.close();
  }
}
