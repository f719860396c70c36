import { sameLight } from '../base/light';
import { OutOfSyncError, type Bus } from '../bus/bus';
import type { Lighting } from '../bus/light/light-driver';
import { CONTROLLERS } from '../hd44780/controllers/controllers';
import { ANY, cursorShows, withCursorHidden, type Frame } from '../hd44780/frame';
import { CGRAM_SIZE, DDRAM_SIZE } from '../hd44780/geometry';
import { Planner } from '../hd44780/planner';
import { FIRST_WAKE_US, POWER_ON_US } from '../hd44780/timing';
import type { Transfer } from '../hd44780/transfer';
import type { Delay } from '../port/port';
import type { DisplaySettings } from '../settings/display';
import type { PanelConnection } from './connect/connector';
import { ReadBack } from './read-back';

/** What a panel's controllers hold, one after the other. `address` is the cursor's. */
export interface PanelMemory {
  address: number;
  ddram: number[];
  cgram: number[];
}

/**
 * One short part of a longer job. Prints go on between the steps, so each is given the frame of its moment.
 * With `atOnce`, the next step follows straight away, and writing may be left to the last.
 */
export type DriverStep = (frame: Frame, atOnce?: boolean) => Promise<void>;

/** About how long one step of a healing keeps a print waiting. */
const HEALING_STEP_US = 4500;
/** On I2C each step wakes the process, which costs CPU time. So steps are longer where no other display waits. */
const LONG_HEALING_STEP_US = 8000;
/** The wake-up, the modes and the addresses that a healing sends besides the memory's contents. */
const HEALING_INSTRUCTIONS = 16;
const BYTES_IN_A_READING_STEP = 8;

/** Makes a panel show frames, and heals, checks and reads it. It works the same over any bus. */
export class Driver {
  /** One for each controller. */
  private readonly planners: Planner[];
  private readonly readBack: ReadBack | undefined;
  private readonly bus: Bus;
  private readonly delay: Delay;
  private lighting: Lighting | undefined;
  private checks = 0;

  constructor(
    private readonly connection: PanelConnection,
    private readonly settings: DisplaySettings,
  ) {
    const { bus, delay } = connection;
    const { geometry } = settings;
    this.bus = bus;
    this.delay = delay;
    this.planners = Array.from({ length: geometry.controllers }, (_, index) => new Planner(geometry, index));
    this.readBack = bus.read && new ReadBack(bus, bus.read, geometry);
  }

  /** How long the wire should need for a healing, with every cell and glyph in use. */
  get rewriteMs(): number {
    const { cost, timing } = this.bus;
    const eachUs = (DDRAM_SIZE + CGRAM_SIZE + HEALING_INSTRUCTIONS) * cost.transfer + timing.clearUs;
    return (FIRST_WAKE_US + this.planners.length * eachUs) / 1000;
  }

  /** How long `start` waits for the panel's supplies. A healing doesn't wait for them. */
  get supplyWaitMs(): number {
    return (POWER_ON_US + CONTROLLERS[this.settings.controller].coldWaitUs) / 1000;
  }

  /**
   * Initialises the panel from any state, also just after power-on. `blank` wipes what it shows.
   * The wait for its supply to settle counts from `poweredAt`.
   */
  async start(frame: Frame, blank: boolean, poweredAt = this.delay.now()): Promise<void> {
    await this.prepare(frame);
    await this.delay.until(poweredAt + POWER_ON_US);
    await this.resynchronise(frame, true);
    if (blank) await this.bus.send(this.planners.flatMap((planner) => planner.clear()));
    for (const planner of this.planners) await this.readBack?.probe(planner);
    await this.checkForAnswer();
    await this.show(frame);
  }

  /** Writes what differs from the last frame. An `unhurried` write takes longer, and less CPU time. */
  async show(frame: Frame, unhurried = false): Promise<void> {
    const transfers = this.plan(frame);
    if (transfers.length > 0) await this.bus.send(transfers, unhurried);
    if (frame.brightness === this.lighting?.brightness && sameLight(frame.light, this.lighting.light)) return;
    this.lighting = frame;
    for (const light of this.connection.lights) await light.show(frame);
  }

