const assert = require('node:assert/strict');
const { SERIAL_PINS } = require('../support/board');
const { rig, wire } = require('../support/rig');
const { EIGHT_BIT_PINS, OLED, READ_BACK, onEach } = require('../support/wirings');

describe('a WS0010', () => {
  const PARALLEL = {
    ...READ_BACK,
    'GPIO, 8-bit': { pins: EIGHT_BIT_PINS },
    MCP23008: { connection: 'mcp23008' },
    '74HC595': { connection: 'hc595', serialPins: SERIAL_PINS },
  };
  onEach(PARALLEL, 'shows text from cold, through healing and a deploy', async (wiring) => {
    for (const timing of ['safe', 'fast']) {
      const [lcd] = wire([{ ...wiring, ...OLED, timing, healSeconds: 1 }]);
      lcd.board.brownout();
      await lcd.open().print('OLED æ\n21°C');
      await lcd.pass(2500);
      await lcd.redeploy();
      lcd.shows(['OLED æ', '21°C']);
      lcd.keptTheRules();
    }
  });

  it("stays dark with an HD44780's wake-up", async () => {
    const lcd = await rig({ panel: OLED.panel });
    await lcd.print('Hello');
    lcd.shows([]);
  });

  it('is taken over wherever another program left it', async () => {
    for (let data = 0; data < 32; data++) {
      const lcd = await rig(OLED);
      await lcd.close();
      Object.assign(lcd.panel.controllers[0], { graphicMode: true, fontTable: 3 });
      lcd.board.glitch(0, { data: data & 15, rs: data > 15 });
      await lcd.open().print('Mine');
      lcd.shows(['Mine']);
      assert.equal(lcd.panel.controllers[0].fontTable, 0);
    }
  });

  it('selects its Russian font table for the Cyrillic ROM', async () => {
    const lcd = await rig({ ...OLED, rom: 'cyrillic' });
    await lcd.print('Жизнь');
    lcd.shows(['Жизнь']);
    assert.equal(lcd.panel.controllers[0].fontTable, 2);
  });
});

describe('an ST7032', () => {
  const supplyOf = ({ panel }) => [panel.controllers[0].contrast, panel.controllers[0].booster];

  it('stays blank when it is driven as an AiP31068', async () => {
    const lcd = await rig({ connection: 'aip31068', panel: { connection: 'st7032' } });
    await lcd.print('Hello');
    lcd.shows([]);
  });

  it('gets the contrast and the booster that suit its supply', async () => {
    assert.deepEqual(supplyOf(await rig({ connection: 'st7032' })), [32, true]);
    const on5V = await rig({
      connection: 'st7032',
      supplyVolts: '5',
      healSeconds: 1,
      panel: { supplyVolts: 5 },
    });
    await on5V.pass(2000);
    assert.deepEqual(supplyOf(on5V), [10, false]);
    on5V.keptTheRules();
  });

  it('takes every contrast at a deploy, and gets it back after a brown-out', async () => {
    const lcd = await rig({ connection: 'st7032', healSeconds: 1 });
    await lcd.print('Hello');
    for (let contrast = 0; contrast < 64; contrast += 3) {
      await lcd.redeploy({ contrast });
      assert.deepEqual(supplyOf(lcd), [contrast, true]);
    }
    lcd.board.brownout();
    await lcd.pass(1000);
    assert.deepEqual(supplyOf(lcd), [63, true]);
    lcd.shows(['Hello']);
  });

  it('has 200 ms for its voltage to settle before the next instruction', async () => {
    const [lcd] = wire([{ connection: 'st7032' }]);
    const times = [];
    lcd.panel.onExecute = (now) => lcd.panel.controllers[0].follower && times.push(now);
    await lcd.open().connected();
    assert.ok(times[1] - times[0] >= 200_000);
  });

  it("draws what isn't ASCII, as the rest of its ROM is its own", async () => {
    const lcd = await rig({ connection: 'st7032', rom: 'A00' });
    await lcd.print('21°C µ');
    lcd.shows(['21°C µ']);
    assert.ok(lcd.glass().cells[0].every((cell) => typeof cell !== 'number' || cell < 0x80));
  });
});
