const assert = require('node:assert/strict');
const { identify } = require('../../dist/lib/panel/detect/identify');
const { surveyBuses } = require('../../dist/lib/panel/detect/survey');
const { I2cChip } = require('../support/i2c-chips');
const { KNOWN_BOARDS } = require('../support/known-boards');
const { wire } = require('../support/rig');
const { isI2c } = require('../support/wirings');

const BYSTANDERS = [0x21, 0x3a, 0x48];
const USUAL = KNOWN_BOARDS.pcf8574;

/** A panel that nobody has told the display about, among other chips. */
function unknownPanel(panel, machine) {
  const address = { pcf8574: 0x27, mcp23008: 0x20, mcp23017: 0x20 }[panel.connection] ?? 0x3e;
  const [lcd] = wire([{ connection: 'virtual', panel: { address, ...panel } }], {
    otherDevices: BYSTANDERS,
    ...machine,
  });
  lcd.detect = (at = panel.address ?? address) => lcd.time.finish(identify(lcd.displays.machine, 1, at));
  return lcd;
}

async function showsTextWith(lcd, { settings }) {
  await lcd.open(settings).connected();
  await lcd.print('Found æ');
  lcd.shows(['Found æ']);
  assert.equal(lcd.display.status.note, undefined);
}

/** Another program has used the panel, and ended after `nibbles` more strobes. */
async function leftInUse(lcd, settings, nibbles) {
  const { raw } = lcd;
  await lcd.open(settings).print('Left over');
  await lcd.close();
  lcd.raw = raw;
  for (const data of nibbles) lcd.board.glitch(0, { data, rs: data > 7 });
}

