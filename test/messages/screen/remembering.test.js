const assert = require('node:assert/strict');
const { rig } = require('../../support/rig');
const { deployPrint, deployScreen } = require('../deployed');

const NOON = Date.UTC(2026, 11, 25, 12);
const MINUTE = 60_000;
const SENSOR = { topic: 'a', row: 1, template: '{{payload.t}} {{received|ago}}', staleSeconds: 600 };

/** A machine that has just started, with its clock at `wall`. */
async function boot(wall) {
  const lcd = await rig({ size: '20x4', timeZone: 'UTC' });
  lcd.time.setWallClock(wall);
  return lcd;
}

async function savedAfter(fields, messages, waitMs = 0) {
  const lcd = await boot(NOON);
  const node = await deployScreen(lcd, fields);
  for (const [topic, payload] of messages) await node.send(topic, payload);
  await lcd.pass(waitMs);
  return node.saved();
}

async function restart(wall, fields, saved) {
  const lcd = await boot(wall);
  return [lcd, await deployScreen(lcd, fields, saved)];
}

describe('remembered values', () => {
  it('come back with their age, and go stale on time', async () => {
    const saved = await savedAfter([SENSOR], [['a', { t: 21 }]]);
    const [lcd] = await restart(NOON + 5.5 * MINUTE, [SENSOR], saved);
    lcd.shows(['21 5 min ago']);
    await lcd.pass(5 * MINUTE);
    lcd.shows(['-- 10 min ago']);
  });

  it('are only those that a template names', async () => {
    const fields = [
      { topic: 'a', row: 1, template: '{{payload.t}} {{#payload.list}}{{x}}{{/payload.list}}' },
      { topic: 'a', row: 2, template: '{{#payload.list}}{{y}}{{/payload.list}}' },
    ];
    const saved = await savedAfter(fields, [
      ['a', { t: 1, key: 'secret', list: [{ x: 2, y: 3, z: 'secret' }] }],
    ]);
    assert.doesNotMatch(JSON.stringify(saved), /secret/);
    const [lcd] = await restart(NOON + MINUTE, fields, saved);
    lcd.shows(['1 2', '3']);
  });

  it('outlive reordering and new words, but not a new topic', async () => {
    const saved = await savedAfter(
      [SENSOR, { topic: 'b', row: 2 }],
      [
        ['a', { t: 21 }],
        ['b', 7],
      ],
    );
    const edited = [
      { topic: 'b', row: 1, template: 'B {{msg.payload|1}}' },
      { topic: 'a', row: 2, template: 'In {{payload["t"]}}' },
      { topic: 'c', row: 3 },
    ];
    const [lcd] = await restart(NOON + MINUTE, edited, saved);
    lcd.shows(['B 7.0', 'In 21', '--']);
  });

  it('keep dates, buffers and failed readings', async () => {
    const fields = [{ template: '{{payload.a}}\n{{payload.b}} {{payload.c}} {{payload.d}}' }];
    const saved = await savedAfter(fields, [
      ['a', { a: new Date(NOON), b: Buffer.from('é'), c: NaN, d: 5n }],
    ]);
    const [lcd] = await restart(NOON + MINUTE, fields, saved);
    lcd.shows(['2026-12-25 12:00', 'é -- 5']);
  });

  it("keep a sparkline's history", async () => {
    const fields = [{ row: 1, width: 4, format: 'sparkline', min: 0, max: 7 }];
    const saved = await savedAfter(fields, [
      ['a', 7],
      ['a', 0],
      ['a', 7],
    ]);
    const [lcd, node] = await restart(NOON + MINUTE, fields, saved);
    await node.send('a', 7);
    lcd.shows(['█▒██']);
  });

  it('count a countdown down through the downtime', async () => {
    const fields = [{ template: '{{payload|countdown|duration("m")}}' }];
    const [lcd] = await restart(NOON + 3.5 * MINUTE, fields, await savedAfter(fields, [['a', 600]]));
    lcd.shows(['6']);
  });

  it("are missing while the clock is too early to tell their age, and come back once it's set", async () => {
    const fields = [SENSOR, { topic: 'a', row: 2, template: '{{payload.t}}' }];
    const [lcd, node] = await restart(0, fields, await savedAfter(fields, [['a', { t: 21 }]]));
    lcd.shows(['-- --', '21']);
    const savedMeanwhile = node.saved();
    const [{ live }] = node.reader.atStart()[0].prints;
    assert.equal(live(lcd.time.now()).followsWallClock, true);
    lcd.time.setWallClock(NOON + 3.5 * MINUTE);
    assert.deepEqual(live(lcd.time.now()).content.lines, ['21 3 min ago']);
    const [later] = await restart(NOON + 2.5 * MINUTE, fields, savedMeanwhile);
    later.shows(['21 2 min ago', '21']);
  });

  it('go stale when a clock that had stood still jumps ahead', async () => {
    const [lcd] = await restart(NOON + 1000, [SENSOR], await savedAfter([SENSOR], [['a', { t: 21 }]]));
    lcd.shows(['21 now']);
    lcd.time.setWallClock(NOON + 180 * MINUTE);
    await lcd.pass(70_000);
    lcd.shows(['-- 3 hr ago']);
  });

  it('stay stale whatever the clock says', async () => {
    const saved = await savedAfter([SENSOR], [['a', { t: 21 }]], 11 * MINUTE);
    const [lcd] = await restart(NOON + MINUTE, [SENSOR], saved);
    lcd.shows(['-- --']);
  });

  it('are dated by the clock as it was put right', async () => {
    const first = await boot(0);
    const node = await deployScreen(first, [SENSOR]);
    await node.send('a', { t: 21 });
    first.time.setWallClock(NOON);
    const [lcd] = await restart(NOON + 1.5 * MINUTE, [SENSOR], node.saved());
    lcd.shows(['21 1 min ago']);
  });

  it('are dropped where they no longer suit their field', async () => {
    const saved = await savedAfter([{}], [['a', 'noon']]);
    const [lcd] = await restart(NOON + MINUTE, [{ time: 'HH:mm' }], saved);
    lcd.shows(['--']);
  });

  it('of format 1 go to the fields with the topic that they were saved under, and to no other', async () => {
    const entry = (topic, path, value, more) => ({
      topic,
      path,
      value,
      at: NOON - MINUTE,
      ageMs: MINUTE,
      ...more,
    });
    const saved = {
      values: [
        entry('#', 'payload.t', 1),
        entry('+', 'topic', 'shed'),
        entry('+', 'payload.t', 5),
        entry('+', 'payload.h', 80, { at: NOON - 2 * MINUTE }),
        entry('player', 'payload.at', 10, { counted: { ms: 5000, atAge: 5000 } }),
        entry('player', 'payload.state', 'paused', { at: NOON - 55_000, ageMs: 55_000 }),
      ],
      series: [],
    };
    const fields = [
      { topic: '#', row: 1, template: '{{payload.t}}' },
      { topic: '+', row: 2, template: '{{topic}} {{payload.t}} {{payload.h}}' },
      { topic: 'player', row: 3, template: '{{payload.at|countup(payload.state)}}' },
      { topic: '', row: 4, template: '{{payload.t}}' },
    ];
    const [, migrated] = await restart(NOON, fields, saved);
    const [lcd, node] = await restart(NOON + MINUTE, fields, migrated.saved());
    lcd.shows(['1', 'shed 5 80', '15', '--']);
    await node.send('hall', { t: 20 });
    lcd.shows(['20', 'hall 20 --', '15', '20']);
  });

  it('are left as they are by data of another shape', async () => {
    const [, node] = await restart(NOON, [{}]);
    await node.send('a', 1);
    const before = node.saved();
    const huge = structuredClone(before);
    huge.topics[0].messages[0].values[0].value = 'x'.repeat(1e5);
    for (const bad of [null, 'x', { values: 1 }, { values: [{ topic: '' }] }, huge])
      assert.equal(node.reader.memory.restore(bad), false);
    assert.deepEqual(node.saved(), before);
  });
});

describe('a print at the start', () => {
  const template = 'In {{payload}}°C';

  it('is blank unless it is asked for', async () => {
    const lcd = await boot(NOON);
    await deployPrint(lcd, { template });
    lcd.shows([]);
  });

  it('shows its template', async () => {
    const lcd = await boot(NOON);
    const { reader } = await deployPrint(lcd, { template, atStart: 'template' });
    lcd.shows(['In --°C']);
    assert.equal(reader.memory, undefined);
  });

  it('shows its last value', async () => {
    const node = await deployPrint(await boot(NOON), { template, atStart: 'last' });
    await node.send('a', 20);
    await node.send('b', 21);
    const lcd = await boot(NOON + MINUTE);
    await deployPrint(lcd, { template, atStart: 'last' }, node.saved());
    lcd.shows(['In 21°C']);
  });
});
