const assert = require('node:assert/strict');
const fc = require('fast-check');
const { TopicIndex } = require('../../../dist/lib/messages/topic-index');
const { refused } = require('../../support/cases');
const { rig } = require('../../support/rig');
const { deployScreen } = require('../deployed');

describe("a screen's fields", () => {
  let lcd;
  beforeEach(async () => (lcd = await rig({ size: '20x4' })));

  it('are all drawn at deploy, with their values missing', async () => {
    await deployScreen(lcd, [
      { row: 1, template: 'Home {{now|time("HH:mm")}}' },
      { row: 2, topic: 'a', template: 'In {{payload.t|right(4)}}°C' },
      { row: 3, topic: 'b', template: '{{#payload}}Open{{/payload}}{{^payload}}Shut{{/payload}}' },
      { row: 4, topic: 'c' },
    ]);
    lcd.shows(['Home 14:05', 'In   --°C', '--', '--']);
  });

  it('take the messages that fit their topic, in one command', async () => {
    const topics = ['home/hall/t', 'home/+/t', 'home/#', ''];
    const { reader, send } = await deployScreen(
      lcd,
      topics.map((topic, n) => ({ topic, row: n + 1 })),
    );
    assert.equal(reader.commandsOf({ topic: 'home/hall/t', payload: 1 }).length, 1);
    for (const [n, topic] of ['home/hall/t', 'home/shed/t', 'home', 'Home/hall/t'].entries())
      await send(topic, n);
    lcd.shows(['0', '1', '2', '3']);
  });

  it('make no command of a message that brings nothing', async () => {
    const { reader } = await deployScreen(lcd, [
      { template: 'Label' },
      { topic: 'a', template: '{{topic}} {{payload.t}}' },
    ]);
    assert.deepEqual(reader.commandsOf({ topic: 'b', payload: { t: 1 } }), []);
    assert.deepEqual(reader.commandsOf({ topic: 'a', payload: { h: 1 } }), []);
  });

  it('keep each value, and let each go stale by itself', async () => {
    const { send } = await deployScreen(lcd, [
      { topic: 'a', template: '{{payload.t}} {{payload.h}}', staleSeconds: 10 },
    ]);
    await send('a', { t: 21, h: 40 });
    await lcd.pass(6000);
    await send('a', '{"t": 22}');
    lcd.shows(['22 40']);
    await lcd.pass(5000);
    lcd.shows(['22 --']);
    await send('a', { t: null, h: 41 });
    lcd.shows(['-- 41']);
  });

  it('show when any message last came', async () => {
    const { send } = await deployScreen(lcd, [{ topic: 'a', template: 'Seen {{received|ago}}' }]);
    lcd.shows(['Seen --']);
    await send('a', {});
    await lcd.pass(120_100);
    lcd.shows(['Seen 2 min ago']);
  });

  it('halt a counter where it is when only its state comes', async () => {
    const { send } = await deployScreen(lcd, [{ template: '{{payload.at|countup(payload.state)}}' }]);
    await send('', { at: 10, state: 'playing' });
    for (const [state, text] of [
      ['paused', '15'],
      ['playing', '20'],
    ]) {
      await lcd.pass(5100);
      await send('', { state });
      if (state === 'playing') await lcd.pass(5100);
      lcd.shows([text]);
    }
  });

  it('read neither a payload nor msg.lcd as settings', async () => {
    const { reader, send } = await deployScreen(lcd, [
      { topic: 'a', row: 1 },
      { topic: 'b', row: 2 },
    ]);
    assert.equal(reader.commandsOf({ topic: 'a', payload: 1, lcd: 'nonsense' }).length, 1);
    await send('a', { text: 'Hi', row: 4 });
    await send('b', ['x', null]);
    lcd.shows(['text: Hi, row: 4', 'x', '--']);
  });

  it('read context again each second, and survive one that is too large', async () => {
    let value = 1;
    lcd.surroundings.context = { flow: { get: () => value } };
    await deployScreen(lcd, [{ template: '{{flow.x}}' }]);
    for (const [next, text] of [
      [2, '2'],
      ['x'.repeat(1e5), '--'],
      [3, '3'],
    ]) {
      value = next;
      await lcd.pass(1100);
      lcd.shows([text]);
    }
  });

  it('all stay as they were when one refuses a message', async () => {
    const fields = [
      { row: 1, template: '{{payload}} {{other}}' },
      { row: 2, time: 'HH:mm' },
    ];
    const { reader, send } = await deployScreen(lcd, fields);
    await refused(lcd, () => send('a', 'noon'), /^field 2: payload is "noon"/);
    assert.deepEqual(reader.commandsOf({ other: 1 })[0].prints[0].content.lines, ['-- 1']);
  });

  for (const [field, setting] of [
    [{ topic: 'a/b+' }, 'topic'],
    [{ topic: 'a/#/b' }, 'topic'],
    [{ row: 9 }, 'row'],
    [{ col: 41 }, 'col'],
    [{ template: '{{payload|rund}}' }, 'template'],
    [{ format: 'bar', min: 200 }, 'max'],
  ]) {
    it(`name the field and the setting of ${JSON.stringify(field)}`, async () => {
      await assert.rejects(deployScreen(lcd, [{}, field]), { field: 1, setting, message: /^field 2: / });
    });
  }
});

describe('the index of topics', () => {
  function fits(filter, topic) {
    if (/^[+#]/.test(filter) && topic.startsWith('$')) return false;
    const source = filter
      .replaceAll('$', '\\$')
      .replaceAll('+', '[^/]*')
      .replace('/#', '(/.*)?')
      .replace('#', '.*');
    return filter === '' || new RegExp(`^${source}$`).test(topic);
  }

  it('finds what trying every filter finds', () => {
    const levels = (...words) => fc.array(fc.constantFrom('a', 'b', '', '$s', ...words), { maxLength: 3 });
    const filter = fc
      .tuple(levels('+'), fc.boolean())
      .map(([words, rest]) => [...words, ...(rest ? ['#'] : [])].join('/'));
    const property = fc.property(fc.array(filter), levels('+', '#'), (filters, words) => {
      const index = new TopicIndex();
      for (const each of filters) index.add(each, each);
      const topic = words.join('/');
      assert.deepEqual(index.find(topic).sort(), filters.filter((each) => fits(each, topic)).sort());
    });
    fc.assert(property, { seed: 16, numRuns: 1000 });
  });
});