describe('Detect', () => {
  const backpacks = Object.entries(KNOWN_BOARDS).filter(([, board]) => isI2c(board) && board.pins.e);
  for (const [id, board] of backpacks) {
    const { connection, pins, litWhenLow = false } = board;
    for (const controller of pins.rw === undefined ? ['hd44780'] : ['hd44780', 'ws0010']) {
      it(`finds the board ${id} with ${controller}: cold, in use, and left mid-byte`, async () => {
        const starts = [undefined, [], ...Array.from({ length: 16 }, (_, nibble) => [nibble])];
        for (const [n, nibbles] of starts.entries()) {
          const lcd = unknownPanel(
            { ...board, controller },
            { i2cKhz: n % 2 ? 400 : 100, hideClock: n % 3 === 2 },
          );
          if (nibbles) await leftInUse(lcd, { connection, pins, controller }, nibbles);
          else lcd.board.brownout();
          const { verdict, candidates } = await lcd.detect();
          assert.deepEqual(
            [verdict, candidates[0].board, candidates[0].settings.controller ?? 'hd44780'],
            [pins.rw === undefined ? 'guessed' : 'answered', id, controller],
            `after ${nibbles}`,
          );
          await showsTextWith(lcd, candidates[0]);
          for (const level of Object.values(lcd.board.light())) assert.equal(level === 0, litWhenLow);
          for (const address of BYSTANDERS) assert.equal(lcd.board.devices.get(address).writes, 0);
        }
      });
    }
  }

  for (const [id, board] of Object.entries(KNOWN_BOARDS).filter(([, { pins }]) => !pins.e)) {
    it(`offers the board ${id} without reading its controller or writing to its light`, async () => {
      const lcd = unknownPanel(board);
      const { verdict, candidates } = await lcd.detect();
      // The light at 0x6B can't be looked for, so the editor asks about it.
      const isFound = board.rgbAddress && board.rgbAddress !== 0x6b;
      const expected = [...(isFound ? [id] : []), 'aip31068', 'st7032'];
      assert.deepEqual([verdict, candidates.map((each) => each.board)], ['guessed', expected]);
      assert.equal(lcd.board.backpack().reads + (lcd.board.devices.get(board.rgbAddress)?.writes ?? 0), 0);
      await showsTextWith(lcd, candidates.find((each) => each.board === id) ?? candidates[0]);
    });
  }

  it('finds a PCF8574 board that is in no table', async () => {
    const MAPS = [
      { e: 0, rs: 1, backlight: 2, rw: 3, d4: 4, d5: 5, d6: 6, d7: 7 },
      { ...USUAL.pins, rs: 3, backlight: 0 },
      { d4: 0, d5: 1, d6: 2, d7: 3, backlight: 4, rs: 5, rw: 6, e: 7 },
    ];
    for (const pins of MAPS) {
      const lcd = unknownPanel({ connection: 'pcf8574', address: 0x3f, pins });
      const { verdict, candidates } = await lcd.detect();
      assert.deepEqual(
        [verdict, candidates[0].board, candidates[0].settings.pins],
        ['answered', undefined, pins],
      );
      await showsTextWith(lcd, candidates[0]);
      assert.deepEqual(lcd.board.light(), { backlight: 1 });
    }
  });

  it("offers both polarities where the light's transistor could be a FET", async () => {
    const { candidates } = await unknownPanel(KNOWN_BOARDS.lcm1602).detect();
    assert.deepEqual(
      candidates.map(({ board }) => board),
      ['lcm1602', 'pcf8574'],
    );
  });

  it('says that it is guessing where R/W is grounded, and its first guess works', async () => {
    const lcd = unknownPanel({ ...USUAL, pins: { ...USUAL.pins, rw: undefined } });
    const { verdict, candidates } = await lcd.detect();
    assert.deepEqual([verdict, candidates.length], ['guessed', 4]);
    await showsTextWith(lcd, candidates[0]);
  });

  it('says so when nothing answers, or a chip that it does not know', async () => {
    const lcd = unknownPanel(USUAL);
    lcd.board.devices.set(0x22, Object.assign(new I2cChip(), { read: () => 0x5a }));
    for (const [address, verdict] of [
      [0x26, 'silent'],
      [0x3e, 'silent'],
      [0x22, 'unknown'],
    ]) {
      assert.deepEqual(await lcd.detect(address), { verdict, candidates: [] });
    }
    assert.equal(lcd.board.openHandles, 0);
  });

  it("writes nothing to an address that no display can have, nor to a running display's", async () => {
    const lcd = unknownPanel(USUAL);
    await assert.rejects(lcd.detect(0x48), /i2cAddress is "0x48"; it must be one that a display can have/);
    assert.equal(lcd.board.devices.get(0x48).writes, 0);
    await lcd.open({ connection: 'pcf8574' }).print('Mine');
    await assert.rejects(lcd.detect(), /already uses address 0x27/);
    lcd.shows(['Mine']);
  });

  it('lets go of the bus and the address when the panel is pulled out half way', async () => {
    const lcd = unknownPanel(USUAL);
    lcd.board.nak(20);
    await assert.rejects(lcd.detect(), /no answer from 0x27/);
    assert.equal(lcd.board.openHandles, 0);
    assert.equal((await lcd.detect()).verdict, 'answered');
  });

  it('never reads the light at 0x6B, which would hang', async () => {
    const lcd = unknownPanel(KNOWN_BOARDS['waveshare-i2c']);
    await lcd.time.finish(surveyBuses(lcd.displays.machine));
    await lcd.detect();
    await showsTextWith(lcd, { settings: KNOWN_BOARDS['waveshare-i2c'] });
    assert.deepEqual([lcd.board.devices.get(0x6b).reads, lcd.board.light()], [0, { backlight: 255 }]);
  });

  it('lists what answers on every bus by reading alone, and never reads 0x3E', async () => {
    const lcd = unknownPanel(KNOWN_BOARDS.grove, { i2cBuses: [1, 3], kernelOwned: [0x24] });
    const { machine } = lcd.displays;
    const { openI2c } = machine.host;
    machine.host.openI2c = (bus) => (bus === 3 ? assert.fail('no permission') : openI2c(bus));
    assert.deepEqual(await lcd.time.finish(surveyBuses(machine)), [
      { bus: 1, addresses: [0x21, 0x3a], others: [0x24, 0x48, 0x62] },
      { bus: 3, addresses: [], others: [], error: 'no permission', errorParts: 'no permission' },
    ]);
    for (const chip of lcd.board.devices.values()) assert.equal(chip.writes, 0);
    assert.deepEqual([lcd.board.backpack().reads, lcd.board.openHandles], [0, 0]);
  });
});
