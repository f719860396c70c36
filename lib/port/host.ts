import { systemClock } from '../base/clock';
import { PhrasedError } from '../base/errors';
import { lazy } from '../base/lazy';
import { named, optionOf, phrase } from '../base/phrase';
import { SpinDelay } from './delay';
import { findKoffi, NoKoffiError } from './koffi';
import type { Host } from './port';

const gpio = lazy(() => require('./open-gpio') as typeof import('./open-gpio'));
const gpioWatch = lazy(() => require('./gpio-watch') as typeof import('./gpio-watch'));
const i2c = lazy(() => require('./i2c-dev') as typeof import('./i2c-dev'));
const pwm = lazy(() => require('./pwm') as typeof import('./pwm'));

const USE_VIRTUAL = phrase`set ${named('connection')} to ${optionOf('connection', 'virtual')}`;

function needLinux(what: string, advice = USE_VIRTUAL): void {
  if (process.platform !== 'linux')
    throw new PhrasedError(phrase`${what} needs Linux, and this is ${process.platform}; ${advice}`);
}

const delay = new SpinDelay(systemClock);

/** This machine. The code of each kind of port is loaded when one is first opened. */
export const systemHost: Required<Host> = {
  delay,
  // The clock counts from the start of this process.
  poweredAt: 0,
  openGpio(request) {
    needLinux('GPIO');
    return gpio().openGpio(request);
  },
  openI2c(bus) {
    needLinux('I2C');
    return new (i2c().I2cDevPort)(bus);
  },
  listI2c: () => (process.platform === 'linux' ? i2c().listI2cBuses() : []),
  watchGpio(request, listener) {
    needLinux('a key on GPIO', phrase`clear ${named('keys')}`);
    const koffi = findKoffi();
    if (koffi instanceof NoKoffiError) {
      throw koffi.explain('a key on GPIO', 'read the pins with other nodes and send the keys to lcd-control');
    }
    return gpioWatch().watchGpiochip(request, listener, delay);
  },
  async openPwm(channel) {
    needLinux('PWM', phrase`clear ${named('pwm')}`);
    return pwm().openPwm(channel, systemClock);
  },
  listPwm: () => pwm().listPwm(),
};
