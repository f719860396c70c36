// Each fault is reported in words that say what to do, and the display works again once it is over.
const assert = require('node:assert/strict');
const { errno } = require('node:os').constants;
const {
  BACKPACK,
  GPIO,
  printsOn,
  releasesDevicesAfterEach,
  survivesLosingTheAdapter,
  withKernelDriver,
} = require('../displays');
const { guest } = require('../guest');
const { hardware } = require('../hardware');
const { red } = require('../node-red');

const offline = (name, reason) => red.reports(name, { state: 'offline', reason });

describe("the kernel's refusals", () => {
  releasesDevicesAfterEach();

  it('a line that another program has claimed', async () => {
    await hardware.whileClaimed(18, async () => {
      await red.deploy([GPIO]);
      await offline('gpio', /^GPIO 18 is held by "gpioset"; stop that program/);
    });
    await printsOn('gpio');
  });

  it('a backpack that stops acknowledging', async () => {
    await red.deploy([BACKPACK]);
    await printsOn('pcf8574');
    await hardware.set('backpack_answers', 0);
    await red.print('pcf8574', 'Sent unheard');
    await offline('pcf8574', /^No answer from 0x27.*it answered before/).finally(() =>
      hardware.set('backpack_answers', 1),
    );
    await hardware.shows('pcf8574', 'Sent unheard');
  });

  it("no acknowledgement on the kernel's own bit-banging adapter", async () => {
    await red.deploy([{ ...BACKPACK, i2cBus: 2 }]);
    await offline('pcf8574', /no answer.*0x27/i);
  });

  it('lost arbitration, as a Pi 5 reports a wiring fault', async () => {
    await hardware.set('i2c_errno', errno.EAGAIN);
    await red.deploy([BACKPACK]);
    await offline('pcf8574', /pulls SDA low; check/).finally(() => hardware.set('i2c_errno', 0));
    await printsOn('pcf8574');
  });

  it('an address that a kernel driver owns', async () => {
    await withKernelDriver(async () => {
      await red.deploy([BACKPACK]);
      await offline('pcf8574', /^a kernel driver \(dummy\) owns 0x27 on I2C bus 1; remove its dtoverlay/);
      await red.deploy([{ ...BACKPACK, i2cAddress: '' }]);
      await offline('pcf8574', /a kernel driver \(dummy\) owns 0x27/);
    });
    await printsOn('pcf8574');
  });

  it('no permission', async () => {
    await guest.permitDevices(false);
    try {
      await red.deploy([GPIO, BACKPACK]);
      await offline('gpio', /^no permission for \/dev\/gpiochip\d; add this user to the group gpio/);
      await offline('pcf8574', /^no permission for \/dev\/i2c-1; add this user to the group i2c/);
    } finally {
      await guest.permitDevices();
    }
    await printsOn('gpio');
    await printsOn('pcf8574');
  });

  it('a GPIO chip that goes and returns', async () => {
    await red.deploy([GPIO]);
    await printsOn('gpio');
    await hardware.unplug('gpio');
    await red.print('gpio', 'Sent meanwhile');
    await offline('gpio', /GPIO chip/).finally(() => hardware.plug('gpio'));
    await hardware.shows('gpio', 'Sent meanwhile');
    assert.match(await red.log(), /the GPIO chip \/dev\/gpiochip\d has gone/);
  });

  it('an I2C adapter that goes and returns', async () => {
    await red.deploy([BACKPACK]);
    await survivesLosingTheAdapter();
  });
});
