import type { Timing } from '../../hd44780/timing';
import { isSlow, waitAfter, type Cost, type Transfer } from '../../hd44780/transfer';
import type { Bus, LightPins } from '../bus';
import { BusyFlag } from '../busy-flag';
import type { Wiring } from '../wiring';
import type { Expander } from './expander';
import type { I2cLink } from './link';

/** A wait is made by repeating a state up to this many times. A longer one ends the write, and frees the bus. */
const MAX_PADDING = 16;
/** A write of one state takes about as long as three, with its address and the register's number. */
const LONE_WRITE_STATES = 3;

/** A panel's timing, counted in the states of an expander's pins on a bus of one speed. */
interface Pace {
  stateUs: number;
  /** Whether one write carries many states. With slow timing, each state is a write of its own. */
  isStreaming: boolean;
  /** For how many states E stays at each of its two levels. */
  pulse: number;
  cost: Cost;
}

function paceOf(stateUs: number, { pulseUs, execUs, bytewise }: Timing, eightBit: boolean): Pace {
  const statesFor = (us: number): number => Math.ceil(us / stateUs);
  const isStreaming = !bytewise && statesFor(pulseUs) <= MAX_PADDING;
  const pulse = isStreaming ? statesFor(pulseUs) : 1;
  const levelUs = isStreaming ? pulse * stateUs : pulseUs + LONE_WRITE_STATES * stateUs;
  const padding = Math.max(0, statesFor(execUs) * stateUs - 2 * levelUs);
  // Where states are repeated anyway, RS can change in one of them at no extra cost.
  const cost = { transfer: levelUs * (eightBit ? 2 : 4) + padding, rsChange: padding > 0 ? 0 : levelUs };
  return { stateUs, isStreaming, pulse, cost };
}

/**
 * A panel behind a port expander. One I2C write carries many states of the expander's pins. Each state takes a
 * known time on the wire, so the controller's waits are counted in states and need no timer.
 */
export class ExpanderBus implements Bus, LightPins {
  readonly eightBit: boolean;
  readonly read: Bus['read'];
  private readonly busyFlag: BusyFlag | undefined;
  lightLevels = 0;
  /** The states that are waiting to be written. */
  private states: number[] = [];
  /** The newest state, whether or not it has been written yet. */
  private levels = 0;
  private readyAt = 0;
  private lastPace: Pace | undefined;

  constructor(
    private readonly link: I2cLink,
    private readonly expander: Expander,
    private readonly wiring: Wiring,
    readonly timing: Timing,
    readBack: boolean,
  ) {
    this.eightBit = wiring.eightBit;
    if (!readBack) return;
    const busyFlag = new BusyFlag((controller) => this.readByte(controller, false), link.delay, timing);
    this.busyFlag = busyFlag;
    this.read = async (controller, isData) => {
      await (busyFlag.pending ? busyFlag.untilClear() : link.delay.until(this.readyAt));
      const byte = await this.readByte(controller, isData);
      this.readyAt = link.delay.now() + (isData ? timing.execUs : 0);
      return byte;
    };
  }

  get cost(): Cost {
    return this.pace.cost;
  }

  readonly isUndisturbed = (): Promise<boolean> => this.expander.isUndisturbed();

  async prepare(): Promise<void> {
    this.states = [];
    this.levels = this.lightLevels;
    await this.expander.prepare(this.levels);
    for (const length of this.pace.isStreaming ? this.link.clock.nextProbes() : []) {
      await this.expander.write(new Array<number>(length).fill(this.levels));
    }
  }

  writeLightLevels(): Promise<void> {
    this.push((this.levels & ~this.wiring.lightMask) | this.lightLevels);
    return this.flush();
  }

