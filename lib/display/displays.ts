import type { Cancel, Clock } from '../clock';
import { Machine } from '../connect/machine';
import { Emitter } from '../emitter';
import type { Host } from '../port/port';
import { TEST_MS } from '../screen/test-pattern';
import { parseDisplay, type DisplaySettings } from '../settings/display';
import type { Raw } from '../settings/values';
import { Display } from './display';
import type { Kept } from './kept';

export interface NamedDisplay {
  id: string;
  name: string;
  display: Display;
}

const TESTING = 'The editor is testing other settings';

const sameWiring = (a: DisplaySettings, b: DisplaySettings): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

function showTestPattern(display: Display): Promise<void> {
  return new Promise((resolve, reject) => {
    display.submit([{ kind: 'test' }], '', ({ error }) => {
      const { state, reason } = display.status;
      if (error || state === 'offline') reject(error ?? new Error(reason));
      else resolve();
    });
  });
}

/** The displays of one process. What each shows is kept by its id, so it outlives a deploy. */
export class Displays {
  private readonly machine: Machine;
  private readonly running = new Map<string, NamedDisplay>();
  private readonly kept = new Map<string, Kept>();
  private readonly events = new Emitter<{ change: [] }>();
  /** The display that is trying settings which aren't deployed. */
  private trial: { end: () => void; ended: Promise<void> } | undefined;

  constructor(
    host: Host,
    private readonly clock: Clock,
  ) {
    this.machine = new Machine(host);
  }

  all(): NamedDisplay[] {
    return [...this.running.values()];
  }

  onChange(listener: () => void): Cancel {
    return this.events.on('change', listener);
  }

  open(id: string, name: string, settings: DisplaySettings, warn: (line: string) => void): Display {
    const { machine, clock } = this;
    const display = new Display(settings, { name, machine, clock, warn, kept: this.kept.get(id) });
    // A deploy comes first. The display waits for its pins, so that this is no outage.
    if (this.trial) void display.standAside(() => this.endTrial());
    this.kept.set(id, display.kept);
    this.running.set(id, { id, name, display });
    this.events.emit('change');
    return display;
  }

  /** `forget` drops what was kept, for a display that is deleted. */
  async close(id: string, forget: boolean): Promise<void> {
    const display = this.running.get(id)?.display;
    this.running.delete(id);
    if (forget) this.kept.delete(id);
    this.events.emit('change');
    await Promise.all([display?.close(), this.endTrial()]);
  }

  scan(bus: number): Promise<number[]> {
    return this.machine.scan(bus);
  }

  /** Shows the test pattern with settings that may not be deployed. Rejects with the cause. */
  async test(id: string, raw: Raw): Promise<void> {
    const settings = parseDisplay(raw);
    while (this.trial) await this.endTrial();
    const deployed = this.running.get(id)?.display;
    if (deployed && sameWiring(deployed.settings, settings)) return showTestPattern(deployed);

    let end = (): void => undefined;
    const asked = new Promise<void>((resolve) => (end = resolve));
    return new Promise((resolve, reject) => {
      const run = async (): Promise<void> => {
        const { machine, clock } = this;
        const display = new Display(settings, { name: 'Test', machine, clock, warn: () => undefined });
        const cancelTimer = clock.after(TEST_MS, end);
        showTestPattern(display).then(resolve, (error: unknown) => {
          reject(error instanceof Error ? error : new Error(String(error)));
          end();
        });
        await asked;
        cancelTimer();
        await display.close();
      };
      const ended = (deployed ? deployed.standAside(run, TESTING) : run()).catch(reject).finally(() => {
        this.trial = undefined;
      });
      this.trial = { end, ended };
    });
  }

  private async endTrial(): Promise<void> {
    this.trial?.end();
    await this.trial?.ended;
  }
}
