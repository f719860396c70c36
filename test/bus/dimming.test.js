const assert = require('node:assert/strict');
const { rig, wire, GPIO_PINS } = require('../support/rig');

const PWM = { pwm: 'pwmchip0/0' };
/** CIE 1976 lightness of a share of full power: how bright it looks, from 0 to 100. */
const lightnessOf = (power) => (power > 0.008856 ? 116 * Math.cbrt(power) - 16 : 903.3 * power);

describe('brightness', () => {
  for (const rgbAddress of [0x62, 0x60, 0x2d]) {
    it(`dims the LED chip at 0x${rgbAddress.toString(16)}, and keeps its colour`, async () => {
      const lcd = await rig({ connection: 'aip31068', rgbAddress, healSeconds: 1 });
      await lcd.control('backlight', '#FF8010');
      assert.deepEqual(lcd.board.light(), { red: 255, green: 128, blue: 16 });
      await lcd.control('brightness', 50);
      lcd.board.brownout();
      await lcd.pass(1000);
      assert.deepEqual(lcd.board.light(), { red: 47, green: 24, blue: 3 });
      await lcd.control('brightness', 1);
      assert.equal(lcd.board.light().red, 1);
      await lcd.control('brightness', 0);
      assert.deepEqual(lcd.board.light(), { red: 0, green: 0, blue: 0 });
    });
  }

  it("fits a Grove v5's colours into its 192 steps, and switches an unused LED off", async () => {
    const lcd = await rig({ connection: 'aip31068', rgbAddress: 0x30, healSeconds: 1 });
    await lcd.control('backlight', '#FFC000');
    assert.deepEqual(lcd.board.light(), { red: 255, green: 193, blue: 0 });
    await lcd.control('brightness', 50);
    lcd.board.brownout();
    await lcd.pass(1000);
    assert.deepEqual(lcd.board.light(), { red: 46, green: 35, blue: 0 });
    await lcd.control('brightness', 1);
    assert.equal(lcd.board.light().red, 1);
    await lcd.control('brightness', 0);
    assert.deepEqual(lcd.board.light(), { red: 0, green: 0, blue: 0 });
  });

  it("gives the LED at 0x6B DFRobot's current, unless it is told Waveshare's", async () => {
    for (const [lightMilliamps, expected] of [
      ['', 10],
      ['42', 42],
    ]) {
      const lcd = await rig({ connection: 'aip31068', rgbAddress: '0x6B', lightMilliamps });
      assert.equal(lcd.board.devices.get(0x6b).milliamps, expected);
    }
  });

  it('dims the one LED at 0x6B, which no colour puts out', async () => {
    const lcd = await rig({ connection: 'aip31068', rgbAddress: '0x6B' });
    await lcd.control('brightness', 50);
    assert.deepEqual(lcd.board.light(), { backlight: 47 });
    await lcd.print('Alarm', { hold: 5, light: 'red' });
    assert.ok(lcd.board.light().backlight > 0);
  });

  it('never looks for the chips at 0x2D and 0x6B', async () => {
    for (const rgbAddress of [0x2d, 0x6b]) {
      const lcd = await rig({ connection: 'aip31068', panel: { rgbAddress } });
      const { reads, writes } = lcd.board.devices.get(rgbAddress);
      assert.deepEqual([reads, writes], [0, 0]);
    }
  });

  it('is only on or off on a pin, and costs one byte or none', async () => {
    const lcd = await rig({ connection: 'pcf8574' });
    const results = [];
    for (const percent of [40, 0, 1]) {
      const { bytes } = await lcd.counting(() => lcd.control('brightness', percent));
      results.push([lcd.board.light().backlight, bytes]);
    }
    assert.deepEqual(results, [
      [1, 0],
      [0, 1],
      [1, 1],
    ]);
  });

  it('looks as bright on PWM as its percentage says, and sends the panel nothing', async () => {
    const lcd = await rig(PWM);
    assert.equal(lcd.board.duty(), 1);
    const { instructions, writes } = await lcd.counting(async () => {
      for (let percent = 0; percent <= 100; percent++) {
        await lcd.control('brightness', percent);
        assert.ok(Math.abs(lightnessOf(lcd.board.duty()) - percent) < 0.01, `at ${percent}%`);
      }
    });
    assert.deepEqual([instructions, writes], [0, 0]);
  });

  it("inverts the duty with backlightInverted, unless that is about a backpack's pin", async () => {
    const alone = await rig({ ...PWM, backlightInverted: true });
    const beside = await rig({ ...PWM, backlightInverted: true, connection: 'pcf8574' });
    assert.deepEqual([alone.board.duty(), beside.board.duty(), beside.board.light().backlight], [0, 1, 0]);
  });

  it('stays as it is through a deploy, which leaves no channel open', async () => {
    const lcd = await rig(PWM);
    await lcd.control('brightness', 30);
    const duties = new Set([lcd.board.duty()]);
    lcd.panel.onExecute = () => duties.add(lcd.board.duty());
    await lcd.redeploy();
    await lcd.close();
    assert.deepEqual([duties.size, lcd.board.openHandles], [1, 0]);
  });
});

describe('a PWM channel that fails', () => {
  async function noteBesideText(lcd, text) {
    assert.equal((await lcd.print(text)).error, undefined);
    lcd.shows([text]);
    return lcd.display.status.note;
  }

  it('gives a note while the text goes on, and is taken up again at a healing', async () => {
    const [lcd] = wire([{ ...PWM, healSeconds: 1 }]);
    lcd.board.pwm.clear();
    assert.match(await noteBesideText(lcd.open(), 'Missing'), /no PWM channel/);
    lcd.board.pwm.set('pwmchip0/0');
    await lcd.pass(1000);
    assert.deepEqual([await noteBesideText(lcd, 'Back'), lcd.board.duty()], [undefined, 1]);
    lcd.board.pwm.clear();
    await lcd.control('brightness', 20);
    assert.match(await noteBesideText(lcd, 'Gone'), /PWM channel/);
  });

  it("doesn't keep the text waiting while it opens, and is closed if it opens too late", async () => {
    const [lcd] = wire([PWM]);
    const { host } = lcd.displays.machine;
    const { openPwm } = host;
    host.openPwm = (channel) =>
      new Promise((resolve) => lcd.time.after(3000, () => resolve(openPwm(channel))));
    await lcd.open().print('Prompt');
    assert.ok(lcd.time.now() < 200);
    await lcd.close();
    await lcd.pass(3000);
    assert.deepEqual([lcd.board.duty(), lcd.board.openHandles], [undefined, 0]);
  });

  it('gives its note at once if it fails late, with no new frame', async () => {
    const [lcd] = wire([{ ...PWM, healSeconds: 0 }]);
    lcd.displays.machine.host.openPwm = () =>
      new Promise((_, reject) => lcd.time.after(3000, () => reject(new Error('The PWM channel is busy'))));
    assert.equal(await noteBesideText(lcd.open(), 'Prompt'), undefined);
    await lcd.pass(3100);
    assert.match(lcd.display.status.note, /PWM channel is busy/);
  });

  it('names the display that has it already', async () => {
    const [first, second] = wire([
      { ...PWM, pins: GPIO_PINS },
      { ...PWM, connection: 'pcf8574' },
    ]);
    await first.open().connected();
    assert.match(await noteBesideText(second.open(), 'Second'), /"lcd0" already uses the PWM channel/);
  });
});
