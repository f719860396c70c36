import type { Cancel, Clock } from '../base/clock';
import type { PanelConnection } from './connect/connector';

/** In the order of the plate's pins, A0 to A4. */
const BUTTONS = ['select', 'right', 'down', 'up', 'left'] as const;
type Button = (typeof BUTTONS)[number];

/** The quickest press lasts about 50 ms. Each look costs CPU time, which a Pi Zero is short of. */
const POLL_MS = 20;
/** A change counts once a second look, this much later, agrees. Contacts settle sooner. */
const SETTLE_MS = 10;
/** One failed read may be noise. After this many in a row, nobody knows whether a button is still down. */
const FAILURES_UNTIL_LOST = 3;

export interface PlateEvents {
  changed(button: Button, pressed: boolean): void;
  /** The button was down when the plate could no longer be read. */
  lost(button: Button): void;
}

/** Polls the MCP23017 plate's buttons. It doesn't wait for the display's writer, so that a long frame doesn't hide a short press. */
export class PlateButtons {
  private down = 0;
  private stopPolling: Cancel | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly events: PlateEvents,
  ) {}

  /** Polls a connection, or with none, stops. */
  watch(connection: PanelConnection | undefined): void {
    this.stopPolling?.();
    this.stopPolling = undefined;
    const { readButtons, sharedBus, bus } = connection ?? {};
    if (!readButtons || !sharedBus) return this.loseAll();

    let last = this.down;
    let stopped = false;
    let failures = 0;
    const poll = async (): Promise<void> => {
      const now = await readButtons();
      failures = 0;
      // The buttons that differ from what was last told, and that the look before saw just as this one does.
      const steady = ~(now ^ last) & (now ^ this.down);
      last = now;
      // An expander that has lost power reads as every button down.
      if (!steady || !(await bus?.isUndisturbed?.()) || stopped) return;
      this.down ^= steady;
      BUTTONS.forEach((button, bit) => {
        if (steady & (1 << bit)) this.events.changed(button, (now & (1 << bit)) !== 0);
      });
    };
    const again = (): void => {
      const wait = last === this.down ? POLL_MS : SETTLE_MS;
      if (!stopped) cancelTimer = this.clock.after(wait, () => void poll().then(again, failed));
    };
    // The outage is left to the writer, which finds it and reports it.
    const failed = (): void => {
      if (!stopped && ++failures === FAILURES_UNTIL_LOST) this.loseAll();
      again();
    };
    let cancelTimer: Cancel | undefined;
    again();
    sharedBus.pollers++;
    this.stopPolling = () => {
      stopped = true;
      cancelTimer?.();
      sharedBus.pollers--;
    };
  }

  private loseAll(): void {
    const buttons = BUTTONS.filter((_, bit) => this.down & (1 << bit));
    this.down = 0;
    for (const button of buttons) this.events.lost(button);
  }
}
