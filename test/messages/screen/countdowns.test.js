const assert = require('node:assert/strict');
const { machineWith } = require('./machine');

const MINUTE = 60_000;
const TIMER = { topic: 'oven', row: 1, template: '{{payload|countdown}}' };

describe("the end of a screen's countdown", () => {
  const timerOf = async (seconds) => {
    const pi = await machineWith([TIMER]);
    await pi.send('oven', seconds);
    return pi;
  };

  for (const [where, templates] of Object.entries({
    'two fields': ['{{payload.a|countdown}}', '{{payload.b|countdown}}'],
    'one field': ['{{payload.a|countdown}} {{payload.b|countdown}}'],
  })) {
    it(`is told for each of two in ${where}, and not for a neighbour that is at 0`, async () => {
      const pi = await machineWith(templates.map((template, n) => ({ ...TIMER, row: n + 1, template })));
      for (const a of [596, 595, 594]) await pi.send('oven', { a, b: 0 });
      await pi.pass(100);
      assert.deepEqual(pi.ends, []);
      await pi.send('oven', { a: 3, b: 6 });
      for (const count of [1, 2, 2]) {
        await pi.pass(3100);
        assert.equal(pi.ends.length, count);
      }
    });
  }

  it('comes on time once a clock that started 30 minutes behind is put right', async () => {
    const pi = await timerOf(90);
    await pi.restart({ downMs: MINUTE, behindMs: 30 * MINUTE });
    pi.setClock();
    await pi.pass(29_000);
    assert.deepEqual([pi.lines()[0], pi.ends], ['1', []]);
    await pi.pass(1100);
    assert.deepEqual([pi.lines()[0], pi.ends], ['0', ['oven']]);
  });

  it('comes once the time since the start is enough, if the clock is never put right', async () => {
    const pi = await timerOf(20);
    await pi.restart({ behindMs: 30 * MINUTE });
    await pi.pass(20_100);
    assert.deepEqual(pi.ends, ['oven']);
  });

  it('is told once at the start if it ran out meanwhile, even with a power cut straight after', async () => {
    const pi = await timerOf(90);
    await pi.restart({ downMs: 5 * MINUTE });
    assert.deepEqual(pi.ends, ['oven']);
    await pi.powerCut();
    await pi.restart();
    assert.deepEqual(pi.ends, ['oven']);
  });

  it('is not told again after a power cut, though another ended just before it', async () => {
    const pi = await machineWith([TIMER, { ...TIMER, topic: 'eggs', row: 2 }]);
    await pi.send('oven', 5);
    await pi.send('eggs', 10);
    await pi.pass(11_000);
    await pi.powerCut();
    assert.deepEqual(
      [pi.lines().slice(0, 2), pi.ends],
      [
        ['0', '0'],
        ['oven', 'eggs'],
      ],
    );
  });

  it('is written about once a minute if it comes over and over', async () => {
    const pi = await machineWith([TIMER]);
    for (let n = 0; n < 100; n++) {
      await pi.send('oven', 1);
      await pi.pass(3000);
    }
    assert.equal(pi.ends.length, 100);
    assert.ok(pi.disk.writes <= 10 + 5, `${pi.disk.writes} writes`);
  });

  it('is not disturbed by the clock after an edit', async () => {
    const pi = await timerOf(20);
    await pi.deploy({ fields: [{ ...TIMER, template: `Oven ${TIMER.template}` }] });
    pi.setClock(-60 * MINUTE);
    await pi.pass(10_000);
    assert.deepEqual([pi.lines()[0], pi.ends], ['Oven 10', []]);
    await pi.pass(10_000);
    assert.deepEqual(pi.ends, ['oven']);
  });

  it('is told while its screen is hidden', async () => {
    const pi = await timerOf(5);
    await pi.deploy({ showWhen: { topic: 'never', v: 'on' } });
    await pi.pass(5000);
    assert.deepEqual([pi.lines()[0], pi.ends], ['', ['oven']]);
  });

  it('is never told for one that was cleared, whatever brings it back at 0', async () => {
    const pi = await timerOf(5);
    await pi.lcd.clear();
    await pi.pass(10_000);
    await pi.powerCut();
    await pi.deploy();
    assert.deepEqual([pi.lines()[0], pi.ends], ['0', []]);
  });
});

describe('a reading that stays the same', () => {
  async function repeatedFor(minutes, field) {
    const pi = await machineWith([{ topic: 'a', row: 1, ...field }]);
    for (let n = 0; n < minutes; n++) {
      await pi.send('a', 21);
      await pi.pass(MINUTE);
    }
    return pi;
  }

  it('is written once an hour, and a new one within a minute', async () => {
    const pi = await repeatedFor(150, { template: '{{payload}} {{payload|highest}}' });
    assert.equal(pi.disk.writes, 3);
    await pi.send('a', 22);
    await pi.pass(MINUTE + 100);
    await pi.powerCut();
    assert.equal(pi.lines()[0], '22 22');
  });

  it('is still fresh after a power cut, and goes stale on time after a stop', async () => {
    const pi = await repeatedFor(59, { staleSeconds: 1200 });
    assert.ok(pi.disk.writes <= 7, `${pi.disk.writes} writes`);
    await pi.powerCut({ downMs: 5 * MINUTE });
    assert.equal(pi.lines()[0], '21');
    await pi.send('a', 21);
    await pi.restart({ downMs: 19 * MINUTE });
    assert.equal(pi.lines()[0], '21');
    await pi.pass(MINUTE + 100);
    assert.equal(pi.lines()[0], '--');
  });
});
