const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { eventually, startNodeRed } = require('../support/node-red');

const [PIN, CODE] = ['58203917', '61740258'];

const onTab = (node) => ({ z: 'tab', x: 0, y: 0, display: 'lcd', wires: [], ...node });
const button = (name, to, topic, payload) =>
  onTab({
    id: name,
    type: 'inject',
    name,
    props: [
      { p: 'topic', v: topic, vt: 'str' },
      { p: 'payload', v: payload, vt: 'str' },
    ],
    wires: [[to]],
  });
const logger = (id, complete) =>
  onTab({ id, name: id, type: 'debug', active: true, console: true, complete, targetType: 'jsonata' });

const TARGET = { type: 'number', label: 'Target', topic: 'target', value: 20 };
const MENU = onTab({
  id: 'menu',
  type: 'lcd-menu',
  items: [{ type: 'menu', label: 'Service', locked: true, items: [TARGET] }],
});
const FLOWS = [
  { id: 'tab', type: 'tab' },
  { id: 'lcd', type: 'lcd-display', name: 'LCD', size: '16x2' },
  MENU,
  onTab({ id: 'fault', type: 'lcd-ask', question: 'acknowledge', wires: [['seen'], []] }),
  onTab({
    id: 'code',
    type: 'lcd-ask',
    question: 'text',
    mask: true,
    length: 8,
    remember: true,
    wires: [['check', 'screen', 'fault'], []],
  }),
  onTab({
    id: 'screen',
    type: 'lcd-screen',
    fields: [{ topic: 'door', template: '{{#payload}}Entered{{/payload}}' }],
  }),
  onTab({ id: 'keys', type: 'lcd-control', action: 'key' }),
  ...['screen', 'frame', 'buttons'].map((event) =>
    onTab({ id: `watch-${event}`, type: 'lcd-watch', event, wires: [['watched']] }),
  ),
  onTab({ id: 'statuses', type: 'status', wires: [['status']] }),
  logger('seen', '"seen " & topic & " " & payload'),
  logger('check', '"digits " & $length(payload) & " masked " & masked'),
  logger('watched', '$string(payload)'),
  logger('status', 'status.source.id & ": " & status.text'),
  button('leak', 'fault', 'bath', 'Leak'),
  button('frost', 'fault', 'shed', 'Frost'),
  button('card', 'code', 'door', 'Code'),
  button('whole', 'keys', '', '5820'),
];

describe('questions and the PIN, in a real Node-RED', () => {
  let red;
  const press = (...keys) => red.request('hd44780/keys', { id: 'lcd', keys });
  const shows = (...rows) =>
    red.shows(
      'LCD',
      rows.map((row) => row.padEnd(16)),
    );
  const logs = (pattern) => eventually(() => assert.match(red.log, pattern));
  const saved = () => {
    const dir = path.join(red.dir, 'hd44780');
    return fs
      .readdirSync(dir)
      .filter((name) => name.endsWith('.json'))
      .map((name) => fs.readFileSync(path.join(dir, name), 'utf8'))
      .join();
  };
  /** Waits until the question that shows takes keys. */
  const reads = async (...rows) => (await shows(...rows), sleep(450));
  afterEach(() => red.stop());

  it('keep a waiting acknowledgement over a kill, and never bring back one that was answered', async () => {
    red = await startNodeRed({ flows: FLOWS });
    await logs(/menu: .*a locked submenu needs a PIN/);
    for (const name of ['leak', 'frost']) await red.inject(name);
    await logs(/fault: .*2 waiting/);
    await eventually(() => assert.match(saved(), /Frost/));

    await red.restart('SIGKILL');
    await reads('Leak         1/2', '      [OK]');
    await press('select');
    await logs(/seen bath Leak/);

    await red.restart('SIGKILL');
    await reads('Frost', '      [OK]');
    await press('select');
    await logs(/seen shed Frost/);
    assert.doesNotMatch(red.log, /Leak|\[(warn|error)\] \[lcd-/);
  });

  it('keep the PIN and a masked answer out of every status, log, file, route, frame and export', async () => {
    red = await startNodeRed();
    await red.deploy(FLOWS.map((node) => (node === MENU ? { ...node, credentials: { pin: PIN } } : node)));
    const replies = [];
    const note = async (route, body) => (replies.push((await red.request(route, body)).body), replies.at(-1));

    /** Dials each digit with the knob, and looks at the glass as the sidebar does. */
    async function dial(digits) {
      for (const digit of digits) {
        await press(...Array(Number(digit)).fill('cw'));
        await sleep(110);
        assert.doesNotMatch((await red.screen('LCD')).lines.join(), /\d/);
        await press('select');
      }
    }
    await shows('', '');
    await press('select', 'select');
    await shows('PIN', '   [*_______]');
    const version = async () => (await red.request('hd44780/screens')).body.version;
    const before = await version();
    for (const key of ['cw', 'ccw']) await press(key).then(() => sleep(110));
    assert.equal(await version(), before, "the clicks can't be counted");
    await red.inject('whole');
    await logs(/keys: value is no key's name/);
    await note('hd44780/keys', { id: 'lcd', keys: [PIN] });
    await dial(PIN);
    await press('select', 'cw', 'select');
    await shows('✔Target       21', ' Back          ←');
    const { values } = await note('hd44780/menu-values', { id: 'menu' });
    assert.deepEqual(values, [{ topic: 'target', path: 'payload', value: 21, text: '21' }]);
    await note('hd44780/menu-forget', { id: 'menu', topic: 'target' });
    await shows('>Target       20', ' Back          ←');

    await red.inject('card');
    await reads('Code', '   [*_______]');
    await dial(CODE);
    await logs(/digits 8 masked true/);
    await shows('', '      [OK]');

    assert.deepEqual(await note('credentials/lcd-menu/menu'), { has_pin: true });
    for (const route of ['flows', 'flow/tab', 'hd44780/screens', 'context/flow/tab']) await note(route);
    assert.ok((await note('hd44780/received', { nodes: ['screen'] })).error === undefined);
    red.child.kill();
    await red.exited;
    const files = saved() + fs.readFileSync(path.join(red.dir, 'flows.json'), 'utf8');
    assert.doesNotMatch(JSON.stringify(replies) + files + red.log, new RegExp(`\\b(${PIN}|${CODE})\\b`));
    assert.doesNotMatch(red.log, /\b5820\b/, 'a PIN that is sent as one key');
    const watchedDrafts = red.log.match(/\[[*_\d]{8}\]/g);
    assert.ok(watchedDrafts.length >= 8 && !/\d/.test(watchedDrafts), `watchers saw ${watchedDrafts}`);
    assert.equal(red.log.match(/"button":"cw"/g).length, 1, 'only the click that changed Target is reported');
  });
});
