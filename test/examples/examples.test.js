// The examples that need a broker, the dashboard or Home Assistant are tested in ../browser.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { eventually, startNodeRed } = require('../support/node-red');
const { EXAMPLES, press, withKeys } = require('./example-flows');

const KEYS_COUNT_AFTER_MS = 450;
const FLOWS = Object.values(EXAMPLES);
const uses = (flow, pattern) => flow.some((node) => pattern.test(node.type));
/** What a user has to set up, besides the display. */
const workingNodes = (flow) =>
  flow.filter(({ type }) => !/^(tab|comment|lcd-display|mqtt-broker)$/.test(type));

/** Few test machines have a Pi's thermometer, so its command prints what one would. */
const withPiTemperature = (node) =>
  node.command?.includes('thermal') ? { ...node, command: 'echo 48312' } : node;

describe('the example files', () => {
  const nodes = FLOWS.flat();

  it('are numbered so that they sort in order', () => {
    for (const [place, name] of Object.keys(EXAMPLES).sort().entries())
      assert.ok(name.startsWith(`${String(place + 1).padStart(2, '0')} `), name);
  });

  it('each explain themselves in a comment', () => {
    for (const flow of FLOWS) assert.ok(flow.some(({ type, info }) => type === 'comment' && info));
  });

  it('have only virtual displays, which any tab can use', () => {
    for (const { type, connection, z } of nodes)
      if (type === 'lcd-display')
        assert.deepEqual({ connection, z }, { connection: 'virtual', z: undefined });
  });

  it('use every node between them, and neither a function node nor JSONata', () => {
    const types = Object.keys(require('../../package.json')['node-red'].nodes);
    assert.deepEqual(
      types.filter((type) => !nodes.some((node) => node.type === type)),
      [],
    );
    assert.ok(!uses(nodes, /^function$/));
    assert.doesNotMatch(JSON.stringify(nodes), /jsonata/);
  });

  it('share no id', () => {
    assert.equal(new Set(nodes.map((node) => node.id)).size, nodes.length);
  });

  it('publish only under lcd-example/, and no made-up value unless a button is pressed', () => {
    for (const flow of FLOWS.filter((each) => uses(each, /^mqtt out$/))) {
      for (const { type, topic, once, repeat } of flow) {
        if (type === 'inject') assert.ok(!once && !repeat && topic.startsWith('lcd-example/'));
        if (type === 'mqtt out') assert.match(topic, /^(lcd-example\/|$)/);
      }
    }
  });

  it('make a wall display of three nodes, and the Pi of a remote panel of four', () => {
    const typesIn = (name) => workingNodes(EXAMPLES[name]).map(({ type }) => type);
    assert.deepEqual(typesIn('10 Wall display').sort(), ['lcd-screen', 'lcd-screen', 'mqtt in']);
    assert.equal(typesIn('14 Remote panel, on the Pi').length, 4);
  });
});

