// Home Assistant's own Node-RED nodes, against a mock of its API.
const assert = require('node:assert/strict');
const { EXAMPLES, press, withKeys } = require('../examples/example-flows');
const { StandIn } = require('../stand-in');
const { assertRows, eventually } = require('../support/node-red');
const { HomeAssistant, WITH_HOME_ASSISTANT } = require('./home-assistant');
const { flowOf, says, shows, useEditor } = require('./support');

const EXAMPLE = EXAMPLES['15 Home Assistant'];
const [PORCH, WINDOW, THERMOSTAT] = [
  'sensor.porch_temperature',
  'binary_sensor.bath_window_contact',
  'climate.hall',
];
const HOME = {
  [PORCH]: [
    '71.6',
    {
      state_class: 'measurement',
      unit_of_measurement: '°F',
      device_class: 'temperature',
      friendly_name: 'Porch',
    },
  ],
  [WINDOW]: ['on', { device_class: 'window', friendly_name: 'Bath' }],
  [THERMOSTAT]: [
    'heat',
    {
      hvac_modes: ['off', 'heat'],
      min_temp: 45,
      max_temp: 95,
      current_temperature: 68.5,
      temperature: 70,
      hvac_action: 'heating',
      friendly_name: 'Hall',
      supported_features: 385,
    },
  ],
  'timer.oven': ['idle', { duration: '0:05:00', editable: true, friendly_name: 'Oven' }],
  'light.hall': ['off', { friendly_name: 'Hall light', brightness: null }],
};

const exampleNode = (type) => EXAMPLE.find((node) => node.type === type);
const padded = (rows) => rows.map((row) => (typeof row === 'string' ? row.padEnd(20) : row));

(process.platform === 'linux' ? describe : describe.skip)('Home Assistant', () => {
  const options = { modules: WITH_HOME_ASSISTANT };
  let pi, home;
  before(() => {
    pi = new StandIn({ panels: [{ connection: 'pcf8574', size: '20x4', address: 0x27 }] });
    options.env = pi.env;
  });
  const openEditor = useEditor(options);
  beforeEach(async () => (home = await new HomeAssistant().start(HOME)));
  afterEach(() => home.stop());
  after(() => pi.close());

  const connected = (node) => (node.type === 'server' ? { ...node, credentials: home.credentials } : node);
  /** The board gives codes, and the ROM has its degree sign at 0xDF. */
  const panelLines = () => pi.board.lines().map((line) => line.replaceAll('\xdf', '°'));
  const panelShows = (rows) => eventually(() => assertRows(panelLines(), padded(rows)));

  it('drives a backpack with values that were clicked, also from "current state" and after a restart', async () => {
    const server = connected(exampleNode('server'));
    const events = { ...exampleNode('server-state-changed'), id: 'events', z: 'tab', wires: [['screen']] };
    const editor = await openEditor([
      server,
      ...flowOf(
        { id: 'lcd', type: 'lcd-display', name: 'LCD', size: '20x4', connection: 'pcf8574' },
        { id: 'screen', type: 'lcd-screen', fields: [] },
        {
          id: 'ask',
          type: 'inject',
          name: 'Ask',
          repeat: '',
          props: [{ p: 'payload' }],
          payloadType: 'date',
          wires: [[PORCH, WINDOW, THERMOSTAT]],
        },
        ...[PORCH, WINDOW, THERMOSTAT].map((id) => ({
          id,
          type: 'api-current-state',
          server: server.id,
          version: 3,
          outputs: 1,
          entity_id: id,
          state_type: 'str',
          halt_if: '',
          for: '0',
          forType: 'num',
          forUnits: 'minutes',
          blockInputOverrides: true,
          outputProperties: [
            { property: 'payload', propertyType: 'msg', value: 'string', valueType: 'entityState' },
            { property: 'data', propertyType: 'msg', value: '', valueType: 'entity' },
          ],
          wires: [['screen']],
        })),
      ),
      events,
    ]);
    const { red } = editor;
    const form = await editor.open('screen');
    const row = (title) => form.part('tree').getByTitle(title, { exact: true });
    await says(row(PORCH), /^Porch71\.6 °F$/);
    await row(PORCH).click();
    await row(WINDOW).click();
    await form.part('search').fill('hall current');
    await row('entity.attributes.current_temperature').click();
    await shows(form.part('glass'), padded(['Porch 71.6°F', 'Bath Open', 'Hall 68.5°F', '']));
    await form.done();
    await editor.deploy();
    await panelShows(['Porch 71.6°F', 'Bath Open', 'Hall 68.5°F', '']);

    home.set(PORCH, '-12.6');
    home.set(WINDOW, 'off');
    home.set(THERMOSTAT, 'heat', { current_temperature: 69 });
    await panelShows(['Porch -12.6°F', 'Bath Shut', 'Hall 69.0°F', '']);
    home.set(PORCH, 'unavailable');
    await panelShows(['Porch --°F', 'Bath Shut', 'Hall 69.0°F', '']);

    // From here on only "current state" sends, which sets no topic.
    await red.deploy(
      (await red.flows()).map((node) => (node.id === 'events' ? { ...node, wires: [[]] } : node)),
    );
    home.set(PORCH, '104.2');
    home.set(WINDOW, 'on');
    home.set(THERMOSTAT, 'heat', { current_temperature: 70.5 });
    const asked = ['Porch 104.2°F', 'Bath Open', 'Hall 70.5°F', ''];
    await eventually(async () => {
      await red.inject('Ask');
      assertRows(panelLines(), padded(asked));
    });

    await red.restart();
    await red.shows('LCD', padded(asked));
    await panelShows(asked);
    await editor.load();
    await shows((await editor.open('screen')).part('glass'), padded(asked));
  });

  it('runs the example: values on connect, a timer, and a light that the menu switches', async () => {
    const editor = await openEditor(withKeys(EXAMPLE.map(connected)));
    const { red } = editor;
    for (const { id, z } of EXAMPLE) if (z) assert.deepEqual(await editor.faults(id), []);
    const withOven = (oven) =>
      red.shows('Home Assistant', padded(['Porch 71.6°F', 'Bath Open', 'Hall 68.5°', oven]));
    await withOven('Oven idle');
    home.set('timer.oven', 'active', {
      finishes_at: new Date(Date.now() + 300_000).toISOString(),
      remaining: '0:05:00',
    });
    await withOven(/^Oven 4:[345]\d +$/);
    home.set('timer.oven', 'paused', { finishes_at: undefined });
    await withOven('Oven paused');

    const menuShows = (state) =>
      red.shows('Home Assistant', [new RegExp(`Hall light +${state}`), /./, /./, /./]);
    await press(red, 'Home Assistant', 'select');
    await menuShows('off');
    await press(red, 'Home Assistant', 'select');
    await eventually(() => assert.deepEqual(home.calls, ['light.turn_on light.hall']));
    await menuShows('on');
    home.set('light.hall', 'off');
    await menuShows('off');
    assert.equal(home.calls.length, 1);
  });
});
