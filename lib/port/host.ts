import { systemClock } from '../base/clock';
import { PhrasedError } from '../base/errors';
import { named, optionOf, phrase } from '../base/phrase';
import { SpinDelay } from './delay';
import { watchGpiochip } from './gpio-watch';
import { openGpiochip } from './gpiochip';
import { I2cDevPort, listI2cBuses } from './i2c-dev';
import { findKoffi, NoKoffiError } from './koffi';
import type { GpioPort, GpioRequest, Host } from './port';
import { listPwm, openPwm } from './pwm';
import { openRpio, rpioFailure } from './rpio';
import { RpioNotBuiltError, RpioUnsupportedError, USE_AUTOMATIC_DRIVER } from './rpio-addon';

const USE_VIRTUAL = phrase`set ${named('connection')} to ${optionOf('connection', 'virtual')}`;

function needLinux(what: string, advice = USE_VIRTUAL): void {
  if (process.platform !== 'linux')
    throw new PhrasedError(phrase`${what} needs Linux, and this is ${process.platform}; ${advice}`);
}

/** Says how to get GPIO on a machine without koffi, where only rpio can drive it. */
function adviceWithoutKoffi(noKoffi: NoKoffiError, { driver }: GpioRequest): Error {
  const failure = rpioFailure();
  if (failure === undefined)
    return noKoffi.explain('gpiochip', phrase`${USE_AUTOMATIC_DRIVER} and clear ${named('gpioChip')}`);
  if (failure instanceof RpioUnsupportedError) return noKoffi.explain('GPIO here', 'use an I2C backpack');
  if (failure instanceof RpioNotBuiltError) {
    const select = driver === 'gpiochip' ? phrase`${USE_AUTOMATIC_DRIVER}, ` : '';
    return noKoffi.explain('GPIO without rpio', phrase`to get rpio, ${select}${failure.remedy}`);
  }
  // rpio is there, and its own error says what it lacks.
  return failure;
}

function openGpio(request: GpioRequest): GpioPort {
  needLinux('GPIO');
  const { driver, chip } = request;
  const useRpio = driver === 'auto' ? chip === undefined && !rpioFailure() : driver === 'rpio';
  if (useRpio) return openRpio(request);
  const koffi = findKoffi();
  if (koffi instanceof NoKoffiError) throw adviceWithoutKoffi(koffi, request);
  return openGpiochip(request);
}

const delay = new SpinDelay(systemClock);

/** This machine. No native code is loaded until a port is opened. */
export const systemHost: Required<Host> = {
  delay,
  // The clock counts from the start of this process.
  poweredAt: 0,
  openGpio,
  openI2c(bus) {
    needLinux('I2C');
    return new I2cDevPort(bus);
  },
  listI2c: () => (process.platform === 'linux' ? listI2cBuses() : []),
  watchGpio(request, listener) {
    needLinux('a key on GPIO', phrase`clear ${named('keys')}`);
    const koffi = findKoffi();
    if (koffi instanceof NoKoffiError) {
      throw koffi.explain('a key on GPIO', 'read the pins with other nodes and send the keys to lcd-control');
    }
    return watchGpiochip(request, listener, delay);
  },
  async openPwm(channel) {
    needLinux('PWM', phrase`clear ${named('pwm')}`);
    return openPwm(channel, systemClock);
  },
  listPwm,
};
