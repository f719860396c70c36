import type { I2cPort } from '../../port/port';

/** One I2C bus, taken in turns by everything that this process has on it. */
export class SharedBus {
  /** Those who hold it open, and the button watchers among them. */
  users = 0;
  watchers = 0;
  /** One display heals at a time, so that a print never waits behind the healing of many. */
  upkeepTaken = false;
  private busy = false;
  private readonly line: (() => void)[] = [];

  constructor(readonly port: I2cPort) {}

  /** Someone else may be waiting, so writes should be short. */
  get isShared(): boolean {
    return this.users + this.watchers > 1;
  }

  /** Runs `work` once those who asked earlier are done. Nothing else is on the bus meanwhile. */
  async turn<T>(work: (port: I2cPort) => Promise<T>): Promise<T> {
    if (this.busy) await new Promise<void>((resolve) => this.line.push(resolve));
    this.busy = true;
    try {
      return await work(this.port);
    } finally {
      const next = this.line.shift();
      if (next) next();
      else this.busy = false;
    }
  }
}
