import { PhrasedError } from '../base/errors';
import { named, optionOf, phrase } from '../base/phrase';
import { openHeaderChip } from './gpiochip-device';
import type { GpioPort, GpioRequest } from './port';
import { mappedAddon } from './rpio-addon';

/** rpio doesn't check a line's number, and a higher one would write to unrelated registers. */
const LINE_COUNT = 54;
const INPUT = 0;
const OUTPUT = 1;

class RpioPort implements GpioPort {
  readonly driver = 'rpio';
  private readonly all: number;
  private inputs = 0;
  private closed = false;

  constructor(
    private readonly lines: readonly number[],
    private levels: number,
  ) {
    this.all = 2 ** lines.length - 1;
    this.setInputs(0);
  }

  write(levels: number): void {
    const changed = (levels ^ this.levels) & this.all;
    this.levels = levels;
    this.writeLines(changed);
  }

  read(): number {
    const addon = mappedAddon();
    let levels = 0;
    this.lines.forEach((line, i) => {
      if (this.inputs & (1 << i) && addon.gpio_read(line, 0)) levels |= 1 << i;
    });
    return levels;
  }

  setInputs(mask: number): void {
    this.checkOpen();
    const addon = mappedAddon();
    const afresh = mask === this.inputs;
    // The levels are set before the directions, so that no line glitches as it becomes an output.
    if (afresh) this.writeLines(this.all);
    const toSet = afresh ? this.all : mask ^ this.inputs;
    this.lines.forEach((line, i) => {
      if (toSet & (1 << i)) addon.gpio_function(line, mask & (1 << i) ? INPUT : OUTPUT);
    });
    this.inputs = mask;
  }

  /** The lines stay outputs: a floating E would pick up noise, and the light would go out. */
  close(): void {
    if (this.closed) return;
    // The first line is E.
    this.write(this.levels & ~1);
    this.closed = true;
  }

  private writeLines(mask: number): void {
    this.checkOpen();
    const addon = mappedAddon();
    for (let i = 0; mask >> i; i++) {
      if (mask & (1 << i)) addon.gpio_write(this.lines[i] ?? 0, (this.levels >> i) & 1);
    }
  }

  private checkOpen(): void {
    if (this.closed) throw new Error('the GPIO lines have been released');
  }
}

/** rpio would take a line that another program holds, so the kernel is asked about the lines first. */
function findHeld(lines: readonly number[]): Error | undefined {
  try {
    const chip = openHeaderChip();
    try {
      return chip.findHeld(lines);
    } finally {
      chip.close();
    }
  } catch {
    // Without koffi or a gpiochip nobody can be asked, but rpio itself needs neither.
    return undefined;
  }
}

/** Why rpio can't be used, if it isn't built, doesn't support this board or may not reach its registers. */
export function rpioFailure(): Error | undefined {
  try {
    mappedAddon();
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

/** GPIO through the registers of a Pi 4 or older. */
export function openRpio({ lines, levels, chip }: GpioRequest): GpioPort {
  if (chip !== undefined) {
    const otherDriver = phrase`set ${named('gpioDriver')} to ${optionOf('gpioDriver', 'gpiochip')}`;
    throw new PhrasedError(phrase`rpio can't use ${named('gpioChip')}; clear it, or ${otherDriver}`);
  }
  const absent = lines.find((line) => !(line >= 0 && line < LINE_COUNT));
  if (absent !== undefined) throw new Error(`a Raspberry Pi has no GPIO ${absent}`);
  mappedAddon();
  const held = findHeld(lines);
  if (held) throw held;
  return new RpioPort(lines, levels);
}
