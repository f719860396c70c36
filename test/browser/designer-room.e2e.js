// How the designer makes room: for a format, on other pages, and on a smaller display.
const assert = require('node:assert/strict');
const { EXAMPLES } = require('../examples/example-flows');
const { eventually } = require('../support/node-red');
const {
  display,
  inject,
  paste,
  placeOf,
  press,
  screen,
  setting,
  showsRows,
  useDesigner,
  value,
} = require('./designer');
const { drag } = require('./glass');
const { says, shows } = require('./support');

const EMPTY = /^ +$/;

describe('the designer’s room', () => {
  const { open } = useDesigner();

  it('shows a clicked value as a bar, a graph and big digits, and then as it was', async () => {
    const { form } = await open(display('20x4'), screen([]));
    await paste(form, 'z/Oven', '{"power": 1243}');
    await value(form, 'payload.power').click();
    const glass = form.part('glass');
    await shows(glass, [/^Oven 1243W/, EMPTY, EMPTY, EMPTY]);
    const asText = (await glass.locator('img').getAttribute('alt')).split('\n');
    await form.unfold();
    const showAs = (format) => setting(form, 'format').selectOption(format);

    await showAs('bar');
    await shows(glass, [/^Oven █{9}\S? +$/, EMPTY, EMPTY, EMPTY]);
    assert.equal(await setting(form, 'max').inputValue(), '2000');
    await showAs('sparkline');
    await shows(glass, [/^Oven .*[▁-█]$/, EMPTY, EMPTY, EMPTY]);
    await showAs('big');
    await eventually(async () => {
      const text = await glass.locator('img').getAttribute('alt');
      assert.match(text, /^Oven[^#-]*▄█▄[^#-]*W[^#-]*$/);
    });
    assert.equal(await form.part('findings').textContent(), '');
    await showAs('');
    await shows(glass, asText);
    assert.equal(await glass.locator('.lcd-field').count(), 1);
  });

  it('tells made-up values from real ones, mends a mistyped topic, and keeps its clock running', async () => {
    const fields = [
      { topic: 'z/Kitchn', row: 1, template: '{{payload.t}}' },
      { row: 2, template: '{{now|time("HH:mm:ss")}}' },
    ];
    const { editor, page, form } = await open(display(), screen(fields));
    await says(form.part('hint'), /made up/);
    await paste(form, 'z/Kitchen', '{"t": 7}');
    await says(form.part('findings'), /waits for the topic “z\/Kitchn”.*Did you mean “z\/Kitchen”/);
    await press(form.part('findings'), 'Use z/Kitchen');
    await shows(form.part('glass'), [/^7 +$/, /^\d\d:/]);
    assert.doesNotMatch(await form.part('hint').textContent(), /made up/);

    await form.root.locator('#node-input-btn-display-edit').click();
    const displayForm = await editor.form('lcd-display');
    // The designer looks at its clock once a second, also while it lies under this form.
    await page.waitForTimeout(1100);
    await displayForm.cancel();
    const seen = new Set();
    await eventually(async () =>
      assert.ok(seen.add(await form.part('glass').locator('img').getAttribute('alt')).size > 2),
    );
  });

  it('keeps a field that is on every page clear of all pages, and a longer label clear of its neighbour', async () => {
    const door = {
      id: 'door',
      type: 'lcd-screen',
      name: 'Doors',
      page: 'doors',
      fields: [{ row: 1, template: 'Front door open' }],
    };
    const fields = [
      { row: 1, col: 12, template: 'Clock', everyPage: true },
      { topic: 't', row: 2, col: 1, width: 4, template: 'T {{payload}}' },
      { row: 2, col: 7, template: 'ok' },
    ];
    const { form } = await open(display(), screen(fields), door);
    await paste(form, 't', '21');
    await says(form.part('findings'), /On the page “doors”, “Clock” hides text/);
    await press(form.part('findings'), 'Find a place');
    await showsRows(form, ['', 'T 21  ok Clock']);

    await drag(form, [2, 1]);
    await setting(form, 'template').fill('Cellar {{payload}}');
    await says(form.part('findings'), /“Cellar t” is too small/);
    await showsRows(form, ['', 'Cellarok Clock']);
    await press(form.part('findings'), 'Make room');
    await showsRows(form, ['Cellar 21', '      ok Clock']);
  });

  it('moves fields to a new page and to one that is there, with Done and not with Cancel', async () => {
    const fields = ['a', 'b', 'c'].map((topic, n) => ({
      topic,
      row: 1,
      col: 1 + 5 * n,
      width: 4,
      template: `${topic}={{payload}}`,
    }));
    const { editor, page, form } = await open(display(), screen(fields), inject('send', 'b', '5'));
    const screens = () =>
      page.evaluate(() => RED.nodes.filterNodes({ type: 'lcd-screen' }).map(({ id }) => id));
    const move = async (within, col, to) => {
      await drag(within, [1, col]);
      await press(within.part('move'), to);
      await says(within.part('findings'), /goes to the page “main 2” when you press Done/);
    };
    await move(form, 7, 'A new page');
    await form.cancel();
    assert.deepEqual(await screens(), ['screen']);

    const second = await editor.open('screen');
    await move(second, 2, 'A new page');
    await second.part('undo').click();
    await move(second, 7, 'A new page');
    await second.done();
    const third = await editor.open('screen');
    await move(third, 12, 'main 2');
    await third.done();
    const [, added, ...more] = await screens();
    assert.deepEqual(more, []);
    assert.deepEqual((await editor.saved('screen')).fields.map(placeOf), [[1, 1, 4]]);
    await editor.deploy();
    await editor.red.inject('send');
    await editor.red.shows('LCD', ['     b=5  c=--  ', EMPTY]);
    assert.deepEqual(await editor.faults(added), []);
  });

  it('rearranges the thermostat example for a smaller display', async () => {
    const { fields } = EXAMPLES['07 Thermostat with a menu'].find(({ type }) => type === 'lcd-screen');
    const seconds = { row: 4, col: 13, template: '{{now|time("HH:mm:ss")}}' };
    const { editor, form } = await open(
      display('20x4'),
      screen([...fields, seconds]),
      inject('send', 'target', '23.5'),
    );
    await editor.red.inject('send');
    await form.root.locator('#node-input-btn-display-edit').click();
    const displayForm = await editor.form('lcd-display');
    const size = displayForm.field('size');
    await ((await size.evaluate((box) => box.tagName)) === 'SELECT'
      ? size.selectOption('16x2')
      : size.fill('16x2'));
    await displayForm.done();

    await says(form.part('findings'), /The display is too small/);
    await press(form.part('findings'), 'Rearrange');
    await says(form.part('findings'), /to the page “main 2”/);
    assert.doesNotMatch(await form.part('findings').textContent(), /too small|off the glass/);
    await form.part('undo').click();
    await press(form.part('findings'), 'Rearrange');
    await says(form.part('findings'), /to the page “main 2”/);
    await form.done();
    await editor.deploy();
    await editor.red.inject('send');
    await eventually(async () =>
      assert.match((await editor.red.screen('LCD')).lines.join(), /Target +23\.5°C/),
    );
    assert.equal(await editor.page.locator('.lcd-badge:visible').count(), 0);
  });
});
