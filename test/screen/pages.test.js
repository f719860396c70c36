const assert = require('node:assert/strict');
const { rig } = require('../support/rig');

describe('pages', () => {
  let lcd;
  beforeEach(async () => (lcd = await rig()));
  const fill = (...names) => lcd.print(names.map((page) => ({ text: page, page })));
  const shown = () => lcd.lines()[0].trim();

  /** What shows in the middle of each of the next turns. */
  async function turns(count, seconds = 5) {
    const seen = [];
    while (seen.length < count) {
      await lcd.pass(seconds * 500);
      seen.push(shown());
      await lcd.pass(seconds * 500);
    }
    return seen.join(' ');
  }

  async function turnTo(...targets) {
    const seen = [];
    for (const target of targets) {
      await lcd.control('page', target);
      seen.push(shown());
    }
    return seen.join(' ');
  }

  it('take turns for five seconds each', async () => {
    await fill('first', 'second');
    assert.equal(await turns(3), 'first second first');
  });

  it('go in name order, with numbers by their size', async () => {
    lcd = await rig({ pageSeconds: '2' });
    await fill('p10', 'p2', 'a', 'p02');
    assert.equal(await turns(5, 2), 'a p02 p2 p10 a');
  });

  it('are the same in any letter case', async () => {
    await fill('Hall', ' HALL');
    assert.equal(await turns(2), 'HALL HALL');
  });

  it('keep their pace while prints come', async () => {
    await fill('a', 'b');
    for (let second = 0; second < 6; second++) {
      await lcd.pass(1000);
      await fill('a', 'b');
    }
    assert.equal(shown(), 'b');
  });

  for (const [how, empty] of [
    ['printed blank', () => lcd.print('  ', { page: 'b' })],
    ['covered', () => lcd.print('', { page: 'b', row: 1 })],
    ['cleared in part', () => lcd.clear({ page: 'b', col: 1, width: 1 })],
    ['removed', () => lcd.clear({ page: 'b' })],
  ]) {
    it(`lose their turn when their text is ${how}`, async () => {
      await fill('a', 'b', 'c');
      await empty();
      assert.equal(await turns(3), 'a c a');
    });
  }

  it('keep their turn for an empty bar, and for appended text', async () => {
    await lcd.print('a', { page: 'a', mode: 'append' });
    await lcd.print(0, { page: 'b', format: 'bar' });
    assert.equal(await turns(3), 'a  a');
  });

  it('need no timer while there is only one', async () => {
    await fill('a');
    await lcd.pass(100);
    assert.equal(lcd.time.timers, 0);
  });

  it('turn on command, and then show for a whole turn', async () => {
    await fill('a', 'b', 'c');
    await lcd.pass(4000);
    assert.equal(await turnTo('next', 'NEXT', 'next', 'previous', Buffer.from('B\n')), 'b c a c b');
    assert.equal(await turns(2), 'b c');
  });

  it('turn only on command with pageSeconds 0', async () => {
    lcd = await rig({ pageSeconds: 0 });
    await fill('a', 'b');
    assert.equal(await turns(2), 'a a');
    await turnTo('next');
    assert.equal(await turns(2), 'b b');
  });

  it('stay while rotate is off', async () => {
    await fill('a', 'b');
    await lcd.control('rotate', false);
    assert.equal(await turns(2), 'a a');
    await lcd.control('rotate', 'toggle');
    assert.equal(await turns(2), 'a b');
  });

  describe('that start with _', () => {
    beforeEach(() => fill('_menu', 'a', 'b'));

    it('never take a turn', async () => {
      assert.equal(await turns(3), 'a b a');
      assert.equal(await turnTo('previous', 'previous'), 'a b');
    });

    it('stay until the next command', async () => {
      await turnTo('_menu');
      assert.equal(await turns(3), '_menu _menu _menu');
      await turnTo('next');
      assert.equal(await turns(2), 'b a');
    });

    it('may be asked for before they have text', async () => {
      await turnTo('_new');
      await lcd.pass(20_000);
      await fill('_new');
      assert.equal(shown(), '_new');
    });

    it('give way when they are removed', async () => {
      await turnTo('b', '_menu');
      await lcd.clear({ page: '_menu' });
      assert.equal(await turns(2), 'b a');
    });
  });
});
