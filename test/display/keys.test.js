const assert = require('node:assert/strict');
const { watch } = require('../../dist/lib/display/watch/watch');
const { Outbox } = require('../../dist/lib/menu/outbox');
const { Asker } = require('../../dist/lib/menu/questions/asker');
const { QuestionReader } = require('../../dist/lib/menu/questions/question-reader');
const { readMenu } = require('../../dist/lib/menu/read-menu');
const { rig, wire } = require('../support/rig');

const KEYS = { select: 26, encoderA: 5, encoderB: 6 };
const ITEMS = [
  { type: 'number', label: 'Target', topic: 'target', min: 5, max: 30, value: 20 },
  { type: 'switch', label: 'Pump', topic: 'pump' },
  { type: 'text', label: 'PIN', topic: 'pin', mask: true, length: 4 },
];

function watching(lcd, settings) {
  const sent = [];
  watch(lcd.display, settings, { id: 'watch', clock: lcd.time }, ({ payload }) => sent.push(payload));
  return sent;
}

async function withMenu(wiring, { memory, ...menuSettings } = {}) {
  const lcd = await rig(wiring);
  const sent = [];
  const outlet = new Outbox({ send: (message) => sent.push(message), memory });
  const { settings, keys } = lcd.display;
  keys.attachMenu(readMenu({ items: ITEMS, ...menuSettings }, settings, { ...lcd.surroundings, outlet }));
  await lcd.print('Home');
  const press = async (...keys) => {
    for (const key of keys) await lcd.control('key', key);
    await lcd.pass(100);
  };
  return { lcd, sent, press };
}

const marked = (lcd) => lcd.lines().find((line) => !line.startsWith(' '));

