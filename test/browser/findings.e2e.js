// What won't show as it seems to is said in the form, and marks the node on the canvas.
const assert = require('node:assert/strict');
const { eventually } = require('../support/node-red');
const { flowOf, says, shows, useEditor } = require('./support');

const LCD = { id: 'lcd', type: 'lcd-display', name: 'LCD' };
const print = (id, settings) => ({ id, type: 'lcd-print', name: id, ...settings });
const screen = (id, fields, page) => ({ id, type: 'lcd-screen', name: id, page, fields });
const inject = (to, payload) => ({
  id: `to-${to}`,
  type: 'inject',
  payload,
  payloadType: 'num',
  wires: [[to]],
});
const press = (form, name) => form.root.getByRole('button', { name, exact: true }).click();

/** Waits until the tooltip of a node's badge matches. */
const isMarked = (editor, id, pattern) =>
  eventually(async () => {
    await editor.page.mouse.move(0, 0);
    await editor.badge(id).hover();
    await editor.page
      .locator('#red-ui-workspace-chart')
      .getByText(pattern)
      .first()
      .waitFor({ timeout: 3000 });
  });

const isUnmarked = (editor, id) => editor.badge(id).waitFor({ state: 'hidden' });

describe('what a preview finds', () => {
  const openEditor = useEditor();

  it('warns of a clock that nothing is wired to, and of the clear that would remove it', async () => {
    const clock = print('Clock', { row: '1', template: '{{now|time("HH:mm")}}' });
    const editor = await openEditor(flowOf(LCD, clock, { id: 'clear', type: 'lcd-clear' }));
    await isMarked(editor, 'Clock', /never show it/);
    let form = await editor.open('Clock');
    await says(form.part('made-up'), /^Pale text/);
    await press(form, 'Show it at the start');
    await says(form.part('made-up'), /^$/);
    await form.done();
    await isUnmarked(editor, 'Clock');
    await editor.deploy();
    await editor.red.shows('LCD', [/^\d\d:\d\d/, /^ +$/]);

    form = await editor.open('clear');
    await says(form.part('lost'), /also clears “Clock”.* until the next deploy/);
    await form.field('row').fill('2');
    await says(form.part('lost'), /^$/);
  });

  it('shows what a slip will really give, and mends it at one click', async () => {
    const editor = await openEditor(
      flowOf(LCD, print('own', { template: ':hart: {{value}}' }), inject('own', '72')),
    );
    await isMarked(editor, 'own', /Did you mean “payload”/);
    const form = await editor.open('own');
    await shows(form.part('glass'), [/^:hart: -- /, /^ +$/]);
    await press(form, 'Use payload');
    await press(form, 'Use :heart:');
    await shows(form.part('glass'), [/^. 72 /u, /^ +$/]);
    await form.done();
    await isUnmarked(editor, 'own');
  });

  it('shows the values that a screen remembers after a restart, and the others pale', async () => {
    const fields = [
      { topic: 'in', row: 1, col: 1, width: 8, template: 'In {{payload}}' },
      { topic: 'out', row: 1, col: 9, width: 8, template: 'Out {{payload}}' },
    ];
    const sensor = { id: 'sensor', type: 'change', rules: [], wires: [['Home']] };
    const reading = { ...inject('sensor', '18.2'), topic: 'in' };
    const editor = await openEditor(flowOf(LCD, screen('Home', fields), sensor, reading));
    await editor.red.request(`inject/${reading.id}`, {});
    await editor.red.shows('LCD', ['In 18.2 Out --  ', /^ +$/]);
    await editor.red.restart();
    await editor.load();
    const form = await editor.open('Home');
    await shows(form.part('glass'), ['In 18.2 Out 21.5', /^ +$/]);
    const svg = decodeURIComponent(await form.part('glass').locator('img').getAttribute('src'));
    assert.equal(/class="pale"[^>]*/.exec(svg)[0].match(/z/g).length, 8);
  });

  it("shows a plain print's real text, and marks it for the unit that it loses", async () => {
    const out = print('Out', { row: '1', col: '1', width: '6', template: '{{payload|1}}°C' });
    const sensor = { id: 'sensor', type: 'change', rules: [], wires: [['Out']] };
    const editor = await openEditor(flowOf(LCD, out, sensor, { ...inject('sensor', '-12.6'), once: true }));
    await editor.red.shows('LCD', [/^-12.6° /, /^ +$/]);
    await editor.load();
    await isMarked(editor, 'Out', /“-12.6°C” shows as “-12.6°”/);
    const form = await editor.open('Out');
    await press(form, 'Widen it');
    await shows(form.part('glass'), [/^-12.6°C /, /^ +$/]);
    await form.field('template').fill('{{payload|1}}°F');
    await shows(form.part('glass'), [/^21.5°F /, /^ +$/]);
    await says(form.part('made-up'), /^Pale text/);
  });

  it('marks both nodes where one hides the other, also from another page', async () => {
    const door = [{ row: 1, template: 'Front door {{payload|onoff("Open", "Shut")}}' }];
    const clock = [{ row: 1, col: 12, width: 5, template: '{{now|time("HH:mm")}}', everyPage: true }];
    const room = [{ row: 2, template: 'In {{payload}}' }];
    const editor = await openEditor(
      flowOf(
        LCD,
        screen('Door', door, 'house'),
        screen('Clock', clock),
        screen('Room', room),
        screen('Copy', room),
      ),
    );
    await isMarked(editor, 'Door', /On the page “house”, “field 1 of Clock”/);
    await isMarked(editor, 'Clock', /On the page “house”, field 1 hides/);
    await isMarked(editor, 'Room', /field 1 of Copy/);
    await isMarked(editor, 'Copy', /field 1 of Room/);
    const form = await editor.open('Copy');
    await form.field('page').fill('other');
    await form.done();
    for (const id of ['Room', 'Copy']) await isUnmarked(editor, id);
  });

  it('marks what is cut, and what a smaller display has no room for', async () => {
    const rules = [{ t: 'gt', v: '30', show: 'zu heiss' }];
    const target = [{ row: 2, template: 'Target{{payload|1|right(12)}}°C' }];
    const editor = await openEditor(
      flowOf(
        { ...LCD, size: '20x4' },
        print('rule', { row: '1', col: '1', width: '6', rules }),
        screen('Home', target),
        inject('Home', '23.5'),
        print('last', { row: '4', template: 'Boiler', atStart: 'template' }),
      ),
    );
    await isMarked(editor, 'rule', /“zu heiss” shows as “zu hei”/);
    assert.equal(await editor.badge('Home').isVisible(), false);
    let form = await editor.open('rule');
    await press(form, 'Widen it');
    await form.done();
    await isUnmarked(editor, 'rule');

    form = await editor.open('lcd');
    await form.field('size').fill('16x2');
    await form.done();
    await isMarked(editor, 'Home', /display is too small for field 1/);
    await isMarked(editor, 'last', /Open this node to rearrange it/);
    form = await editor.open('last');
    await press(form, 'Rearrange');
    await shows(form.part('glass'), [/^Boiler/, /^ +$/]);
    await form.done();
    await isUnmarked(editor, 'last');
    assert.deepEqual(await editor.faults('last'), []);
  });

  it("shrinks a neighbour's field around its text", async () => {
    const nodes = [
      print('Hall', { template: 'Hall' }),
      print('own', { row: '1', col: '16', template: '9:41' }),
    ];
    const editor = await openEditor(flowOf({ ...LCD, size: '20x4' }, ...nodes));
    const form = await editor.open('own');
    await press(form, 'Shrink its field');
    await says(form.part('page-warnings'), /will shrink/);
    await shows(form.part('glass'), ['Hall           9:41 ', /^ +$/, /^ +$/, /^ +$/]);
    await form.done();
    const { row, col, width, height } = await editor.saved('Hall');
    assert.deepEqual([row, col, width, height], ['1', '1', '15', '']);
  });
});