  /** The steps of a healing, which sets the panel up and writes it all again. On a healthy panel, nothing is seen to change. */
  *healing(): Generator<DriverStep, void> {
    // A planner writes again whatever it has forgotten.
    const rewriting =
      (forget: () => void): DriverStep =>
      async (frame, atOnce) => {
        forget();
        if (!atOnce) await this.show(withCursorHidden(frame), true);
      };
    yield (frame) => this.prepare(frame);
    yield (frame) => this.resynchronise(frame, false);
    // The panel may have been mended, or may only have been without power when it was first asked.
    if (this.connection.answerCheck?.hasFailed) {
      yield async (frame, atOnce) => {
        if (!atOnce) await this.show(withCursorHidden(frame));
        await this.checkForAnswer();
      };
    }
    for (const planner of this.planners) {
      yield rewriting(() => (planner.shift = ANY));
      // That step sent "home". Its long wait is a step by itself, so that no print waits for it and the next step together.
      yield async (_, atOnce) => {
        if (!atOnce) await this.delay.until(this.delay.now() + this.bus.timing.clearUs);
      };
      const hasI2cToItself = this.connection.sharedBus?.isShared === false;
      const stepUs = hasI2cToItself ? LONG_HEALING_STEP_US : HEALING_STEP_US;
      const slice = Math.max(1, Math.floor(stepUs / this.bus.cost.transfer));
      for (const memory of [planner.cgram, planner.ddram]) {
        for (let start = 0; start < memory.length; start += slice) {
          const isUnused = memory.slice(start, start + slice).every((byte) => byte === ANY);
          if (!isUnused) yield rewriting(() => memory.fill(ANY, start, start + slice));
        }
      }
    }
    yield (frame) => this.show(frame);
  }

  /** A quick look at the panel, as far as its wiring allows. A step that finds a fault rejects with `OutOfSyncError`. */
  *checking(): Generator<DriverStep, void> {
    const { readBack, planners } = this;
    const planner = planners[this.checks % planners.length];
    const round = Math.floor(this.checks++ / planners.length);
    yield async () => {
      if ((await this.bus.isUndisturbed?.()) === false)
        throw new OutOfSyncError('The backpack has lost power');
      if (planner) await readBack?.expectAddress(planner);
    };
    if (!readBack || !planner) return;
    yield async (frame, atOnce) => {
      if (atOnce) return;
      await this.show(withCursorHidden(frame));
      await readBack.expectSample(planner, round);
    };
    yield async (frame, atOnce) => {
      if (atOnce) return;
      await this.show(withCursorHidden(frame));
      await readBack.probe(planner);
      await this.show(frame);
    };
  }

  /** The steps that read the whole panel into `into`. */
  *reading(into: PanelMemory): Generator<DriverStep, void> {
    const { readBack } = this;
    if (!readBack) throw new Error('This panel is not wired for reading');
    // The cursor would be seen to follow the address about.
    const unseen =
      (read: (frame: Frame) => Promise<unknown>): DriverStep =>
      async (frame) => {
        await this.show(withCursorHidden(frame));
        await read(frame);
      };
    for (const planner of this.planners) {
      yield unseen(() => readBack.probe(planner));
      for (const memory of ['ddram', 'cgram'] as const) {
        for (let start = 0; start < planner[memory].length; start += BYTES_IN_A_READING_STEP) {
          yield unseen(async () =>
            into[memory].push(...(await readBack.bytes(planner, memory, start, BYTES_IN_A_READING_STEP))),
          );
        }
      }
      yield unseen(async ({ cursor }) => {
        const cursorAt = planner.own(cursor.index);
        await this.bus.send(planner.seek('ddram', Math.max(cursorAt, 0)));
        if (cursorAt !== ANY) into.address = await readBack.address(planner);
      });
    }
    yield (frame) => this.show(frame);
  }

  private plan(frame: Frame): Transfer[] {
    const { cost } = this.bus;
    const ofFirst = this.planners[0]?.plan(frame, cost) ?? [];
    const ofSecond = this.planners[1]?.plan(frame, cost);
    if (!ofSecond) return ofFirst;
    // The controller that gets the cursor goes last, so that two cursors never show at once.
    const cursorIsFirst = cursorShows(frame.cursor) && frame.cursor.index < DDRAM_SIZE;
    return cursorIsFirst ? ofSecond.concat(ofFirst) : ofFirst.concat(ofSecond);
  }

  private async prepare(frame: Frame): Promise<void> {
    this.lighting = frame;
    for (const light of this.connection.lights) await light.prepare(frame);
    await this.bus.prepare();
  }

  private async checkForAnswer(): Promise<void> {
    for (const planner of this.planners.slice(0, 1)) await this.connection.answerCheck?.run(planner);
  }

  /** Makes the controllers agree with us again on the bus's width, and on where a byte begins. */
  private async resynchronise(frame: Frame, mayBeCold: boolean): Promise<void> {
    const { bus, settings } = this;
    const { eightBit, timing } = bus;
    const profile = CONTROLLERS[settings.controller];
    const wakeUp = profile.wakeUp({ ...settings, eightBit, timing, mayBeCold });
    const modes = this.planners.flatMap((planner) => planner.resetModes(frame));
    const hidesCursorFirst = profile.wakeUpMovesCursor && !mayBeCold && cursorShows(frame.cursor);
    await bus.send([...(hidesCursorFirst ? modes : []), ...wakeUp, ...modes]);
  }
}
