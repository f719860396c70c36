const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { eventually, startNodeRed } = require('../support/node-red');

const onTab = (node) => ({ z: 'tab', x: 0, y: 0, display: 'lcd', wires: [[]], ...node });
const button = (name, to, topic, payload) =>
  onTab({
    id: name,
    type: 'inject',
    name,
    props: [
      { p: 'topic', v: topic, vt: 'str' },
      { p: 'payload', v: JSON.stringify(payload), vt: 'json' },
    ],
    wires: [[to]],
  });

const SCREEN = onTab({
  id: 'screen',
  type: 'lcd-screen',
  fields: [
    { topic: 'hall', row: 1, template: 'Hall {{payload.t|1}}°C' },
    { topic: 'door', row: 2, template: 'Door {{payload|onoff("open", "shut")}}' },
  ],
});
const MENU = onTab({
  id: 'menu',
  type: 'lcd-menu',
  items: [{ type: 'switch', label: 'Pump', topic: 'pump' }],
  wires: [['echo', 'log']],
});
const REST = [
  { id: 'tab', type: 'tab' },
  { id: 'lcd', type: 'lcd-display', name: 'LCD', size: '16x4' },
  onTab({ id: 'echo', type: 'lcd-print', row: 3, template: '{{topic}} {{payload}}' }),
  onTab({ id: 'last', type: 'lcd-print', row: 4, template: 'Last {{payload}}', atStart: 'last' }),
  onTab({ id: 'log', type: 'debug', active: true, console: true, complete: 'payload', wires: [] }),
  onTab({ id: 'keys', type: 'lcd-control', action: 'key' }),
  button('hall', 'screen', 'hall', { t: 21.46, secret: 'not shown' }),
  button('seven', 'last', '', 7),
  button('select', 'keys', '', 'select'),
];
const FLOWS = [...REST, SCREEN, MENU];
const rows = (...lines) => lines.map((line) => line.padEnd(16));

