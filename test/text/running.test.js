// Values that change with no message: when they next change, and which countdowns they report.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { rig } = require('../support/rig');
const { NOON, render } = require('./support');

const HOUR = 3_600_000;

describe('a running value', () => {
  it('shows a text that comes and goes again', async () => {
    const lcd = await rig({ timeZone: 'UTC' });
    lcd.time.setWallClock(new Date(NOON + 82 * HOUR));
    await lcd.print('', { template: '{{now|time("EEE")|map("Tue", "Bins out", "-")}}' });
    for (const [hours, text] of [
      [1, '-'],
      [2, 'Bins out'],
      [24, '-'],
    ]) {
      await lcd.pass(hours * HOUR);
      lcd.shows([text]);
    }
  });

  it('never changes before the time that it names', () => {
    // With each, the step in which to look for a change.
    const templates = Object.entries({
      '{{now|time("EEE")|map("Tue", "Bins out", "-")}}': HOUR,
      '{{now|time("H")|divide(46)|0}}': HOUR,
      '{{now|time("a")}}': HOUR,
      '{{payload|countdown|map(100, "now", "-")}}': 1000,
      '{{payload|countdown|subtract(200)|abs|divide(100)|0}}': 1000,
      '{{payload|countdown|divide(60)|0|onoff}}': 1000,
      '{{payload|countdown|divide(100)|map(1.2, "now", "-")}}': 1000,
      '{{payload|countup|duration("m:ss")|left(1)}}': 1000,
    });
    let looks = 0;
    for (const [template, step] of templates) {
      for (const start of fc.sample(fc.noBias(fc.nat(300 * step)), { seed: 24, numRuns: 40 })) {
        const at = (now, findsNextChange) =>
          render(template, { payload: 300 }, { now, findsNextChange, decimals: 0 });
        const { text, changesInMs } = at(start, true);
        for (let now = start; now < start + Math.min(changesInMs, 400 * step); now += step, looks++)
          assert.equal(at(now).text, text, `${template} from ${start} ms, at ${now} ms`);
      }
    }
    assert.ok(looks > 2000, `${looks} looks`);
  });

  it('sleeps while its text stays the same', () => {
    const sleep = (template) =>
      render(template, { payload: 7200 }, { now: 1000, findsNextChange: true }).changesInMs;
    assert.equal(sleep('{{now|time("EEE")|map("Tue", "Bins out", "-")}}'), 12 * HOUR - 1000);
    assert.equal(sleep('{{payload|countdown|duration("h")|right(3)}}'), HOUR);
  });
});

describe('a render reports', () => {
  const countdowns = (template, payload, options) =>
    render(template, { payload }, { now: 5000, ...options }).countdowns.map(({ id, ms }) => [id, ms]);

  it('each countdown once, by its value', () => {
    const template =
      '{{payload.a|countdown}} {{msg.payload.a|countdown|bar(4)}} {{payload.b|countdown}} {{payload.a|countup}}';
    assert.deepEqual(countdowns(template, { a: 60, b: '0:00:02' }), [
      ['payload.a|countdown', 55_000],
      ['payload.b|countdown', -3000],
    ]);
  });

  it('those of a list by their entries, in whatever order they show', () => {
    assert.deepEqual(countdowns('{{#payload|sort("s")}}{{s|countdown}}{{/payload}}', [{ s: 9 }, { s: 6 }]), [
      ['payload[1].s|countdown', 1000],
      ['payload[0].s|countdown', 4000],
    ]);
  });

  it('a countdown that is stale or that a rule hides, but none that is halted', () => {
    for (const options of [{ staleMs: 1000 }, { rules: [{ t: 'else', show: 'Busy' }] }])
      assert.deepEqual(countdowns('{{payload|countdown}}', 60, options), [['payload|countdown', 55_000]]);
    assert.deepEqual(countdowns('{{payload|countdown("paused")}}', 60), []);
  });

  it('the values that a filter had no room for', () => {
    const { text, overflows } = render('{{a|right(3)}} {{b|right(3)}}', { a: 12500, b: 1.25 });
    assert.deepEqual([text, overflows], ['### 1.3', ['a']]);
  });
});
