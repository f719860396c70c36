// Hardware PWM through the kernel's files in /sys/class/pwm. It needs no native code.
import fs from 'node:fs';
import { sleep, type Clock } from '../base/clock';
import { messageOf, PhrasedError } from '../base/errors';
import { named, phrase } from '../base/phrase';
import { codeOf, inContainer, joinGroup, readSystemFile } from './device';
import type { PwmPort } from './port';

const SYSFS = '/sys/class/pwm';
/** 1 kHz shows no flicker, and is slow enough for the transistor that switches a backlight. */
const PERIOD_NS = 1_000_000;
/** A channel's files belong to root when they appear. udev gives them to the group gpio a moment later. */
const PERMISSION_WAIT_MS = 3000;
const PERMISSION_RETRY_MS = 25;
const SETTINGS = ['period', 'duty_cycle', 'enable'];

const readText = (path: string): string | undefined => readSystemFile(path)?.toString().trim();
/** Opened with `r+`, so that a file which has gone is reported as missing and not as forbidden. */
const writeText = (path: string, value: number | string): void =>
  fs.writeFileSync(path, `${value}\n`, { flag: 'r+' });

/** The machine's channels, by names such as `pwmchip0/0`. */
export function listPwm(): string[] {
  const chips = fs.existsSync(SYSFS) ? fs.readdirSync(SYSFS) : [];
  return chips
    .sort((a, b) => a.length - b.length || (a < b ? -1 : 1))
    .flatMap((chip) => {
      const count = Number(readText(`${SYSFS}/${chip}/npwm`) ?? 0);
      return Array.from({ length: count }, (_, number) => `${chip}/${number}`);
    });
}

function missingChannel(channel: string, present: readonly string[]): Error {
  const advice = present.length
    ? phrase`set ${named('pwm')} to one of ${present.join(', ')}`
    : 'add a PWM overlay such as "dtoverlay=pwm,pin=12,func=4" to config.txt and reboot';
  return new PhrasedError(phrase`there is no PWM channel ${channel}; ${advice}`);
}

function explain(channel: string, cause: unknown): Error {
  const code = codeOf(cause);
  const say = (message: string): Error => new Error(message, { cause });
  if (code === 'EACCES' || code === 'EPERM' || code === 'EROFS') {
    const advice = inContainer()
      ? 'start the container with -v /sys:/sys and the group gpio'
      : joinGroup('gpio');
    return say(`no permission for the PWM channel ${channel}; ${advice}`);
  }
  if (code === 'EBUSY')
    return say(`a kernel driver, such as a fan's, owns the PWM channel ${channel}; use another`);
  if (code === 'ENOENT' || code === 'ENODEV') {
    return say(`the PWM channel ${channel} has gone; check that no other program uses it`);
  }
  return say(`the PWM channel ${channel} failed: ${messageOf(cause)}`);
}

class SysfsPwmPort implements PwmPort {
  private running = false;
  private closed = false;

  constructor(
    private readonly channel: string,
    private readonly dir: string,
  ) {}

  setDuty(duty: number): void {
    if (this.closed) throw new Error(`the PWM channel ${this.channel} has been released`);
    if (!(duty >= 0 && duty <= 1)) throw new RangeError(`a PWM duty is from 0 to 1, not ${duty}`);
    const { dir, running } = this;
    try {
      this.running = false;
      if (!running) this.setUp();
      writeText(`${dir}/duty_cycle`, Math.round(duty * PERIOD_NS));
      if (!running) writeText(`${dir}/enable`, 1);
      this.running = true;
    } catch (cause) {
      throw explain(this.channel, cause);
    }
  }

  close(): void {
    this.closed = true;
  }

  /** Changes only what differs, so that a light which we left running doesn't blink. */
  private setUp(): void {
    const { dir } = this;
    // The kernel refuses a period that is shorter than the duty cycle which another program left.
    if (Number(readText(`${dir}/duty_cycle`)) > PERIOD_NS) writeText(`${dir}/duty_cycle`, 0);
    writeText(`${dir}/period`, PERIOD_NS);
    if (readText(`${dir}/polarity`) !== 'inversed') return;
    // Some chips change their polarity only while they are off.
    writeText(`${dir}/enable`, 0);
    writeText(`${dir}/polarity`, 'normal');
  }
}

async function waitForPermission(dir: string, clock: Clock): Promise<void> {
  const deadline = clock.now() + PERMISSION_WAIT_MS;
  for (;;) {
    try {
      for (const setting of SETTINGS) fs.closeSync(fs.openSync(`${dir}/${setting}`, 'r+'));
      return;
    } catch (error) {
      if (codeOf(error) !== 'EACCES' || clock.now() > deadline) throw error;
    }
    await sleep(clock, PERMISSION_RETRY_MS);
  }
}

export async function openPwm(channel: string, clock: Clock): Promise<PwmPort> {
  // The name comes from a flow's settings, so only one that the kernel lists may become part of a path.
  const present = listPwm();
  if (!present.includes(channel)) throw missingChannel(channel, present);
  const [chip = '', number = ''] = channel.split('/');
  const dir = `${SYSFS}/${chip}/pwm${number}`;
  try {
    // `export` can only be written, so it can't be opened as the other files are.
    if (!fs.existsSync(dir)) fs.writeFileSync(`${SYSFS}/${chip}/export`, number);
    await waitForPermission(dir, clock);
  } catch (cause) {
    throw explain(channel, cause);
  }
  return new SysfsPwmPort(channel, dir);
}