describe('the examples, all in one Node-RED', function () {
  this.timeout(120_000);
  const CLOCK = /^ +\w{3} \d\d? \w{3} {2}\d\d:\d\d +$/;
  let red;
  before(async () => {
    const nodes = FLOWS.filter((flow) => !uses(flow, /^(ui-|mqtt|server)/)).flat();
    red = await startNodeRed();
    // Only a deploy takes the PIN out of a flow and stores it as a credential.
    await red.deploy(withKeys(nodes.map(withPiTemperature)));
  });
  afterEach(() => assert.doesNotMatch(red.log.split('Starting flows').at(-1), /\[(warn|error)\]/));
  after(() => red?.stop());

  /** A question ignores keys at first, so that nobody answers it by accident. */
  async function answer(display, rows, ...keys) {
    await red.shows(display, rows);
    await sleep(KEYS_COUNT_AFTER_MS);
    await press(red, display, ...keys);
  }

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

  it('show a room sensor', async () => {
    await red.shows('Room sensor', [
      '🌡 19.5°C       💧 48%',
      'Set 21.0°C Heating  ',
      /^█{10}\S {6}72%$/,
      CLOCK,
    ]);
    await red.inject('Evening');
    await red.shows('Room sensor', [
      '🌡 21.3°C       💧 55%',
      'Set 21.0°C Idle     ',
      '0%'.padStart(20),
      CLOCK,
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
    await press(red, 'Pages', 'cw');
    assert.deepEqual((await red.screen('Pages')).lines, energy);
  });

  it('tune a radio from a list, with the volume on the knob', async () => {
    await red.shows('Radio', ['▶ Push the knob ', /Symphony/]);
    await red.inject('A short title');
    await press(red, 'Radio', 'select', 'select', 'cw', 'select', 'back');
    await red.shows('Radio', ['▶ Jazz'.padEnd(16), 'Für Elise'.padEnd(16)]);
    await press(red, 'Radio', 'cw');
    await red.shows('Radio', [/Volume.*35 ?%/, /█/]);
    await red.shows('Radio', ['▶ Jazz'.padEnd(16), 'Für Elise'.padEnd(16)]);
  });

  it('open a door for a known card with the right PIN, and say why not otherwise', async () => {
    const idle = () => red.shows('Door', [/Show your card/, /\d\d:\d\d/]);
    await red.inject('Another card');
    await red.shows('Door', [/Unknown card/, /^ +$/]);
    for (const [keys, outcome] of [
      [[...'4321'], /Wrong PIN/],
      [['back'], /Cancelled/],
      [[...'1234'], /Welcome/],
    ]) {
      await idle();
      await red.inject('A known card');
      await answer('Door', [/Your PIN/, /___/], ...keys);
      await red.shows('Door', [outcome, /^ +$/]);
    }
  });

  it('show solar less load with its peak and trend, and twelve hours of prices', async () => {
    const prices = /^12h [▁-█]{12} {4}$/;
    const rows = (...texts) => [...texts.map((text) => new RegExp(`^${text} *$`)), prices];
    await red.shows('Energy', rows('☀2.4kW 🏠350W', 'Net 2.05kW →', 'Peak 2.4kW'));
    await red.inject('A cloud');
    await red.inject('The oven is on');
    await red.shows('Energy', rows('☀600W 🏠3.1kW', 'Net -2.5kW ↓', 'Peak 2.4kW'));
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

  it("show this computer's status", async function () {
    if (process.platform !== 'linux') this.skip();
    const { lines } = await red.shows('Pi status', [
      /^\S.* 48°C$/,
      /^IP /,
      /^Load \d+(\.\d)? +Up \d+[dhms]( \d+[hms])?$/,
      /^Disk [\d.]+ [kMGT]?B free *$/,
    ]);
    assert.ok(lines[0].startsWith(os.hostname().slice(0, 14)), lines[0]);
  });

  it('count down from the menu, and ring at the end until the knob is pushed', async () => {
    await red.shows('Timer', ['  █▀█•█▀█ █▀█   ', '  █▄█•█▄█ █▄█   ']);
    await press(red, 'Timer', 'select', 'select', 'ccw', 'select');
    // Four minutes, less the few seconds that have passed: the first big digit is a 3.
    await red.shows('Timer', [/^ +══█•/, /^ +▄▄█•/]);
    await red.inject('Three seconds');
    await answer('Timer', [/🔔 Time is up 🔔/, /OK/], 'select');
    await red.shows('Timer', ['  █▀█•█▀█ █▀█   ', '  █▄█•█▄█ █▄█   ']);
  });

  describe('the thermostat', () => {
    const keys = (...names) => press(red, 'Thermostat', ...names);
    const showsHome = (room, target, state) =>
      red.shows('Thermostat', [
        `🌡 Room   ${room}°C     `,
        `🏠 Target ${target}°C     `,
        new RegExp(`^${state} +$`),
        /^\w{3} \d\d? \w{3} \d\d:\d\d +$/,
      ]);
    const [HEATING, IDLE, OFF] = ['Auto   🔥 Boiler', 'Auto', 'Off'];
    const showsText = (pattern) =>
      eventually(async () => assert.match((await red.screen('Thermostat')).lines.join('\n'), pattern));

    it('heats a cold room, and follows the sensor and the knob', async () => {
      await showsHome('18.4', '21.0', HEATING);
      await red.inject('A warm room');
      await showsHome('22.6', '21.0', IDLE);
      await keys('select');
      await red.shows('Thermostat', [/^>Target +21.0°C/, /^ Boost/, /^ Service/, /Back/]);
      await keys('select', 'cw', 'cw', 'cw', 'cw', 'select', 'back');
      await showsHome('22.6', '23.0', HEATING);
    });

    it('opens its service settings for the right PIN only', async () => {
      await keys('select', 'down', 'down', 'select', ...'4321');
      await showsText(/Wrong PIN/);
      await keys(...'1234');
      await showsText(/>Heating +on.*\n Frost at +7°C/);
      await keys('select', 'back', 'back');
      await showsHome('22.6', '23.0', OFF);
    });

    it('boosts', async () => {
      await keys('select', 'down', 'select');
      await showsText(/Boost for *\n *half an hour/);
      await showsText(/Service/);
      await keys('back');
      await showsHome('22.6', '23.0', 'Off    🔥 Boiler');
    });

    it('keeps its settings and its faults, but not the boost, over a restart', async () => {
      await red.inject('Low pressure');
      await red.inject('No flame');
      await showsText(/1\/2/);
      await red.restart();
      for (const fault of [/Low pressure/, /No flame/]) {
        await showsText(fault);
        await answer('Thermostat', [/./, /./, /./, /./], 'select');
      }
      await showsHome('18.4', '23.0', OFF);
      const dir = path.join(red.dir, 'hd44780');
      for (const file of fs.readdirSync(dir))
        assert.doesNotMatch(fs.readFileSync(path.join(dir, file), 'utf8'), /"1234"/);
    });
  });
});
