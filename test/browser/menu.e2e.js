const assert = require('node:assert/strict');
const { eventually } = require('../support/node-red');
const { flowOf, says, shows, useEditor } = require('./support');

const LCD = { id: 'lcd', type: 'lcd-display', name: 'LCD', size: '16x2' };
const TARGET = { type: 'number', label: 'Target', topic: 'target', min: 5, max: 30, value: 20 };
const WATER = { type: 'menu', label: 'Water', items: [{ type: 'time', label: 'Start' }] };
const PUMP = { type: 'switch', label: 'Pump', on: 1, off: 0, note: 'kept' };
const menuOf = (...items) => ({ id: 'menu', type: 'lcd-menu', remember: false, items });

async function openMenu(editor, id = 'menu') {
  const form = await editor.open(id);
  const { root } = form;
  const itemRows = root.locator('.lcd-tree-row:not(.lcd-tree-add)');
  return {
    ...form,
    row: (name) => root.getByRole('treeitem', { name, exact: true }),
    box: (label) => form.part('item').getByLabel(label, { exact: true }),
    tool: (name) => root.locator(`[data-tool="${name}"]`),
    async press(...keys) {
      for (const key of keys) await root.locator(`[data-key="${key}"]`).click();
    },
    /** A dash in front of a label stands for one level of submenus. */
    hasTree: (labels) =>
      eventually(async () =>
        assert.deepEqual(
          await itemRows.evaluateAll((all) =>
            all.map((row) => '-'.repeat(row.ariaLevel - 1) + row.textContent),
          ),
          labels,
        ),
      ),
    marked: () => root.locator('[role="treeitem"][aria-invalid="true"]').allTextContents(),
  };
}

