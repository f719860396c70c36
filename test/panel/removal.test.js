const assert = require('node:assert/strict');
const { rig } = require('../support/rig');

describe('a deleted display', () => {
  async function showing(settings) {
    const lcd = await rig({ connection: 'pcf8574', ...settings });
    await lcd.print('21.5');
    return lcd;
  }

  it('is cleared, where a stop would keep its text', async () => {
    const [deleted, stopped] = [await showing(), await showing()];
    await deleted.close('removal');
    await stopped.close('stop');
    deleted.shows([]);
    stopped.shows(['21.5']);
  });

  it('shows its message for a shutdown, if it has one', async () => {
    const lcd = await showing({ onStop: 'text', stopText: 'Off' });
    await lcd.close('removal');
    lcd.shows(['Off']);
  });

  it('is cleared too if a deploy just never brings it back, unless all flows are stopped', async () => {
    for (const [flowsAreRunning, left] of [
      [true, []],
      [false, ['21.5']],
    ]) {
      const lcd = await showing();
      await lcd.close('deploy');
      lcd.displays.finishDeploy(flowsAreRunning);
      await lcd.pass(1000);
      lcd.shows(left);
      assert.deepEqual(lcd.displays.stoppedIds(), flowsAreRunning ? [] : [lcd.id]);
    }
  });
});
