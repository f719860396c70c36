import { flowNode } from '../editor/definition';
import type { Editor, EditorNode } from '../editor/red';
import { switchOf, wordOf } from '../editor/values';

declare const RED: Editor;

function describe(node: EditorNode): string {
  const event = wordOf(node.event) || 'screen';
  if (event !== 'buttons') return node._('label.event', { event });
  const button = wordOf(node.button) || node._('label.anyButton');
  return node._(`label.pressed.${String(switchOf(node.pressed) ?? 'either')}`, { button });
}

RED.nodes.registerType('lcd-watch', {
  category: 'LCD',
  color: '#b9d96c',
  icon: 'lcd-watch.svg',
  paletteLabel: 'lcd watch',
  inputs: 0,
  outputs: 1,
  ...flowNode({ settings: ['event', 'button', 'pressed'], describe }),
});
