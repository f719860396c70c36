import { flowNode } from '../editor/definition';
import { button } from '../editor/dom';
import type { Form } from '../editor/form';
import type { Editor, EditorNode } from '../editor/red';
import { textOf, wordOf } from '../editor/values';

declare const RED: Editor;

const SWITCHES = ['on', 'off', 'toggle'];

const VALUES: Partial<Record<string, string[]>> = {
  backlight: [...SWITCHES, 'red', 'green', 'blue', 'yellow'],
  display: SWITCHES,
  page: ['next', 'previous'],
  rotate: SWITCHES,
  shift: ['left', 'right', 'home'],
};

function describe(node: EditorNode): string {
  const action = wordOf(node.action);
  return action ? `${action} ${textOf(node.value).trim()}`.trim() : node._('label.plain');
}

function pagesOf(form: Form): string[] {
  const prints = RED.nodes.filterNodes({ type: 'lcd-print' });
  const own = prints.filter((node) => node.display === form.control('display').value);
  return [...new Set(own.map((node) => textOf(node.page).trim() || 'main'))].sort();
}

/** Offers the values that suit the action, and says what the action does. */
function open(form: Form): void {
  const select = form.control('action');
  let offered: string | undefined;
  select.addEventListener('change', () => {
    if (!VALUES[select.value]?.includes(wordOf(form.get('value')))) form.set({ value: '' });
  });
  form.onChange(() => {
    const values = [...(VALUES[select.value] ?? []), ...(select.value === 'page' ? pagesOf(form) : [])];
    const known = select.dataset.options?.split(' ').includes(select.value);
    form.part('about').textContent = form.node._(`about.${known ? select.value : 'blank'}`);
    // Rebuilding the buttons under the pointer would swallow a click.
    if (offered === values.join()) return;
    offered = values.join();
    form.part('values').replaceChildren(...values.map((value) => button(value, () => form.set({ value }))));
  });
}

RED.nodes.registerType('lcd-control', {
  category: 'LCD',
  color: '#b9d96c',
  icon: 'lcd-control.svg',
  paletteLabel: 'lcd control',
  inputs: 1,
  outputs: 1,
  ...flowNode({ settings: ['action', 'value'], describe, open }),
});
