const assert = require('node:assert/strict');
const { flowOf, says, useEditor } = require('./support');

const LCD = { id: 'lcd', type: 'lcd-display', name: 'LCD' };
const ROWS = [14, 17, 17, 17, 14, 0, 0];
const print = (id, settings) => ({ id, type: 'lcd-print', ...settings });
const glyph = (id, settings) => ({ id, type: 'lcd-glyph', rows: ROWS, ...settings });

describe('marks before the deploy', () => {
  const openEditor = useEditor();

  it("marks what can't work, in the form's words", async () => {
    const taken = /^“Glyph name” is ":?twin:?", which another lcd glyph node/i;
    // prettier-ignore
    const cases = [
      [print('col', { col: '20' }), /^“Column” is 20; it must be .* 1 to 16, or to 40 with “Off screen”$/],
      [print('past', { col: '20', offscreen: '${PAST}' }), /^$/],
      [print('bar', { format: 'bar', min: '950' }), /^“To” is blank, which means 100; it must be above “From”, which is 950$/],
      [print('unknown', { format: 'bar', min: '950', max: '${MAX}' }), /^$/],
      [print('beside', { col: '20', page: '${PAGE}' }), /^“Column” is 20/],
      [print('python', { template: '{{payload|.1f}}' }), /^“Template” has .* no filter ".1f"/],
      [print('light', { light: 'red' }), /^“Alert light” only works during an alert, so “Alert for” needs/],
      [print('rule', { rules: [{ t: 'gt', v: 'hot' }] }), /^“Rules” has a mistake in rule 1: “Value” is "hot"/],
      [glyph('nameless'), /^“Glyph name” is missing; .* or set “Character” or “Slot”$/],
      [glyph('named', { glyph: '${NAME}' }), /^$/],
      [glyph('slip', { glyph: '${NAME}', rows: [99, ...ROWS] }), /^“Rows” has 99/],
      [glyph('twin1', { glyph: 'twin' }), taken],
      [glyph('twin2', { glyph: ':Twin:' }), taken],
      [{ id: 'read', type: 'lcd-control', action: 'read' }, /needs “Read back”/],
      [{ id: 'knob', type: 'lcd-watch', event: 'buttons', button: 'cw', pressed: false }, /^“When” can’t be Released, as a turn/],
    ];
    const editor = await openEditor(flowOf(LCD, ...cases.map(([node]) => node)));
    for (const [{ id }, fault] of cases) assert.match((await editor.faults(id)).join(), fault, id);
  });

  it('marks a column once the display has shrunk', async () => {
    const editor = await openEditor(flowOf({ ...LCD, size: '20x4' }, print('print', { col: '20' })));
    assert.deepEqual(await editor.faults('print'), []);
    const form = await editor.open('lcd');
    await form.field('size').fill('16x2');
    await form.done();
    assert.match((await editor.faults('print')).join(), /^“Column” is 20/);
  });

  it('only warns where messages may put it right, and allows the frames of an animation', async () => {
    const rules = [{ t: 'set', p: 'lcd.hold', pt: 'msg', to: '5', tot: 'num' }];
    const editor = await openEditor(
      flowOf(
        LCD,
        { id: 'change', type: 'change', rules, wires: [['delay']] },
        { id: 'delay', type: 'junction', wires: [['filled']] },
        { id: 'inject', type: 'inject', wires: [['alone', 'one', 'two']] },
        print('filled', { light: 'red' }),
        print('alone', { light: 'red' }),
        glyph('one', { glyph: 'spin' }),
        glyph('two', { glyph: 'spin' }),
      ),
    );
    await editor.badge('filled').waitFor();
    for (const id of ['filled', 'one', 'two']) assert.deepEqual(await editor.faults(id), [], id);
    assert.equal((await editor.faults('alone')).length, 1);
    await says((await editor.open('filled')).part('warnings'), /^Unless a message fills in/);
  });

  it('warns of a page that no print and no screen has', async () => {
    const turn = (id, value) => ({ id, type: 'lcd-control', action: 'page', value });
    const screen = { id: 'screen', type: 'lcd-screen', page: 'Home', fields: [] };
    const clear = { id: 'clear', type: 'lcd-clear', page: 'hmoe' };
    const editor = await openEditor(
      flowOf(LCD, screen, clear, turn('good', 'home'), turn('next', 'next'), turn('bad', 'hmoe')),
    );
    for (const id of ['bad', 'clear']) await editor.badge(id).waitFor();
    for (const id of ['good', 'next']) assert.equal(await editor.badge(id).isVisible(), false, id);
  });

  it('shows on the canvas that the display of a subflow instance is missing', async () => {
    const env = [{ name: 'panel', type: 'lcd-display', value: '', ui: { type: 'conf-types' } }];
    const instance = (id, value) => ({
      id,
      type: 'subflow:sub',
      env: [{ name: 'panel', type: 'conf-type', value }],
    });
    const editor = await openEditor([
      ...flowOf(
        LCD,
        instance('lost', 'gone'),
        instance('found', 'lcd'),
        print('inner', { z: 'sub', display: '${panel}' }),
      ),
      { id: 'sub', type: 'subflow', name: 'Sub', in: [], out: [], env },
    ]);
    await editor.badge('lost').hover();
    await editor.page
      .locator('#red-ui-workspace-chart')
      .getByText(/“panel” is missing/)
      .waitFor();
    assert.equal(await editor.badge('found').isVisible(), false);
  });
});
