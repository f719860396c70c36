// What the tests of the designer share.
const { flowOf, shows, useEditor } = require('./support');

const display = (size = '16x2') => ({ id: 'lcd', type: 'lcd-display', name: 'LCD', size });
const screen = (fields) => ({ id: 'screen', type: 'lcd-screen', fields });
const inject = (name, topic, payload, payloadType = 'json') => ({
  id: name,
  type: 'inject',
  name,
  props: [{ p: 'payload' }, { p: 'topic', vt: 'str' }],
  repeat: '',
  topic,
  payload,
  payloadType,
  wires: [['screen']],
});

/** Waits until the glass shows these rows, filled up with spaces. */
const showsRows = (form, rows, cols = 16) =>
  shows(
    form.part('glass'),
    rows.map((row) => row + ' '.repeat(cols - [...row].length)),
  );
const value = (form, name) => form.part('tree').getByTitle(name, { exact: true });
const setting = (form, name) => form.part('inspector').locator(`[id$="-${name}"]`);
const press = (part, name) => part.getByRole('button', { name, exact: true }).first().click();
const placeOf = ({ row, col, width }) => [row, col, width].map(Number);

async function pressAll(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function paste(form, topic, text) {
  if (!(await form.part('sample-text').isVisible())) await form.part('sample-toggle').click();
  await form.part('sample-topic').fill(topic);
  await form.part('sample-text').fill(text);
  await form.part('sample-use').click();
}

/** Gives a suite its editor. `open` deploys nodes, and opens the form of the one with the id `screen`. */
function useDesigner() {
  const loadEditor = useEditor();
  let red;
  // The topics that a node has received outlive a deploy, unless that deletes the node.
  beforeEach(() => red?.deploy([]));

  async function load(flows) {
    const editor = await loadEditor(flows);
    red = editor.red;
    return editor;
  }

  async function open(...nodes) {
    const editor = await load(flowOf(...nodes));
    await editor.page.setViewportSize({ width: 1366, height: 650 });
    return { editor, page: editor.page, form: await editor.open('screen') };
  }

  return { load, open };
}

module.exports = {
  display,
  inject,
  paste,
  placeOf,
  press,
  pressAll,
  screen,
  setting,
  showsRows,
  useDesigner,
  value,
};
