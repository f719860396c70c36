const assert = require('node:assert/strict');
const { setTimeout: sleep } = require('node:timers/promises');
const { adminAuth, PASSWORD } = require('../admin/logins');
const { eventually, startNodeRed } = require('../support/node-red');
const { Editor, flowOf, launchChromium, openPage, says, shows, useEditor } = require('./support');

const LCD = { id: 'lcd', type: 'lcd-display', name: 'LCD', size: '16x2' };
const MENU = {
  id: 'menu',
  type: 'lcd-menu',
  remember: false,
  items: [{ type: 'number', label: 'Level', max: 99 }],
};

/** A tab with one print, and its display. */
const tabWith = (tab, name) => [
  { id: tab, type: 'tab', label: tab },
  { id: `${tab}_lcd`, type: 'lcd-display', name },
  { id: `${tab}_print`, type: 'lcd-print', z: tab, x: 200, y: 80, display: `${tab}_lcd`, wires: [[]] },
];

describe('the sidebar', () => {
  const openEditor = useEditor();

  async function openSidebar(flows) {
    const editor = await openEditor(flows);
    await editor.showSidebar();
    return editor;
  }

  const lists = (page, ids) =>
    eventually(async () =>
      assert.deepEqual(
        await page.locator('.lcd-card').evaluateAll((all) => all.map(({ dataset }) => dataset.display)),
        ids,
      ),
    );

  it('lists the open tab’s displays first, and keeps their order over a deploy', async () => {
    const editor = await openSidebar([
      ...tabWith('a', 'Attic'),
      ...tabWith('b', 'Barn'),
      ...tabWith('c', 'Cellar'),
    ]);
    const { page } = editor;
    await lists(page, ['a_lcd', 'b_lcd', 'c_lcd']);
    await page.evaluate(() => RED.workspaces.show('c'));
    await lists(page, ['c_lcd', 'a_lcd', 'b_lcd']);

    // A deploy of modified nodes restarts only this display, which makes it the runtime's newest.
    const form = await editor.open('a_lcd');
    await form.field('size').fill('8x1');
    await form.done();
    await page.evaluate(() => RED.actions.invoke('core:set-deploy-type-to-modified-nodes'));
    await editor.deploy();
    await shows(editor.card('Attic'), ['        ']);
    await lists(page, ['c_lcd', 'a_lcd', 'b_lcd']);
  });

  it('tells twins apart by their tabs and subflow instances', async () => {
    const instance = (name) => ({ id: name, type: 'subflow:sub', name, z: 'Hall', x: 400, y: 80, wires: [] });
    const { page } = await openSidebar([
      ...tabWith('Hall', 'Panel'),
      ...tabWith('Shed', 'Panel'),
      ...tabWith('Yard', 'Single'),
      { id: 'sub', type: 'subflow', name: 'Sub', in: [], out: [] },
      { id: 'own', type: 'lcd-display', name: 'Inner', z: 'sub' },
      instance('Left'),
      instance('Right'),
    ]);
    await lists(page, ['Left-own', 'Right-own', 'Hall_lcd', 'Shed_lcd', 'Yard_lcd']);
    assert.deepEqual(await page.locator('.lcd-place').allTextContents(), [
      'Hall › Left',
      'Hall › Right',
      'Hall',
      'Shed',
      '',
    ]);
  });

  it('keeps a display with a bad setting, and says what is wrong in the form’s words', async () => {
    const editor = await openSidebar(flowOf({ ...LCD, size: 'huge' }, { id: 'print', type: 'lcd-print' }));
    await says(editor.card('LCD'), /can’t start.*“Size” is "huge"/);
    assert.equal(await editor.page.locator('.lcd-notice').textContent(), '');
    await editor.card('LCD').getByRole('button', { name: 'LCD' }).click();
    const form = await editor.form('lcd-display');
    await form.field('size').fill('8x1');
    await form.done();
    await editor.deploy();
    await says(editor.card('LCD'), /online/);
    await shows(editor.card('LCD'), ['        ']);
  });

  it('keeps the displays while the flows are stopped for a missing node type', async () => {
    const flows = flowOf(LCD, { id: 'print', type: 'lcd-print' });
    const editor = await openSidebar(flows);
    const notice = editor.page.locator('.lcd-notice');
    await says(editor.card('LCD'), /online/);
    await editor.red.request('flows', [
      ...flows,
      { id: 'odd', z: 'tab', type: 'not-installed', x: 99, y: 300 },
    ]);
    await says(editor.card('LCD'), /stopped/);
    await says(notice, /stopped until .*not-installed/);

    await editor.load();
    await editor.showSidebar();
    await says(editor.card('LCD'), /stopped/);
    await says(notice, /stopped until .*not-installed/);
    await editor.red.deploy(flows);
    await says(editor.card('LCD'), /online/);
    await says(notice, /^$/);
  });

  describe('has keys, which', () => {
    /** Opens the menu, and starts editing its number. */
    async function startEditing() {
      const editor = await openSidebar(flowOf(LCD, MENU));
      const card = editor.card('LCD');
      const key = (name) => card.locator(`[data-key="${name}"]`);
      await key('select').click();
      await key('push').click();
      const showsLevel = (level) => shows(card, [/^Level/, new RegExp(`\\[ *${level}\\]`)]);
      await showsLevel(0);
      return { page: editor.page, card, key, showsLevel };
    }

    const slowDownKeys = (page, delays) =>
      page.route('**/hd44780/keys', (route) => sleep(delays.shift() ?? 0).then(() => route.continue()));

    it('take clicks, the keyboard, the wheel and a drag around the knob', async () => {
      const { page, card, key, showsLevel } = await startEditing();
      await key('cw').click();
      await page.keyboard.press('ArrowUp');
      await showsLevel(2);
      const { x, y, width } = await card.locator('.lcd-knob').boundingBox();
      const onRim = (degrees) => {
        const angle = (degrees * Math.PI) / 180;
        return [x + width / 2 + 19 * Math.cos(angle), y + width / 2 + 19 * Math.sin(angle)];
      };
      await page.mouse.move(...onRim(0));
      await page.mouse.wheel(0, 120);
      await showsLevel(3);
      await page.mouse.down();
      await page.mouse.move(...onRim(105), { steps: 4 });
      await page.mouse.up();
      await showsLevel(6);
      await page.keyboard.press('Enter');
      await shows(card, [/Level +6/, /Back/]);
    });

    it('repeat while they are held, and let go when the focus leaves', async () => {
      const { page, card } = await startEditing();
      await page.keyboard.down('ArrowUp');
      await shows(card, [/^Level/, /\[ *([4-9]|\d\d)\]/]);
      const released = page.waitForRequest((request) => request.postData()?.includes('"up","pressed":false'));
      await page.evaluate(() => document.activeElement.blur());
      await released;
    });

    it('arrive in order, and none is lost, when the network is slow', async () => {
      const { page, card } = await startEditing();
      await slowDownKeys(page, [600, 0, 300]);
      // A number stops at 0, so the turns down count only if they come after the turns up.
      for (const name of [...Array(30).fill('PageDown'), ...Array(7).fill('PageUp'), 'Enter'])
        await page.keyboard.press(name);
      await shows(card, [/Level +23/, /Back/]);
    });

    it('keep a long press long, though it had to wait for a slow answer', async () => {
      const { page, card } = await startEditing();
      await slowDownKeys(page, [2500]);
      await page.keyboard.press('PageDown');
      await page.keyboard.press('Enter', { delay: 1600 });
      await shows(card, [/^>Level +0/, /Back/]);
    });

    it('say so when nothing uses them', async () => {
      const editor = await openSidebar(flowOf(LCD, { id: 'print', type: 'lcd-print' }));
      await editor.card('LCD').locator('[data-key="down"]').click();
      await says(editor.card('LCD'), /Nothing uses these keys/);
    });
  });
});

