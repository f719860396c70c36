// Bundled into the editor's page by framework.e2e.js: a form with a typed input, a list and a print inside it.
const { setting } = require('../../lib/base/setting');
const { anything, integer, oneOf, text } = require('../../lib/base/values');
const { el } = require('../../nodes/editor/dom');
const { OpenForm } = require('../../nodes/editor/open-form');
const { Words } = require('../../nodes/editor/words');
const { PRINT_FORM } = require('../../nodes/lcd-print/editor/print-form');

// None of these settings has words in the locale.
const spec = {
  pauseMs: setting(integer(0, 9), { default: 5 }),
  payload: setting(text, { control: 'typed', types: ['str', 'num', 'bool'] }),
  rules: setting(anything, {
    control: 'list',
    entries: { t: setting(oneOf(['eq', 'lt']), { initial: 'eq' }), v: setting(text, { beside: true }) },
  }),
  field: setting(anything, { control: 'custom' }),
};

function open(form) {
  const inner = form.openInner(form.block('field'), PRINT_FORM, form.stored.field);
  form.attach('field', { read: () => inner.edited(), write() {} });
}

window.openTrialForm = (nodeId, stored) => {
  const display = el('input', { id: 'node-input-display', value: 'lcd', hidden: '' });
  const root = el('div', { class: 'lcd-form', id: 'trial' }, display);
  const style =
    'position: fixed; z-index: 999; top: 50px; left: 200px; width: 560px; padding: 20px; background: white';
  document.getElementById('red-ui-editor-stack').append(el('form', { style }, root));
  const description = { spec, words: new Words('lcd-watch'), open };
  window.trialForm = new OpenForm(root, description, RED.nodes.node(nodeId), stored);
};
