const assert = require('node:assert/strict');
const { rig, wire, GPIO_PINS } = require('../../support/rig');
const { EVERY_BUS, isI2c, onEach } = require('../../support/wirings');

const ON_I2C = Object.fromEntries(Object.entries(EVERY_BUS).filter(([, wiring]) => isI2c(wiring)));
const errorsOf = (outcomes) => outcomes.map(({ forward, error }) => [forward, error?.message.slice(0, 14)]);

describe('an outage', () => {
  onEach(ON_I2C, 'is told once, loses no message, and ends within 2 s of the return', async (wiring) => {
    const lcd = await rig(wiring);
    for (const outage of [1, 2]) {
      lcd.board.unplug();
      const outcomes = [await lcd.print(`Out ${outage}`), await lcd.print('æ', { row: 2 })];
      assert.deepEqual(errorsOf(outcomes), [
        [true, 'No answer from'],
        [true, undefined],
      ]);
      assert.equal(lcd.display.status.state, 'offline');
      await lcd.pass(30_000);
      lcd.board.plug();
      await lcd.pass(2000);
      lcd.shows([`Out ${outage}`, 'æ']);
      assert.deepEqual([lcd.display.status.state, lcd.warnings.length], ['online', outage]);
    }
  });

  onEach(ON_I2C, 'is noticed with nothing being printed, and with healing off', async (wiring) => {
    const lcd = await rig({ ...wiring, healSeconds: 0 });
    await lcd.print('Still here');
    lcd.board.unplug();
    await lcd.pass(1200);
    assert.equal(lcd.display.status.state, 'offline');
    lcd.board.plug();
    await lcd.pass(2000);
    lcd.shows(['Still here']);
  });

  onEach(ON_I2C, 'of one write, cut at any byte, is mended', async (wiring) => {
    const lcd = await rig(wiring);
    for (let bytes = 0; bytes < 24; bytes++) {
      const rows = Array(2).fill(`${bytes % 2 ? 'ABCDEFGHIJKLM' : 'nopqrstuvwxyz'} ${bytes}`);
      lcd.board.nak(bytes);
      assert.match((await lcd.print(rows)).error.message, /cut short|No answer/);
      await lcd.pass(2000);
      lcd.shows(rows);
    }
  });

  it('at the start ends when the panel is plugged in', async () => {
    const [lcd] = wire([{ connection: 'pcf8574', panel: { address: 0x3f } }]);
    lcd.board.unplug();
    const { error } = await lcd.open().print('Late');
    assert.equal(error.message, 'No answer from 0x27 or 0x3F on I2C bus 1. Check its power, SDA and SCL');
    await lcd.pass(10_000);
    lcd.board.plug();
    await lcd.pass(2000);
    lcd.shows(['Late']);
    assert.deepEqual([lcd.display.status.via, lcd.warnings.length], ['pcf8574 0x3F', 1]);
  });

  it('is retried less and less often, down to once a second', async () => {
    const lcd = await rig({ connection: 'pcf8574' });
    const { host } = lcd.displays.machine;
    const [open, attempts] = [host.openI2c, []];
    lcd.board.unplug();
    await lcd.print('x');
    host.openI2c = (bus) => {
      attempts.push(lcd.time.now());
      return open(bus);
    };
    await lcd.pass(4000);
    assert.deepEqual(
      attempts.slice(1).map((time, n) => time - attempts[n]),
      [200, 400, 800, 1000, 1000],
    );
  });

  it('names the bus, the address and another backpack that answers', async () => {
    const wiring = { connection: 'pcf8574', i2cAddress: '27', panel: { address: 0x26 } };
    const lcd = await rig(wiring, { otherDevices: [0x48] });
    assert.equal(
      lcd.display.status.reason,
      'No answer from 0x27 on I2C bus 1. Check its power, SDA and SCL. If they are right, press Detect. ' +
        'Something answers at 0x26, but if that is a relay board, writing to it would switch its relays',
    );
    await lcd.pass(5000);
    assert.deepEqual(
      [0x26, 0x48].map((address) => lcd.board.devices.get(address).writes),
      [0, 0],
    );
  });

  it('names no other chip once its own address has answered, also after a deploy', async () => {
    const lcd = await rig({ connection: 'pcf8574', i2cAddress: '20' }, { otherDevices: [0x27] });
    const advice =
      'No answer from 0x20 on I2C bus 1. Check its power, SDA and SCL: it answered before, so a wire has probably come loose';
    lcd.board.unplug();
    await lcd.pass(2000);
    assert.equal(lcd.display.status.reason, advice);
    await lcd.redeploy();
    assert.deepEqual([lcd.display.status.reason, lcd.board.devices.get(0x27).writes], [advice, 0]);
  });

  it('names a backpack that turns up at another address meanwhile', async () => {
    const [lcd] = wire([{ connection: 'pcf8574', i2cAddress: '27', panel: { address: 0x3f } }]);
    lcd.board.unplug();
    await lcd.open().pass(3000);
    lcd.board.plug();
    await lcd.pass(11_000);
    assert.match(lcd.display.status.reason, /Something answers at 0x3F/);
    assert.equal(lcd.warnings.length, 1);
  });

  it('of an AiP31068 ends with its text and its light, whenever it returns', async () => {
    for (const rgbAddress of [0x62, undefined]) {
      const lcd = await rig({ connection: 'aip31068', panel: { rgbAddress } });
      for (let ms = 0; ms < 400; ms += 7) {
        lcd.board.unplug();
        await lcd.print(ms);
        await lcd.pass(ms);
        lcd.board.plug();
        await lcd.pass(2000);
        lcd.shows([`${ms}`]);
        if (rgbAddress) assert.equal(lcd.board.light().red, 255);
      }
    }
  });

  it('fails a read', async () => {
    const lcd = await rig({ connection: 'pcf8574', readBack: true });
    lcd.board.unplug();
    assert.deepEqual(errorsOf([await lcd.control('read')]), [[false, 'No answer from']]);
  });

  it('ends when another program lets go of a line', async () => {
    const [lcd] = wire([{}]);
    lcd.board.claim(GPIO_PINS.e, 'relay');
    assert.match((await lcd.open().print('Mine')).error.message, /GPIO 24 is held by "relay"/);
    lcd.board.claimed.clear();
    await lcd.pass(2000);
    lcd.shows(['Mine']);
  });
});
