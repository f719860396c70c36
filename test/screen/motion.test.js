const assert = require('node:assert/strict');
const { BareScreen, textContent } = require('./bare-screen');

describe('fields that change by themselves', () => {
  let lcd;
  beforeEach(() => (lcd = new BareScreen()));

  /** Asserts the glass now, and again after each `ms`. */
  function showsInTurn(ms, ...glasses) {
    glasses.forEach((lines, step) => {
      if (step > 0) lcd.pass(ms);
      lcd.shows(...lines);
    });
  }

  describe('live', () => {
    const seconds = (now) => ({
      content: textContent(`${Math.floor(now / 1000)} s`),
      changesAt: now >= 3000 ? Infinity : (Math.floor(now / 1000) + 1) * 1000,
    });
    const wallMinute = () => ({
      content: textContent(new Date(lcd.now + lcd.wallOffset).toISOString().slice(11, 16)),
      changesAt: lcd.now + 60_000,
      followsWallClock: true,
    });

    it('takes a frame only when its text changes', () => {
      lcd.print('0 s', { live: seconds });
      assert.equal(lcd.pass(60_000), 3);
      lcd.shows('3 s');
      lcd.isIdle();
    });

    it('keeps its last result while other fields change', () => {
      let count = 0;
      lcd.print('', { row: 1, live: () => ({ content: textContent(`${++count}`), changesAt: Infinity }) });
      lcd.print('other', { row: 2 });
      lcd.shows('1', 'other');
    });

    it('measures with the glyphs and the ROM of the moment', () => {
      const live = (_, measure) => ({ content: textContent(`${measure(':box:ガ')}`), changesAt: Infinity });
      lcd.print('', { live });
      lcd.shows('7');
      lcd.apply({ kind: 'glyph', glyph: { name: 'box', rows: [31] } });
      lcd.shows('3');
    });

    it('gives way to the stale text', () => {
      lcd.print('0 s', { live: seconds, stale: { ms: 1500, content: textContent('--') } });
      showsInTurn(1000, ['0 s'], ['1 s'], ['--']);
      lcd.isIdle();
    });

    it('follows a jump of the wall clock, even one while its page was hidden', () => {
      lcd.print('12:00', { page: 'a', live: wallMinute });
      assert.equal(lcd.render().followsWallClock, true);
      lcd.print('b', { page: 'b' });
      lcd.pass(5000);
      assert.equal(lcd.render().followsWallClock, false);
      lcd.wallOffset += 3_600_000;
      lcd.pass(5000);
      lcd.shows('13:00');
    });

    it('is listed with its countdown from any page or alert', () => {
      const endingAt = (endsAtAge) => [{ id: 'payload', arrival: { at: 0 }, endsAtAge }];
      lcd.print('egg', { page: '_hidden', countdowns: endingAt(4000) });
      lcd.print('tea', { row: 1, hold: { ms: 2000, priority: 0 }, countdowns: endingAt(2000) });
      lcd.print('late', { row: 2, hold: { ms: 2000, priority: 0 }, countdowns: endingAt(9000) });
      assert.deepEqual(
        lcd.screen.countdowns().map(({ endsAtAge }) => endsAtAge),
        [4000, 2000],
      );
      lcd.print('stopped', { page: '_hidden' });
      lcd.pass(2000);
      assert.deepEqual(lcd.screen.countdowns(), []);
    });
  });

  describe('blink', () => {
    it('hides the field half the time, and not what lies beside it', () => {
      lcd.print('hot', { col: 1, blink: true });
      lcd.print('pump', { col: 6 });
      showsInTurn(500, ['hot  pump'], ['     pump'], ['hot  pump']);
    });

    it('shows at once whenever it starts, and goes on through new messages', () => {
      lcd.pass(600);
      lcd.print('hot', { blink: true });
      showsInTurn(500, ['hot'], ['hot'], []);
      lcd.print('hotter', { blink: true });
      showsInTurn(500, [], ['hotter']);
    });

    it('can be asked for by live', () => {
      lcd.print('hot', { live: () => ({ content: textContent('hot'), blink: true, changesAt: Infinity }) });
      showsInTurn(500, ['hot'], [], ['hot']);
    });

    it('is idle with nothing to show', () => {
      lcd.print(' ', { blink: true });
      lcd.isIdle();
    });
  });

  describe('moreRows', () => {
    const FIVE = 'a\nb\nc\nd\ne';
    const cutOwners = () => [...lcd.render().view.ownersWithCutRows()];

    it('pages', () => {
      lcd.print(FIVE, { moreRows: 'page' });
      showsInTurn(3000, ['a', 'b'], ['c', 'd'], ['e'], ['a', 'b']);
    });

    it('rolls, round and round', () => {
      lcd.print('a\nb\nc', { moreRows: 'roll', rowMs: 1000 });
      showsInTurn(1000, ['a', 'b'], ['b', 'c'], ['c', 'a'], ['a', 'b']);
    });

    it('goes through the rows of wrapped text, in a field of one row too', () => {
      lcd.print('one two three four', { row: 2, width: 9, moreRows: 'page' });
      showsInTurn(3000, ['', 'one two'], ['', 'three'], ['', 'four'], ['', 'one two']);
    });

    it('shows a glyph in wrapped text as it is drawn now', () => {
      lcd.print(':box: one two', { width: 3, moreRows: 'page' });
      for (const dots of [1, 2]) {
        lcd.apply({ kind: 'glyph', glyph: { name: 'box', rows: [dots] } });
        assert.deepEqual(lcd.glass().cells[0][0], [dots, 0, 0, 0, 0, 0, 0, 0]);
      }
    });

    it('keeps its place and its timer for a new message of another length', () => {
      lcd.print(FIVE, { moreRows: 'page' });
      lcd.pass(14_000);
      lcd.print('1\n2\n3\n4\n5\n6\n7', { moreRows: 'page' });
      showsInTurn(1000, ['3', '4'], ['5', '6']);
    });

    it('starts from the top if its place is gone', () => {
      lcd.print(FIVE, { moreRows: 'page' });
      lcd.pass(6000);
      lcd.print('1\n2\n3', { moreRows: 'page' });
      showsInTurn(3000, ['1', '2'], ['3']);
    });

    it('is idle while the rows fit, and then starts with a whole step', () => {
      lcd.print('a\nb\n \n', { moreRows: 'roll' });
      lcd.isIdle();
      lcd.pass(2900);
      lcd.print(FIVE, { moreRows: 'roll' });
      showsInTurn(2000, ['a', 'b'], ['a', 'b'], ['b', 'c']);
    });

    it('scrolls the long lines of each page from their start', () => {
      lcd.print('a\nb\nabcdefg', { width: 4, moreRows: 'page', overflow: 'scroll' });
      lcd.pass(3000);
      showsInTurn(100, ['abcd'], ['bcde']);
    });

    it('when not chosen, has the view name the nodes whose rows are cut', () => {
      lcd.print(FIVE, { page: '_hidden' }, 'list');
      lcd.print('word '.repeat(10), {}, 'wrapped');
      lcd.print(FIVE, { page: 'b', moreRows: 'cut' }, 'chosen');
      lcd.print('x'.repeat(50), { page: 'c', row: 1 }, 'clipped');
      lcd.print(FIVE, { hold: { ms: 1000, priority: 0 } }, 'alert');
      assert.deepEqual(cutOwners(), ['list', 'wrapped', 'alert']);
      lcd.print('a\nb\n', { page: '_hidden' }, 'list');
      lcd.pass(1000);
      assert.deepEqual(cutOwners(), ['wrapped']);
    });
  });

  it('scrollPauseMs rests at the start of every lap', () => {
    lcd.print('abcdef', { row: 1, width: 4, overflow: 'scroll', scrollPauseMs: 1000 });
    for (let lap = 0; lap < 2; lap++) {
      assert.equal(lcd.pass(999), 0);
      lcd.shows('abcd');
      lcd.pass(1);
      showsInTurn(100, ['bcde'], ['cdef'], ['def'], ['ef'], ['f'], ['   a'], ['  ab'], [' abc'], ['abcd']);
    }
  });

  it('scrolls a long text to its end and round again', () => {
    const text = Array.from({ length: 200 }, (_, n) => `é${n}`).join(' ');
    lcd.print(text, { row: 1, overflow: 'scroll' });
    const laps = `${text}   `.repeat(3);
    for (let step = 0; step < 2 * text.length; step += 7, lcd.now += 700)
      lcd.shows(laps.slice(step, step + 16));
  });
});