describe('remembered values, in a real Node-RED', () => {
  let red;
  const fileOf = (id) => path.join(red.dir, 'hd44780', `node-${id}.json`);
  afterEach(() => red.stop());

  it('survive a stop, a kill right after a confirmation, edits and disabling, and go with their node', async () => {
    red = await startNodeRed({ flows: FLOWS });
    await red.shows('LCD', rows('Hall --°C', 'Door --', 'pump false', 'Last --'));
    for (const name of ['hall', 'seven']) await red.inject(name);
    await red.shows('LCD', rows('Hall 21.5°C', 'Door --', 'pump false', 'Last 7'));
    assert.ok(!fs.existsSync(fileOf('screen')), 'readings wait for a minute or a stop');

    await red.restart();
    await red.shows('LCD', rows('Hall 21.5°C', 'Door --', 'pump false', 'Last 7'));
    assert.doesNotMatch(fs.readFileSync(fileOf('screen'), 'utf8'), /not shown/);

    const { child } = red;
    child.stdout.on('data', (text) => /\] true/.test(text) && child.kill('SIGKILL'));
    await red.inject('select');
    await red.inject('select').catch(() => {});
    await red.exited;
    await red.start();
    await red.shows('LCD', rows('Hall 21.5°C', 'Door --', 'pump true', 'Last 7'));

    await red.deploy([...REST, { ...SCREEN, d: true }, MENU]);
    await red.shows('LCD', rows('', '', 'pump true', 'Last 7'));
    const edited = { ...SCREEN, fields: [{ topic: 'hall', row: 2, template: 'In {{payload.t|0}}' }] };
    await red.deploy([...REST, edited, { ...MENU, d: true }]);
    await red.shows('LCD', rows('', 'In 21', 'pump true', 'Last 7'));

    await red.deploy([...REST, { ...edited, remember: false }]);
    await eventually(() => assert.ok(!fs.existsSync(fileOf('screen'))));
    await red.deploy([...REST, edited]);
    await red.shows('LCD', rows('', 'In 21', 'pump true', 'Last 7'));

    await red.deploy(REST);
    await eventually(() =>
      assert.deepEqual(fs.readdirSync(path.dirname(fileOf('last'))), ['node-last.json']),
    );
  });

  it('tell once of a countdown that ran out meanwhile, and are left alone with readOnly', async () => {
    const timer = onTab({
      id: 'screen',
      type: 'lcd-screen',
      fields: [{ row: 1, template: '{{payload|countdown}}' }],
    });
    const watcher = onTab({ id: 'watch', type: 'lcd-watch', event: 'countdown', wires: [['log']] });
    const flows = [timer, watcher, ...REST];
    const at = Date.now() - 600_000;
    const values = {
      values: [{ topic: '', path: 'payload', value: 90, at, ageMs: 1000, messageTopic: 'oven' }],
    };
    const files = { 'hd44780/node-screen.json': JSON.stringify({ format: 1, savedAt: at + 1000, values }) };
    const ends = () => red.log.match(/\] oven/g)?.length ?? 0;
    const saved = () => fs.readFileSync(fileOf('screen'), 'utf8');

    red = await startNodeRed({ flows, files, settings: { readOnly: true } });
    await red.inject('seven');
    await red.shows('LCD', rows('0', '', '', 'Last 7'));
    assert.equal(ends(), 1);
    await red.deploy(REST);
    red.child.kill();
    await red.exited;
    assert.deepEqual(
      [fs.readdirSync(path.dirname(fileOf('screen'))), saved()],
      [['node-screen.json'], ...Object.values(files)],
    );
    await red.stop();

    red = await startNodeRed({ flows, files });
    await eventually(() => assert.match(saved(), /"format":2/));
    await eventually(() => assert.equal(ends(), 1));
    await red.restart('SIGKILL');
    await red.shows('LCD', rows('0', '', '', 'Last --'));
    assert.equal(ends(), 0);
  });

  it('hold a value that came with a style of its own, and not one that was printed elsewhere', async () => {
    const styled = (name, lcd) => {
      const plain = button(name, 'last', '', name);
      return { ...plain, props: [...plain.props, { p: 'lcd', v: JSON.stringify(lcd), vt: 'json' }] };
    };
    red = await startNodeRed({
      flows: [...REST, styled('fault', { align: 'right' }), styled('aside', { page: '_x' })],
    });
    for (const name of ['seven', 'fault', 'aside']) await red.inject(name);
    await red.shows('LCD', rows('', '', '', '      Last fault'));
    await red.restart();
    await red.shows('LCD', rows('', '', '', 'Last fault'));
  });

  it('that are torn, too new or of another shape are set aside, and the flow goes on', async () => {
    const files = {
      'hd44780/node-screen.json': '{"format":1,"node":"scr',
      'hd44780/node-menu.json': '{"format":3}',
      'hd44780/node-last.json': '{"format":1,"savedAt":0,"values":"odd"}',
    };
    red = await startNodeRed({ flows: FLOWS, files });
    await red.inject('seven');
    await red.shows('LCD', rows('Hall --°C', 'Door --', 'pump false', 'Last 7'));
    assert.equal(red.log.match(/\[warn\].*remembered values/g).length, 3);
    for (const [name, text] of Object.entries(files)) {
      assert.equal(fs.readFileSync(path.join(red.dir, `${name}.unreadable-1`), 'utf8'), text);
    }
  });

  it("that can't be written leave one line in the log, and the flow goes on", async () => {
    red = await startNodeRed({
      flows: [...REST, MENU],
      files: { hd44780: 'a file, where the directory should be' },
    });
    for (let n = 0; n < 4; n++) await red.inject('select');
    await eventually(() => assert.equal(red.log.match(/\] (true|false)/g).length, 4));
    assert.equal(red.log.match(/\[warn\] \[lcd-menu/g).length, 1);
  });
});
