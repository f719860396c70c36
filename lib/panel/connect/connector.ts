import type { Bus } from '../../bus/bus';
import type { SharedBus } from '../../bus/i2c/shared-bus';
import type { LightDriver } from '../../bus/light/light-driver';
import { CONTROLLERS } from '../../hd44780/controllers/controllers';
import type { Glass } from '../../hd44780/glass';
import { TIMINGS, type Timing } from '../../hd44780/timing';
import type { Light } from '../../base/light';
import type { Phrase } from '../../base/phrase';
import type { Panel } from '../../emulator/panel';
import type { Delay } from '../../port/port';
import type { DisplaySettings } from '../../settings/display';
import type { AnswerCheck } from '../answer-check';
import type { AddressBook } from './address-registry';
import type { Machine } from './machine';

/** An open connection to a panel. */
export interface PanelConnection {
  bus: Bus;
  /** Everything that drives the light, such as a backpack's pin and a PWM channel together. */
  lights: readonly LightDriver[];
  /** Only for a backpack that has R/W wired. */
  answerCheck?: AnswerCheck;
  delay: Delay;
  /** What drives the panel, for the status. */
  via: string;
  /** Something that the status should say, though the display works. */
  note?: () => Phrase | undefined;
  sharedBus?: SharedBus;
  /** The plate's buttons that are down, a bit each. */
  readButtons?: () => Promise<number>;
  /** What a virtual display's emulator shows. */
  emulated?: () => Glass;
  close: () => void;
}

/** What a connector needs besides its display's settings. */
export interface ConnectorContext {
  /** The display's name, for the error of another that wants its pins. */
  name: string;
  machine: Machine;
  addressBook: AddressBook;
  /** What is known of this piece of glass from earlier deploys. */
  kept: {
    /** A virtual display's emulator. Like a real panel, it keeps its glass through a deploy. */
    virtualPanel?: { panel: Panel; delay: Delay };
    wasInitialised: boolean;
  };
  /** Called when the connection's `note` has changed other than by the writing of a frame. */
  onNoteChange?: () => void;
}

/** Opens one display's connection, again and again if need be. */
export interface Connector {
  /** Rejects with an error that says what to do. `light` is the backlight from the first moment. */
  open(light: Light): Promise<PanelConnection>;
  /** Why a connection failed, for a person. Asked once an outage, as it may look round the bus. */
  explain(error: unknown): Promise<Phrase>;
  /** Gives up the pins or the address, which stay claimed between connections. */
  release(): void;
}

/**
 * A display's waits. With `readBack` it should suit any controller, but the busy flag can't be asked about
 * every wait. So those waits are never shorter than in the `safe` timing.
 */
export function timingOf({ timing, readBack, controller }: DisplaySettings): Timing {
  const shortest = readBack ? TIMINGS.safe : timing;
  return {
    ...timing,
    execUs: Math.max(timing.execUs, shortest.execUs),
    clearUs: Math.max(timing.clearUs, shortest.clearUs, CONTROLLERS[controller].shortestClearUs),
  };
}
