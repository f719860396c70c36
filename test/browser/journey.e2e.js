const assert = require('node:assert/strict');
const demo = require('../../demo/flows.json');
const { EXAMPLES } = require('../examples/example-flows');
const { eventually } = require('../support/node-red');
const { WITH_DASHBOARD, flowOf, openPage, says, shows, useEditor } = require('./support');

const BLANK = ' '.repeat(16);

/** Runs in the page. Names the nodes that lie past the left edge of the tab, or on top of another. */
function layoutFaults(ids) {
  const nodes = ids.map((id) => RED.nodes.node(id));
  const overlap = (a, b) => Math.abs(a.x - b.x) < (a.w + b.w) / 2 && Math.abs(a.y - b.y) < (a.h + b.h) / 2;
  return nodes
    .filter((node) => node.x < node.w / 2 || nodes.some((other) => other !== node && overlap(node, other)))
    .map(({ type, name }) => `${type} ${name}`);
}

describe('the editor, the sidebar and the dashboard together', () => {
  const openEditor = useEditor({ modules: WITH_DASHBOARD });

  async function importExample(editor, name) {
    await editor.page.evaluate(() => RED.actions.invoke('core:show-examples-import-dialog'));
    const tab = editor.page.locator('#red-ui-clipboard-dialog-import-tab-examples');
    await tab.getByText('node-red-contrib-hd44780').click();
    await tab.getByText(name).click();
    await editor.page.locator('#red-ui-clipboard-dialog-ok').click();
    await editor.page.waitForFunction(() => RED.nodes.dirty());
  }

  it('configures a display, draws a glyph, deploys, and shows it in the sidebar', async () => {
    const editor = await openEditor(
      flowOf({ id: 'inject', type: 'inject', name: 'Go', repeat: '', payload: '7', payloadType: 'num' }),
    );
    await editor.showSidebar();
    await says(editor.page.locator('.lcd-notice'), /No display is deployed/);
    await editor.page.evaluate(() => RED.sidebar.show('debug'));

    const printId = await editor.drop('lcd-print');
    const print = await editor.open(printId);
    await editor.page.locator('#node-input-btn-display-add').click();
    const display = await editor.form('lcd-display');
    await display.field('name').fill('Hall');
    await display.root.getByRole('button', { name: '8x2' }).click();
    await display.done();
    await print.field('template').fill(':mine: {{payload}}°C');
    await print.field('row').fill('2');
    await shows(print.part('glass'), [' '.repeat(8), /^:mine:/]);
    await print.done();

    const glyph = await editor.open(await editor.drop('lcd-glyph', 500, 400));
    await glyph.field('glyph').fill('mine');
    await glyph.root.getByRole('button', { name: 'Row 1, dot 1' }).click();
    await glyph.unfold();
    await glyph.field('char').fill('¤');
    await glyph.done();

    await editor.wire('inject', printId);
    await editor.deploy();

    // The tab opens by itself, as a virtual display shows nowhere else.
    await says(editor.card('Hall'), /online/);
    await editor.red.inject('Go');
    await shows(editor.card('Hall'), [' '.repeat(8), '¤ 7°C   ']);
    assert.equal(await editor.card('Hall').isVisible(), true);
  });

  it('shows why a display is offline, and drops one that is gone', async () => {
    const editor = await openEditor(
      flowOf({ id: 'lcd', type: 'lcd-display', name: 'Far', connection: 'pcf8574', i2cBus: '999' }),
    );
    await editor.showSidebar();
    await says(editor.card('Far'), /offline.*i2c-999/);
    await editor.red.deploy(flowOf());
    await editor.card('Far').waitFor({ state: 'detached' });
  });

  it('imports an example from the menu with no fault, and shows it', async () => {
    const editor = await openEditor(flowOf());
    await importExample(editor, 'Hello world');
    await editor.deploy();
    await shows(editor.card('Hello world'), ['Hello, world!   ', 'from Node-RED   ']);
  });

  it("lets a node on another tab pick an example's display", async () => {
    const editor = await openEditor(flowOf());
    await importExample(editor, 'Hello world');
    await editor.page.evaluate(() => RED.workspaces.show('tab'));
    const print = await editor.open(await editor.drop('lcd-print'));
    await says(print.field('display'), /Hello world/);
  });

  it('opens every example and the demo with no marked node, and none on top of another', async () => {
    const editor = await openEditor(flowOf());
    const { body: entries } = await editor.red.request('library/examples/flows/node-red-contrib-hd44780');
    assert.deepEqual(
      entries.flatMap(({ fn }) => fn ?? []),
      Object.keys(EXAMPLES),
    );
    for (const [name, flow] of Object.entries({ ...EXAMPLES, demo })) {
      await editor.page.evaluate((flow) => {
        RED.view.importNodes(flow);
        RED.workspaces.show(flow[0].id);
      }, flow);
      const drawn = flow.filter(({ x, type }) => x && type !== 'junction').map(({ id }) => id);
      await editor.page.locator(`[id="${drawn.at(-1)}"]`).waitFor();
      assert.deepEqual(await editor.page.evaluate(layoutFaults, drawn), [], name);
      for (const { id, type } of flow.filter((node) => !/^(tab|junction)$/.test(node.type)))
        assert.deepEqual(await editor.faults(id), [], `${type} in ${name}`);
    }
  });

  describe('the dashboard example', () => {
    const GREETING = ['Type below, and ', 'it shows here   '];
    let dashboard;
    afterEach(() => dashboard?.close());

    async function openDashboard({ page, red }) {
      dashboard = await openPage(page.context().browser(), red);
      await dashboard.goto(`${red.url}dashboard/lcd`);
    }

    /** Waits until the dashboard has the display's picture, and gives it. */
    const samePicture = (red) =>
      eventually(async () => {
        const url = await dashboard.getByAltText('LCD').getAttribute('src');
        const { svg } = await red.screen('Dashboard');
        assert.equal(Buffer.from(url.split(',')[1], 'base64').toString(), svg);
        return svg;
      });

    it('shows what is typed, works the menu, and keeps its widgets in step over a deploy', async () => {
      const editor = await openEditor(flowOf());
      const { red } = editor;
      await importExample(editor, 'Dashboard');
      await editor.deploy();
      await shows(editor.card('Dashboard'), GREETING);
      await openDashboard(editor);
      const box = dashboard.getByRole('textbox', { name: 'Text' });
      const boxHolds = (text) => eventually(async () => assert.equal(await box.inputValue(), text));
      const sliderIsAt = (level) =>
        eventually(async () =>
          assert.equal(await dashboard.getByRole('slider').getAttribute('aria-valuenow'), level),
        );
      async function click(...names) {
        for (const name of names) await dashboard.getByRole('button', { name, exact: true }).click();
      }

      await boxHolds('Type below, and it shows here');
      await box.fill('unknown');
      await red.shows('Dashboard', ['unknown'.padEnd(16), BLANK]);
      await box.fill('<b>Hi</b> 21°C');
      await shows(editor.card('Dashboard'), ['<b>Hi</b> 21°C  ', BLANK]);
      const bright = await samePicture(red);

      await click('OK', 'OK', '▼', '▼', 'OK', 'Back');
      await sliderIsAt('80');
      await red.shows('Dashboard', ['<b>Hi</b> 21°C  ', BLANK]);
      assert.notEqual(await samePicture(red), bright);

      await dashboard.locator('.v-slider-track').click();
      await click('OK');
      await red.shows('Dashboard', [/^>Light +[56]0%/, /Say hello/]);
      await click('▼', 'OK', 'Back');
      await red.shows('Dashboard', ['Hello from the  ', 'menu!           ']);
      await boxHolds('Hello from the menu!');

      await dashboard.setViewportSize({ width: 360, height: 640 });
      const topOf = async (name) =>
        (await dashboard.getByRole('button', { name, exact: true }).boundingBox()).y;
      await eventually(async () =>
        assert.equal(await topOf('OK'), await topOf('Back'), 'the keys fit one row on a phone'),
      );

      await red.deploy(await red.flows());
      await red.shows('Dashboard', GREETING);
      await boxHolds('Type below, and it shows here');
    });

    it('gives the picture to a template that is wired later, though nothing changes', async () => {
      const flow = EXAMPLES['08 Dashboard'];
      const template = flow.find(({ type }) => type === 'ui-template');
      const watcher = flow.find(({ type }) => type === 'lcd-watch');
      const withTemplate = (id) => [
        ...flow.filter((node) => node !== template && node !== watcher),
        { ...watcher, wires: [id ? [id] : []] },
        ...(id ? [{ ...template, id }] : []),
      ];
      const editor = await openEditor(withTemplate(undefined));
      await editor.red.shows('Dashboard', GREETING);
      // A deploy of only the changed nodes doesn't restart one that has merely got a new wire.
      await editor.red.request('flows', withTemplate('new'), { 'node-red-deployment-type': 'nodes' });
      await eventually(() => assert.match(editor.red.log, /Started modified nodes/));
      await openDashboard(editor);
      await samePicture(editor.red);
    });
  });
});
