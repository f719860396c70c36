const assert = require('node:assert/strict');
const { guest } = require('../guest');
const { red } = require('../node-red');

describe('Detect on a Pi 2 whose I2C is switched off', () => {
  it("says how to switch it on, and leaves out the HDMI socket's bus", async () => {
    for (const controller of ['3f205000.i2c', '3f804000.i2c'])
      await guest.shell(`echo ${controller} > /sys/bus/platform/drivers/i2c-bcm2835/unbind`);
    assert.equal(await guest.shell('ls /dev/i2c-*'), '/dev/i2c-2\n');
    const { buses } = JSON.parse(await red.request('hd44780/survey', {}));
    assert.deepEqual(
      buses.map(({ bus }) => bus),
      [1],
    );
    assert.match(buses[0].error, /turn I2C on with "sudo raspi-config"/);
  });
});
