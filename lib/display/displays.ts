import type { Cancel, Clock } from '../base/clock';
import { Emitter } from '../base/emitter';
import { messageOf, phraseOf } from '../base/errors';
import type { Phrase } from '../base/phrase';
import { AddressRegistry } from '../panel/connect/address-registry';
import { Machine } from '../panel/connect/machine';
import type { Host } from '../port/port';
import type { DisplaySettings } from '../settings/display';
import { HARDWARE, isOnI2c } from '../settings/hardware';
import { Display, type CloseReason, type DisplayOptions } from './display';
import { RetainedState } from './retained-state';
import { SetupTools } from './setup/setup-tools';

export interface NamedDisplay {
  id: string;
  name: string;
  display: Display;
}

/** A deployed display that can't start, as a setting of it is wrong. */
export interface RefusedDisplay {
  id: string;
  name: string;
  reason: string;
  /** The same, for the editor to word with its labels. */
  reasonParts: Phrase;
}

const ignore = (): void => undefined;

/** A deleted display's text would go stale for ever, so where it would be kept on a stop, the glass is cleared. */
function wipeOnStop(retained: RetainedState): void {
  retained.settings = { ...retained.settings, stopText: retained.settings.stopText ?? '' };
}

/** The displays of one process. What each shows is kept by its id, so that it outlives a deploy. */
export class Displays {
  readonly machine: Machine;
  readonly tools: SetupTools;
  private readonly running = new Map<string, NamedDisplay>();
  private readonly refused = new Map<string, RefusedDisplay>();
  private readonly retained = new Map<string, RetainedState>();
  /** The displays that a deploy has closed, and that should be back when it is over. */
  private readonly expectedBack = new Set<string>();
  /** Displays that are closing, and still hold their pins. */
  private readonly closing = new Set<Promise<void>>();
  private readonly addresses = new AddressRegistry((id) => this.running.has(id));
  private readonly events = new Emitter<{ change: [] }>();

  constructor(
    host: Host,
    private readonly clock: Clock,
  ) {
    this.machine = new Machine(host, clock);
    this.tools = new SetupTools(this.machine, {
      running: (id) => this.running.get(id)?.display,
      closing: this.closing,
      openStandIn: (id, settings) => this.createStandIn(id, settings),
    });
  }

  all(): NamedDisplay[] {
    return [...this.running.values()];
  }

  allRefused(): RefusedDisplay[] {
    return [...this.refused.values()];
  }

  /** The ids of the displays that ran and will again, once the flows are started. */
  stoppedIds(): string[] {
    return [...this.retained.keys()].filter((id) => !this.running.has(id) && !this.refused.has(id));
  }

  onChange(listener: () => void): Cancel {
    return this.events.on('change', listener);
  }

  open(id: string, name: string, settings: DisplaySettings, warn: (line: string) => void): Display {
    const retained = this.retained.get(id) ?? new RetainedState(settings, this.clock);
    if (retained.settings.connection !== settings.connection) this.addresses.forget(id);
    retained.configure(settings);
    this.tools.endKeyTest();
    const display = this.create(id, retained, { name, warn });
    // A deploy ends a test. The display waits for its pins, so that this doesn't count as an outage.
    if (this.tools.arePanelsBusy) void display.suspendWhile(() => this.tools.freePanels());
    this.retained.set(id, retained);
    this.running.set(id, { id, name, display });
    this.expectedBack.delete(id);
    this.events.emit('change');
    return display;
  }

  /** Notes a display with a wrong setting. Its screen is kept for when the setting is put right. */
  refuse(id: string, name: string, error: unknown): void {
    this.refused.set(id, { id, name, reason: messageOf(error), reasonParts: phraseOf(error) });
    this.events.emit('change');
  }

  /** `removal` is a stop after which nothing is kept, for a display that is deleted. */
  async close(id: string, reason: CloseReason | 'removal'): Promise<void> {
    const display = this.running.get(id)?.display;
    this.running.delete(id);
    this.refused.delete(id);
    this.tools.endKeyTest();
    if (reason === 'removal') this.forget(id);
    if (reason === 'removal' && display) wipeOnStop(display.retained);
    if (reason === 'deploy' && display) this.expectedBack.add(id);
    this.events.emit('change');
    const closed = display && this.trackClosing(display.close(reason === 'deploy' ? reason : 'stop'));
    await Promise.all([closed, this.tools.endTest()]);
  }

  /**
   * Deals with the displays that a deploy didn't bring back, such as one in a deleted subflow instance.
   * For them it was a stop after all. If the flows are running without them, they are gone for good.
   */
  finishDeploy(flowsAreRunning: boolean): void {
    for (const [id, retained] of this.retained) {
      if (this.running.has(id)) continue;
      const isGone = flowsAreRunning && !this.refused.has(id);
      if (isGone) wipeOnStop(retained);
      if (this.expectedBack.has(id)) this.showStopText(id, retained);
      if (isGone) this.forget(id);
    }
    this.expectedBack.clear();
  }

  private create(
    id: string,
    retained: RetainedState,
    options: Partial<DisplayOptions> & { name: string },
  ): Display {
    const { machine, addresses } = this;
    return new Display(retained, { machine, addressBook: addresses.bookOf(id), warn: ignore, ...options });
  }

  private createStandIn(id: string, settings: DisplaySettings): Display {
    const addressBook = { ...this.addresses.bookOf(id), record: ignore };
    return this.create(id, new RetainedState(settings, this.clock), {
      name: 'Test',
      addressBook,
      withoutKeys: true,
    });
  }

  private showStopText(id: string, retained: RetainedState): void {
    const { stopText, connection } = retained.settings;
    // A display with a blank address may be about to find this very panel.
    const mayBeTakenOver = this.all().some(
      ({ display: { settings } }) =>
        isOnI2c(HARDWARE[connection]) &&
        settings.connection === connection &&
        settings.i2cAddress === undefined,
    );
    if (stopText === undefined || mayBeTakenOver) return;
    void this.trackClosing(this.create(id, retained, { name: 'stopping', withoutKeys: true }).close('stop'));
  }

  private trackClosing(closed: Promise<void>): Promise<void> {
    const tracked = closed.then(() => void this.closing.delete(tracked));
    this.closing.add(tracked);
    return tracked;
  }

  private forget(id: string): void {
    this.retained.delete(id);
    this.addresses.forget(id);
  }
}
