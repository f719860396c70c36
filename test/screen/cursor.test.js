const assert = require('node:assert/strict');
const { refused } = require('../support/cases');
const { rig } = require('../support/rig');

describe('lcd-cursor', () => {
  let lcd;
  beforeEach(async () => {
    lcd = await rig();
    await lcd.cursor({ style: 'underline' });
  });
  const isAt = (row, col) =>
    assert.deepEqual(
      lcd.glass().cursors.map((cursor) => [cursor.row + 1, cursor.col + 1]),
      [[row, col]],
    );

  it('has four styles', async () => {
    for (const [style, cursors] of [
      ['blink', [[false, true]]],
      ['Both', [[true, true]]],
      ['underline', [[true, false]]],
      ['off', []],
    ]) {
      await lcd.cursor({ style });
      assert.deepEqual(
        lcd.glass().cursors.map(({ underline, blink }) => [underline, blink]),
        cursors,
      );
    }
  });

  it('leaves what is blank unchanged', async () => {
    await lcd.cursor({ row: '2', col: '5' });
    await lcd.cursor({ row: 1, col: '', style: '', move: '' });
    isAt(1, 5);
    await lcd.send('cursor', { payload: { row: 2 }, lcd: { col: 9 } });
    isAt(1, 9);
  });

  it('moves left, right and home, round the rows', async () => {
    for (const [move, row, col] of [
      ['right', 1, 2],
      ['home', 1, 1],
      ['left', 2, 16],
      ['left', 2, 15],
    ]) {
      await lcd.cursor({ move });
      isAt(row, col);
    }
    await lcd.cursor({ row: 1, col: 16, move: 'right' });
    isAt(2, 1);
  });

  it('stays put for a replace print, and follows an append', async () => {
    await lcd.cursor({ row: 2, col: 13 });
    await lcd.print('é and other text');
    isAt(2, 13);
    await lcd.print('ab', { mode: 'append' });
    isAt(2, 15);
    await lcd.print('cd', { mode: 'append' });
    isAt(2, 16);
  });

  it('forgets a waiting line end when it is moved', async () => {
    await lcd.print('a\n', { mode: 'append' });
    await lcd.cursor({ col: 3 });
    await lcd.print('b', { mode: 'append' });
    lcd.shows(['a b']);
  });

  it('shows once on a panel with two controllers', async () => {
    lcd = await rig({ size: '40x4', connection: 'pcf8574' });
    await lcd.cursor({ style: 'blink', row: 4, col: 40 });
    isAt(4, 40);
    await lcd.cursor({ move: 'home' });
    isAt(1, 1);
  });

  it('refuses bad settings', async () => {
    await refused(lcd, () => lcd.cursor({ style: 'off', col: 17 }), /^col is 17; .* 1 to 16$/);
    await refused(lcd, () => lcd.cursor({ move: 'up' }), /^move is "up"; it must be home, left or right$/);
    await refused(lcd, () => lcd.cursor({ autoshift: 'maybe' }), /^autoshift is "maybe"/);
  });
});
