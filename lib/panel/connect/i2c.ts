import { PhrasedError, phraseOf } from '../../base/errors';
import { hex } from '../../base/hex';
import { phrase, type Phrase } from '../../base/phrase';
import { I2cLink } from '../../bus/i2c/link';
import { NoAnswerError } from '../../port/port';
import { pinsOfI2cBus } from '../../settings/claims';
import type { DisplaySettings } from '../../settings/display';
import type { I2cHardware } from '../../settings/hardware';
import { displayNamed } from './claims';
import type { Connector, ConnectorContext, PanelConnection } from './connector';
import { I2cAddress } from './i2c-address';
import { buildI2cBus } from './i2c-chips';
import { explainNoAnswer } from './i2c-diagnosis';
import type { Machine } from './machine';

/**
 * Connects to a panel on an I2C bus, again after each outage. Closing a connection gives back only the bus.
 * The display keeps its address, and keeps others off the bus's pins, until `release`.
 */
export class I2cConnector implements Connector {
  readonly name: string;
  private readonly machine: Machine;
  private readonly address: I2cAddress;
  private readonly kept: ConnectorContext['kept'];
  private readonly onNoteChange: ConnectorContext['onNoteChange'];

  constructor(
    private readonly hardware: I2cHardware,
    private readonly settings: DisplaySettings,
    { name, machine, addressBook, kept, onNoteChange }: ConnectorContext,
  ) {
    const { i2cAddress, i2cBus } = settings;
    const candidates = i2cAddress === undefined ? hardware.usualAddresses : [i2cAddress];
    this.name = name;
    this.machine = machine;
    this.kept = kept;
    this.onNoteChange = onNoteChange;
    this.address = new I2cAddress(candidates, i2cBus, this, machine.claims, addressBook);
    // This is done now, because Node-RED starts all displays together, and another may open its GPIO pins first.
    this.reserveBusPins();
  }

  async open(): Promise<PanelConnection> {
    const { machine, settings, address, onNoteChange } = this;
    // `release` ends the reservation. It only keeps later displays off, so an earlier one may still have a pin.
    this.reserveBusPins();
    this.checkBusPinsAreFree();
    const { bus: sharedBus, release: giveBusBack } = machine.leaseBus(settings.i2cBus);
    // Other displays may keep the bus open, so a write that comes after `close` must be stopped here.
    let isOpen = true;
    const close = (): void => {
      isOpen = false;
      giveBusBack();
    };
    const linkTo = (chipAddress: number): I2cLink =>
      new I2cLink(sharedBus, chipAddress, machine.host.delay, () => isOpen, settings.i2cKhz);
    try {
      const link = linkTo(await address.acquire(sharedBus));
      const parts = await buildI2cBus(this.hardware, settings, { link, linkTo, address, onNoteChange });
      // These two are for the node's status: what drives the panel, and any warning.
      const via = `${settings.connection} ${hex(link.address)}`;
      const note = (): Phrase | undefined => address.note ?? parts.note?.();
      return { ...parts, note, delay: link.delay, via, sharedBus, close };
    } catch (error) {
      close();
      throw error;
    }
  }

  async explain(error: unknown): Promise<Phrase> {
    if (!(error instanceof NoAnswerError)) return phraseOf(error);
    return explainNoAnswer(this.machine, this.settings.i2cBus, this.address, this.kept.wasInitialised);
  }

  release(): void {
    this.machine.claims.releaseAll(this);
  }

  private reserveBusPins(): void {
    const { i2cBus } = this.settings;
    this.machine.claims.reserveBus(`I2C bus ${i2cBus}`, pinsOfI2cBus(i2cBus), this);
  }

  private checkBusPinsAreFree(): void {
    const { i2cBus } = this.settings;
    for (const pin of pinsOfI2cBus(i2cBus)) {
      const other = this.machine.claims.otherHolder(pin, this);
      if (!other) continue;
      // Linux gives a pin that was used as GPIO back to I2C only at the next boot.
      throw new PhrasedError(
        phrase`I2C bus ${i2cBus} needs ${pin}, which the display ${displayNamed(other)} uses. Move that wire, and reboot`,
      );
    }
  }
}
