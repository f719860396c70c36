import fs from 'node:fs';
import { messageOf, PhrasedError } from '../base/errors';
import { named, phrase, type Phrase } from '../base/phrase';

/** The groups that own the devices on Raspberry Pi OS. */
type Group = 'gpio' | 'i2c';

/** A device's path comes from a flow's settings, so it is checked: no other file may be opened. */
const DEVICE_PATH = { gpio: /^\/dev\/gpiochip\d{1,9}$/, i2c: /^\/dev\/i2c-\d{1,9}$/ };

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

/** A small file of /proc or /sys, if it can be read. */
export function readSystemFile(path: string): Buffer | undefined {
  try {
    return fs.readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Such as `Raspberry Pi 4 Model B Rev 1.4`. Docker hides it. */
export const boardModel = (): string | undefined =>
  readSystemFile('/proc/device-tree/model')?.toString().replaceAll('\0', '');

/** A privileged container, which sees the board's model and every device, doesn't count as one here. */
export const inContainer = (): boolean =>
  ['/.dockerenv', '/run/.containerenv'].some((marker) => fs.existsSync(marker)) && !boardModel();

const dockerOptions = (path: string, group: Group): string =>
  `start it with --device ${path} --group-add $(getent group ${group} | cut -d: -f3)`;

export const joinGroup = (group: Group): string =>
  `add this user to the group ${group} ("sudo usermod -aG ${group} $USER") and reboot`;

/** Says what to do about a device that isn't there. */
export function missingDevice(path: string, group: Group): Phrase {
  if (inContainer()) {
    const host = group === 'i2c' ? ', with I2C turned on in raspi-config on the host' : '';
    return `${path} isn't passed into this container; ${dockerOptions(path, group)}${host}`;
  }
  return group === 'i2c'
    ? phrase`${path} doesn't exist; turn I2C on with "sudo raspi-config" (Interface Options), or check ${named('i2cBus')}`
    : `${path} doesn't exist; "gpiodetect" lists this machine's GPIO chips, if it has any`;
}

/** Says what to do about a device that didn't open. */
export function openFailure(path: string, group: Group, cause: unknown): Error {
  const code = codeOf(cause);
  if (code === 'ENOENT' || code === 'ENODEV' || code === 'ENXIO') {
    return new PhrasedError(missingDevice(path, group), { cause });
  }
  if (code !== 'EACCES' && code !== 'EPERM') {
    return new Error(`${path} can't be opened: ${messageOf(cause)}`, { cause });
  }
  const advice = inContainer()
    ? ` in this container; ${dockerOptions(path, group)}`
    : `; ${joinGroup(group)}`;
  return new Error(`no permission for ${path}${advice}`, { cause });
}

export function openDevice(path: string, group: Group): number {
  if (!DEVICE_PATH[group].test(path)) {
    const example = group === 'i2c' ? 'an I2C bus such as /dev/i2c-1' : 'a GPIO chip such as /dev/gpiochip0';
    throw new Error(`${JSON.stringify(path)} isn't ${example}`);
  }
  try {
    return fs.openSync(path, 'r+');
  } catch (error) {
    throw openFailure(path, group, error);
  }
}
