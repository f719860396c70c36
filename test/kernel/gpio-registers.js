// The GPIO registers of QEMU's Pi 2, with a panel on their pins. QEMU logs each write to a register, with its
// time, and the writes are played into the same emulated panel that judges all other tests.
const fs = require('node:fs');
const { text } = require('node:stream/consumers');
const { Board } = require('../support/board');
const { guest } = require('./guest');

/** Offsets from the BCM2835's datasheet, for GPIO 0 to 31. GPFSEL has three bits a pin, and ten pins a word. */
const [GPFSEL0, GPFSEL3, GPSET0, GPCLR0] = [0x00, 0x0c, 0x1c, 0x28];
const FUNCTION_OUTPUT = 1;
const WRITE = /@([\d.]+):memory_region_ops_write .* addr (\w+) value (\w+) .* name 'bcm2835_gpio'/g;

class GpioRegisters {
  board;
  #levels = 0;
  #outputs = 0;
  #bytesPlayed = 0;
  #firstSecond;

  constructor(pins) {
    this.board = new Board({ panels: [{ connection: 'gpio', pins }] });
  }

  /** Plays the writes since the last call into the board. */
  async catchUp() {
    const log = await text(fs.createReadStream(guest.traceLog, { start: this.#bytesPlayed }));
    const wholeLines = log.slice(0, log.lastIndexOf('\n') + 1);
    this.#bytesPlayed += wholeLines.length;
    for (const [, second, address, value] of wholeLines.matchAll(WRITE)) {
      this.#firstSecond ??= second;
      this.#write(address & 0xff, Number(value));
      this.board.driveGpio(this.#levels, this.#outputs, (second - this.#firstSecond) * 1e6);
    }
  }

  #write(offset, value) {
    if (offset === GPSET0) this.#levels |= value;
    if (offset === GPCLR0) this.#levels &= ~value;
    if (offset > GPFSEL3) return;
    const firstPin = ((offset - GPFSEL0) / 4) * 10;
    for (let pin = firstPin; pin < Math.min(firstPin + 10, 32); pin++) {
      const isOutput = ((value >> ((pin - firstPin) * 3)) & 7) === FUNCTION_OUTPUT;
      this.#outputs = isOutput ? this.#outputs | (1 << pin) : this.#outputs & ~(1 << pin);
    }
  }
}

module.exports = { GpioRegisters };
