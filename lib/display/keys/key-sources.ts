import type { Cancel, Clock } from '../../base/clock';
import { isClick, type Key, type KeyEvent } from '../../base/keys';
import type { Phrase } from '../../base/phrase';
import type { PanelConnection } from '../../panel/connect/connector';
import type { Machine } from '../../panel/connect/machine';
import { PlateButtons } from '../../panel/plate-buttons';
import type { DisplaySettings } from '../../settings/display';
import { openWiredKeys, type WiredKeys } from './wired-keys';

/** The message with a key's release may never come, and the key would then repeat for ever. */
const VIRTUAL_KEY_LETS_GO_MS = 10_000;

export interface KeySourceEvents {
  key(event: KeyEvent): void;
  /** Somebody stands at the panel, and waits to see what the last key did. */
  hurry(): void;
  /** A key was down when its contact could no longer be read, so no release will come. */
  lost(key: Key): void;
  /** Why the keys on GPIO pins can't be read, or `undefined` once they can. */
  problem(reason: Phrase | undefined): void;
}

/** Everywhere that a display's keys come from: GPIO pins, the plate's buttons, the sidebar and messages. */
export class KeySources {
  private readonly clock: Clock;
  private readonly plate: PlateButtons;
  private wired: WiredKeys | undefined;
  private readonly wiredDown = new Set<Key>();
  /** The virtual keys that are down, each with the timer that lets it go. */
  private readonly virtualDown = new Map<Key, Cancel>();

  constructor(
    private readonly settings: DisplaySettings,
    private readonly machine: Machine,
    private readonly name: string,
    private readonly events: KeySourceEvents,
  ) {
    this.clock = machine.clock;
    this.plate = new PlateButtons(this.clock, {
      changed: (key, pressed) => this.tell(key, pressed),
      lost: (key) => events.lost(key),
    });
  }

  /** Starts listening to the GPIO pins, unless it is listening already. */
  startWired(): void {
    const { events } = this;
    this.wired ??= openWiredKeys(this.settings, this.machine, this.name, {
      onKey: (event) => {
        if (event.pressed && !isClick(event.key)) this.wiredDown.add(event.key);
        else this.wiredDown.delete(event.key);
        if (event.isLost) events.lost(event.key);
        else events.key(event);
        events.hurry();
      },
      onProblem: (reason) => events.problem(reason),
    });
  }

  stopWired(): void {
    this.wired?.close();
    this.wired = undefined;
    for (const key of this.wiredDown) this.events.lost(key);
    this.wiredDown.clear();
  }

  /** Polls the buttons of this connection, if it has any. With none, polling stops. */
  pollPlate(connection: PanelConnection | undefined): void {
    this.plate.watch(connection);
  }

  /** A key from a message or the sidebar. Without `pressed`, it is pressed and released. */
  setVirtual(key: Key, pressed?: boolean): void {
    if (isClick(key)) {
      if (pressed !== false) this.tell(key, true);
      return;
    }
    const stopTimer = this.virtualDown.get(key);
    stopTimer?.();
    this.virtualDown.delete(key);
    const wasDown = stopTimer !== undefined;
    if (pressed === true) {
      this.virtualDown.set(
        key,
        this.clock.after(VIRTUAL_KEY_LETS_GO_MS, () => this.setVirtual(key, false)),
      );
    }
    if (pressed !== false && !wasDown) this.tell(key, true);
    if (pressed === undefined || (!pressed && wasDown)) this.tell(key, false);
  }

  close(): void {
    this.stopWired();
    this.pollPlate(undefined);
    for (const [key, stopTimer] of this.virtualDown) {
      stopTimer();
      this.events.lost(key);
    }
    this.virtualDown.clear();
  }

  private tell(key: Key, pressed: boolean): void {
    this.events.key({ key, pressed, at: this.clock.now() });
  }
}
