// The two examples that need another program or package are tested in ../browser.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { eventually, startNodeRed } = require('../support/node-red');

const DIR = path.join(__dirname, '..', '..', 'examples');
const FILES = fs.readdirSync(DIR).filter((file) => file.endsWith('.json'));
const EXAMPLES = FILES.map((file) => JSON.parse(fs.readFileSync(path.join(DIR, file), 'utf8')));
const uses = (flow, pattern) => flow.some((node) => pattern.test(node.type));

describe('the example files', () => {
  const nodes = EXAMPLES.flat();

  it('each have a comment, and only virtual displays', () => {
    for (const flow of EXAMPLES) assert.ok(uses(flow, /^comment$/));
    for (const node of nodes) if (node.type === 'lcd-display') assert.equal(node.connection, 'virtual');
  });

  it('use every node between them, and a function node only for the menu', () => {
    const types = Object.keys(require('../../package.json')['node-red'].nodes);
    assert.deepEqual(
      types.filter((type) => !nodes.some((node) => node.type === type)),
      [],
    );
    assert.deepEqual(
      FILES.filter((_, n) => uses(EXAMPLES[n], /^function$/)),
      ['7 Menu on the buttons.json'],
    );
  });

  it('share no id', () => {
    assert.equal(new Set(nodes.map((node) => node.id)).size, nodes.length);
  });
});

describe('the examples, all in one Node-RED', function () {
  this.timeout(120_000);
  let red;
  before(
    async () =>
      (red = await startNodeRed({ flows: EXAMPLES.filter((flow) => !uses(flow, /^(ui-|mqtt)/)).flat() })),
  );
  afterEach(() => assert.doesNotMatch(red.log.split('Starting flows')[1], /\[(warn|error)\]/));
  after(() => red?.stop());

  it('say hello', async () => {
    await red.shows('Hello world', ['Hello, world!   ', 'from Node-RED   ']);
    await red.inject('A number');
    await red.shows('Hello world', ['Hello, world!   ', 'It is 21.5°C    ']);
    await red.inject('A long text');
    await red.shows('Hello world', ['Long text wraps ', 'between words   ']);
    await red.inject('Clear');
    await red.shows('Hello world', ['                ', '                ']);
  });

  it('show a big clock', async () => {
    await red.shows('Big clock', [
      /^ +\S.{10,}\S +$/,
      /^ +\S.{10,}\S +$/,
      /^ {9}\d\d {9}$/,
      /^ +\w{3} \d\d? \w{3} \d{4} +$/,
    ]);
  });

  it('show a thermostat', async () => {
    const clock = /^ +\w{3} \d\d? \w{3} {2}\d\d:\d\d +$/;
    await red.shows('Thermostat', [
      '🌡 19.5°C       💧 48%',
      'Set 21.0°C 🔥 Heating',
      /^█{10}\S {6}72%$/,
      clock,
    ]);
    await red.inject('Evening');
    await red.shows('Thermostat', [
      '🌡 21.3°C       💧 55%',
      'Set 21.0°C          ',
      '                  0%',
      clock,
    ]);
  });

  it('turn pages, and cover them for the doorbell', async () => {
    const weather = ['☀ Outside 18°C  ', '💨 Wind 12 km/h  '];
    const energy = ['⚡ Now 420 W     ', '🏠 Today 6.3 kWh '];
    await red.shows('Pages', weather);
    await red.shows('Pages', energy);
    await red.inject('Doorbell');
    await red.shows('Pages', [' 🔔 Ding dong! 🔔 ', '   Front door   ']);
    await red.inject('Dismiss');
    await red.inject('Next page');
    await red.shows('Pages', weather);
  });

  it('scroll a title beside an icon that stays', async () => {
    await red.shows('Now playing', [/^🎵 .*Symphony/, /^█{4}\S {7}4:12$/]);
    await red.inject('Short title');
    await red.shows('Now playing', ['🎵 Für Elise     ', /^█{7}\S {4}2:05$/]);
  });

  it('draw glyphs, type at the cursor, and redraw a glyph in place', async () => {
    const top = /^\S · · · \S \S +$/u;
    await red.shows('Glyphs', [top, 'Name:           ']);
    await eventually(async () => assert.match((await red.screen('Glyphs')).svg, /<animate/));
    await red.inject('Type A');
    await red.inject('Type a ghost');
    const { svg } = await red.shows('Glyphs', [top, /^Name: A\S {8}$/u]);
    await red.inject('Shut the mouth');
    await eventually(async () => assert.notEqual((await red.screen('Glyphs')).svg, svg));
  });

  it('work a menu', async () => {
    await red.shows('Menu', ['→Lamp        off', ' Fan         off']);
    await red.inject('Down');
    await red.inject('Select');
    await red.shows('Menu', ['→Fan          on', ' Backlight    on']);
    await red.inject('Up');
    await red.shows('Menu', ['→Lamp        off', ' Fan          on']);
  });
});
