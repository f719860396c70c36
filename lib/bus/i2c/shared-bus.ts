import { Alarm } from '../../base/alarm';
import type { Clock } from '../../base/clock';
import type { I2cPort } from '../../port/port';

/** No transfer of ours needs half as long, even on a bus that runs ten times slower than we think. */
const HUNG_AFTER_MS = 2000;
/** If Node-RED was only too busy to notice the transfer's end, it notices within this much more time. */
const LAST_CHANCE_MS = 50;

interface Job {
  work: (port: I2cPort) => Promise<unknown>;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

/**
 * One I2C bus, used by everything that this process has on it, one job at a time.
 *
 * A transfer holds one of Node's four pool threads until the kernel returns, and can't be called off.
 * So while one hangs, every other job fails at once, and no second thread is ever taken.
 */
export class SharedBus {
  /** How many connections hold the bus open. */
  users = 0;
  /** How many of them also poll buttons. */
  pollers = 0;
  /** One display heals at a time, so that a print never waits behind the healing of many. */
  someoneIsHealing = false;
  /** Called when the last job has ended. */
  onIdle: (() => void) | undefined;
  private running: Job | undefined;
  private isHung = false;
  private readonly waiting: Job[] = [];
  private readonly watchdog: Alarm;

  constructor(
    readonly port: I2cPort,
    private readonly number: number,
    private readonly clock: Clock,
  ) {
    this.watchdog = new Alarm(clock, () => this.suspectHang());
  }

  /** Someone else may be waiting for the bus, so writes should be short. */
  get isShared(): boolean {
    return this.users + this.pollers > 1;
  }

  get isIdle(): boolean {
    return this.running === undefined;
  }

  /** Runs `work` once those who asked earlier are done. Nothing else is on the bus meanwhile. */
  exclusively<T>(work: (port: I2cPort) => Promise<T>): Promise<T> {
    if (this.isHung) return Promise.reject(this.hungError());
    return new Promise((resolve, reject) => {
      this.waiting.push({ work, resolve: resolve as Job['resolve'], reject });
      if (!this.running) void this.runJobs();
    });
  }

  close(): void {
    this.watchdog.stop();
    this.port.close();
  }

  private async runJobs(): Promise<void> {
    for (let job; (job = this.running = this.waiting.shift());) {
      this.watchdog.set(this.clock.now() + HUNG_AFTER_MS);
      try {
        job.resolve(await job.work(this.port));
      } catch (error) {
        job.reject(error);
      }
      this.isHung = false;
    }
    this.watchdog.set(Infinity);
    this.onIdle?.();
  }

  private suspectHang(): void {
    const job = this.running;
    this.clock.after(LAST_CHANCE_MS, () => {
      if (!job || job !== this.running) return;
      this.isHung = true;
      for (const { reject } of [job, ...this.waiting.splice(0)]) reject(this.hungError());
    });
  }

  private hungError(): Error {
    return new Error(
      `I2C bus ${this.number} hangs: a transfer never ended. Check SDA and SCL for a short, ` +
        'and switch the chips on the bus off and on',
    );
  }
}