describe('the form of lcd-menu', () => {
  const openEditor = useEditor();

  it('takes a newcomer from a new node to a menu with a submenu and a PIN', async () => {
    const editor = await openEditor(flowOf(LCD, { id: 'print', type: 'lcd-print' }));
    const id = await editor.drop('lcd-menu');
    assert.deepEqual(await editor.faults(id), []);
    const form = await openMenu(editor, id);
    await shows(form.part('glass'), ['>Target  21.0°C ', ' Heating    off↓']);
    for (const [list, label, type] of [
      ['Add an item', 'Service', 'menu'],
      ['Add to Service', 'PIN', 'text'],
    ]) {
      await form.row(list).click();
      await editor.page.keyboard.type(label);
      await form.box('Type').selectOption(type);
    }
    await form.box('Masked').selectOption('true');
    await shows(form.part('glass'), [/^>PIN/, /Back/]);
    await form.press('select');
    await editor.page.keyboard.type('0815');
    await says(form.part('sent'), /^topic: "PIN", payload: "0815"$/);
    await form.done();

    await editor.deploy();
    await editor.showSidebar();
    await editor.card('LCD').locator('[data-key="select"]').click();
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await editor.page.keyboard.press(key);
    await shows(editor.card('LCD'), [/^>PIN/, /Back/]);
  });

  it('tries the undeployed menu in its own words, and sends nothing to the flow', async () => {
    const editor = await openEditor(
      flowOf(
        LCD,
        { ...menuOf(TARGET, PUMP), sendAtStart: false, wires: [['print']] },
        { id: 'print', type: 'lcd-print' },
      ),
    );
    const form = await openMenu(editor);
    await form.box('Step').fill('5');
    await form.press('select', 'cw', 'select');
    await says(form.part('sent'), /topic: "target", payload: 25/);
    await form.unfold();
    await form.field('offText').fill('idle');
    await form.row('Pump').click();
    await shows(form.part('glass'), [/^ Target +20/, /^>Pump +idle/]);
    await form.root.locator('[data-key="select"]').click({ delay: 1200 });
    await says(form.part('trial-caption'), /menu is closed/);
    await editor.red.shows('LCD', [/^ +$/, /^ +$/]);
  });

  it('warns of two items that share a topic only because they share a label', async () => {
    const editor = await openEditor(flowOf(LCD, menuOf(WATER, TARGET, TARGET)));
    const form = await openMenu(editor);
    assert.doesNotMatch(await form.root.textContent(), /same label/);
    await form.row('Add an item').click();
    await editor.page.keyboard.type('Start');
    await says(form.root, /“Water › Start” and “Start” have the same label and no topic/);
    await form.box('Topic').first().fill('heating/start');
    assert.doesNotMatch(await form.root.textContent(), /same label/);
  });

  it('lets an option be typed as soon as it is added', async () => {
    const editor = await openEditor(flowOf(LCD, menuOf({ type: 'choice', label: 'Mode' })));
    const form = await openMenu(editor);
    await form.part('item').getByRole('button', { name: 'add' }).click();
    await editor.page.keyboard.type('Eco');
    await shows(form.part('glass'), [/^>Mode +Eco/, /Back/]);
  });

  it('moves, duplicates, deletes and restores items by keyboard', async () => {
    const editor = await openEditor(flowOf(LCD, menuOf(TARGET, WATER, PUMP)));
    const form = await openMenu(editor);
    await form.row('Target').focus();
    for (const [keys, tree] of [
      ['Shift+ArrowDown', 'Water -Start Target Pump'],
      ['Shift+ArrowRight Shift+ArrowUp', 'Water -Target -Start Pump'],
      ['Control+d Shift+ArrowLeft', 'Water -Target -Start Target_2 Pump'],
      ['Home Delete Delete', 'Pump'],
      ['Control+z Control+z', 'Water -Target -Start Target_2 Pump'],
      ['ArrowLeft', 'Water Target_2 Pump'],
      ['ArrowDown Insert X', 'Water Target_2 X Pump'],
    ]) {
      for (const key of keys.split(' ')) await editor.page.keyboard.press(key);
      await form.hasTree(tree.split(' ').map((label) => label.replace('_', ' ')));
    }
    await form.done();
    const [water, copy] = (await editor.saved('menu')).items;
    assert.deepEqual([water.items[0], copy], [TARGET, { ...TARGET, label: 'Target 2', topic: 'target2' }]);
  });

  it('does the same by pointer, and never puts a submenu into itself', async () => {
    const form = await openMenu(await openEditor(flowOf(LCD, menuOf(TARGET, WATER, PUMP))));
    await form.row('Pump').dragTo(form.row('Target'), { targetPosition: { x: 60, y: 3 } });
    await form.hasTree(['Pump', 'Target', 'Water', '-Start']);
    await form.row('Target').dragTo(form.row('Water'));
    await form.row('Water').dragTo(form.row('Start'));
    await form.row('Start').dragTo(form.row('Add an item'));
    await form.hasTree(['Pump', 'Water', '-Target', 'Start']);
    for (const tool of ['up', 'in', 'duplicate', 'delete']) await form.tool(tool).click();
    await form.hasTree(['Pump', 'Water', '-Target', '-Start']);
    await form.tool('undo').click();
    await form.hasTree(['Pump', 'Water', '-Target', '-Start', '-Start 2']);
    for (const tool of ['undo', 'undo', 'undo', 'redo']) await form.tool(tool).click();
    await form.hasTree(['Pump', 'Start', 'Water', '-Target']);
  });

  it('loses nothing to a change of type until Done, and changes nothing on Cancel', async () => {
    const items = [TARGET, WATER, PUMP, { type: 'choice', label: 'Mode', options: ['Eco', 2] }];
    const editor = await openEditor(flowOf(LCD, menuOf(...items)));
    let form = await openMenu(editor);
    for (const [label, type] of [
      ['Target', 'number'],
      ['Water', 'menu'],
    ]) {
      await form.row(label).click();
      await form.box('Type').selectOption('time');
      assert.deepEqual(await form.marked(), []);
      if (type === 'menu') await says(form.root, /item in “Water” is deleted when you press Done/);
      await form.box('Type').selectOption(type);
    }
    await form.hasTree(['Target', 'Water', '-Start', 'Pump', 'Mode']);
    await form.row('Target').click();
    assert.deepEqual(
      [await form.box('From').inputValue(), await form.box('Starts as').inputValue()],
      ['5', '20'],
    );
    await form.tool('delete').click();
    await form.box('Label').fill('Other');
    await form.cancel();
    assert.deepEqual((await editor.saved('menu')).items, items);

    form = await openMenu(editor);
    for (const label of ['Water', 'Pump', 'Mode']) await form.row(label).click();
    await form.done();
    assert.deepEqual(
      [(await editor.saved('menu')).items, await editor.page.evaluate(() => RED.nodes.dirty())],
      [items, false],
    );

    form = await openMenu(editor);
    await form.box('Type').selectOption('action');
    await form.done();
    const saved = (await editor.saved('menu')).items;
    assert.deepEqual(
      [saved[0], saved[2].note],
      [{ type: 'action', label: 'Target', topic: 'target' }, 'kept'],
    );
  });

  it('keeps its warnings in sight on every row, mends them by a button, and undoes an edit', async () => {
    const editor = await openEditor(flowOf(LCD, menuOf(WATER, { type: 'text', label: 'Code', value: '12' })));
    const form = await openMenu(editor);
    await form.box('Type').selectOption('action');
    await form.row('Code').click();
    await form.box('Characters').fill('0-9');
    await form.box('Starts as').fill('90');
    await form.root.getByRole('button', { name: 'Make it a submenu again' }).click();
    await form.hasTree(['Water', '-Start', 'Code']);
    await form.root.getByRole('button', { name: 'List all from 0 to 9' }).click();
    assert.equal(await form.box('Characters').inputValue(), '0123456789');
    await form.box('Label').fill('Door');
    await says(form.part('renames'), /keeps the topic “Code”/);
    await form.box('Length').fill('3');
    await form.tool('undo').click();
    assert.deepEqual(
      [await form.box('Length').inputValue(), await form.box('Label').inputValue()],
      ['', 'Door'],
    );
    await form.box('Masked').selectOption('true');
    await form.done();
    assert.deepEqual((await editor.saved('menu')).items, [
      { ...WATER, topic: '' },
      { type: 'text', label: 'Door', topic: 'Code', characters: '0123456789', mask: true },
    ]);
  });

  it('shows the value that wins over Starts as, keeps it over a rename, and forgets it', async () => {
    const mode = { type: 'choice', label: 'Mode', options: [{ label: 'Eco' }, { label: 'Hot' }] };
    const editor = await openEditor(flowOf(LCD, { ...menuOf(mode), id: 'kept', remember: true }));
    const { red } = editor;
    const keys = (...keys) => red.request('hd44780/keys', { id: 'lcd', keys });
    await keys('select', 'select', 'cw', 'select');
    let form = await openMenu(editor, 'kept');
    await says(form.part('held'), /It holds Hot now/);
    await form.box('Label').first().fill('Program');
    await form.box('Label').last().fill('Warm');
    await says(form.part('renames'), /keeps the topic “Mode”.*“Warm” goes on sending “Hot”/);
    await form.done();
    await editor.deploy();
    await eventually(async () =>
      assert.deepEqual(
        (await red.request('hd44780/menu-values', { id: 'kept' })).body.values.map(({ text }) => text),
        ['Warm'],
      ),
    );
    await keys('select');
    await red.shows('LCD', [/^>Program +Warm/, /Back/]);

    form = await openMenu(editor, 'kept');
    await form.part('held').getByRole('button', { name: 'Forget it' }).click();
    await form.part('held').waitFor({ state: 'hidden' });
    await red.shows('LCD', [/^.Program +Eco/, /Back/]);
  });

  it('marks a locked submenu until it has a PIN, which no export holds', async () => {
    const editor = await openEditor(
      flowOf(LCD, { ...menuOf({ ...WATER, locked: true }, TARGET), id: 'locked' }),
    );
    const { red, page } = editor;
    await eventually(async () =>
      assert.match((await editor.faults('locked')).join(), /“Water” is locked, but the menu has no PIN/),
    );
    let form = await openMenu(editor, 'locked');
    await form.field('pin').fill('12');
    await says(form.root, /PIN must be 4 to 12 digits/);
    await form.field('pin').fill('907153');
    await form.row('Target').click();
    await form.root.getByRole('button', { name: 'target', exact: true }).click();
    await form.done();
    await editor.deploy();
    assert.doesNotMatch(JSON.stringify(await red.flows()), /907153/);
    await red.request('hd44780/keys', { id: 'lcd', keys: ['select', 'select', ...'907153'] });
    await red.shows('LCD', [/^>Start/, /Back/]);

    await editor.load();
    form = await openMenu(editor, 'locked');
    await form.done();
    assert.deepEqual(
      [await editor.faults('locked'), await page.evaluate(() => RED.nodes.dirty())],
      [[], false],
    );
  });

  it('gives payloads and options their types', async () => {
    const editor = await openEditor(
      flowOf(LCD, menuOf(PUMP, { type: 'choice', label: 'Mode', options: ['Eco', 2] })),
    );
    const form = await openMenu(editor);
    await form.part('item').locator('.red-ui-typedInput-input:visible').first().fill('42');
    await form.press('select');
    await says(form.part('sent'), /payload: 42$/);
    await form.row('Mode').click();
    await form.part('item').locator('.red-ui-editableList-addButton').click();
    await form.box('Label').last().fill('Away');
    await form.press('select', 'cw', 'select', 'select', 'cw', 'select');
    await says(form.part('sent'), /payload: "Away".*payload: 2$/);
  });

  it('marks each item with a mistake, and the node, also beside a ${NAME}', async () => {
    const fromEnvironment = { type: 'number', label: '${ROOM}', min: 200, max: '${MOST}' };
    const water = { ...WATER, items: [{ type: 'time', label: 'Start', value: '25:00' }] };
    const editor = await openEditor(flowOf(LCD, menuOf(fromEnvironment, water, { ...TARGET, max: 2 })));
    assert.match((await editor.faults('menu')).join(), /^Water › Start: “Starts as” is "25:00"/);
    const form = await openMenu(editor);
    assert.deepEqual(await form.marked(), ['Start', 'Target']);
    await shows(form.part('glass'), [/^>Start +\?/, /Back/]);
    await form.box('Starts as').fill('5:00');
    await form.row('Target').click();
    await says(form.part('item'), /“To” is 2; it must be above “From”/);
    await form.box('To').fill('25');
    assert.deepEqual(await form.marked(), []);
    await form.done();
    assert.deepEqual(await editor.faults('menu'), []);
  });

  it('marks a second menu on one display before Deploy', async () => {
    const editor = await openEditor(
      flowOf(LCD, { ...menuOf(TARGET), name: 'First' }, { ...menuOf(PUMP), id: 'off', d: true }),
    );
    assert.deepEqual(await editor.faults('menu'), []);
    const second = await editor.drop('lcd-menu');
    await eventually(async () =>
      assert.match((await editor.faults(second)).join(), /also has the menu “First”/),
    );
    assert.match((await editor.faults('menu')).join(), /only one/);
    await editor.page.evaluate(() => RED.actions.invoke('core:undo'));
    await eventually(async () => assert.deepEqual(await editor.faults('menu'), []));
  });

  it('shows a label as text, and an unknown type as a mistake', async () => {
    const text = '<img src=x id=bad>';
    const editor = await openEditor(
      flowOf(LCD, menuOf({ type: 'dial', label: text }, { type: 'menu', label: text })),
    );
    const form = await openMenu(editor);
    await says(form.part('problem').last(), /<img src=x id=bad>: type is "dial"/);
    await form.box('Type').selectOption('action');
    await says(form.part('warnings').last(), /“<img src=x id=bad>” has no items/);
    await form.press('select');
    await says(form.part('sent'), /<img src=x id=bad>/);
    assert.equal(await editor.page.locator('#bad').count(), 0);
  });
});
