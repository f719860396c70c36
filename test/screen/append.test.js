const { rig } = require('../support/rig');

describe('append', () => {
  let lcd;
  beforeEach(async () => (lcd = await rig()));
  const append = (payload, settings) => lcd.print(payload, { mode: 'append', ...settings });

  it('goes on at the cursor', async () => {
    await append('ab');
    await append(3);
    await lcd.cursor({ row: 2, col: 3 });
    await append('é:sun:');
    lcd.shows(['ab3', '  é☀']);
  });

  it('covers only the cells that it writes', async () => {
    await lcd.print('......');
    await lcd.cursor({ col: 2 });
    await append('a b');
    lcd.shows(['.a b..']);
  });

  it('is not moved on by a replace print', async () => {
    await append('a');
    await lcd.print('other', { row: 2 });
    await append('b');
    lcd.shows(['ab', 'other']);
  });

  it('starts at its field when the cursor is outside it', async () => {
    await append('ab', { row: 2, col: 4 });
    await append('c', { row: 2, col: 4 });
    lcd.shows(['', '   abc']);
  });

  it('wraps and scrolls up only when the next character comes', async () => {
    const field = { col: 2, width: 3, height: 2 };
    await lcd.print('|   |\n|   |');
    await append('abcdef', field);
    lcd.shows(['|abc|', '|def|']);
    await append('g', field);
    lcd.shows(['|def|', '|g  |']);
  });

  it('ends a long text where typing it letter by letter would', async () => {
    await append('ab', { col: 1, width: 3, height: 2 });
    await append('cdefghijklmnopqrstuvwxyz', { col: 1, width: 3, height: 2 });
    lcd.shows(['vwx', 'yz']);
  });

  it('acts on a line end at the next character', async () => {
    await append('one\n');
    await append('two\r\n');
    lcd.shows(['one', 'two']);
    await append('three\n\n');
    lcd.shows(['two', 'three']);
    await append('four');
    lcd.shows(['', 'four']);
  });

  it('makes one new row of a full row and its line end', async () => {
    await append('abcdefghijklmnop\nq');
    lcd.shows(['abcdefghijklmnop', 'q']);
  });

  it('keeps the line end of a value in a template', async () => {
    for (const line of ['a\n', 'b\n']) await append(line, { template: '> {{payload}}' });
    lcd.shows(['> a', '> b']);
  });

  it('starts afresh at each line in a field of one row', async () => {
    await lcd.print('Log', { row: 1 });
    await append('longer\nb', { row: 2 });
    lcd.shows(['Log', 'b']);
  });

  it('scrolls up what a replace print left in its field', async () => {
    await lcd.print('one\ntwo');
    await lcd.cursor({ row: 2, col: 4 });
    await append('!\nend');
    lcd.shows(['two!', 'end']);
  });

  it('is replaced by a later print', async () => {
    await append('abcdef\nghi');
    await lcd.print('X', { col: 2 });
    lcd.shows(['aXcdef', 'ghi']);
    await lcd.print('new');
    lcd.shows(['new']);
  });

  it('runs from right to left', async () => {
    await lcd.cursor({ col: 3, direction: 'rtl' });
    await append('abcd');
    lcd.shows(['cba', '               d']);
  });

  it('shifts the display with each character under autoshift', async () => {
    await lcd.cursor({ col: 16, autoshift: true });
    await append('abc', { offscreen: true });
    lcd.shows(['            abc']);
    await lcd.cursor({ autoshift: 'false' });
    await append('d', { offscreen: true });
    lcd.shows(['            abcd']);
  });
});
