// The test board in the guest (see module/), as the tests see and handle it. What happens on its wires is
// played, with the kernel's timestamps, into the same emulated panels that judge all other tests.
const assert = require('node:assert/strict');
const { Board } = require('../support/board');
const { eventually } = require('./eventually');
const { guest } = require('./guest');

const CONTROLS = '/sys/kernel/debug/testboard';
/** The wiring of the module's two panels. */
const GPIO_PINS = { rs: 25, rw: 26, e: 24, d4: 23, d5: 17, d6: 18, d7: 22 };
const BACKPACK_PINS = { rs: 0, rw: 1, e: 2, backlight: 3, d4: 4, d5: 5, d6: 6, d7: 7 };
const PANELS = [
  { connection: 'gpio', size: '16x2', pins: GPIO_PINS },
  { connection: 'pcf8574', size: '16x2', pins: BACKPACK_PINS, address: 0x27 },
];

class Hardware {
  /** The emulated panels. A scenario may add boards that have write-only parts on other lines or addresses. */
  boards = [new Board({ panels: PANELS })];
  /** The states that each PWM channel has had, oldest first. */
  #pwmStates = [[], []];
  #i2cBytes = [];

  /** Plays what has happened since the last call into the boards. */
  async catchUp() {
    const record = await guest.run(({ fs }, file) => fs.readFileSync(file, 'latin1'), `${CONTROLS}/wire`);
    for (const line of record.split('\n')) {
      const [kind, ...fields] = line.split(' ');
      const [nanoseconds, ...values] = fields.map(Number);
      this.#play(kind, nanoseconds / 1000, values);
    }
  }

  /** The emulator's Panel on a connection, as it is now. */
  async panel(connection) {
    await this.catchUp();
    return this.boards[0].panels[PANELS.findIndex((panel) => panel.connection === connection)];
  }

  /** Waits until the glass on a connection shows `text` on its top row, and nothing else. */
  shows(connection, text) {
    return eventually(async () => {
      const panel = await this.panel(connection);
      const [board] = this.boards;
      assert.deepEqual(board.lines(board.panels.indexOf(panel)), [text.padEnd(16), ''.padEnd(16)]);
      assert.ok(panel.glass().on);
    });
  }

  /** The states that a PWM channel has had since the last call. */
  async pwmStates(channel) {
    await this.catchUp();
    return this.#pwmStates[channel].splice(0);
  }

  /** Writes one of the module's files. */
  set(control, value) {
    return guest.run(
      ({ fs }, ...args) => fs.promises.writeFile(...args),
      `${CONTROLS}/${control}`,
      `${value}`,
    );
  }

  /** Plays steps of `[line, closed, microseconds to wait afterwards]` on the switches to ground. */
  moveSwitches(steps) {
    return this.set('switches', switchScript(steps));
  }

  /** Runs `action` while libgpiod's gpioset holds a line. */
  async whileClaimed(line, action) {
    const chip = (await guest.shell('gpiodetect')).match(/^\w+(?= \[pinctrl-)/m)[0];
    await guest.run(
      ({ kept, start }, args) => {
        kept.gpioset = start('gpioset', args);
      },
      ['--chip', chip, `${line}=0`],
    );
    try {
      await eventually(() => guest.shell('gpioinfo | grep gpioset'));
      await action();
    } finally {
      await guest.run(({ kept }) => kept.gpioset.kill() && kept.gpioset.ended);
    }
  }

  /** Removes the chip `gpio`, `i2c` or `pwm`. For `i2c` this ends only when every program has closed the bus. */
  unplug(chip) {
    return guest.shell(`echo testboard-${chip} > /sys/bus/platform/drivers/testboard-${chip}/unbind`);
  }

  async plug(chip) {
    await guest.shell(`echo testboard-${chip} > /sys/bus/platform/drivers/testboard-${chip}/bind`);
    await guest.permitDevices();
  }

  #play(kind, time, values) {
    if (kind === 'gpio') for (const board of this.boards) board.driveGpio(...values, time);
    if (kind === 'i2c-byte') this.#i2cBytes.push(values[0]);
    if (kind === 'i2c-write') {
      const bytes = this.#i2cBytes.splice(0);
      for (const board of this.boards) board.i2cWrite(values[0], bytes, time);
    }
    if (kind === 'pwm') {
      const [channel, period, duty, enabled, inversed] = values;
      this.#pwmStates[channel].push({ period, duty, enabled: enabled === 1, inversed: inversed === 1 });
    }
  }
}

const switchScript = (steps) => steps.map((step) => step.map(Number).join(' ')).join('\n');

/** The steps of an encoder on two lines, with four edges to a click. Line `first` leads. */
const encoderSteps = (first, second, clicks, pauseUs) =>
  Array.from({ length: clicks }, () => [
    [first, true, pauseUs],
    [second, true, pauseUs],
    [first, false, pauseUs],
    [second, false, pauseUs],
  ]).flat();

module.exports = { hardware: new Hardware(), encoderSteps, switchScript, CONTROLS, GPIO_PINS };
