// rpio's JavaScript keeps one pin mapping for the whole process, adds an exit listener at each init, and
// falls into a mock mode that drives nothing. So we call its add-on, which takes BCM numbers, and leave
// those settings to any other package that uses rpio.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { PhrasedError } from '../base/errors';
import { named, optionOf, phrase } from '../base/phrase';
import { boardModel, openFailure } from './device';

export interface Addon {
  rpio_init: (soc: number, gpiomem: number) => void;
  rpio_close: () => void;
  gpio_function: (pin: number, output: number) => void;
  gpio_write: (pin: number, level: number) => void;
  gpio_read: (pin: number, makeInput: number) => number;
}

const GPIOMEM = '/dev/gpiomem';
const SOC_BCM2835 = 0;
export const USE_AUTOMATIC_DRIVER = phrase`set ${named('gpioDriver')} to ${optionOf('gpioDriver', 'auto')}`;
const USE_GPIOCHIP = phrase`${USE_AUTOMATIC_DRIVER} or ${optionOf('gpioDriver', 'gpiochip')}`;
// npm removes an optional package whose build fails, so "npm rebuild" would find nothing to build.
const BUILD_RPIO =
  'run "sudo apt install build-essential", then "npm install rpio" and "npm rebuild rpio" in ~/.node-red ' +
  '(npm 12 needs "npm install-scripts approve rpio" first), and restart Node-RED';

/** rpio isn't installed, or was never compiled for this version of Node.js. */
export class RpioNotBuiltError extends PhrasedError {
  readonly remedy = BUILD_RPIO;
}

/** rpio can't drive this board's pins, however it is installed. */
export class RpioUnsupportedError extends PhrasedError {}

let addon: Addon | undefined;
let mapped = false;

function checkBoard(): void {
  const model = boardModel();
  if (model === undefined) {
    throw new RpioUnsupportedError(
      phrase`rpio finds no Raspberry Pi here (Docker hides the board), and its mock mode drives no pins; ${USE_GPIOCHIP}`,
    );
  }
  // From the Pi 5 on, the pins belong to another chip.
  if (!/^Raspberry Pi (?!(Compute Module )?[5-9])/.test(model)) {
    throw new RpioUnsupportedError(phrase`rpio can't drive a ${model}; ${USE_GPIOCHIP}`);
  }
}

function load(): Addon {
  try {
    const manifest = require.resolve('rpio/package.json');
    const bindings = createRequire(manifest)('bindings') as (options: object) => Addon;
    return bindings({ bindings: 'rpio', module_root: path.dirname(manifest) });
  } catch (cause) {
    throw new RpioNotBuiltError(
      phrase`rpio isn't built for this Node.js; ${USE_GPIOCHIP}, or ${BUILD_RPIO}`,
      {
        cause,
      },
    );
  }
}

/**
 * Keeps `mapped` true only while the registers are mapped. Another package can unmap them with `rpio.exit()`
 * or a failed `init()`, and our next write would then crash the process.
 */
function watchMapping(loaded: Addon): Addon {
  const { rpio_init: init, rpio_close: close } = loaded;
  loaded.rpio_init = (soc, gpiomem) => {
    mapped = false;
    init(soc, gpiomem);
    mapped = true;
  };
  loaded.rpio_close = () => {
    mapped = false;
    close();
  };
  return loaded;
}

/** The add-on with its registers mapped. Call this before each use; it is cheap while they stay mapped. */
export function mappedAddon(): Addon {
  if (addon && mapped) return addon;
  checkBoard();
  addon ??= watchMapping(load());
  try {
    // The add-on doesn't report why it can't open the device, so it is tried here first.
    fs.closeSync(fs.openSync(GPIOMEM, 'r+'));
  } catch (error) {
    throw openFailure(GPIOMEM, 'gpio', error);
  }
  addon.rpio_init(SOC_BCM2835, 1);
  return addon;
}
