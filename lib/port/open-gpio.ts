// Chooses between the two drivers of GPIO.
import { named, phrase } from '../base/phrase';
import { openGpiochip } from './gpiochip';
import { findKoffi, NoKoffiError } from './koffi';
import type { GpioPort, GpioRequest } from './port';
import { openRpio, rpioFailure } from './rpio';
import { RpioNotBuiltError, RpioUnsupportedError, USE_AUTOMATIC_DRIVER } from './rpio-addon';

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

export function openGpio(request: GpioRequest): GpioPort {
  const { driver, chip } = request;
  const useRpio = driver === 'auto' ? chip === undefined && !rpioFailure() : driver === 'rpio';
  if (useRpio) return openRpio(request);
  const koffi = findKoffi();
  if (koffi instanceof NoKoffiError) throw adviceWithoutKoffi(koffi, request);
  return openGpiochip(request);
}
