import type { Clock } from '../../base/clock';
import { SharedBus } from '../../bus/i2c/shared-bus';
import type { Host } from '../../port/port';
import { Claims } from './claims';

/** An I2C bus in use, until it is given back. */
export interface BusLease {
  bus: SharedBus;
  release: () => void;
}

/** What the displays of one process share: the machine's pins, I2C addresses and buses. */
export class Machine {
  readonly claims = new Claims();
  private readonly buses = new Map<number, SharedBus>();

  constructor(
    readonly host: Host,
    readonly clock: Clock,
  ) {}

  /** Opens the bus if nobody has it open. It closes when the last lease is given back. */
  leaseBus(number: number): BusLease {
    const bus = this.buses.get(number) ?? this.openBus(number);
    bus.users++;
    let released = false;
    const release = (): void => {
      if (released) return;
      released = true;
      bus.users--;
      this.closeIfUnused(number, bus);
    };
    return { bus, release };
  }

  private openBus(number: number): SharedBus {
    const bus = new SharedBus(this.host.openI2c(number), number, this.clock);
    bus.onIdle = () => this.closeIfUnused(number, bus);
    this.buses.set(number, bus);
    return bus;
  }

  /** A bus with a transfer that hangs is kept, so that the next deploy finds it and starts no other. */
  private closeIfUnused(number: number, bus: SharedBus): void {
    if (bus.users > 0 || !bus.isIdle || this.buses.get(number) !== bus) return;
    this.buses.delete(number);
    bus.close();
  }
}
