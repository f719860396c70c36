import { PinLight } from '../../bus/light/pin-light';
import { ParallelBus } from '../../bus/parallel-bus';
import { SHIFT_REGISTER_WIRES, ShiftRegisterPort } from '../../bus/shift-register';
import { Wiring } from '../../bus/wiring';
import { phraseOf } from '../../base/errors';
import type { Light } from '../../base/light';
import type { Phrase } from '../../base/phrase';
import type { Pins } from '../../hd44780/signals';
import type { GpioPort } from '../../port/port';
import { claimsOf } from '../../settings/claims';
import type { DisplaySettings } from '../../settings/display';
import { timingOf, type Connector, type ConnectorContext, type PanelConnection } from './connector';
import type { Machine } from './machine';

/** Connects to a panel that is wired to GPIO pins, straight or through a shift register. */
export class GpioConnector implements Connector {
  readonly name: string;
  private readonly machine: Machine;

  constructor(
    private readonly settings: DisplaySettings,
    { name, machine }: ConnectorContext,
  ) {
    this.name = name;
    this.machine = machine;
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- a failure must reject, not throw
  async open(light: Light): Promise<PanelConnection> {
    const { machine, settings } = this;
    const { delay } = machine.host;
    machine.claims.take(claimsOf(settings), this);
    const { port, wiring } = this.openPort(light);
    const bus = new ParallelBus(port, wiring, delay, timingOf(settings), settings.readBack);
    return { bus, lights: [new PinLight(bus, wiring)], delay, via: port.driver, close: () => port.close() };
  }

  explain(error: unknown): Promise<Phrase> {
    return Promise.resolve(phraseOf(error));
  }

  release(): void {
    this.machine.claims.releaseAll(this);
  }

  private openPort(light: Light): { port: GpioPort; wiring: Wiring } {
    const { host } = this.machine;
    const { pins, serialPins, backlightInverted, gpioDriver: driver, gpioChip: chip } = this.settings;
    if (serialPins) {
      const lines = SHIFT_REGISTER_WIRES.map((wire) => serialPins[wire]);
      const gpio = host.openGpio({ lines, levels: 0, driver, chip });
      return { port: new ShiftRegisterPort(gpio, host.delay), wiring: new Wiring(pins, backlightInverted) };
    }
    // The pins come in the order of SIGNALS, E first, as the port needs.
    const bits: Pins = Object.fromEntries(Object.keys(pins).map((signal, bit) => [signal, bit]));
    const wiring = new Wiring(bits, backlightInverted);
    return {
      port: host.openGpio({ lines: Object.values(pins), levels: wiring.light(light), driver, chip }),
      wiring,
    };
  }
}
