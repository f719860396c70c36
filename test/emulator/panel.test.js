const assert = require('node:assert/strict');
const { Panel } = require('../../dist/lib/emulator/panel');
const { linesOf } = require('../../dist/lib/emulator/view');
const { Geometry } = require('../../dist/lib/hd44780/geometry');

const PINS = { d4: 4, d5: 5, d6: 6, d7: 7, rs: 8, rw: 9, e: 10, e2: 11 };
const [RS, RW, E, E2] = [0x100, 0x200, 0x400, 0x800];

/** Works a panel's pins by hand, with the datasheet's waits unless told otherwise. */
function bench(geometry = new Geometry(8, 2), options = {}) {
  const panel = new Panel(geometry, PINS, options);
  const b = {
    panel,
    now: 0,
    set(levels, after = 1) {
      panel.drive(levels, levels & RW ? ~0xff : ~0, (b.now += after));
    },
    half(levels, wait = 0, e = E) {
      b.set(levels);
      b.set(levels | e);
      const sensed = panel.sense((b.now += 0.5)) & 0xf0;
      b.set(levels);
      b.now += wait;
      return sensed;
    },
    byte: (byte, control = 0, wait = 40, e = E) =>
      b.half(control | (byte & 0xf0), 0, e) | (b.half(control | ((byte << 4) & 0xf0), wait, e) >> 4),
    send: (...bytes) => bytes.forEach((byte) => b.byte(byte, 0, byte < 4 ? 1520 : 40)),
    text: (text, e) => [...text].forEach((char) => b.byte(char.charCodeAt(0), RS, 40, e)),
    lines: () => linesOf(panel.glass()),
    wake(e = E, functionSet = geometry.twoLines ? 0x28 : 0x24) {
      for (const wait of [4100, 100, 40]) b.half(0x30, wait, e);
      b.half(0x20, 40, e);
      for (const byte of [functionSet, 0x0c]) b.byte(byte, 0, 40, e);
      return b;
    },
  };
  return b;
}

describe('the emulated panel', () => {
  it('runs through a 20x4 in the row order 1, 3, 2, 4 and back to the start', () => {
    const b = bench(new Geometry(20, 4)).wake();
    b.text([...'abcd'].map((char) => char.repeat(20)).join('') + '!');
    assert.deepEqual(b.lines(), ['!' + 'a'.repeat(19), 'c'.repeat(20), 'b'.repeat(20), 'd'.repeat(20)]);
    assert.deepEqual(b.panel.violations, {});
  });

  it('shifts each line within itself, and home undoes it', () => {
    const b = bench().wake();
    b.send(0xa7);
    b.text('zAB');
    b.send(0x1c);
    assert.deepEqual(b.lines(), ['z       ', ' AB     ']);
    b.send(0x02);
    assert.deepEqual(b.lines(), ['        ', 'AB      ']);
  });

  it('writes leftwards and shifts on entry, until clear restores the direction', () => {
    const b = bench().wake();
    b.send(0x83, 0x05);
    b.text('ab');
    assert.deepEqual(b.lines(), ['    ba  ', '        ']);
    b.send(0x04, 0x01);
    b.text('ab');
    assert.deepEqual(b.lines(), ['ab      ', '        ']);
  });

  it('shows the cursor, and darkens the second line in one-line mode', () => {
    const b = bench().wake();
    b.send(0xc0, 0x0f);
    b.text('x');
    b.send(0x14);
    assert.deepEqual(b.panel.glass().cursors, [{ row: 1, col: 2, underline: true, blink: true }]);
    b.send(0x20, 0x08);
    assert.deepEqual(b.lines(), ['        ', '        ']);
    assert.deepEqual([b.panel.glass().on, b.panel.counts.blankings], [false, 1]);
  });

  it('shows glyphs by their code and its mirror, in both fonts', () => {
    for (const [geometry, code, rows] of [
      [new Geometry(8, 2), '\x02\x0a', 8],
      [new Geometry(8, 1, false, '5x10'), '\x02\x03', 11],
    ]) {
      const b = bench(geometry).wake();
      const dots = Array.from({ length: rows }, (_, row) => row + 1);
      b.send(0x50);
      b.text(String.fromCharCode(...dots));
      b.send(0x80);
      b.text(code);
      assert.deepEqual(b.panel.glass().cells[0].slice(0, 2), [dots, dots]);
    }
  });

  it('keeps the controllers of a 40x4 apart', () => {
    const b = bench(new Geometry(40, 4)).wake(E | E2);
    b.text('top', E);
    b.text('bottom', E2);
    assert.deepEqual(
      b.lines().map((line) => line.trim()),
      ['top', '', 'bottom', ''],
    );
  });

  it('reads the busy flag, the address after its lag, and memory', () => {
    const b = bench().wake();
    b.byte(0x41, RS, 0);
    assert.equal(b.byte(0, RW, 24), 0x80);
    assert.equal(b.half(RW), 0x80);
    assert.equal(b.half(RW, 10), 0x00);
    assert.equal(b.byte(0, RW), 0x01);
    b.send(0x80);
    assert.deepEqual([b.byte(0, RS | RW), b.byte(0, RS | RW)], [0x41, 0x20]);
    assert.deepEqual(b.panel.violations, {});
  });

  it('loses a strobe that comes while it is busy, for longer on a slow oscillator', () => {
    const b = bench(undefined, { khz: 190 });
    b.half(0x30, 4100);
    b.half(0x30, 100);
    b.half(RS | 0x40, 40);
    b.half(RS | 0x50);
    assert.deepEqual([b.lines()[0], b.panel.violations], ['O       ', { busy: 1 }]);
  });

  it('falls out of step at a stray strobe, and forgets everything in a brown-out', () => {
    const b = bench().wake();
    b.panel.strayStrobe(b.now, { rs: true, data: 4 });
    b.byte(0x20, RS);
    assert.equal(b.lines()[0], 'B       ');
    b.panel.brownOut(b.now);
    assert.deepEqual([b.lines()[0], b.panel.glass().on], ['        ', false]);
  });

  const FAULTS = [
    ['busy', 'power has just come', (b) => (b.panel.brownOut(b.now), b.half(0x30))],
    ['busy', 'the wake-up is hurried', (b) => (b.panel.brownOut(-1e6), b.half(0x30, 4000), b.half(0x30))],
    ['pulse', 'E is brief', (b) => (b.set(0), b.set(E), b.set(0, 0.4))],
    ['cycle', 'E returns at once', (b) => (b.set(0), b.set(E), b.set(0, 0.5), b.set(E, 0.4))],
    ['setup', 'RS moves with E', (b) => b.set(RS | E)],
    ['setup', 'data moves as E falls', (b) => (b.set(E), b.set(0x10))],
    ['hold', 'RS moves while E is high', (b) => (b.set(E), b.set(E | RS))],
    ['hold', 'data moves just after E falls', (b) => (b.set(E), b.set(0), b.set(0x10, 0.01))],
    ['contention', 'the host drives in a read', (b) => (b.set(RW), b.panel.drive(RW | E, ~0, b.now + 1))],
    ['earlyRead', 'a read is sampled at once', (b) => (b.set(RW), b.set(RW | E), b.panel.sense(b.now + 0.3))],
    ['staleRead', 'a read follows a write', (b) => (b.text('a'), b.half(RS | RW))],
  ];
  for (const [kind, when, act] of FAULTS) {
    it(`reports ${kind} when ${when}`, () => {
      const b = bench().wake();
      act(b);
      assert.deepEqual(b.panel.violations, { [kind]: 1 });
    });
  }
});
