import type { Clock } from '../base/clock';
import { OutOfSyncError } from '../bus/bus';
import type { DriverStep, PanelMemory } from '../panel/driver';
import type { LivePanel, PanelLink } from '../panel/panel-link';
import type { Backlog, Batch, WaitingRead } from './backlog';
import type { FrameSource, ShownFrame } from './frame-source';

/** What is read goes to the flow, so while a read lasts, the panel too hides all of a masked text. */
const concealedOf = (rendered: ShownFrame): ShownFrame => rendered.concealed ?? rendered;

export interface WriterEvents {
  /** A frame is on the glass, or would be if the panel could be reached. */
  shown(rendered: ShownFrame): void;
  started(): void;
  /** A check has found a fault, and the panel is about to be initialised again. */
  repairing(): void;
  /** The panel can't be reached. Resolves once the outage is dealt with. */
  lost(error: unknown): Promise<void>;
  /** A fault of the program's own. */
  crashed(error: unknown): void;
}

/**
 * A read gets the screen as it was when the read arrived, so the glass stands still for it. After this long
 * the glass moves on, and all reads that are waiting get what the panel holds by then.
 */
const READ_HOLDS_GLASS_MS = 1000;

/** The panel's memory being read, for the reads up to those of `lastBatch`. */
interface Reading {
  steps: Generator<DriverStep, void>;
  memory: PanelMemory;
  lastBatch: Batch;
}

/** The one user of a display's bus. It brings the glass to the newest frame, and heals between frames. */
export class Writer {
  /** The panel is left alone, and frames are only rendered. */
  paused = false;
  /** The display is closing: it only writes what is waiting, and heals no more. */
  private finishing = false;
  /** The screen has changed since the last frame. */
  private dirty = true;
  private mustRestart = false;
  /** One frame is drawn between two resets, so that a stream of resets can't keep messages waiting. */
  private owesFrame = false;
  private last: ShownFrame | undefined;
  private reading: Reading | undefined;
  private running: Promise<void> | undefined;
  private endTurn: (() => void) | undefined;

  constructor(
    private readonly panel: { wasInitialised: boolean },
    private readonly frames: FrameSource,
    private readonly link: PanelLink,
    private readonly backlog: Backlog,
    private readonly clock: Clock,
    private readonly events: WriterEvents,
  ) {}

  /** The screen has changed. With `restart`, the panel is initialised again first. */
  refresh(restart = false): void {
    this.dirty = true;
    this.mustRestart ||= restart;
    this.wake();
  }

  wake(): void {
    this.running ??= this.run();
  }

  /** Draws without waiting for the messages of this tick, as someone at the keys is waiting. */
  hurry(): void {
    this.endTurn?.();
  }

  async idle(): Promise<void> {
    await this.running;
  }

  finish(): void {
    this.finishing = true;
  }

  private get shouldConnect(): boolean {
    return this.link.mayConnect && (!this.finishing || this.backlog.first !== undefined);
  }

  private get hasWork(): boolean {
    if (this.paused) return false;
    if (this.dirty) return true;
    if (!this.link.live) return this.shouldConnect;
    return (
      this.backlog.first !== undefined ||
      (!this.finishing && (this.mustRestart || this.link.live.upkeep.isDue))
    );
  }

  private async run(): Promise<void> {
    try {
      do {
        // Waiting for the event loop puts all messages of one tick into one frame, and lets prints in
        // between the steps of a healing.
        await new Promise<void>((resolve) => this.clock.soon((this.endTurn = resolve)));
        const { live } = this.link;
        const starts = live ? this.mustRestart && !this.owesFrame : this.shouldConnect;
        if (this.paused || (!live && !starts)) {
          if (this.dirty) this.events.shown(this.newest());
          continue;
        }
        try {
          await (live && !starts ? this.write(live) : this.start());
        } catch (error) {
          if (error instanceof OutOfSyncError && !starts) this.repair();
          else await this.events.lost(error);
        }
      } while (this.hasWork);
    } catch (error) {
      this.events.crashed(error);
    }
    this.running = undefined;
  }

  private repair(): void {
    this.mustRestart = true;
    this.owesFrame = false;
    this.events.repairing();
  }

  private async start(): Promise<void> {
    const { panel } = this;
    const batch = this.backlog.sealFirst();
    const { frame } = batch?.read?.rendered ?? this.frames.render();
    this.mustRestart = false;
    this.reading = undefined;
    this.dirty = true;
    this.owesFrame = batch !== undefined;
    await this.link.start(frame, !panel.wasInitialised);
    if (!this.link.live) return;
    panel.wasInitialised = true;
    this.events.started();
  }

  private async write(live: LivePanel): Promise<void> {
    const batch = this.backlog.sealFirst();
    if (batch?.read) await this.continueReading(batch, batch.read, live);
    else {
      this.owesFrame = false;
      if (this.dirty || batch) await this.show(this.newest(), live);
      if (batch) this.backlog.completeThrough(batch);
    }
    if (live.upkeep.isDue && this.last && !this.finishing) await live.upkeep.step(this.last.frame);
  }

  private async continueReading(batch: Batch, read: WaitingRead, live: LivePanel): Promise<void> {
    const isLate = this.clock.now() - read.arrivedAt > READ_HOLDS_GLASS_MS;
    let { reading } = this;
    if (!reading) {
      const memory: PanelMemory = { address: 0, ddram: [], cgram: [] };
      const lastBatch = (isLate ? this.backlog.sealAll() : undefined) ?? batch;
      reading = this.reading = { steps: live.driver.reading(memory), memory, lastBatch };
      // A reset must wait for this read, or a stream of resets would start it over and over.
      this.owesFrame = true;
      await this.show(concealedOf(isLate ? this.newest() : read.rendered), live);
    } else if (isLate && this.dirty) await this.show(concealedOf(this.newest()), live);

    const step = reading.steps.next().value;
    if (step) return this.useBus(this.last ?? read.rendered, live, step);
    this.reading = undefined;
    this.owesFrame = false;
    // The newest frame may have been shown concealed.
    this.dirty ||= isLate;
    this.backlog.completeThrough(reading.lastBatch, reading.memory);
  }

  private show(rendered: ShownFrame, live: LivePanel): Promise<void> {
    this.last = rendered;
    return this.useBus(rendered, live);
  }

  /**
   * Writes a frame, or runs a `step` in its place. Healing goes first once it has no time to spare, so no load can
   * keep a fault on the glass.
   */
  private async useBus(
    rendered: ShownFrame,
    { upkeep, driver }: LivePanel,
    step?: DriverStep,
  ): Promise<void> {
    const { frame } = rendered;
    if (upkeep.isUrgent && !this.finishing) await upkeep.finishWith(frame);
    const startedAt = this.clock.now();
    await (step ? step(frame) : driver.show(frame));
    upkeep.noteOtherWork(this.clock.now() - startedAt);
    if (!step) this.events.shown(rendered);
  }

  private newest(): ShownFrame {
    this.dirty = false;
    return this.frames.newest();
  }
}
