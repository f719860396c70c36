const assert = require('node:assert/strict');
const { KNOWN_BOARDS } = require('../support/known-boards');
const { rig, wire } = require('../support/rig');

const noteAfterPrint = async (lcd) => {
  await lcd.print('Hello æ');
  return lcd.display.status.note;
};

describe("the check that a backpack's controller answers", () => {
  for (const id of ['pcf8574', 'adafruit-plate']) {
    const { connection, pins } = KNOWN_BOARDS[id];

    it(`passes on a sound ${id} at any speed`, async () => {
      for (const timing of ['safe', 'fast', 'slow']) {
        for (const i2cKhz of [10, 100, 1000])
          assert.equal(await noteAfterPrint(await rig({ connection, timing }, { i2cKhz })), undefined);
      }
    });

    it(`does no harm to a ${id} whose R/W is grounded`, async () => {
      for (const i2cKhz of [100, 1000]) {
        const grounded = { connection, healSeconds: 1, panel: { pins: { ...pins, rw: undefined } } };
        const lcd = await rig(grounded, { i2cKhz });
        assert.match(await noteAfterPrint(lcd), /press Detect/);
        await lcd.cursor({ row: 2, col: 3, style: 'underline' });
        const glass = lcd.glass();
        const { cellChanges, glyphChanges, clears, blankings } = await lcd.counting(async () => {
          await lcd.pass(5000);
          await lcd.redeploy();
        });
        assert.deepEqual([cellChanges, glyphChanges, clears, blankings], [0, 0, 0, 0]);
        assert.deepEqual(lcd.glass(), glass);
        lcd.shows(['Hello æ']);
        lcd.keptTheRules();
      }
    });
  }

  it('is left out where the settings say that R/W is not wired', async () => {
    const lcd = await rig({ connection: 'pcf8574', pins: { rw: 'none' } });
    assert.equal(await noteAfterPrint(lcd), undefined);
    lcd.shows(['Hello æ']);
  });

  it("then never raises a PCF8574's R/W, so a 5 V panel never drives the chip", async () => {
    const { pins } = KNOWN_BOARDS.pcf8574;
    const raisesRw = async (settings) => {
      const lcd = await rig({ connection: 'pcf8574', healSeconds: 1, ...settings, panel: { pins } });
      const chip = lcd.board.backpack();
      const write = chip.write.bind(chip);
      let levels = 0;
      chip.write = (byte, now) => {
        levels |= byte;
        write(byte, now);
      };
      await lcd.redeploy();
      await lcd.print('Hello');
      await lcd.pass(3000);
      lcd.shows(['Hello']);
      return (levels & (1 << pins.rw)) !== 0;
    };
    assert.deepEqual([await raisesRw({}), await raisesRw({ pins: { rw: 'none' } })], [true, false]);
  });

  for (const id of ['mjkdz', 'lcdxio', 'adafruit-backpack', 'adafruit-plate']) {
    it(`fails on a ${id} that is taken for the usual backpack`, async () => {
      const lcd = await rig({ connection: 'pcf8574', panel: { ...KNOWN_BOARDS[id], address: 0x27 } });
      assert.match(await noteAfterPrint(lcd), /press Detect/);
      assert.equal(lcd.display.status.isPanelSilent, true);
    });
  }

  it('passes at a later healing if the panel was without power when it was first asked', async () => {
    const [lcd] = wire([{ connection: 'pcf8574', healSeconds: 1 }]);
    await lcd.open().pass(45);
    lcd.board.brownout(0, { panelOnly: true });
    assert.match(await noteAfterPrint(lcd), /press Detect/);
    await lcd.pass(1000);
    assert.equal(await noteAfterPrint(lcd), undefined);
    lcd.shows(['Hello æ']);
  });
});
