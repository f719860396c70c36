import { ParallelBus } from '../../bus/parallel-bus';
import { Wiring } from '../../bus/wiring';
import type { Clock } from '../../base/clock';
import { Panel } from '../../emulator/panel';
import { phraseOf } from '../../base/errors';
import type { Geometry } from '../../hd44780/geometry';
import { SimulatedDelay } from '../../port/delay';
import { virtualPort } from '../../port/virtual';
import type { DisplaySettings } from '../../settings/display';
import { timingOf, type Connector, type ConnectorContext } from './connector';

const PINS = { e: 0, e2: 1, rs: 2, rw: 3, d4: 4, d5: 5, d6: 6, d7: 7 };

/** An emulated panel. Its waits only move a simulated clock, so they cost no time. */
export class VirtualPanel {
  readonly panel: Panel;
  readonly delay: SimulatedDelay;

  constructor(geometry: Geometry, clock: Clock) {
    this.panel = new Panel(geometry, PINS);
    this.delay = new SimulatedDelay(clock);
  }
}

export function virtualConnector(settings: DisplaySettings, { machine, kept }: ConnectorContext): Connector {
  const { panel, delay } = (kept.virtualPanel ??= new VirtualPanel(settings.geometry, machine.clock));
  return {
    open() {
      const violations = new Set<string>();
      panel.onViolation = (kind) => violations.add(kind);
      // Simulated time may have stood still since the last deploy's final strobe, and the lines must not move in
      // that same instant.
      delay.spinUntil(delay.now() + 1);
      const port = virtualPort(panel, 0, delay);
      const bus = new ParallelBus(
        port,
        new Wiring(PINS, false),
        delay,
        timingOf(settings),
        settings.readBack,
      );
      return Promise.resolve({
        bus,
        lights: [],
        delay,
        via: port.driver,
        note: () => (violations.size > 0 ? `timing too fast (${[...violations].join(', ')})` : undefined),
        emulated: () => panel.glass(),
        close: () => port.close(),
      });
    },
    explain: (error) => Promise.resolve(phraseOf(error)),
    release() {
      // It claims nothing.
    },
  };
}
