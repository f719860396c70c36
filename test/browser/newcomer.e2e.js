// From an empty Node-RED to a whole screen, by pointer and keyboard alone.
const assert = require('node:assert/strict');
const { value } = require('./designer');
const { drag } = require('./glass');
const { flowOf, shows, useEditor } = require('./support');

describe('a newcomer', function () {
  this.timeout(400_000);
  const openEditor = useEditor();
  let editor;
  let y;

  beforeEach(async () => {
    editor = await openEditor(flowOf());
    await editor.page.setViewportSize({ width: 1366, height: 700 });
    y = 100;
  });

  /** Adds an Inject node that sends a payload of this type, and gives its id and a way to press its button. */
  async function addInject(reading, type, topic) {
    const { page } = editor;
    y += 60;
    const inject = await editor.drop('inject', 340, y);
    await page.locator(`[id="${inject}"]`).dblclick();
    const payload = page.locator('#node-input-property-container li').first();
    await payload.waitFor();
    if (reading) {
      await payload.locator('.red-ui-typedInput-type-select').last().click();
      await page.locator(`.red-ui-typedInput-options:visible a[value="${type}"]`).click();
      await payload.locator('.red-ui-typedInput-input').last().fill(reading);
    }
    if (topic)
      await page.locator('#node-input-property-container li .red-ui-typedInput-input').last().fill(topic);
    await page.locator('#node-dialog-ok').click();
    await payload.waitFor({ state: 'detached' });
    return { inject, send: () => page.locator(`[id="${inject}"] .red-ui-flow-node-button-button`).click() };
  }

  /** Adds an Inject node that is wired to an lcd print node, and has `fill` fill in the form of that. */
  async function addField(reading, fill) {
    const { page } = editor;
    const { inject, send } = await addInject(reading, 'num');
    const print = await editor.drop('lcd-print', 640, y);
    await editor.wire(inject, print);
    await page.locator(`[id="${print}"]`).dblclick();
    const form = await editor.form('lcd-print');
    await fill(form, (name) => form.root.getByRole('button', { name, exact: true }).click());
    await form.done();
    return send;
  }

  async function clock(form, press) {
    await editor.page.locator('#node-input-btn-display-add').click();
    const display = await editor.form('lcd-display');
    await display.root.getByRole('button', { name: '20x4' }).click();
    await display.done();
    await form.root.getByLabel('Row', { exact: true }).fill('1');
    await form.root.getByLabel('Align').selectOption('Centre');
    await form.root.getByText('Advanced', { exact: true }).click();
    await press('HH:mm');
  }

  async function temperature(form, press) {
    await drag(form, [2, 1]);
    await press('Icons');
    await form.root.getByLabel('Find an icon').fill('therm');
    await form.part('gallery').getByRole('button').click();
    await press('°C');
    await form.root.getByText('Advanced', { exact: true }).click();
    await form.root.getByLabel('Decimals').fill('1');
  }

  async function humidity(form) {
    await drag(form, [2, 13], [2, 20]);
    await form.root.getByLabel('Template').fill('{{payload}}% wet');
    await form.root.getByLabel('Align').selectOption('Right');
  }

  async function bar(form) {
    await drag(form, [4, 1]);
    await form.root.getByText('Bars, graphs and big digits').click();
    await form.root.getByLabel('Show as').selectOption('Bar');
  }

  async function alert(form) {
    await form.root.getByLabel('Template').fill('Door open');
    await form.root.getByText('Pages and alerts').click();
    await form.root.getByLabel('Alert for').fill('600');
  }

  it("follows the README's steps for a first screen", async () => {
    const { inject, send } = await addInject('{"temperature": 21.5, "humidity": 48}', 'json', 'Kitchen');
    const screen = await editor.drop('lcd-screen', 640, y);
    await editor.wire(inject, screen);
    let form = await editor.open(screen);
    await editor.page.locator('#node-input-btn-display-add').click();
    await (await editor.form('lcd-display')).done();
    await form.done();
    await editor.deploy();
    await send();

    form = await editor.open(screen);
    await value(form, 'payload.temperature').click();
    await shows(form.part('glass'), [/21\.5°C/, /^ +$/]);
    await value(form, 'payload.humidity').click();
    const rows = [/^Kitchen 21\.5°C/, /48%/];
    await shows(form.part('glass'), rows);
    await form.done();
    await editor.deploy();
    await send();
    const card = editor.card('16x2 virtual');
    await shows(card, rows);
    assert.ok(await card.isVisible(), 'the LCD tab opens by itself');
  });

  it('builds a clock, two sensors, a bar and an alert, with no function node', async () => {
    const readings = [
      await addField('', clock),
      await addField('21.46', temperature),
      await addField('48', humidity),
      await addField('50', bar),
    ];
    const ring = await addField('', alert);
    await editor.deploy();

    const [card, blank] = [editor.card('20x4 virtual'), ' '.repeat(20)];
    await shows(card, [blank, blank, blank, blank]);
    for (const send of readings) await send();
    await shows(card, [/^ {7}\d\d:\d\d {8}$/, '🌡 21.5°C     48% wet', blank, '█'.repeat(10).padEnd(20)]);
    await ring();
    await shows(card, ['Door open'.padEnd(20), blank, blank, blank]);
  });
});
