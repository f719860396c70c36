const assert = require('node:assert/strict');
const fc = require('fast-check');
const { TopicIndex } = require('../../../dist/lib/messages/topic-index');
const { refused } = require('../../support/cases');
const { checkCounting } = require('../../support/counted');
const { rig } = require('../../support/rig');
const { deployScreen } = require('../deployed');

const entity = (id, name, state) => ({ entity_id: id, state, attributes: { friendly_name: name } });
const JPEG = Buffer.concat([Buffer.from('ffd8ffe000104a46494600', 'hex'), Buffer.alloc(3000, 0xfe)]);

describe("a screen's topics", () => {
  let lcd;
  beforeEach(async () => (lcd = await rig({ size: '20x4' })));

  async function restarted(fields, node) {
    const wallNow = lcd.time.wallNow();
    lcd = await rig({ size: '20x4' });
    lcd.time.setWallClock(wallNow + 1000);
    return deployScreen(lcd, fields, node.saved());
  }

  it("take * within a level, and an entity's id for a blank topic", async () => {
    const { receive, send } = await deployScreen(lcd, [
      { topic: 'binary_sensor.*_window', row: 1 },
      { topic: 'shelly*/status/#', row: 2 },
    ]);
    const current = { topic: '', payload: 'on', data: entity('binary_sensor.bath_window', 'Bath', 'on') };
    await receive(current);
    await send('shellyplug-1/status/switch:0', 7);
    for (const topic of ['binary_sensor.door', 'binary_sensor.a/b_window', 'my/shelly/status'])
      await send(topic, 0);
    lcd.shows(['on', '7']);
    assert.equal(current.topic, '');
  });

  it("give a field that shows the topic only that topic's values, and merge them for any other", async () => {
    const fields = [
      { topic: 'home/+', row: 1, template: '{{topic}} {{payload.t}} {{payload.h}}' },
      { topic: 'home/+', row: 2, template: '{{payload.t}} {{payload.h}}' },
    ];
    const node = await deployScreen(lcd, fields);
    await node.send('home/bath', { t: 24, h: 80 });
    await node.send('home/shed', { t: 5 });
    await node.send('home/hall', { battery: 90 });
    lcd.shows(['home/shed 5 --', '5 80']);
    const { send } = await restarted(fields, node);
    lcd.shows(['home/shed 5 --', '5 80']);
    await send('home/bath', { t: 25 });
    lcd.shows(['home/bath 25 80', '25 80']);
  });

  it('keep a past for each topic where the field shows the topic', async () => {
    const fields = [{ topic: 'home/+', template: '{{topic}} {{payload|highest}}' }];
    const node = await deployScreen(lcd, fields);
    for (const [room, degrees] of [
      ['bath', 24],
      ['bath', 20],
      ['shed', 5],
    ])
      await node.send(`home/${room}`, degrees);
    lcd.shows(['home/shed 5']);
    await (await restarted(fields, node)).send('home/bath', 21);
    lcd.shows(['home/bath 24']);
  });

  it('replace all values of a field with keepValues off, and not those of its neighbour', async () => {
    const template = '{{payload.a}} {{payload.b}}';
    const fields = [
      { topic: 'x', row: 1, template, keepValues: 'false' },
      { topic: 'x', row: 2, template },
    ];
    const node = await deployScreen(lcd, fields);
    await node.send('x', { a: 1, b: 2 });
    await node.send('x', { b: 3 });
    lcd.shows(['-- 3', '1 3']);
    await node.send('x', {});
    await restarted(fields, node);
    lcd.shows(['-- --', '1 3']);
  });

  it('pass over a picture or a long text, which still reaches the other fields', async () => {
    const { send } = await deployScreen(lcd, [
      { topic: '#', row: 1, template: '{{payload.t}}' },
      { topic: '#', row: 2 },
      { row: 3, template: '{{payload.t}}' },
      { topic: 'camera/+', row: 4, template: '{{topic}}' },
    ]);
    await send('hall', { t: 21 });
    const long = ['x'.repeat(70_000), Buffer.alloc(2e6, 0xfe), JSON.stringify([{ t: 'x'.repeat(70_000) }])];
    for (const [n, payload] of [JPEG, ...long].entries()) {
      await send(`camera/${n}`, payload);
      lcd.shows(['21', 't: 21', '21', `camera/${n}`]);
    }
  });

  it("refuse a text that is too long on a field's very own topic, if it may hold the value", async () => {
    const { send } = await deployScreen(lcd, [{ topic: 'a', template: '{{payload.t}}' }]);
    await refused(
      lcd,
      () => send('a', JSON.stringify({ t: 1, more: 'x'.repeat(70_000) })),
      /^field 1: .*too long/,
    );
  });

  it('keep no more topics than the fields need', async () => {
    const node = await deployScreen(lcd, [{ topic: '#', template: '{{payload.t}} {{payload.h}}' }]);
    await node.send('bath', { h: 80 });
    for (let n = 0; n < 50; n++) node.post({ topic: `room/${n}`, payload: { t: n } });
    assert.deepEqual(
      node.saved().topics.map(({ topic }) => topic),
      ['bath', 'room/49'],
    );
  });

  it("show a menu's masked text, and never save it", async () => {
    const node = await deployScreen(lcd, [{ topic: 'pin' }]);
    await node.receive({ topic: 'pin', payload: 'hunter2', masked: true });
    lcd.shows(['hunter2']);
    assert.doesNotMatch(JSON.stringify(node.saved()), /hunter2/);
  });

  describe('in topics[…]', () => {
    const fields = [
      { topic: 'load', row: 1, template: '{{payload}} {{topics["pv"].payload.w}}', staleSeconds: 100 },
      { row: 2, template: '{{topics["pv"].received|since}}' },
    ];

    it('are followed too, go stale by themselves, and are remembered', async () => {
      const node = await deployScreen(lcd, fields);
      await node.send('pv', { w: 900, serial: 'secret' });
      lcd.shows(['-- 900', '0']);
      await lcd.pass(60_000);
      await node.send('load', 300);
      assert.doesNotMatch(JSON.stringify(node.saved()), /secret/);
      await restarted(fields, node);
      lcd.shows(['300 900', '61']);
      await lcd.pass(40_200);
      lcd.shows(['300 --', '101']);
    });

    it("come after a message's own property of that name, as does all", async () => {
      const { receive } = await deployScreen(lcd, [{ topic: 'a', template: '{{topics.b}} {{all}}' }]);
      await receive({ topic: 'b', payload: 'other' });
      await receive({ topic: 'a', payload: 0, topics: { b: 'own' }, all: 7 });
      lcd.shows(['own 7']);
    });

    it('can halt a counter', async () => {
      const template = '{{payload|countup(topics["state"].payload)}}';
      const { send } = await deployScreen(lcd, [{ topic: 'position', template }]);
      await send('position', 10);
      await lcd.pass(5100);
      await send('state', 'paused');
      await lcd.pass(60_000);
      lcd.shows(['15']);
    });
  });

  describe('in all', () => {
    const LIST = {
      topic: 'r/+',
      row: 1,
      template: '{{#all}}{{name}}={{payload.t}} {{/all}}',
      staleSeconds: 100,
    };

    it('come in their order, each with its own values, and leave when stale or emptied', async () => {
      const node = await deployScreen(lcd, [LIST]);
      await node.send('r/10', { t: 1 });
      await lcd.pass(50_000);
      await node.send('r/9', { h: 50, key: 'secret' });
      await node.send('r/2', '{"t": 3}');
      await node.send('r/2', { h: 40 });
      lcd.shows(['2=3 9=-- 10=1']);
      await lcd.pass(51_000);
      lcd.shows(['2=3 9=--']);
      assert.doesNotMatch(JSON.stringify(node.saved()), /secret/);
      await node.send('r/9', Buffer.alloc(0));
      await restarted([LIST], node);
      lcd.shows(['2=3']);
    });

    it('are at most 1,000, and a burst of 3,000 makes a handful of frames', async () => {
      const template = '{{all|where("payload", ">=", 0)|sort("payload")|pick("payload")|min}} {{all|count}}';
      const node = await deployScreen(lcd, [{ topic: 'sensor.*', template }]);
      let frames = 0;
      lcd.display.on('frame', () => frames++);
      const burst = Array.from({ length: 3000 }, (_, n) => node.post({ topic: `sensor.s${n}`, payload: n }));
      await lcd.time.finish(Promise.all(burst));
      lcd.shows(['2000 1000']);
      assert.ok(frames <= 3, `${frames} frames`);
      await node.send('sensor.s2000', 2000);
      await node.send('sensor.new', 5000);
      lcd.shows(['2000 1000']);
      assert.equal(node.saved().topics.length, 1000);
    });

    it('each have their own trend and countdown', async () => {
      const template = '{{#all}}{{payload.t|trend(1)}}{{payload.left|countdown}} {{/all}}';
      const fields = [{ topic: 'r/+', template }];
      const node = await deployScreen(lcd, fields);
      await node.send('r/a', { t: 20, left: 100 });
      await lcd.pass(10_000);
      await node.send('r/b', { t: 5, left: 100 });
      await node.send('r/a', { t: 22 });
      lcd.shows(['▒90 →100']);
      await restarted(fields, node);
      lcd.shows(['▒89 →99']);
    });

    it('go on scrolling through a message that changes nothing', async () => {
      const field = { topic: '+', row: 1, width: 4, overflow: 'scroll', scrollMs: 1000 };
      const { send } = await deployScreen(lcd, [{ ...field, template: '{{all|pick("payload")|join}}' }]);
      await send('a', 'abcdefgh');
      await lcd.pass(2100);
      await send('a', 'abcdefgh');
      lcd.shows(['cdef']);
    });

    it("stay beneath another node's print that came after their message", async () => {
      const { post } = await deployScreen(lcd, [{ topic: '+', row: 1, template: 'Count {{all|count}}' }]);
      for (const topic of ['a', 'b', 'c']) post({ topic, payload: 1 });
      await lcd.print('X', { row: 1, col: 1, width: 1 });
      lcd.shows(['Xount 3']);
    });

    it('say why they show nothing once they are too much to show', async () => {
      const { send } = await deployScreen(lcd, [{ topic: '+', template: '{{#all}}{{payload}}{{/all}}' }]);
      let note;
      lcd.display.printNotes.watch('node', (text) => (note = text));
      for (const topic of ['a', 'b']) await send(topic, 'x'.repeat(40_000));
      await lcd.pass(1100);
      lcd.shows(['--']);
      assert.match(note, /^field 1: .*too long/);
      await send('a', '');
      await send('b', 'fine');
      lcd.shows(['fine']);
    });
  });
});

