const assert = require('node:assert/strict');
const fc = require('fast-check');
const { checkCounting } = require('../../support/counted');
const { refused } = require('../../support/cases');
const { rig } = require('../../support/rig');
const { deployScreen } = require('../deployed');
const { machineWith } = require('./machine');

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

  it('that share a place show the newest, also after a clear or a restart', async () => {
    const fields = [
      { topic: 'alarm/on', row: 1, template: 'ALARM {{payload}}' },
      { topic: 'alarm/off', row: 1, template: 'All clear {{payload}}' },
      { topic: 'door', row: 2 },
    ];
    const node = await deployScreen(lcd, fields);
    await Promise.all([node.post({ topic: 'alarm/off', payload: 1 }), node.send('alarm/on', 2)]);
    await lcd.clear();
    await node.send('door', 'shut');
    lcd.shows(['ALARM 2', 'shut']);
    lcd = await rig({ size: '20x4' });
    await deployScreen(lcd, fields, node.saved());
    lcd.shows(['ALARM 2', 'shut']);
  });

  for (const [what, alarm, shown] of [
    ['words alone', 'ALARM', 'ALARM'],
    ['a clock', 'ALARM {{now|time("yyyy")}}', 'ALARM 2026'],
    ['a value that is the same each time', 'ALARM {{payload}}', 'ALARM 1'],
  ]) {
    it(`that share a place take turns with ${what}, also over a deploy and a power cut`, async () => {
      const pi = await machineWith([
        { topic: 'alarm/on', row: 1, template: alarm },
        { topic: 'alarm/off', row: 1, template: 'All clear' },
      ]);
      for (const [topic, line] of [
        ['alarm/on', shown],
        ['alarm/off', 'All clear'],
        ['alarm/on', shown],
        ['alarm/off', 'All clear'],
      ]) {
        await pi.send(topic, 1);
        await pi.send('door', 1);
        assert.equal(pi.lines()[0], line);
        await pi.pass(61_000);
        await pi.powerCut();
        assert.equal(pi.lines()[0], line);
        await pi.lcd.clear();
        await pi.deploy();
        assert.equal(pi.lines()[0], line);
      }
    });
  }

  it('take no masked text into a graph or a history, which are saved', async () => {
    const node = await deployScreen(lcd, [
      { topic: '#', row: 1, template: '{{payload|highest}}' },
      { topic: '#', row: 2, template: '{{topic}} {{payload|highest}}' },
      { topic: '#', row: 3, template: '{{#all}}{{payload|highest}} {{/all}}' },
      { topic: '#', row: 4, width: 8, format: 'sparkline' },
      { topic: '#', row: 4, col: 10, template: '{{all|max("payload")|highest}}' },
    ]);
    await node.send('level', 5);
    await node.receive({ topic: 'pin', payload: '738291', masked: true });
    await node.send('level', 3);
    assert.equal(lcd.lines()[0].trim(), '5');
    assert.doesNotMatch(JSON.stringify(node.saved()), /738291/);
  });

  it('follow the peak of a list that also holds a masked message', async () => {
    const template = '{{all|where("topic", "level")|max("payload")|highest}}';
    const node = await deployScreen(lcd, [{ topic: '#', row: 1, template }]);
    await node.send('level', 5);
    await node.receive({ topic: 'pin', payload: '738291', masked: true });
    for (const level of [9, 3]) await node.send('level', level);
    assert.equal(lcd.lines()[0].trim(), '9');
  });

  it('that share a place leave a label with no topic behind for good', async () => {
    const { send } = await deployScreen(lcd, [
      { topic: 'hall', row: 1 },
      { row: 1, template: 'Waiting' },
    ]);
    lcd.shows(['Waiting']);
    await send('hall', 21);
    await send('door', 'shut');
    lcd.shows(['21']);
  });

  it('that share a place keep their turn when the field beneath them changes', async () => {
    const { send } = await deployScreen(lcd, [
      { topic: 'song', row: 1 },
      { topic: 'on', row: 1, col: 18, width: 3, template: 'ON{{payload}}' },
      { topic: 'off', row: 1, col: 18, width: 3, template: 'no{{payload}}' },
    ]);
    await send('on', '!');
    await send('song', 'Yesterday');
    lcd.shows(['Yesterday        ON!']);
  });

  it('stay in their order when a text grows over several rows, and shrinks again', async () => {
    const { send } = await deployScreen(lcd, [
      { row: 2, template: 'Beneath' },
      { topic: 'list', row: 1 },
      { row: 3, template: 'On top' },
    ]);
    await send('list', ['a', 'b', 'c']);
    lcd.shows(['a', 'b', 'On top']);
    await send('list', ['a']);
    lcd.shows(['a', 'Beneath', 'On top']);
  });

  it('that a smaller display has no room for are left out, and named', async () => {
    lcd = await rig({ size: '16x2' });
    const { reader, send } = await deployScreen(lcd, [
      { row: 1, template: 'In {{payload}}' },
      { row: 3 },
      { row: 1, col: 18 },
      { row: 2, format: 'big' },
    ]);
    await send('a', 21);
    lcd.shows(['In 21']);
    assert.equal(reader.note, 'no room on a 16x2 for fields 2, 3, 4');
  });

  it('tell their node which of them shows ###, on any page, until it fits again', async () => {
    const { send } = await deployScreen(lcd, [
      { topic: 'a', row: 1, width: 3 },
      { topic: 'b', row: 2, template: '{{payload|right(3)}}W' },
    ]);
    await lcd.control('page', '_other');
    const notes = [];
    lcd.display.printNotes.watch('node', (note) => notes.push(note));
    for (const [topic, payload] of [
      ['b', 2150],
      ['a', 1234],
      ['b', 1],
      ['a', 1],
    ]) {
      await send(topic, payload);
      await lcd.pass(1100);
    }
    const [first, second] = [1, 2].map((field) => `field ${field} shows ###: make it wider`);
    assert.deepEqual(notes, [second, `${first} (and 1 more)`, first, undefined]);
  });

  it('show after a burst what they show after the same messages one by one', () => {
    const fields = [
      { topic: 'a', row: 1, template: 'A {{payload|default(0)}}' },
      { topic: 'b', row: 1, col: 8, width: 4 },
      { topic: 'c', row: 1, col: 8, width: 4 },
      { topic: '+', row: 2, col: 1, template: '{{topic}}={{payload}}' },
      { topic: 'c', row: 2, col: 10, template: '{{topics["a"].payload}}' },
      { topic: 'b', row: 3, format: 'bar' },
      { topic: 'd', row: 4, time: 'yyyy' },
    ];
    const step = fc.tuple(
      fc.constantFrom('a', 'b', 'c', 'd', 'print', 'clear'),
      fc.constantFrom(7, 42, 'on', null, ['x', 'y'], '2026-03-09'),
    );
    async function outcomeOf(steps, pauseMs) {
      lcd = await rig({ size: '20x4', connection: 'virtual', panel: { connection: 'pcf8574' } });
      const node = await deployScreen(lcd, fields);
      const refusals = [];
      for (const [topic, payload] of steps) {
        try {
          if (topic === 'print') lcd.post('print', { payload: '#' }, { row: 1, col: 3, width: 1 });
          else if (topic === 'clear') lcd.post('clear', {}, { row: 2 });
          else node.post({ topic, payload });
        } catch (error) {
          refusals.push(error.message);
        }
        if (pauseMs) await lcd.pass(pauseMs);
      }
      await lcd.pass(300);
      return { refusals, lines: lcd.display.snapshot().lines };
    }
    return checkCounting(
      { runs: 60, atLeast: 50 },
      fc.array(step, { minLength: 6, maxLength: 16 }),
      async (steps) => {
        assert.deepEqual(await outcomeOf(steps, 0), await outcomeOf(steps, 50));
        return steps.filter(([topic]) => topic.length === 1).length > 2;
      },
    );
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
      await assert.rejects(deployScreen(lcd, [{}, field]), {
        settingPath: ['fields', 1, setting],
        message: /^field 2: /,
      });
    });
  }
});
