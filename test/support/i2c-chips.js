// The chips on the emulated I2C bus. A message is `begin(reading)`, then `write` or `read` for each byte.

/** What `write` returns for a byte that the chip takes, but doesn't acknowledge. */
const NOT_ACKNOWLEDGED = Symbol('not acknowledged');

/** Any chip. By itself it is one that isn't ours: it answers, and counts what it is sent. */
class I2cChip {
  present = true;
  /** Data bytes written, write messages and read messages. */
  bytes = 0;
  writes = 0;
  reads = 0;

  powerOn() {}
  begin() {}
  write() {}
  read() {
    return 0;
  }
}

class Pcf8574 extends I2cChip {
  /** `npnBit` is the pin, if any, on the base of an NPN transistor. That holds the chip's weak high level down. */
  constructor(panel, npnBit) {
    super();
    this.heldLow = npnBit === undefined ? 0 : 1 << npnBit;
    this.panel = panel;
  }

  powerOn(now) {
    this.write(0xff, now);
  }

  write(byte, now) {
    this.latch = byte;
    // A high output is only a weak pull-up, which the panel can overcome.
    this.panel.drive(byte, ~(byte & this.panel.dataMask), now);
  }

  read(now) {
    return this.panel.sense(now) & 0xff & ~this.heldLow;
  }

  level(bit) {
    return (this.latch >> bit) & 1;
  }
}

const [IODIR, IPOL, IOCON, GPPU, GPIO, OLAT] = [0, 1, 5, 6, 9, 10];
const [BANK, SEQOP] = [0x80, 0x20];

/** An MCP23008 (one side) or MCP23017 (two). Each register holds side A in its low byte. */
class Mcp extends I2cChip {
  /** The pins that a button holds low. */
  pressed = 0;

  constructor(panel, sides) {
    super();
    this.panel = panel;
    this.sides = sides;
  }

  powerOn(now) {
    this.registers = new Uint16Array(OLAT + 1);
    this.registers[IODIR] = 0xffff;
    this.pointer = 0;
    this.#drive(now);
  }

  begin(reading) {
    this.addressing = !reading;
  }

  write(byte, now) {
    if (this.addressing) {
      this.addressing = false;
      this.pointer = byte;
      return;
    }
    const { registers } = this;
    const { register, shift } = this.#target();
    const stored = register === GPIO ? OLAT : register;
    if (stored === IOCON) registers[IOCON] = byte * 0x101;
    else if (stored <= OLAT) registers[stored] = (registers[stored] & ~(0xff << shift)) | (byte << shift);
    if (stored === OLAT || stored === IODIR) this.#drive(now);
    this.#advance();
  }

  read(now) {
    const { register, shift } = this.#target();
    const value = register === GPIO ? this.#pins(now) : (this.registers[register] ?? 0);
    this.#advance();
    return (value >> shift) & 0xff;
  }

  /** Null while the pin is an input. */
  level(bit) {
    return (this.registers[IODIR] >> bit) & 1 ? null : (this.registers[OLAT] >> bit) & 1;
  }

  get #paired() {
    return this.sides === 2 && !(this.registers[IOCON] & BANK);
  }

  #target() {
    const { pointer } = this;
    if (this.#paired) return { register: pointer >> 1, shift: (pointer & 1) * 8 };
    if (pointer >> 4 >= this.sides) return { register: Infinity, shift: 0 };
    return { register: pointer & 15, shift: (pointer >> 4) * 8 };
  }

  #advance() {
    if (this.registers[IOCON] & SEQOP) this.pointer ^= this.#paired ? 1 : 0;
    else if (this.#paired) this.pointer = (this.pointer + 1) % (2 * OLAT + 2);
    else if ((this.pointer & 15) < OLAT) this.pointer++;
    else this.pointer = this.sides === 2 && this.pointer < 0x10 ? 0x10 : 0;
  }

  #drive(now) {
    this.panel.drive(this.registers[OLAT], ~this.registers[IODIR], now);
  }

  /** An input with no pull-up reads low, so a button that lacks one looks pressed. */
  #pins(now) {
    const { registers, panel } = this;
    // The panel has pull-ups of its own on the data lines.
    const inputs = (panel.sense(now) & panel.dataMask) | (registers[GPPU] & ~this.pressed & ~panel.dataMask);
    return ((inputs ^ registers[IPOL]) & registers[IODIR]) | (registers[OLAT] & ~registers[IODIR]);
  }
}

/** Each control byte says what follows, and whether another control byte comes after one of those. */
class Aip31068 extends I2cChip {
  constructor(panel) {
    super();
    this.panel = panel;
  }

  begin(reading) {
    this.control = undefined;
    if (reading) this.panel.violate('contention');
  }

  write(byte, now) {
    if (this.control === undefined) {
      this.control = byte;
      return;
    }
    this.panel.receive(Boolean(this.control & 0x40), byte, now);
    if (this.control & 0x80) this.control = undefined;
  }
}

/** An ST7032 takes the AiP31068's bytes. If it is told its `volts`, it minds what its booster does to them. */
class St7032 extends Aip31068 {
  constructor(panel, volts) {
    super(panel);
    this.volts = volts;
  }

  write(byte, now) {
    super.write(byte, now);
    if (this.volts === 5 && this.panel.controllers[0].booster) this.panel.violate('boosterOn5V');
  }
}

module.exports = { I2cChip, Pcf8574, Mcp, Aip31068, St7032, NOT_ACKNOWLEDGED };
