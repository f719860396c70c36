const assert = require('node:assert/strict');
const fc = require('fast-check');
const { placeAt, recentChanges, TODAYS_EXTREMES } = require('../../dist/lib/text/history');
const { localeOf } = require('../../dist/lib/text/locale');
const { deployPrint, deployScreen } = require('../messages/deployed');
const { rig } = require('../support/rig');

const MINUTE = 60_000;
/** In Berlin. */
const MIDNIGHT = Date.UTC(2026, 11, 25, 23);

async function boot(wall) {
  const lcd = await rig({ size: '20x4', timeZone: 'Europe/Berlin' });
  lcd.time.setWallClock(wall);
  return lcd;
}

async function sendAll(node, topic, payloads) {
  for (const payload of payloads) await node.send(topic, payload);
}

describe('lowest and highest', () => {
  const template = '{{payload|lowest}} {{payload|highest}}';

  for (const [kind, deploy] of Object.entries({
    screen: (lcd, settings) => deployScreen(lcd, [settings]),
    print: deployPrint,
  })) {
    it(`start again at the display's midnight, with the reading that stands, in a ${kind}`, async () => {
      const lcd = await boot(MIDNIGHT - 5 * MINUTE);
      const node = await deploy(lcd, { template });
      await sendAll(node, 't', [5, '9.5', 'unavailable', -2, 4]);
      lcd.shows(['-2 9.5']);
      await lcd.pass(6 * MINUTE);
      lcd.shows(['4 4']);
      await sendAll(node, 't', [7, 6]);
      lcd.shows(['4 7']);
    });
  }

  it('leave out a reading that was stale at midnight', async () => {
    const lcd = await boot(MIDNIGHT - 5 * MINUTE);
    const node = await deployScreen(lcd, [{ template, staleSeconds: 60 }]);
    await node.send('t', 4);
    await lcd.pass(6 * MINUTE);
    lcd.shows(['-- --']);
    await node.send('t', 7);
    lcd.shows(['7 7']);
  });

  it('count a peak that a section hid, and remember it until midnight', async () => {
    const fields = [{ template: '{{#payload.on}}{{payload.w|highest}}{{/payload.on}}' }];
    const node = await deployScreen(await boot(MIDNIGHT - 60 * MINUTE), fields);
    await sendAll(node, 't', [
      { on: false, w: 900 },
      { on: true, w: 20 },
    ]);
    for (const [wall, text] of [
      [MIDNIGHT - MINUTE, '900'],
      [MIDNIGHT + MINUTE, '20'],
    ]) {
      const lcd = await boot(wall);
      await deployScreen(lcd, fields, node.saved());
      lcd.shows([text]);
    }
  });

  it('follow a difference of two topics, and a sum of all', async () => {
    const lcd = await boot(MIDNIGHT - 60 * MINUTE);
    const node = await deployScreen(lcd, [
      { row: 1, topic: 'pv', template: '{{payload|subtract(topics["load"].payload)|highest}}' },
      { row: 2, template: '{{all|sum("payload")|highest}}' },
    ]);
    for (const [topic, watts] of [
      ['pv', 900],
      ['load', 500],
      ['load', 100],
      ['pv', 200],
    ])
      await node.send(topic, watts);
    lcd.shows(['800', '1400']);
  });

  it("are each topic's own where the field shows whose they are", async () => {
    const lcd = await boot(MIDNIGHT - 60 * MINUTE);
    const node = await deployScreen(lcd, [
      { row: 1, template: '{{topic}} {{payload|highest}}' },
      { row: 2, template: '{{#all}}{{topic}} {{payload|highest}} {{/all}}' },
    ]);
    for (const [topic, degrees] of [
      ['bath', 25],
      ['shed', 8],
      ['bath', 21],
      ['shed', 3],
    ])
      await node.send(topic, degrees);
    lcd.shows(['shed 8', 'bath 25 shed 8']);
  });
});

describe('trend', () => {
  it('compares with the first reading, then with that of its time ago, and levels by itself', async () => {
    const lcd = await boot(MIDNIGHT);
    const node = await deployScreen(lcd, [{ template: '{{payload|trend(0.5, 600)}}' }]);
    for (const [minutes, reading, arrow] of [
      [0, 20.2, '→'],
      [1, 20.6, '→'],
      [1, 20.7, '↑'],
      [9.5, undefined, '→'],
      [1, 20.2, '↓'],
      [10.1, undefined, '→'],
    ]) {
      await lcd.pass(minutes * MINUTE);
      if (reading !== undefined) await node.send('t', reading);
      lcd.shows([arrow]);
    }
  });
});

describe('a history', () => {
  const field = { locale: localeOf({ timeZone: 'Europe/Berlin' }) };

  it('stays small at any rate, and knows what stood a span ago to within a sixtieth of it', () => {
    const span = 60 * MINUTE;
    const keeper = recentChanges(span);
    let checks = 0;
    for (const gapMs of [700, 20_000, 5 * MINUTE]) {
      let [changes, extremes] = [[], []];
      const values = fc.sample(fc.nat(1e6), { seed: gapMs, numRuns: Math.ceil((1.5 * span) / gapMs) });
      values.forEach((value, n) => {
        const now = MIDNIGHT + n * gapMs;
        changes = keeper.add(changes, [now, n], field);
        extremes = TODAYS_EXTREMES.add(extremes, [now, value], field);
        assert.ok(changes.length <= 128 && extremes.length <= 3);
        const exact = Math.max(Math.floor(n - span / gapMs), 0);
        const lateMs = (exact - changes[placeAt(changes, now - span)][1]) * gapMs;
        assert.ok(lateMs >= 0 && lateMs <= span / 60, `${lateMs} ms at reading ${n}`);
        checks++;
      });
      const kept = extremes.map(([, value]) => value);
      assert.deepEqual([Math.min(...kept), Math.max(...kept)], [Math.min(...values), Math.max(...values)]);
    }
    assert.ok(checks > 7000);
  });
});
