// An emulated machine: GPIO lines by BCM number and one I2C bus, with panels on both. Times are microseconds.
const { Panel } = require('../../dist/lib/emulator/panel');
const { linesOf } = require('../../dist/lib/emulator/view');
const { Geometry } = require('../../dist/lib/hd44780/geometry');
const { BoardDelay, boardHost } = require('./board-host');
const { Contacts } = require('./contacts');
const { Hc595 } = require('./hc595');
const { I2cChip, Pcf8574, Mcp, Aip31068, St7032, NOT_ACKNOWLEDGED } = require('./i2c-chips');
const { KNOWN_BOARDS } = require('./known-boards');
const { ledChipAt } = require('./rgb-chips');

const BACKPACKS = {
  pcf8574: { address: 0x27, make: (panel, { lightBit }) => new Pcf8574(panel, lightBit) },
  mcp23008: { address: 0x20, make: (panel) => new Mcp(panel, 1) },
  mcp23017: { address: 0x20, make: (panel) => new Mcp(panel, 2) },
  aip31068: { address: 0x3e, make: (panel) => new Aip31068(panel) },
  st7032: { address: 0x3e, make: (panel, { supplyVolts }) => new St7032(panel, supplyVolts) },
};
/** Where a shift register is wired, unless its panel's `serialPins` says otherwise. */
const SERIAL_PINS = { data: 10, clock: 11, latch: 8 };
const LIGHTS = ['backlight', 'red', 'green', 'blue'];

class Board {
  /** A Panel for each one described, in order. */
  panels = [];
  /** The I2C chips by address, each with its `bytes`, `writes` and `reads`. */
  devices = new Map();
  /** The GPIO lines that other programs hold, and who holds each. */
  claimed = new Map();
  openHandles = 0;
  /** The duty of each PWM channel, `undefined` until it is set. Deleting a channel makes it fail. */
  pwm = new Map([['pwmchip0/0'], ['pwmchip0/1']]);
  contacts = new Contacts(() => this.now());
  /** While the bus hangs, a promise of its end, and how many transfers wait for that. */
  hanging;
  hungTransfers = 0;
  #endHang;
  /** The GPIO lines' latches, and which lines are outputs. */
  levels = 0;
  outputs = 0;
  #mounts = [];
  #untilNak = Infinity;
  #delay;

  constructor({ i2cKhz = 100, i2cBuses = [1], panels = [], otherDevices = [], kernelOwned = [] } = {}) {
    /** The I2C addresses that kernel drivers own. */
    this.kernelOwned = kernelOwned;
    this.i2cKhz = i2cKhz;
    /** The bus numbers that the host lists. They all lead to the same chips. */
    this.i2cBuses = i2cBuses;
    for (const address of otherDevices) this.devices.set(address, new I2cChip());
    for (const wiring of panels) this.#mount(wiring);
  }