  async send(transfers: readonly Transfer[]): Promise<void> {
    const { wiring, busyFlag, link } = this;
    const { stateUs, isStreaming, pulse } = this.pace;
    const mostStates = link.longestWrite / this.expander.bytesPerState;
    // A write's address and its first state pass before a strobe can end, so they count towards a wait.
    const leadUs = isStreaming ? 2 * stateUs : 0;
    // How many states must pass between the end of the last strobe and the end of the next.
    let owed = 0;
    let left = transfers.length;
    for (const transfer of transfers) {
      if (this.states.length === 0) {
        const pause =
          busyFlag?.pending && transfer.waitUs === undefined
            ? busyFlag.untilClear()
            : link.delay.until(this.readyAt - leadUs);
        if (pause) await pause;
        if (busyFlag) busyFlag.pending = 0;
        owed = 0;
      }
      const control = (this.levels & wiring.lightMask) | (transfer.isData ? wiring.rs : 0);
      // RS is sampled as E rises, so it needs a state to itself. Data is sampled as E falls, and doesn't.
      const rsMoves = (this.levels & wiring.rs) !== (control & wiring.rs);
      const before = Math.max(owed - 2 * pulse, rsMoves ? pulse : 0);
      this.push((this.levels & wiring.dataMask) | control, before);
      const enable = wiring.enable(transfer.controllers);
      for (const data of wiring.strobesOf(transfer)) {
        this.push(control | data | enable, pulse);
        this.push(control | data, pulse);
      }

      const waitUs = waitAfter(transfer, this.timing);
      owed = Math.ceil(waitUs / stateUs);
      const isFull = this.states.length >= mostStates && !transfer.backToBack;
      if (--left > 0 && isStreaming && owed <= MAX_PADDING && !isFull) continue;
      await this.flush();
      this.readyAt = link.delay.now() + waitUs;
      // Reading the busy flag over I2C takes longer than any instruction but "clear" and "home".
      if (busyFlag && isSlow(transfer)) busyFlag.pending = transfer.controllers;
    }
  }

  /** Reads a controller's address without asking its busy flag, so it also works where `readBack` is off. */
  async readAddress(controller: number): Promise<number> {
    const { delay } = this.link;
    await delay.until(this.readyAt);
    const address = await this.readByte(controller, false);
    // Where R/W is grounded, the controller took the read for an instruction, and is busy with it.
    this.readyAt = delay.now() + this.timing.execUs;
    return address;
  }

  private async readByte(controller: number, isData: boolean): Promise<number> {
    const { wiring, expander } = this;
    const idle = (this.levels & wiring.lightMask) | wiring.dataMask | (isData ? wiring.rs : 0);
    const { pulse } = this.pace;
    const strobes: number[] = [];
    await expander.setInputs(wiring.dataMask);
    while (strobes.length < (wiring.eightBit ? 1 : 2)) {
      this.push(idle | wiring.rw, pulse);
      this.push(idle | wiring.rw | wiring.enable(1 << controller), pulse);
      await this.flush();
      strobes.push(await expander.read());
    }
    this.push(idle | wiring.rw, pulse);
    this.push(idle);
    await this.flush();
    await expander.setInputs(0);
    return wiring.byteOf(strobes);
  }

  /** It changes only if the bus turns out to have another speed. */
  private get pace(): Pace {
    const stateUs = this.link.clock.byteUs * this.expander.bytesPerState;
    if (this.lastPace?.stateUs !== stateUs) this.lastPace = paceOf(stateUs, this.timing, this.eightBit);
    return this.lastPace;
  }

  private push(state: number, times = 1): void {
    for (let count = 0; count < times; count++) this.states.push((this.levels = state));
  }

  private flush(): Promise<void> {
    const { states } = this;
    this.states = [];
    return this.pace.isStreaming ? this.expander.write(states) : this.writeOneByOne(states);
  }

  private async writeOneByOne(states: readonly number[]): Promise<void> {
    const { delay } = this.link;
    for (const state of states) {
      await this.expander.write([state]);
      await delay.until(delay.now() + this.timing.pulseUs);
    }
  }
}
