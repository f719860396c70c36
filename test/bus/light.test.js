const assert = require('node:assert/strict');
const { rig, wire, GPIO_PINS } = require('../support/rig');

const plain = (level) => ({ backlight: level });
const rgb = (red, green, blue) => ({ red, green, blue });

describe('the backlight', () => {
  // The wiring, and its pins or registers when on and when off.
  const LIGHTS = {
    'a GPIO pin': [{ pins: { ...GPIO_PINS, backlight: 4 } }, plain(1), plain(0)],
    'an inverted pin': [
      { pins: { ...GPIO_PINS, backlight: 4 }, backlightInverted: 'true' },
      plain(0),
      plain(1),
    ],
    'a PCF8574': [{ connection: 'pcf8574' }, plain(1), plain(0)],
    'an MCP23008': [{ connection: 'mcp23008' }, plain(1), plain(0)],
    'the MCP23017 plate': [{ connection: 'mcp23017', readBack: true }, rgb(0, 0, 0), rgb(1, 1, 1)],
    'a PCA9633': [{ connection: 'aip31068', panel: { rgbAddress: 0x60 } }, rgb(255, 255, 255), rgb(0, 0, 0)],
    'a Grove v5': [{ connection: 'aip31068', rgbAddress: '0x30' }, rgb(255, 255, 255), rgb(0, 0, 0)],
  };
  for (const [name, [wiring, on, off]] of Object.entries(LIGHTS)) {
    it(`on ${name} starts on, and stays off through prints, healing, a reset and a deploy`, async () => {
      const lcd = await rig({ ...wiring, healSeconds: 1 });
      assert.deepEqual(lcd.board.light(), on);
      await lcd.control('backlight', 'off');
      const seen = new Set();
      lcd.panel.onExecute = () => seen.add(JSON.stringify(lcd.board.light()));
      await lcd.print('Dark');
      await lcd.pass(3000);
      await lcd.control('reset');
      await lcd.redeploy();
      assert.deepEqual([...seen], [JSON.stringify(off)]);
      await lcd.control('backlight', 'toggle');
      assert.deepEqual(lcd.board.light(), on);
      lcd.shows(['Dark']);
      lcd.keptTheRules();
    });
  }

  it('takes any colour on an RGB chip, and the nearest on plain LEDs', async () => {
    const [chip, plate] = [await rig(LIGHTS['a PCA9633'][0]), await rig({ connection: 'mcp23017' })];
    for (const lcd of [chip, plate]) await lcd.control('backlight', '#FFA010');
    assert.deepEqual(chip.board.light(), rgb(0xff, 0xa0, 0x10));
    assert.deepEqual(plate.board.light(), rgb(0, 0, 1));
  });

  it('goes off backlightSeconds after the last on', async () => {
    const lcd = await rig({ connection: 'pcf8574', backlightSeconds: '10' });
    await lcd.pass(8000);
    await lcd.control('backlight', 'on');
    await lcd.pass(9900);
    assert.deepEqual(lcd.board.light(), plain(1));
    await lcd.pass(200);
    assert.deepEqual(lcd.board.light(), plain(0));
  });

  for (const rgbAddress of [0x62, 0x30, 0x2d, 0x6b]) {
    it(`never keeps the text away when its chip at 0x${rgbAddress.toString(16)} is silent, and returns with it`, async () => {
      const [lcd] = wire([{ connection: 'aip31068', rgbAddress, healSeconds: 1 }]);
      const chip = lcd.board.devices.get(rgbAddress);
      chip.present = false;
      await lcd.open().print('Unlit');
      lcd.shows(['Unlit']);
      assert.match(lcd.display.status.note, /^no answer from the light at 0x\w\w: check rgbAddress$/);
      chip.present = true;
      await lcd.pass(1000);
      assert.deepEqual([lcd.display.status.note, Object.values(chip.colour())[0]], [undefined, 255]);
    });
  }

  it("leaves alone another chip at the RGB light's address", async () => {
    const lcd = await rig({ connection: 'aip31068', healSeconds: 1 }, { otherDevices: [0x60, 0x62, 0x30] });
    await lcd.control('backlight', 'red');
    await lcd.pass(3000);
    assert.deepEqual(
      [0x60, 0x62, 0x30].map((address) => lcd.board.devices.get(address).writes),
      [0, 0, 0],
    );
    assert.match(lcd.display.status.note, /set rgbAddress/);
  });
});