describe('keys', () => {
  it('are only reported where there is no menu, and pages are not turned by them', async () => {
    const lcd = await rig({ pageSeconds: 0 });
    const sent = watching(lcd, { event: 'buttons' });
    for (const page of ['a', 'b']) await lcd.print(page, { page });
    await lcd.control('backlight', 'off');
    for (const key of ['down', 'CW', '7']) await lcd.control('key', key);
    lcd.shows(['a']);
    assert.equal(lcd.display.snapshot().light, undefined);
    assert.deepEqual(sent, [
      { button: 'down', pressed: true },
      { button: 'down', pressed: false },
      { button: 'cw', pressed: true },
    ]);
  });

  it('turn pages with keysTurnPages, but in the dark only switch the light on', async () => {
    const lcd = await rig({ pageSeconds: 0, keysTurnPages: true });
    for (const page of ['a', 'b', 'c']) await lcd.print(page, { page });
    await lcd.control('backlight', 'off');
    for (const [key, page] of [
      ['cw', 'a'],
      ['cw', 'b'],
      ['down', 'c'],
      ['left', 'b'],
      ['select', 'b'],
    ]) {
      await lcd.control('key', key);
      lcd.shows([page]);
    }
    assert.notEqual(lcd.display.snapshot().light, undefined);
  });

  it('that a message holds down let go after 10 s', async () => {
    const lcd = await rig();
    const sent = watching(lcd, { event: 'buttons' });
    await lcd.control('key', '{"button":"up","pressed":true}');
    await lcd.pass(9900);
    assert.equal(sent.length, 1);
    await lcd.pass(200);
    await lcd.control('key', { button: 'up', pressed: false });
    assert.deepEqual(
      sent.map(({ pressed }) => pressed),
      [true, false],
    );
  });

  it('are refused if unknown, unquoted as they may be a whole PIN, as is a menu action with no menu', async () => {
    const lcd = await rig();
    for (const secret of ['4711', 4711, 'sesame', Buffer.from('4711\r\n'), '4711'.repeat(500)])
      await assert.rejects(lcd.control('key', secret), {
        message: /^value is no key's name; it must be a key \(up, down\D+$/,
      });
    await assert.rejects(lcd.control('key', { button: '4711' }), { message: /^button is no key's name\D+$/ });
    await assert.rejects(lcd.control('menu', 'open'), /has no lcd-menu/);
  });

  it('on a pin that is taken say so, leave the text working, and work once it is free', async () => {
    const [lcd] = wire([{ keys: KEYS }]);
    lcd.board.claim(26, 'relay');
    await lcd.open().print('Works');
    const sent = watching(lcd, { event: 'buttons' });
    lcd.shows(['Works']);
    assert.match(lcd.display.status.note, /^The keys don't work: GPIO 26 is held by "relay"/);
    lcd.board.claimed.delete(26);
    await lcd.pass(1000);
    lcd.board.button(26, true);
    await lcd.pass(100);
    assert.deepEqual([lcd.display.status.note, sent], [undefined, [{ button: 'select', pressed: true }]]);
    await lcd.close();
    assert.deepEqual([lcd.board.openHandles, lcd.time.timers], [0, 0]);
  });

  it("can be tried with the form's settings, and are the display's again afterwards", async () => {
    const lcd = await rig({ keys: KEYS });
    const sent = watching(lcd, { event: 'buttons' });
    const ask = () => lcd.displays.tools.testKeys(lcd.id, { ...lcd.raw, keys: { back: 26 } });
    ask();
    lcd.board.button(26, true);
    await lcd.pass(100);
    assert.deepEqual([ask(), sent], [{ presses: { back: 1 }, down: ['back'], problem: undefined }, []]);
    lcd.board.button(26, false);
    await lcd.pass(3000);
    lcd.board.button(26, true);
    await lcd.pass(100);
    assert.deepEqual(sent, [{ button: 'select', pressed: true }]);
  });
});

describe('a menu on a display', () => {
  it('is worked with a knob on GPIO pins, whose contacts bounce', async () => {
    const { lcd, sent } = await withMenu({ connection: 'pcf8574', keys: KEYS });
    async function push() {
      for (const closed of [true, false]) {
        lcd.board.button(26, closed, 3);
        await lcd.pass(100);
      }
    }
    await push();
    assert.match(marked(lcd), /Target +20/);
    await push();
    for (let click = 0; click < 3; click++) {
      void lcd.board.turn(5, 6, 4, 2, 1);
      await lcd.pass(200);
    }
    await push();
    assert.deepEqual(sent, [{ topic: 'target', payload: 23 }]);
    await lcd.pass(31_000);
    lcd.shows(['Home']);
  });

  it("is worked with the plate's buttons, with no lcd-watch", async () => {
    const { lcd } = await withMenu({ connection: 'mcp23017' });
    for (const mask of [1, 0, 4, 0]) {
      lcd.board.press(0, mask);
      await lcd.pass(60);
    }
    assert.match(marked(lcd), /Pump/);
  });

  it('changes two cells to move its marker', async () => {
    const { lcd, press } = await withMenu({ connection: 'pcf8574', size: '20x4' });
    await press('select');
    const { cellChanges, writes } = await lcd.counting(() => press('cw'));
    assert.deepEqual([cellChanges, writes], [2, 2]);
  });

  it('ignores keys under an alert, and shows again after it', async () => {
    const { lcd, sent, press } = await withMenu();
    await lcd.control('menu', 'pump');
    const before = lcd.lines();
    await lcd.print('Doorbell', { hold: 5 });
    await press('cw', 'select');
    lcd.shows(['Doorbell']);
    await lcd.pass(5000);
    assert.deepEqual([lcd.lines(), sent], [before, []]);
  });

  it('sends a confirmed value only once it is saved, and later ones after it', async () => {
    let finishSaving;
    const memory = { saveNow: () => new Promise((resolve) => (finishSaving = resolve)) };
    const { sent, press, lcd } = await withMenu({}, { memory });
    await press('select', 'down', 'select', 'back', '1', '2', '3', '4');
    assert.deepEqual(sent, []);
    finishSaving(true);
    await lcd.pass(1);
    assert.deepEqual(sent, [
      { topic: 'pump', payload: true },
      { topic: 'pin', payload: '1234', masked: true },
    ]);
  });

  it('shows the chosen digit of a PIN on the glass, and to no watcher', async () => {
    const { lcd, press } = await withMenu();
    const [screens, images, frames] = ['screen', 'image', 'frame'].map((event) => watching(lcd, { event }));
    await lcd.control('menu', 'pin');
    await lcd.pass(200);
    const counts = [screens.length, images.length, frames.length];
    for (let digit = 0; digit < 7; digit++) await press('cw');
    assert.match(lcd.lines().join(), /\d/);
    assert.deepEqual([screens.length, images.length, frames.length], counts);
    assert.doesNotMatch(screens.at(-1).lines.join(), /\d/);
  });

  it('reports none of the keys that choose a PIN', async () => {
    const { lcd, sent, press } = await withMenu();
    const keys = watching(lcd, { event: 'buttons' });
    await lcd.control('menu', 'pin');
    await press('cw', 'select', 'select', 'select', 'select', 'cw');
    assert.deepEqual([sent.length, keys], [1, [{ button: 'cw', pressed: true }]]);
  });

  it('takes no digit of a PIN during an alert, so that the next try is whole', async () => {
    const { lcd, sent, press } = await withMenu();
    await lcd.print('Wrong PIN', { hold: 3 });
    await press(...'9999');
    await lcd.pass(3000);
    await press(...'1234');
    assert.deepEqual(sent, [{ topic: 'pin', payload: '1234', masked: true }]);
  });

  it('keeps the light on while a key is held', async () => {
    const { lcd } = await withMenu({ backlightSeconds: 3 });
    await lcd.control('menu', 'target');
    await lcd.control('key', { button: 'up', pressed: true });
    await lcd.pass(5000);
    assert.notEqual(lcd.display.snapshot().light, undefined);
  });

  it('can be opened over a remote frame that is dark', async () => {
    const sender = await rig();
    const frames = watching(sender, { event: 'frame' });
    await sender.control('backlight', 'off');
    await sender.pass(200);
    const { lcd, press } = await withMenu();
    await lcd.control('frame', frames.at(-1));
    await press('select', 'select');
    assert.match(marked(lcd), /Target/);
  });

  it('leaves to a watcher of unused keys only what does nothing', async () => {
    const { lcd, press } = await withMenu({ pageSeconds: 0 });
    const unused = watching(lcd, { event: 'buttons', onlyUnused: true });
    const heardOf = async (...keys) => (await press(...keys), unused.splice(0).map(({ button }) => button));
    assert.deepEqual(
      await heardOf('cw', 'back'),
      ['cw', 'back', 'back'],
      'there is no other page to turn to',
    );
    assert.deepEqual(await heardOf('select', 'cw', 'down', 'back'), []);
    await lcd.control('backlight', 'off');
    assert.deepEqual(await heardOf('back', 'ccw'), ['ccw']);
    await lcd.print('Two', { page: 'two' });
    assert.deepEqual(await heardOf('cw'), []);
    lcd.shows(['Two']);
  });

  it('gives the knob to a number, and leaves the pages to the other keys', async () => {
    const { lcd, sent, press } = await withMenu({ pageSeconds: 0 }, { knobTopic: 'target' });
    await lcd.print('Two', { page: 'two' });
    await press('cw');
    await lcd.pass(2000);
    lcd.shows(['Home']);
    await press('down');
    lcd.shows(['Two']);
    assert.deepEqual(sent, [{ topic: 'target', payload: 21 }]);
  });

  for (const [when, wiring, down, takeAway] of [
    [
      'the plate is unplugged',
      { connection: 'mcp23017' },
      ({ board }, key) => board.press(0, { up: 8, select: 1 }[key]),
      ({ board }) => board.unplug(),
    ],
    [
      'Try the keys starts',
      { keys: { up: 5, select: 26 } },
      ({ board }, key) => board.button({ up: 5, select: 26 }[key], true),
      (lcd) => lcd.displays.tools.testKeys(lcd.id, lcd.raw),
    ],
  ]) {
    for (const key of ['up', 'select']) {
      it(`lets go of ${key} if ${when} while it is down, and confirms nothing`, async () => {
        const { lcd, sent, press } = await withMenu(wiring);
        const keys = watching(lcd, { event: 'buttons', button: key });
        await lcd.control('menu', 'target');
        down(lcd, key);
        await lcd.pass(100);
        takeAway(lcd);
        await lcd.pass(1900);
        assert.deepEqual([sent, keys.map(({ pressed }) => pressed)], [[], [true, false]]);
        await press('select');
        assert.deepEqual(sent, [{ topic: 'target', payload: key === 'up' ? 21 : 20 }]);
      });
    }
  }

  it('is the only one', async () => {
    const { lcd } = await withMenu();
    assert.throws(() => lcd.display.keys.attachMenu({}), /has a menu already/);
  });
});

describe('a question on a display', () => {
  async function withQuestion(wiring, settings) {
    const lcd = await rig(wiring);
    const { keys } = lcd.display;
    const replies = [];
    const reader = new QuestionReader({ ...settings }, lcd.display.settings, lcd.surroundings);
    const asker = new Asker(new Outbox({ send: ({ msg }) => replies.push(msg.reason ?? 'answered') }));
    const { queue } = keys.attachAsker(asker);
    await lcd.print('Home');
    function ask(payload = 'Sure?') {
      keys.change((now) => queue.receive(asker, reader, { payload }, now));
      return lcd.pass(450);
    }
    async function press(...names) {
      for (const name of names) await lcd.control('key', name);
      await lcd.pass(50);
    }
    return { lcd, replies, ask, press };
  }
  const isLit = (lcd) => lcd.display.snapshot().light !== undefined;

  it("is answered with the plate's buttons, which do nothing at other times", async () => {
    const { lcd, replies, ask } = await withQuestion({ connection: 'mcp23017', pageSeconds: 0 });
    await lcd.print('Two', { page: 'two' });
    await ask();
    for (const mask of [4, 0, 1, 0, 4, 0]) {
      lcd.board.press(0, mask);
      await lcd.pass(60);
    }
    assert.deepEqual(replies, ['answered']);
    lcd.shows(['Home']);
  });

  it('lights the panel while it shows, or else takes the first key for that', async () => {
    const lit = await withQuestion({}, { timeoutSeconds: 1 });
    await lit.lcd.control('backlight', 'off');
    await lit.ask();
    assert.ok(isLit(lit.lcd));
    await lit.lcd.pass(1000);
    assert.deepEqual([isLit(lit.lcd), lit.replies], [false, ['timeout']]);

    for (const light of ['off', '#000000']) {
      const { lcd, replies, ask, press } = await withQuestion({}, { light });
      await lcd.control('backlight', 'off');
      await ask();
      await press('select');
      assert.deepEqual([isLit(lcd), replies], [true, []]);
      await press('select');
      assert.deepEqual(replies, ['no']);
    }
  });

  it('waits under an alert, and takes no key until it has shown again for a while', async () => {
    const { lcd, replies, ask, press } = await withQuestion({}, { timeoutSeconds: 2 });
    await ask();
    await lcd.print('Doorbell', { hold: 10 });
    await press('select');
    await lcd.pass(10_100);
    lcd.shows(['Sure?', '   [No]  Yes']);
    await press('select');
    assert.deepEqual(replies, []);
    await lcd.pass(1500);
    assert.deepEqual(replies, ['timeout']);
  });

  it('waits while the panel is offline, and its time-out runs', async () => {
    const { lcd, replies, ask, press } = await withQuestion({ connection: 'pcf8574' }, { timeoutSeconds: 5 });
    lcd.board.unplug();
    await ask('First');
    await ask('Second');
    await press('select');
    await lcd.pass(4500);
    assert.deepEqual(replies, ['timeout']);
    lcd.board.plug();
    await lcd.pass(1700);
    lcd.shows(['Second', '   [No]  Yes']);
    await press('cw', 'select');
    assert.deepEqual(replies, ['timeout', 'answered']);
  });

  it('is answered on a remote panel', async () => {
    const { lcd, replies, ask } = await withQuestion({}, { light: 'on' });
    const remote = await rig({ keys: KEYS });
    const [frames, keys] = [watching(lcd, { event: 'frame' }), watching(remote, { event: 'buttons' })];
    async function exchange() {
      await remote.pass(100);
      for (const key of keys.splice(0)) await lcd.control('key', JSON.stringify(key));
      await lcd.pass(150);
      await remote.control('frame', JSON.stringify(frames.at(-1)));
    }
    await ask();
    void remote.board.turn(5, 6, 4, 2, 1);
    await exchange();
    remote.shows(['Sure?', '    No  [Yes]']);
    for (const closed of [true, false]) {
      remote.board.button(26, closed);
      await exchange();
    }
    assert.deepEqual(replies, ['answered']);
    remote.shows(['Home']);
  });
});
