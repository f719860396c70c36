// The LED drivers beside an AiP31068. `colour()` is what shows: black until the chip is set up.
const { I2cChip, NOT_ACKNOWLEDGED } = require('./i2c-chips');

const [MODE1, LEDOUT, SLEEP] = [0, 8, 0x10];
/** The registers that the pointer runs through, by the control byte's top three bits. */
const AUTO_INCREMENT = { 4: [0, 12], 5: [2, 5], 6: [6, 7], 7: [2, 7] };

class Pca9633 extends I2cChip {
  powerOn() {
    this.registers = Uint8Array.of(0x11, 0x05, 0, 0, 0, 0, 0xff, 0, 0, 0xe2, 0xe4, 0xe8, 0xe0);
    this.flags = 4;
    this.pointer = 0;
  }

  begin(reading) {
    this.addressing = !reading;
  }

  write(byte) {
    if (this.addressing) {
      this.addressing = false;
      this.flags = byte >> 5;
      this.pointer = byte & 15;
      return;
    }
    this.registers[this.pointer] = this.pointer === MODE1 ? byte & 0x1f : byte;
    this.#advance();
  }

  read() {
    // MODE1's top bits mirror the control byte's.
    const byte = this.registers[this.pointer] | (this.pointer === MODE1 ? this.flags << 5 : 0);
    this.#advance();
    return byte;
  }

  colour() {
    const duty = (led) => {
      const mode = this.registers[MODE1] & SLEEP ? 0 : (this.registers[LEDOUT] >> (led * 2)) & 3;
      return mode < 2 ? mode * 255 : this.registers[2 + led];
    };
    return { red: duty(2), green: duty(1), blue: duty(0) };
  }

  #advance() {
    const range = AUTO_INCREMENT[this.flags];
    if (range) this.pointer = this.pointer === range[1] ? range[0] : (this.pointer + 1) % 13;
  }
}

const RESET_US = 200;

/** The chip at 0x30 on a Grove v5. It follows Linux's driver for the KTD2026, whose registers it has. */
class GroveV5Light extends I2cChip {
  constructor(panel) {
    super();
    this.panel = panel;
  }

  powerOn() {
    this.registers = Uint8Array.of(0, 0, 1, 1, 0, 0, 0x4f, 0x4f, 0x4f, 0x4f);
    this.readyAt = -Infinity;
  }

  begin(reading) {
    this.addressing = !reading;
  }

  write(byte, now) {
    if (this.addressing) {
      this.addressing = false;
      this.pointer = byte;
    } else if (now < this.readyAt) this.panel.violate('busy');
    else if (this.pointer === 0 && (byte & 7) === 7) {
      this.powerOn();
      this.readyAt = now + RESET_US;
      // Linux ignores the result of this write, so the model takes the worst case.
      return NOT_ACKNOWLEDGED;
    } else this.registers[this.pointer++] = byte;
  }

  /** An LED that is switched on has one of 192 currents. The lowest, 0, is still lit. */
  colour() {
    const duty = (led) => {
      const isOn = (this.registers[4] >> (led * 2)) & 3;
      return isOn ? Math.round(((Math.min(this.registers[6 + led], 191) + 1) * 255) / 192) : 0;
    };
    return { red: duty(0), green: duty(1), blue: duty(2) };
  }
}

/** A chip that takes a register's number and then one value in each write. */
class RegisterChip extends I2cChip {
  begin(reading) {
    this.addressing = !reading;
  }

  write(byte) {
    if (this.addressing) this.pointer = byte;
    else this.store(this.pointer, byte);
    this.addressing = false;
  }
}

/** The chip at 0x2D on DFRobot's RGB V2.0. It has no datasheet, so this follows DFRobot's library. */
class DfrobotV2Light extends RegisterChip {
  powerOn() {
    this.registers = new Uint8Array(4);
  }

  store(register, byte) {
    this.registers[register] = byte;
  }

  colour() {
    const [, red, green, blue] = this.registers;
    return { red, green, blue };
  }
}

/**
 * An SN3193 with one LED, on its first output. It starts shut down, and a duty counts once register 7 is written.
 * As Linux's driver warns, a read hangs it.
 */
class Sn3193 extends RegisterChip {
  /** The LED's current at full duty. */
  get milliamps() {
    return [42, 10, 5, 30][(this.registers[3] >> 2) & 7] ?? 17.5;
  }

  begin(reading) {
    super.begin(reading);
    if (reading) this.present = false;
  }

  powerOn() {
    this.registers = new Uint8Array(0x30);
    this.registers[0] = 0x01;
    this.duty = 0;
  }

  store(register, byte) {
    this.registers[register] = byte;
    if (register === 0x2f) this.powerOn();
    if (register === 0x07) this.duty = this.registers[4];
  }

  colour() {
    const isRunning = (this.registers[0] & 0x21) === 0x20 && !(this.registers[2] & 0x20);
    return { backlight: isRunning ? this.duty : 0 };
  }
}

const LED_CHIPS = { 0x62: Pca9633, 0x60: Pca9633, 0x30: GroveV5Light, 0x2d: DfrobotV2Light, 0x6b: Sn3193 };
const ledChipAt = (address, panel) => new LED_CHIPS[address](panel);

module.exports = { ledChipAt };
