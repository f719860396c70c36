const assert = require('node:assert/strict');
const { GPIO, releasesDevicesAfterEach } = require('../displays');
const { eventually } = require('../eventually');
const { GpioRegisters } = require('../gpio-registers');
const { guest } = require('../guest');
const { red, USER_DIR } = require('../node-red');

const registers = new GpioRegisters(GPIO.pins);
const { board } = registers;
const [panel] = board.panels;

async function prints(text) {
  await red.print('gpio', text);
  await eventually(async () => {
    await registers.catchUp();
    assert.deepEqual([...board.lines(), panel.glass().on], [text.padEnd(16), ''.padEnd(16), true]);
  });
}

/** Another program makes a pin an input, through the registers, so the kernel doesn't learn of it. */
const makeInput = (pin) =>
  guest.run(
    ({ require }, file, pin) => {
      const addon = require(file);
      addon.rpio_init(0, 1);
      addon.gpio_function(pin, 0);
      addon.rpio_close();
    },
    `${USER_DIR}/node_modules/rpio/build/Release/rpio.node`,
    pin,
  );

async function isOutput(pin) {
  await registers.catchUp();
  return ((board.outputs >> pin) & 1) === 1;
}

for (const [via, gpioDriver] of [
  ['rpio', 'auto'],
  ['gpiochip', 'gpiochip'],
]) {
  describe(`a Pi 2's GPIO pins, through ${via}`, () => {
    const display = { ...GPIO, gpioDriver };
    releasesDevicesAfterEach();

    it("shows the text within the datasheet's timing, beside a knob's pins", async () => {
      await registers.catchUp();
      const violations = { ...panel.violations };
      await red.deploy([{ ...display, keys: { encoderA: 5, encoderB: 6, select: 13 } }]);
      await prints(`Via ${via}`);
      await prints('0123456789ABCDEF');
      await red.reports('gpio', { state: 'online', via, note: undefined });
      assert.deepEqual(panel.violations, violations);
    });

    it('takes back a pin that another program has made an input', async () => {
      // This first part shows that the pin really is lost.
      await red.deploy([display]);
      await prints('Not healing');
      await makeInput(GPIO.pins.e);
      assert.equal(await isOutput(GPIO.pins.e), false);

      await red.deploy([{ ...display, healSeconds: 1 }]);
      await prints('Healing');
      await makeInput(GPIO.pins.e);
      await prints(`Back on ${via}`);
      assert.equal(await isOutput(GPIO.pins.e), true);
    });
  });
}
