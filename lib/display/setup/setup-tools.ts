import type { Raw } from '../../base/values';
import { scanForBackpacks } from '../../panel/connect/i2c-scan';
import type { Machine } from '../../panel/connect/machine';
import type { BusSurvey, Detection } from '../../panel/detect/detection';
import { surveyBuses } from '../../panel/detect/survey';
import { parseDisplay, type DisplaySettings } from '../../settings/display';
import type { Display } from '../display';
import { KeyTest, type KeyReport } from '../keys/key-test';
import type { Status } from '../status';
import { TESTING, WiringTest, type Pattern } from './wiring-test';

/** What the tools need to know of the deployed displays. */
export interface Deployed {
  /** The running display with this id. */
  running(id: string): Display | undefined;
  /** Displays that are closing, and still hold their pins. */
  closing: ReadonlySet<Promise<void>>;
  /** Opens a display that stands in for the one with this id, and leaves no trace when it is closed. */
  openStandIn(id: string, settings: DisplaySettings): Display;
}

/** Something that has a panel for now. Both promises resolve once it has let go, and never reject. */
interface Borrower {
  ended: Promise<void>;
  end(): Promise<void>;
}

const ignore = (): void => undefined;

const sameSettings = (a: DisplaySettings, b: DisplaySettings): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

/**
 * What a display's form does on the hardware before anything is deployed. Where a method takes an `id`, that is
 * the display being edited: if it is running, it lends its panel or its keys meanwhile.
 */
export class SetupTools {
  private borrower: Borrower | undefined;
  private keyTest: KeyTest | undefined;
  /** How often a test was asked to end. */
  private endings = 0;

  constructor(
    private readonly machine: Machine,
    private readonly deployed: Deployed,
  ) {}

  /** A tool or a closing display has a panel. */
  get arePanelsBusy(): boolean {
    return this.borrower !== undefined || this.deployed.closing.size > 0;
  }

  scan(bus: number): Promise<number[]> {
    return scanForBackpacks(this.machine, bus);
  }

  survey(): Promise<BusSurvey[]> {
    return surveyBuses(this.machine);
  }

  /** Finds out what kind of display is at an address, by writing to it. Rejects if another display has the address. */
  async identify(id: string, bus: number, address: number): Promise<Detection> {
    while (this.arePanelsBusy) await this.freePanels();
    // It works out its tables as it loads, which would slow down every start of Node-RED.
    const { identify } =
      require('../../panel/detect/identify') as typeof import('../../panel/detect/identify');
    const work = () => identify(this.machine, bus, address);
    const detection = this.deployed.running(id)?.suspendWhile(work, TESTING) ?? work();
    const ended = detection.then(ignore, ignore);
    this.lendTo({ ended, end: () => ended });
    return detection;
  }

  /** Shows the test pattern, or else `pattern`, and gives the status that these settings have. Rejects with the cause. */
  async test(id: string, raw: Raw, pattern?: Pattern): Promise<Status> {
    // Bad settings are refused before a running display is disturbed.
    const settings = parseDisplay(raw);
    const { endings } = this;
    while (this.arePanelsBusy) await this.freePanels();
    // A pattern keeps the panel for minutes, so one that was called off while it waited mustn't begin.
    if (pattern && endings !== this.endings) throw new Error('The test was ended before it began');
    const running = this.deployed.running(id);
    if (running && !pattern && sameSettings(running.settings, settings)) {
      await running.test();
      return running.status;
    }
    const open = () => this.deployed.openStandIn(id, settings);
    return this.lendTo(new WiringTest(open, running, this.machine.clock, pattern)).shown;
  }

  /** What the keys of these settings have done since this was first asked. */
  testKeys(id: string, raw: Raw): KeyReport {
    const settings = parseDisplay(raw);
    const subject = KeyTest.subjectOf(id, settings);
    if (this.keyTest?.subject === subject) return this.keyTest.report();
    this.endKeyTest();
    const giveBack = this.deployed.running(id)?.keys.lendPins();
    this.keyTest = new KeyTest(subject, settings, this.machine, () => {
      this.keyTest = undefined;
      giveBack?.();
    });
    return this.keyTest.report();
  }

  endKeyTest(): void {
    this.keyTest?.end();
  }

  /** Resolves once no tool has a panel. */
  async endTest(): Promise<void> {
    this.endings++;
    await this.borrower?.end();
  }

  /** Resolves once no tool and no closing display has a panel. */
  async freePanels(): Promise<void> {
    await Promise.all([this.borrower?.end(), ...this.deployed.closing]);
  }

  private lendTo<Tool extends Borrower>(tool: Tool): Tool {
    this.borrower = tool;
    void tool.ended.then(() => (this.borrower = undefined));
    return tool;
  }
}
