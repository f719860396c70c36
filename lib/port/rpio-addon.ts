// rpio's JavaScript keeps one pin mapping for the whole process, adds an exit listener at each init, and
// falls into a mock mode that drives nothing. So we call its add-on, which takes BCM numbers, and leave
// those settings to any other package that uses rpio.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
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
const USE_GPIOCHIP = 'set gpioDriver to auto or gpiochip';

let addon: Addon | undefined;
let mapped = false;

function checkBoard(): void {
  const model = boardModel();
  if (model === undefined) {
    throw new Error(
      `rpio finds no Raspberry Pi here (Docker hides the board), and its mock mode drives no pins; ${USE_GPIOCHIP}`,
    );
  }
  // From the Pi 5 on, the pins belong to another chip.
  if (!/^Raspberry Pi (?!(Compute Module )?[5-9])/.test(model)) {
    throw new Error(`rpio can't drive a ${model}; ${USE_GPIOCHIP}`);
  }
}

function load(): Addon {
  try {
    const manifest = require.resolve('rpio/package.json');
    const bindings = createRequire(manifest)('bindings') as (options: object) => Addon;
    return bindings({ bindings: 'rpio', module_root: path.dirname(manifest) });
  } catch (cause) {
    throw new Error(
      `rpio isn't built for this Node.js; ${USE_GPIOCHIP}, or run "npm rebuild rpio" where it is installed ` +
        '(npm 12 needs "npm install-scripts approve rpio" first)',
      { cause },
    );
  }
}

/** Another package's `rpio.exit()` or failed `init()` unmaps the registers; a write would then crash. */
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

/** The add-on with its registers mapped. Ask each time; it costs nothing once they are. */
export function mappedAddon(): Addon {
  if (addon && mapped) return addon;
  checkBoard();
  addon ??= watchMapping(load());
  try {
    // The add-on would print its own failure, and not say why.
    fs.closeSync(fs.openSync(GPIOMEM, 'r+'));
  } catch (error) {
    throw openFailure(GPIOMEM, 'gpio', error);
  }
  addon.rpio_init(SOC_BCM2835, 1);
  return addon;
}
