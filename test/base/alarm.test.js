const assert = require('node:assert/strict');
const { Alarm } = require('../../dist/lib/base/alarm');
const { FakeTime } = require('../support/time');

/** The times at which an alarm rings, if it is set to each of these in turn, 10 ms apart. */
async function ringsAfter(...times) {
  const [time, rings] = [new FakeTime(), []];
  const alarm = new Alarm(time, () => rings.push(time.now()));
  for (const each of times) {
    if (each === 'stop') alarm.stop();
    else alarm.set(each);
    await time.pass(10);
  }
  await time.pass(1000);
  assert.equal(time.timers, 0);
  return rings;
}

describe('an alarm', () => {
  it('rings once, at the time that was set last', async () => {
    assert.deepEqual(await ringsAfter(100), [100]);
    assert.deepEqual(await ringsAfter(100, 300, 200), [200]);
    assert.deepEqual(await ringsAfter(300, 100), [100]);
    assert.deepEqual(await ringsAfter(100, Infinity, 50), [50]);
  });

  it("doesn't ring once it is put off for ever, or stopped", async () => {
    assert.deepEqual(await ringsAfter(100, Infinity), []);
    assert.deepEqual(await ringsAfter(100, 'stop'), []);
  });

  it('can be set again after it has rung or been stopped', async () => {
    assert.deepEqual(await ringsAfter(5, 100), [5, 100]);
    assert.deepEqual(await ringsAfter(100, 'stop', 200), [200]);
  });
});
