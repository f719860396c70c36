import type { Cancel, Clock } from '../base/clock';
import type { Phrase } from '../base/phrase';
import type { Frame } from '../hd44780/frame';
import { NoAnswerError } from '../port/port';
import type { DisplaySettings } from '../settings/display';
import type { Connector, PanelConnection } from './connect/connector';
import type { Machine } from './connect/machine';
import { Driver } from './driver';
import { Upkeep } from './upkeep';

/** A panel that is connected and initialised. */
export interface LivePanel {
  connection: PanelConnection;
  driver: Driver;
  upkeep: Upkeep;
}

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 1000;
/** While nothing answers, the bus is searched for an explanation no more often than this. */
const EXPLANATION_LASTS_MS = 10_000;

/** Holds the connection to one panel, and says when to try again for one that was lost. */
export class PanelLink {
  live: LivePanel | undefined;
  private connection: PanelConnection | undefined;
  private retryMs = FIRST_RETRY_MS;
  private cancelRetry: Cancel | undefined;
  private noAnswer: { reason: Phrase; until: number } | undefined;
  /** Counts disconnections. An attempt that finds the count changed was called off, and goes no further. */
  private disconnections = 0;
  private readonly clock: Clock;

  /** `onDue` is called when there is work: another attempt to connect, or upkeep. */
  constructor(
    private readonly connector: Connector,
    private readonly settings: DisplaySettings,
    private readonly machine: Pick<Machine, 'clock' | 'host'>,
    private readonly onDue: () => void,
  ) {
    this.clock = machine.clock;
  }

  get mayConnect(): boolean {
    return !this.live && !this.cancelRetry;
  }

  /** Connects if need be, initialises the panel and shows a frame. `blank` wipes the panel first. */
  async start(frame: Frame, blank: boolean): Promise<void> {
    const { disconnections, clock } = this;
    this.live?.upkeep.stop();
    const connection = this.connection ?? (await this.connector.open(frame.light));
    if (disconnections !== this.disconnections) {
      connection.close();
      this.connector.release();
      return;
    }
    this.connection = connection;
    const startedAt = clock.now();
    const driver = new Driver(connection, this.settings);
    // A panel that is there at the very first attempt got its power along with the machine. At any later one,
    // it may only just have been plugged in.
    const isFirstAttempt = blank && disconnections === 0;
    await driver.start(frame, blank, isFirstAttempt ? this.machine.host.poweredAt : undefined);
    if (disconnections !== this.disconnections) return;
    const upkeep = new Upkeep(driver, connection, this.settings, clock, this.onDue, startedAt);
    this.live = { connection, driver, upkeep };
    this.retryMs = FIRST_RETRY_MS;
    this.noAnswer = undefined;
  }

  /**
   * Closes a connection that failed, and gives the reason for a person to read. It gives none if the panel
   * was released meanwhile. The next attempt waits twice as long as the last did.
   */
  async fail(error: unknown): Promise<Phrase | undefined> {
    this.disconnect();
    const { disconnections } = this;
    const reason = await this.explain(error);
    if (disconnections !== this.disconnections) return undefined;
    this.cancelRetry = this.clock.after(this.retryMs, () => {
      this.cancelRetry = undefined;
      this.onDue();
    });
    this.retryMs = Math.min(this.retryMs * 2, LONGEST_RETRY_MS);
    return reason;
  }

  /** Lets go of the panel, its pins and its address. */
  release(): void {
    try {
      this.disconnect();
    } finally {
      this.connector.release();
    }
  }

  private async explain(error: unknown): Promise<Phrase> {
    const [now, unanswered] = [this.clock.now(), error instanceof NoAnswerError];
    if (unanswered && this.noAnswer && now < this.noAnswer.until) return this.noAnswer.reason;
    const reason = await this.connector.explain(error);
    this.noAnswer = unanswered ? { reason, until: now + EXPLANATION_LASTS_MS } : undefined;
    return reason;
  }

  private disconnect(): void {
    const { connection } = this;
    this.disconnections++;
    this.cancelRetry?.();
    this.live?.upkeep.stop();
    this.cancelRetry = this.live = this.connection = undefined;
    connection?.close();
  }
}
