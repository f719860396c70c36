const assert = require('node:assert/strict');
const path = require('node:path');
const { buildSync } = require('esbuild');
const { eventually } = require('../support/node-red');
const { flowOf, says, shows, useEditor } = require('./support');

const LCD = { id: 'lcd', type: 'lcd-display', name: 'LCD' };
const print = (id, settings) => ({ id, type: 'lcd-print', ...settings });
// Disabled, so that nothing here reaches the pins of a real board.
const wired = (id, settings) => ({ id, type: 'lcd-display', d: true, connection: 'gpio', ...settings });
const HEADER_PINS = { rs: '22', e: '18', d4: '16', d5: '11', d6: '12', d7: '15' };

describe('what all forms share', () => {
  const openEditor = useEditor();

  /** Each case is a node, and the fault that it must have, or '' for none. */
  async function assertFaults(cases, ...others) {
    const editor = await openEditor([...flowOf(LCD, ...cases.map(([node]) => node)), ...others]);
    for (const [{ id }, fault] of cases) assert.equal((await editor.faults(id)).join(), fault, id);
    return editor;
  }

  it('edits a condition, marks its box at fault, and stores none that is empty', async () => {
    const editor = await openEditor(flowOf(LCD, { id: 'screen', type: 'lcd-screen', fields: [] }));
    let form = await editor.open('screen');
    await form.unfold();
    const box = (label) => form.part('showWhen').getByLabel(label, { exact: true });
    await box('Topic').fill('printer');
    await box('If it is').selectOption('gt');
    await box('Value').fill('hot');
    await says(
      form.part('problem').filter({ hasText: /./ }),
      /^“Show when”: “Value” is "hot"; it must be a number$/,
    );
    assert.match(await box('Value').getAttribute('class'), /lcd-invalid/);
    await box('Value').fill('50');
    await form.done();
    assert.deepEqual((await editor.saved('screen')).showWhen, { topic: 'printer', t: 'gt', v: '50' });
    form = await editor.open('screen');
    await form.unfold();
    await form.part('showWhen-clear').click();
    await form.done();
    assert.equal((await editor.saved('screen')).showWhen, '');
  });

  it('says a problem with the labels of the form', async () => {
    const physical = { numbering: 'physical' };
    // prettier-ignore
    await assertFaults([
      [print('range', { min: '5', max: '1' }), '“To” is 1; it must be above “From”, which is 5'],
      [print('mode', { mode: 'append', align: 'right' }), '“Align” is “Right”; it must be blank when “Mode” is “Append at the cursor”'],
      [{ id: 'line', type: 'lcd-display', size: '16x1' }, ''],
      [print('row', { display: 'line', row: 'row' }), '“Row” is "row"; it must be 1, as this display has one row'],
      [{ id: 'read', type: 'lcd-control', action: 'read', value: 'all' }, '“Action” is “Read the controller’s memory”, which needs “Read back” on the display and a wired R/W'],
      [wired('twice', { ...physical, pins: { ...HEADER_PINS, backlight: '15' } }), 'pin 15 is used twice, by “D7” and “Light”; each needs its own'],
      [wired('ground', { ...physical, pins: { ...HEADER_PINS, rw: '6' } }), '“R/W” is header pin 6, a power pin (ground); leave it blank when it is wired to ground'],
    ]);
  });

  it('names a pin in the numbering that was chosen', async () => {
    const editor = await openEditor(flowOf(LCD, { id: 'other', type: 'lcd-display', name: 'Other' }));
    for (const id of ['lcd', 'other']) {
      const form = await editor.open(id);
      await form.field('connection').selectOption('gpio');
      await form.part('list').fill('15,18,16,11,12,22');
      await form.done();
    }
    assert.match((await editor.faults('other'))[0], /“LCD” already uses pin \d+\./);
  });

  it('shows a hidden box that is at fault', async () => {
    const editor = await openEditor(flowOf(LCD, print('print', { overflow: 'clip', scrollMs: 'fast' })));
    const form = await editor.open('print');
    await form.unfold();
    await says(form.part('problem'), /^“Scroll step” is "fast"/);
    await form.field('scrollMs').fill('');
    await says(form.part('problem'), /^$/);
  });

  it('finds a mistake beside a ${NAME}, and none that the ${NAME} could put right', async () => {
    const noRow = '“Row” is "9"; it must be a whole number from 1 to ';
    await assertFaults([
      [print('beside', { page: '${PAGE}', row: '9' }), `${noRow}2`],
      [print('named', { name: '${NAME}', row: '9' }), `${noRow}2`],
      [print('unknown', { row: '${ROW}', align: '${ALIGN}' }), ''],
      [{ id: 'sized', type: 'lcd-display', size: '${SIZE}' }, ''],
      [print('fits', { display: 'sized', row: '4' }), ''],
      [wired('pin', { pins: { rs: '${RS}', e: 2, d4: 3, d5: 4, d6: 5, d7: 6 } }), ''],
      [wired('numbering', { numbering: '${NUMBERING}', pins: { ...HEADER_PINS, rs: '40' } }), ''],
      [wired('chip', { gpioChip: '${CHIP}', pins: { ...HEADER_PINS, rs: '200' } }), ''],
    ]);
  });

  it("doesn't take a display that is a subflow's property for a 16x2", async () => {
    const inside = { z: 'sub', display: '${panel}' };
    const subflow = {
      id: 'sub',
      type: 'subflow',
      name: 'Sub',
      in: [],
      out: [],
      env: [{ name: 'panel', type: 'lcd-display', value: '', ui: { type: 'conf-types' } }],
    };
    const editor = await assertFaults(
      [
        [print('fits', { ...inside, row: '4' }), ''],
        [print('never', { ...inside, row: '5' }), '“Row” is "5"; it must be a whole number from 1 to 4'],
      ],
      subflow,
    );
    await editor.page.evaluate(() => RED.workspaces.show('sub'));
    const form = await editor.open('fits');
    await shows(form.part('glass'), [/^ +$/, /^ +$/, /^ +$/, /^Hello/]);
    await says(form.part('problem'), /^$/);
  });

  it('warns in the form and on the canvas, until a neighbour puts it right', async () => {
    const control = { id: 'control', type: 'lcd-control', action: 'page', value: 'weather' };
    const editor = await openEditor(flowOf(LCD, control, print('print')));
    const badge = editor.badge('control');
    await badge.waitFor();
    assert.deepEqual(await editor.faults('control'), []);
    let form = await editor.open('control');
    await says(form.part('warnings'), /No node prints on the page “weather”/);
    await form.cancel();
    form = await editor.open('print');
    await form.unfold();
    await form.field('page').fill('Weather');
    await form.done();
    await badge.waitFor({ state: 'hidden' });
  });

  it('takes back what a button typed', async () => {
    const glyph = { id: 'glyph', type: 'lcd-glyph', glyph: 'mine', rows: Array(8).fill('#...#').join('\n') };
    const editor = await openEditor(flowOf(LCD, glyph, print('print', { template: 'In' })));
    for (const [id, setting, before] of [
      ['print', 'template', 'In'],
      ['glyph', 'rows', glyph.rows],
    ]) {
      const form = await editor.open(id);
      if (id === 'print') await form.part('icons-toggle').click();
      await form.root.getByRole('button', { name: /^:?bell:?$/ }).click();
      assert.notEqual(await form.field(setting).inputValue(), before);
      await editor.page.keyboard.press('ControlOrMeta+z');
      assert.equal(await form.field(setting).inputValue(), before);
      await form.cancel();
    }
  });

  it('edits a typed input, a list and a plain object, none of which has words', async () => {
    const { page } = await openEditor(flowOf(LCD, print('print')));
    const shims = path.join(__dirname, '../../nodes/editor/node-shims.ts');
    const { outputFiles } = buildSync({
      entryPoints: [path.join(__dirname, 'inner-forms.js')],
      bundle: true,
      loader: { '.css': 'empty' },
      alias: { 'node:util': shims },
      inject: [shims],
      write: false,
    });
    await page.addScriptTag({ content: outputFiles[0].text });
    const stored = {
      payload: 7,
      payloadType: 'num',
      rules: [{ t: 'LT', v: 3, own: 1 }],
      field: { row: 2, topic: 'a' },
    };
    await page.evaluate((stored) => window.openTrialForm('print', stored), stored);
    const edited = () => page.evaluate(() => window.trialForm.edited());
    const root = page.locator('#trial');
    assert.deepEqual(await edited(), stored);
    assert.equal(await root.getByLabel('Pause ms').getAttribute('placeholder'), '5');

    await root.locator('.red-ui-typedInput-input').fill('8');
    await root.locator('.red-ui-editableList-addButton').first().click();
    await root.getByLabel('V', { exact: true }).nth(1).fill('on');
    await root.getByLabel('Row', { exact: true }).fill('3');
    await says(root.locator('[data-part="problem"]:not(:empty)'), /^“Row” is "3"/);
    await root.getByLabel('Row', { exact: true }).fill('1');
    await shows(root.locator('[data-part="glass"]'), [/^Hello/, /^ +$/]);
    const rules = [...stored.rules, { t: 'eq', v: 'on' }];
    assert.deepEqual(await edited(), {
      payload: '8',
      payloadType: 'num',
      rules,
      field: { row: '1', topic: 'a' },
    });
    await root.locator('.red-ui-editableList-item-remove').first().click();
    await eventually(async () => assert.deepEqual((await edited()).rules, rules.slice(1)));
  });
});
