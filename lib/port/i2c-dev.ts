import fs from 'node:fs';
import { PhrasedError, phraseOf } from '../base/errors';
import { named, phrase, type Phrase } from '../base/phrase';
import { boardModel, codeOf, readSystemFile } from './device';
import { clientFolder, I2C_SYSFS, openI2cFiles, type I2cFiles } from './i2c-files';
import { type I2cPort, NoAnswerError, USUAL_I2C_BUS } from './port';

/** Adapters differ in how they report a byte that wasn't acknowledged. */
const NO_ANSWER = ['EREMOTEIO', 'ENXIO', 'EIO'];
/** What the kernel's other error codes mean on an I2C bus. */
const FAULTS: Partial<Record<string, Phrase>> = {
  ETIMEDOUT: 'the bus is stuck; check SDA and SCL for a short',
  // A Pi 5 reports lost arbitration like this. With no second master on the bus, it is a wiring fault.
  EAGAIN:
    'something else pulls SDA low; check for swapped, loose or shorted wires, and that the board has power',
  ENODEV: 'the I2C adapter has gone; plug it in again',
  ENOTSUP: phrase`this adapter only speaks SMBus, and the display needs plain I2C; check ${named('i2cBus')}`,
};

/** What Linux calls the buses of a Pi's HDMI sockets. They are there while I2C is off, and a monitor answers on them. */
const HDMI_ADAPTERS = [
  // Up to the Pi 3.
  'bcm2835 (i2c@7e805000)',
  // The Pi 4. Older kernels give both buses the last name.
  'fef04500.i2c',
  'fef09500.i2c',
  'Broadcom STB',
  // The Pi 5.
  '107d508200.i2c',
  '107d508280.i2c',
];

type Done = (error: Error | null, count: number) => void;

function clockKhz(bus: number): number | undefined {
  const hertz = readSystemFile(`${I2C_SYSFS}/i2c-${bus}/of_node/clock-frequency`);
  return hertz?.length === 4 ? hertz.readUInt32BE() / 1000 || undefined : undefined;
}

function leadsToHdmi(bus: number): boolean {
  const name = readSystemFile(`${I2C_SYSFS}/i2c-${bus}/name`)?.toString() ?? '';
  return HDMI_ADAPTERS.some((adapter) => name.startsWith(adapter));
}

/** The numbers N of each /dev/i2c-N that a panel may be wired to. See `Host.listI2c`. */
export function listI2cBuses(): number[] {
  const present = fs
    .readdirSync('/dev')
    .flatMap((name) => /^i2c-(\d+)$/.exec(name)?.[1] ?? [])
    .map(Number)
    .filter((bus) => !leadsToHdmi(bus));
  const onHeader = boardModel()?.startsWith('Raspberry Pi') ? [USUAL_I2C_BUS] : [];
  return [...new Set([...onHeader, ...present])].sort((a, b) => a - b);
}

/** An I2C bus through /dev/i2c-N. Transfers block a thread of Node's pool, and not the event loop. */
export class I2cDevPort implements I2cPort {
  readonly khz: number | undefined;
  private readonly path: string;
  private readonly files: I2cFiles;
  private underWay = false;
  private closed = false;

  constructor(private readonly bus: number) {
    this.path = `/dev/i2c-${bus}`;
    this.files = openI2cFiles(this.path);
    this.khz = clockKhz(bus);
  }

  write(address: number, bytes: Uint8Array): Promise<void> {
    return this.transfer(address, bytes.length, (fd, done) =>
      fs.write(fd, bytes, 0, bytes.length, null, done),
    );
  }

  async read(address: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    await this.transfer(address, length, (fd, done) => fs.read(fd, bytes, 0, length, null, done));
    return bytes;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    if (!this.underWay) this.files.close();
  }

  private transfer(address: number, length: number, start: (fd: number, done: Done) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw new Error(`I2C bus ${this.bus} has been released`);
      // Changing the file's address now would send the bytes that are still waiting to another chip.
      if (this.underWay) throw new Error(`I2C bus ${this.bus} is in the middle of a transfer`);
      const finish = (error?: Error): void => {
        this.underWay = false;
        if (this.closed) this.files.close();
        if (error) reject(error);
        else resolve();
      };
      const done: Done = (error, count) => {
        if (error) finish(this.explainFailure(address, error));
        else if (count === length) finish();
        else finish(new NoAnswerError(`${this.nameOf(address)} took ${count} of ${length} bytes`));
      };
      const refused = (cause: unknown): void => finish(this.explainRefusal(address, cause));
      this.underWay = true;
      try {
        const fd = this.files.fileFor(address);
        if (typeof fd === 'number') start(fd, done);
        else fd.then((opened) => start(opened, done)).catch(refused);
      } catch (cause) {
        refused(cause);
      }
    });
  }

  /** The address couldn't be selected. Callers recognise a kernel driver by the code EBUSY of the `cause`. */
  private explainRefusal(address: number, cause: unknown): Error {
    if (codeOf(cause) !== 'EBUSY') return this.explainFailure(address, cause);
    const name = readSystemFile(`${clientFolder(this.path, address)}/name`)
      ?.toString()
      .trim();
    return new Error(
      `a kernel driver${name ? ` (${name})` : ''} owns ${this.nameOf(address)}; ` +
        'remove its dtoverlay from config.txt, or give the display another address',
      { cause },
    );
  }

  private explainFailure(address: number, cause: unknown): Error {
    const code = codeOf(cause) ?? '';
    const name = this.nameOf(address);
    if (NO_ANSWER.includes(code)) return new NoAnswerError(`no answer from ${name}`, { cause });
    return new PhrasedError(phrase`can't reach ${name}: ${FAULTS[code] ?? phraseOf(cause)}`, { cause });
  }

  private nameOf(address: number): string {
    return `0x${address.toString(16).padStart(2, '0')} on I2C bus ${this.bus}`;
  }
}
