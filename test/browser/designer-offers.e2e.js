// What the designer makes of a home's messages, with nothing typed.
const assert = require('node:assert/strict');
const { eventually } = require('../support/node-red');
const {
  display,
  inject,
  paste,
  press,
  pressAll,
  screen,
  showsRows,
  useDesigner,
  value,
} = require('./designer');
const { drag } = require('./glass');
const { says, shows } = require('./support');

/** A node that sends whatever messages `sendAll` is given. */
const FEED = [
  { id: 'in', type: 'http in', method: 'post', url: '/feed', wires: [['each']] },
  {
    id: 'each',
    type: 'function',
    outputs: 2,
    func: 'return [msg.payload, { res: msg.res }];',
    wires: [['screen'], ['out']],
  },
  { id: 'out', type: 'http response', wires: [] },
];
const sendAll = async ({ red }, messages) => assert.equal((await red.request('feed', messages)).status, 200);

const entity = (entity_id, state, attributes) => ({
  topic: entity_id,
  payload: state,
  data: { new_state: { entity_id, state, attributes } },
});
const windowIn = (room, state) =>
  entity(`binary_sensor.${room.toLowerCase()}_window`, state, {
    device_class: 'window',
    friendly_name: room,
  });

describe('the designer’s offers', () => {
  const { open } = useDesigner();

  it('finds a value among 5,000 topics, and draws only the rows that are scrolled to', async () => {
    const { editor, page, form } = await open(display(), screen([]), ...FEED);
    const sensors = Array.from({ length: 4999 }, (_, n) =>
      entity(`sensor.t${n}`, '20', { friendly_name: `Room ${n}`, unit_of_measurement: '°C' }),
    );
    await sendAll(editor, [...sensors, { topic: 'z/Küche', payload: { temperature: 18.25, humidity: 40 } }]);
    const rows = form.part('tree').getByRole('treeitem');
    await says(rows.first(), /^Room 020 °C$/);
    const drawn = await rows.count();
    assert.ok(drawn < 200);
    await rows.last().scrollIntoViewIfNeeded();
    await eventually(async () => assert.ok((await rows.count()) > drawn));

    for (const search of ['room 4321', 'sensor.t4321']) {
      await form.part('search').fill(search);
      assert.deepEqual(await rows.allTextContents(), ['Room 432120 °C']);
    }
    await page.setViewportSize({ width: 1280, height: 720 });
    await form.part('search').fill('kuche temp');
    assert.deepEqual(await rows.allTextContents(), ['z/Küche', 'temperature18.25']);
    const number = rows.last().locator('.lcd-topics-value');
    assert.equal(await number.evaluate((span) => span.scrollWidth > span.clientWidth), false);

    await rows.last().dblclick();
    await showsRows(form, ['Küche 18.3°C', '']);
    const isOnGlass = () => form.part('keys').evaluate((box) => box === document.activeElement);
    await pressAll(page, ...Array(4).fill('Shift+Tab'));
    assert.ok(await isOnGlass());
    await rows.last().press('Escape');
    assert.ok(await isOnGlass());
    await form.done();
    assert.equal((await editor.saved('screen')).fields.length, 1);
  });

  it('marks a guessed unit, offers the others, and adds today’s highest', async () => {
    const { form } = await open(display('20x4'), screen([]));
    await form.part('sample-text').fill('{"temperature": 35.5}');
    await says(form.part('sample-warning'), /will take the messages of every topic/);
    await paste(form, 'shed', '{"temperature": 35.5}');
    await value(form, 'payload.temperature').click();
    await says(form.part('units'), /The unit is a guess/);
    await press(form.part('units'), '°F');
    await showsRows(form, ['Shed 35.5°F', '', '', ''], 20);
    await press(form.part('history'), 'Highest today');
    await showsRows(form, ['Shed 35.5°F', 'Max 35.5°F', '', ''], 20);

    await paste(
      form,
      '',
      '12:00:01.123 MQT: tele/porch/SENSOR = {"DS18B20":{"Temperature":71.6},"TempUnit":"F"}',
    );
    await value(form, 'payload.DS18B20.Temperature').click();
    await showsRows(form, ['Shed 35.5°F', 'Max 35.5°F', 'Porch 71.6°F', ''], 20);
    await says(form.part('history'), /Trend/);
    assert.equal(await form.part('units').textContent(), '');
  });

  it('gives a long name two rows, and puts the next value under them', async () => {
    const { editor, form } = await open(display('16x4'), screen([]), ...FEED);
    const energy = (id, friendly_name, state) =>
      entity(id, state, { friendly_name, device_class: 'energy', unit_of_measurement: 'kWh' });
    const home = [
      energy('sensor.bought', 'Heat pump Electricity imported today', '12.5'),
      energy('sensor.bought_before', 'Heat pump Electricity imported yesterday', '31.2'),
      energy('sensor.dryer', 'Dryer Electricity imported today', '1.5'),
      windowIn('Bath', 'on'),
    ];
    await sendAll(editor, home);
    await value(form, 'sensor.bought').click();
    await value(form, 'binary_sensor.bath_window').click();
    const rows = ['Heat Electricity', 'today 12.5kWh', 'Bath Open', ''];
    await showsRows(form, rows);
    await form.done();
    await editor.deploy();
    await sendAll(editor, home);
    await editor.red.shows(
      'LCD',
      rows.map((row) => row.padEnd(16)),
    );
  });

  it('combines windows, so that one which is added later counts too', async () => {
    const { editor, form } = await open(display('20x4'), screen([]), ...FEED);
    await sendAll(editor, [windowIn('Bath', 'on'), windowIn('Hall', 'off'), windowIn('Kitchen', 'on')]);
    await form.part('combine').click();
    for (const room of ['bath', 'hall']) await value(form, `binary_sensor.${room}_window`).click();
    await says(form.part('offers'), /binary_sensor\.\*_window, also binary_sensor\.kitchen_window/);
    await form.part('pattern').check();
    await press(form.part('offers'), 'Names of those on');
    await showsRows(form, ['Open: Bath, Kitchen', '', '', ''], 20);
    await form.done();
    await editor.deploy();
    await sendAll(editor, [windowIn('Bath', 'off'), windowIn('Kitchen', 'off'), windowIn('Attic', 'on')]);
    await editor.red.shows('LCD', [/^Open: Attic +$/, /^ +$/, /^ +$/, /^ +$/]);
  });

  it('makes rows and a figure of a list, and says why a value is missing', async () => {
    const { form } = await open(display('20x4'), screen([]));
    const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();
    const prices = [-200, 100, 160].map((minutes, n) => ({
      startsAt: inMinutes(minutes),
      total: [90, 20, 30][n],
    }));
    await paste(form, 'prices', JSON.stringify(prices));
    await value(form, 'prices').click();
    await press(form.part('offers'), 'Highest');
    await shows(form.part('glass'), [/ 30\b/, /^ +$/, /^ +$/, /^ +$/]);
    await value(form, 'prices').click();
    await form.part('only-to-come').uncheck();
    await press(form.part('offers'), 'Rows');
    await shows(form.part('glass'), [/ 30\b/, /90/, /20/, /30/]);

    await drag(form, [1, 1]);
    await form.part('inspector').locator('[id$="-template"]').fill('{{payload|pick("totl")|max}}');
    await says(form.part('findings'), /no entry of “payload” has “totl”.*Did you mean “total”/);
  });

  it('takes Show when from the messages, and says whether it holds', async () => {
    const { editor, form } = await open(
      display(),
      screen([{ row: 1, template: 'Window open!' }]),
      inject('open', 'z/Window', '{"contact": false}'),
      inject('shut', 'z/Window', '{"contact": true}'),
    );
    await editor.red.inject('shut');
    await form.part('pick-condition').click();
    await value(form, 'payload.contact').click();
    await says(form.part('holds'), /It holds now/);
    await press(form.part('states'), 'Open');
    await says(form.part('holds'), /doesn’t hold now/);
    await showsRows(form, ['Window open!', '']);
    await editor.red.inject('open');
    await says(form.part('holds'), /It holds now/);
    await form.done();
    await editor.deploy();
    await editor.red.inject('open');
    await editor.red.shows('LCD', [/^Window open!/, /^ +$/]);
    await editor.red.inject('shut');
    await editor.red.shows('LCD', [/^ +$/, /^ +$/]);
  });
});