  /** A Host in this process. Hosts of one board share its time, so a restart can be played. */
  host(clock, options) {
    if (this.#delay?.source !== clock) this.#delay = new BoardDelay(clock, this.now());
    return boardHost(this, this.#delay, options);
  }

  now() {
    return this.#delay?.now() ?? 0;
  }

  /** The glass as text, with codes read as Latin-1 unless `charOf` is given. */
  lines(i = 0, charOf, glyphOf) {
    return linesOf(this.panels[i].glass(), charOf, glyphOf);
  }

  /** Each light pin's level (null while it floats), or the RGB chip's `red`, `green` and `blue`. */
  light(i = 0) {
    const { pins, chips } = this.#mounts[i];
    if (chips[1]) return chips[1].colour();
    const gpio = (line) => ((this.outputs >> line) & 1 ? (this.levels >> line) & 1 : null);
    const wired = LIGHTS.filter((name) => pins[name] !== undefined);
    return Object.fromEntries(
      wired.map((name) => [name, chips[0] ? chips[0].level(pins[name]) : gpio(pins[name])]),
    );
  }

  /** The I2C chip that feeds a panel. */
  backpack(i = 0) {
    return this.#mounts[i].chips[0];
  }

  /** A stray strobe: `{ rs, data, controller }`. */
  glitch(i = 0, strobe = {}) {
    this.panels[i].strayStrobe(this.now(), strobe);
  }

  /** The panel loses power for a moment, and its backpack too unless `panelOnly`. */
  brownout(i = 0, { panelOnly = false } = {}) {
    const mount = this.#mounts[i];
    mount.panel.brownOut(this.now());
    if (!panelOnly) this.#powerOn(mount, this.now());
  }

  unplug(i = 0) {
    this.#connect(i, false);
    this.panels[i].brownOut(this.now());
  }

  plug(i = 0) {
    if (this.#mounts[i].plugged) return;
    this.#connect(i, true);
    this.brownout(i);
  }

  /** Once this many more bytes have been written, the next isn't acknowledged. `Infinity` calls it off. */
  nak(afterBytes = 0) {
    this.#untilNak = afterBytes;
  }

  /** From now on no I2C transfer returns. */
  hang() {
    this.hanging ??= new Promise((resolve) => (this.#endHang = resolve));
  }

  unhang() {
    this.#endHang?.();
    this.hanging = undefined;
    this.hungTransfers = 0;
  }

  /** Holds down the buttons in `mask` on an MCP's pins, and lets the rest go. */
  press(i, mask) {
    this.backpack(i).pressed = mask;
  }

  /** Closes or opens the switch from a GPIO line to ground. It bounces back this many times first. */
  button(line, closed, bounces = 0) {
    this.contacts.play([[line, closed]], 0, bounces);
  }

  /** Turns an encoder by this many edges, with `a` leading, or `b` if negative. The last edge is now. */
  turn(a, b, edges, msPerEdge = 5, bounces = 0) {
    this.contacts.turn(a, b, edges, msPerEdge, bounces);
  }

  duty(channel = 'pwmchip0/0') {
    return this.pwm.get(channel);
  }

  claim(line, holder = 'other-program') {
    this.claimed.set(line, holder);
  }

  driveGpio(levels, outputs, now) {
    this.levels = levels;
    this.outputs = outputs;
    for (const { onGpio, plugged, panel, chips } of this.#mounts) {
      if (onGpio && plugged) panel.drive(levels, outputs, now);
      else if (plugged) chips[0].drive?.(levels & outputs, now);
    }
  }

  senseGpio(now) {
    // Each panel pulls its data lines up, and the one that is read pulls some down.
    let [up, down] = [0, 0];
    for (const { onGpio, plugged, panel } of this.#mounts) {
      if (!onGpio || !plugged) continue;
      up |= panel.dataMask;
      down |= ~panel.sense(now) & panel.dataMask;
    }
    return (this.levels & this.outputs) | (up & ~down & ~this.outputs);
  }

  /** How long a message takes: nine bits for the address and for each byte, with a start and a stop. */
  wireTime(address, length) {
    return (((this.devices.get(address)?.present ? length : 0) * 9 + 11) * 1000) / this.i2cKhz;
  }

  /** One write message. Each byte acts as it is acknowledged. False if one wasn't. */
  i2cWrite(address, bytes, start) {
    const chip = this.devices.get(address);
    if (!chip?.present) return false;
    chip.writes++;
    chip.begin(false);
    for (let i = 0; i < bytes.length; i++) {
      if (this.#untilNak-- <= 0) {
        this.#untilNak = Infinity;
        return false;
      }
      chip.bytes++;
      if (chip.write(bytes[i], start + ((19 + i * 9) * 1000) / this.i2cKhz) === NOT_ACKNOWLEDGED)
        return false;
    }
    return true;
  }

  /** One read message. Each byte is sampled just before it is sent. Undefined if nothing answers. */
  i2cRead(address, length, start) {
    const chip = this.devices.get(address);
    if (!chip?.present) return undefined;
    chip.reads++;
    chip.begin(true);
    return Uint8Array.from({ length }, (_, i) => chip.read(start + ((10 + i * 9) * 1000) / this.i2cKhz));
  }

  #mount({ connection = 'gpio', size = '16x2', split = size === '16x1', font, khz, ...wiring }) {
    const pins =
      wiring.pins ?? Object.values(KNOWN_BOARDS).find((board) => board.connection === connection).pins;
    const controller = connection === 'st7032' ? connection : wiring.controller;
    const [cols, rows] = size.split('x').map(Number);
    const panel = new Panel(new Geometry(cols, rows, split, font), pins, { khz, controller });
    const mount = { panel, pins, chips: [], onGpio: connection === 'gpio', plugged: true };
    const attach = (address, chip) => {
      this.devices.set(address, chip);
      mount.chips.push(chip);
    };
    const { address = BACKPACKS[connection]?.address, rgbAddress, supplyVolts } = wiring;
    const lightBit = wiring.litWhenLow ? undefined : pins.backlight;
    if (connection === 'hc595') mount.chips.push(new Hc595(panel, wiring.serialPins ?? SERIAL_PINS));
    else if (!mount.onGpio) attach(address, BACKPACKS[connection].make(panel, { lightBit, supplyVolts }));
    if (rgbAddress) attach(rgbAddress, ledChipAt(rgbAddress, panel));
    this.panels.push(panel);
    this.#mounts.push(mount);
    this.#powerOn(mount, 0);
  }

  #powerOn({ panel, chips, onGpio }, now) {
    if (onGpio) panel.drive(this.levels, this.outputs, now);
    for (const chip of chips) chip.powerOn(now);
  }

  #connect(i, plugged) {
    this.#mounts[i].plugged = plugged;
    for (const chip of this.#mounts[i].chips) chip.present = plugged;
  }
}

module.exports = { Board, SERIAL_PINS };