describe('the sidebar behind a login', () => {
  let red, browser;
  before(async () => {
    red = await startNodeRed({ flows: flowOf(LCD, MENU), settings: { adminAuth } });
    browser = await launchChromium();
  });
  after(async () => {
    await browser?.close();
    await red?.stop();
  });

  async function cardFor(username) {
    const editor = new Editor(await openPage(browser, red), red);
    await editor.logIn(username, PASSWORD);
    await editor.showSidebar();
    return editor.card('LCD');
  }

  it('gives its keys to a writer, and tells a reader why they are off', async () => {
    const reader = await cardFor('reader');
    await says(reader, /keys need a login that may make changes/);
    assert.equal(await reader.locator('.lcd-keypad').evaluate(({ inert }) => inert), true);
    const writer = await cardFor('writer');
    await writer.locator('[data-key="select"]').click();
    await shows(reader, [/^>Level/, /Back/]);
    assert.doesNotMatch(await writer.textContent(), /keys need a login/);
  });
});

describe('the sidebar, when Node-RED stops', () => {
  const openEditor = useEditor();

  it('keeps its displays, and never says that none is deployed', async () => {
    const editor = await openEditor(flowOf(LCD, { id: 'print', type: 'lcd-print' }));
    await editor.showSidebar();
    await says(editor.card('LCD'), /online/);
    // While Node-RED stops, it still answers for a moment, with displays that have closed. This is that answer.
    const json = { ids: [], screens: [], refused: [], stopped: [LCD.id], version: 0 };
    await editor.page.route('**/hd44780/screens*', (route) => route.fulfill({ json }));
    await says(editor.card('LCD'), /stopped/);
    await says(editor.page.locator('.lcd-notice'), /^$/);

    await editor.page.unrouteAll();
    editor.red.child.kill();
    await says(editor.page.locator('.lcd-notice'), /Node-RED/);
    await says(editor.card('LCD'), /stopped/);
  });
});
