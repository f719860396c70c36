const assert = require('node:assert/strict');
const { eventually } = require('../support/node-red');
const { flowOf, says, shows, useEditor } = require('./support');

const LCD = { id: 'lcd', type: 'lcd-display', name: 'LCD', size: '16x2' };
const inject = (name, payload, payloadType, to) => ({
  id: name,
  type: 'inject',
  name,
  props: [{ p: 'payload' }],
  repeat: '',
  payload,
  payloadType,
  wires: [[to]],
});

async function press(root, ...keys) {
  for (const key of keys) await root.locator(`[data-key="${key}"]`).click();
}

describe('the form of lcd-ask', () => {
  const openEditor = useEditor();

  it('tries each kind of question on its glass, and the display then asks the same', async () => {
    const editor = await openEditor(
      flowOf(LCD, inject('Drinks', '["Tea", "Coffee"]', 'json', 'none'), {
        id: 'print',
        type: 'lcd-print',
        template: 'You chose {{payload}}',
      }),
    );
    const id = await editor.drop('lcd-ask');
    assert.deepEqual(await editor.faults(id), []);
    let form = await editor.open(id);
    await shows(form.part('glass'), [/Are you sure\?/, /\[No\]/]);
    await says(form.part('no-keys'), /no keys yet/);
    await press(form.root, 'select');
    await says(form.part('sent'), /^not answered, reason: "no"$/);
    await form.root.getByRole('button', { name: 'Ask again' }).click();
    await shows(form.part('glass'), [/Are you sure\?/, /\[No\]/]);

    await form.field('question').selectOption('number');
    await form.field('min').fill('five');
    await says(form.part('problem'), /“From” is "five"/);
    await form.field('min').fill('5');
    await form.field('answerProperty').fill('cups');
    await form.part('sample').fill('Cups');
    await shows(form.part('glass'), [/^Cups/, /\[ *5\]/]);
    await press(form.root, 'up', 'select');
    await says(form.part('sent'), /^answered, cups: 6$/);

    await form.field('question').selectOption('text');
    await form.field('value').fill('1234');
    await form.field('characters').fill('0-9');
    await form.field('mask').selectOption('true');
    await form.root.getByRole('button', { name: 'List all from 0 to 9' }).click();
    await form.done();
    const { value, characters } = await editor.saved(id);
    assert.deepEqual({ value, characters }, { value: '', characters: '0123456789' });

    await editor.wire('Drinks', id);
    await editor.page.evaluate(
      (id) =>
        RED.nodes.addLink({ source: RED.nodes.node(id), sourcePort: 0, target: RED.nodes.node('print') }),
      id,
    );
    form = await editor.open(id);
    await form.part('sample').fill('');
    await form.field('question').selectOption('choice');
    await form.field('answerProperty').fill('');
    const list = [/^>Tea/, /^ Coffee/];
    await shows(form.part('glass'), list);
    await form.done();
    await editor.deploy();
    await editor.showSidebar();
    await editor.red.inject('Drinks');
    await shows(editor.card('LCD'), list);
    await says(editor.page.locator(`[id="${id}"] .red-ui-flow-node-status-label`), /1/);
    // Keys count only once the question has shown for a moment.
    await eventually(async () => {
      await press(editor.card('LCD'), 'down');
      assert.match((await editor.red.screen('LCD')).lines[1], /^>Coffee/);
    });
    await press(editor.card('LCD'), 'select');
    await shows(editor.card('LCD'), ['You chose Coffee', /^ +$/]);
    assert.equal(await editor.page.evaluate((id) => RED.nodes.node(id)._def.outputLabels(0), id), 'answered');
  });

  it('says nothing of keys where the flow sends some', async () => {
    const editor = await openEditor(
      flowOf(LCD, { id: 'ask', type: 'lcd-ask' }, { id: 'keys', type: 'lcd-control', action: 'key' }),
    );
    const form = await editor.open('ask');
    await shows(form.part('glass'), [/sure/, /Yes/]);
    assert.equal(await form.part('no-keys').isVisible(), false);
  });
});
