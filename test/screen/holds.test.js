const assert = require('node:assert/strict');
const { rig } = require('../support/rig');

describe('holds', () => {
  let lcd;
  beforeEach(async () => (lcd = await rig()));
  const light = () => lcd.display.snapshot().light;

  it('cover their field, then uncover what is current', async () => {
    await lcd.print('old\nstays');
    await lcd.print('Alert', { row: 1, hold: 3 });
    await lcd.print('new', { row: 1 });
    await lcd.pass(2900);
    lcd.shows(['Alert', 'stays']);
    await lcd.pass(100);
    lcd.shows(['new', 'stays']);
  });

  it('cover every page', async () => {
    await lcd.print('a\na', { page: 'a' });
    await lcd.print('b\nb', { page: 'b' });
    await lcd.print('Alert', { row: 2, hold: 60, page: 'a' });
    await lcd.pass(6000);
    lcd.shows(['b', 'Alert']);
  });

  it('lie by priority, then by age', async () => {
    await lcd.print('high', { hold: 1, priority: 1 });
    await lcd.print('older', { hold: 3 });
    await lcd.print('newer', { hold: 2, row: 1 });
    await lcd.print('low', { hold: 4, priority: '-1' });
    await lcd.pass(500);
    for (const text of ['high', 'newer', 'older', 'low', '']) {
      lcd.shows([text]);
      await lcd.pass(1000);
    }
  });

  it('replace the last of their field and priority, and start its time again', async () => {
    await lcd.print('first', { hold: 60 });
    await lcd.pass(1500);
    await lcd.print('second', { hold: 2 });
    await lcd.pass(1500);
    lcd.shows(['second']);
    await lcd.pass(500);
    lcd.shows([]);
  });

  it('hide all of a longer text in their field', async () => {
    await lcd.print('21.5°C', { col: 3 });
    await lcd.print('!', { col: 3, hold: 1 });
    lcd.shows(['  !']);
  });

  it('leave a null row alone', async () => {
    await lcd.print('a\nb');
    await lcd.print([null, 'Alert'], { hold: 1 });
    lcd.shows(['a', 'Alert']);
  });

  it('are ordinary prints at 0 seconds', async () => {
    await lcd.print('stays', { hold: '0' });
    await lcd.pass(60_000);
    lcd.shows(['stays']);
  });

  it('keep the light on, which then returns to what it was told', async () => {
    await lcd.print('Alert', { hold: 2, light: 'on' });
    await lcd.control('backlight', 'off');
    assert.ok(light());
    await lcd.pass(2000);
    assert.equal(light(), undefined);
  });

  it('give the light the colour of the topmost that has one', async () => {
    await lcd.print('a', { hold: 3, light: '#0000ff' });
    await lcd.print('b', { hold: 2, light: 'Red', priority: 1 });
    await lcd.print('c', { hold: 9, priority: 2 });
    assert.deepEqual(light(), [255, 0, 0]);
    await lcd.pass(2000);
    assert.deepEqual(light(), [0, 0, 255]);
    await lcd.pass(1000);
    assert.deepEqual(light(), [255, 255, 255]);
  });
});