describe('the index of topics', () => {
  function fits(filter, topic) {
    if (/^[+#*]/.test(filter) && topic.startsWith('$')) return false;
    const source = filter
      .replaceAll('$', '\\$')
      .replace(/[+*]/g, '[^/]*')
      .replace('/#', '(/.*)?')
      .replace('#', '.*');
    return filter === '' || new RegExp(`^${source}$`).test(topic);
  }

  it('finds what trying every filter finds', () => {
    const levels = (...words) => fc.array(fc.constantFrom('a', 'b', '', '$s', ...words), { maxLength: 3 });
    const filter = fc
      .tuple(levels('+', '*', 'a*', '*a', 'a*a', 'a*b*a', '$*'), fc.boolean())
      .map(([words, rest]) => [...words, ...(rest ? ['#'] : [])].join('/'));
    const topics = levels('+', '#', 'a*', 'aa', 'aba', 'abba');
    return checkCounting({ runs: 1000, atLeast: 300 }, fc.array(filter), topics, (filters, words) => {
      const index = new TopicIndex();
      for (const each of filters) index.add(each, each);
      const topic = words.join('/');
      const fitting = filters.filter((each) => fits(each, topic));
      assert.deepEqual(index.find(topic).sort(), fitting.sort());
      return fitting.some((each) => /[+#*]/.test(each));
    });
  });
});
