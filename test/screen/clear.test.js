const { refused } = require('../support/cases');
const { rig } = require('../support/rig');

describe('lcd-clear', () => {
  let lcd;
  beforeEach(async () => {
    lcd = await rig({ pageSeconds: 0 });
    await lcd.print('abcdef\nghijkl');
    await lcd.print('other', { page: 'other' });
  });

  for (const [settings, lines] of [
    [{ row: '2' }, ['abcdef', '']],
    [{ row: 2, col: 2, width: 2 }, ['abcdef', 'g  jkl']],
    [{ col: 3 }, ['ab', 'ghijkl']],
    [{ col: 2, width: 1, height: 2 }, ['a cdef', 'g ijkl']],
    [{ row: 1, page: 'other' }, ['abcdef', 'ghijkl']],
    [{ page: 'MAIN' }, ['other']],
    [{ page: 'none' }, ['abcdef', 'ghijkl']],
    [{ row: '', col: '', width: '', height: '', page: '', only: '' }, []],
  ]) {
    it(`blanks ${JSON.stringify(settings)}`, async () => {
      await lcd.clear(settings);
      lcd.shows(lines);
    });
  }

  it('reads msg.lcd, and ignores the payload', async () => {
    await lcd.send('clear', { payload: { row: 2 }, lcd: { row: 1 } });
    lcd.shows(['', 'ghijkl']);
  });

  it('blanks every layer, for good', async () => {
    await lcd.print('a long text that has to scroll', { row: 1, overflow: 'scroll', staleSeconds: 2 });
    await lcd.print('xyz', { mode: 'append' });
    await lcd.clear({ col: 1, width: 15 });
    await lcd.pass(3000);
    lcd.shows(['', 'ghijkl']);
  });

  it('leaves holds', async () => {
    await lcd.print('Alert', { row: 1, hold: 1 });
    await lcd.clear({ row: 1 });
    await lcd.clear({ page: 'other' });
    lcd.shows(['Alert', 'ghijkl']);
    await lcd.pass(1000);
    lcd.shows(['', 'ghijkl']);
  });

  it('ends only the holds that touch an area, or all of them', async () => {
    await lcd.print('One', { row: 1, hold: 9 });
    await lcd.print('T', { row: 2, col: 1, hold: 9 });
    await lcd.clear({ only: 'holds', col: 16, height: 2 });
    lcd.shows(['abcdef', 'Thijkl']);
    await lcd.clear({ only: ' Holds' });
    lcd.shows(['abcdef', 'ghijkl']);
  });

  it('with nothing set removes pages and holds, sends the cursor home, and keeps glyphs', async () => {
    await lcd.glyph({ glyph: 'mine', rows: [1, 2, 3, 4, 5, 6, 7] });
    await lcd.print('Alert', { hold: 9 });
    await lcd.cursor({ row: 2, col: 5 });
    await lcd.control('shift', 'left');
    await lcd.clear();
    await lcd.print(':mine:', { mode: 'append' });
    lcd.shows(['▒']);
    await lcd.control('page', 'other');
    lcd.shows([]);
  });

  it('refuses bad settings', async () => {
    await refused(lcd, () => lcd.clear({ row: 3 }), /^row is 3; .* 1 to 2$/);
    await refused(lcd, () => lcd.clear({ only: 'text' }), /^only is "text"; it must be holds$/);
  });
});
