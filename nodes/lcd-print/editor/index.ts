import { flowNode } from '../../editor/definition';
import { button } from '../../editor/dom';
import { FIELD, placeOf } from '../../editor/field';
import type { Editor, EditorNode } from '../../editor/red';
import { textOf, wordOf } from '../../editor/values';
import { addIconPicker } from './icon-picker';
import { addPreview } from './preview';

declare const RED: Editor;

// prettier-ignore
const SETTINGS = [
  ...FIELD, 'template', 'align', 'overflow', 'scrollMs', 'offscreen', 'format', 'min', 'max', 'decimals', 'time',
  'page', 'hold', 'priority', 'light', 'missing', 'staleSeconds', 'mode', 'literal', 'dialect',
];
const TIME_PATTERNS = ['HH:mm', 'HH:mm:ss', 'h:mm a', 'EEE d MMM', 'yyyy-MM-dd'];

/** Such as "weather, row 2: In {{payload}}°C". */
function describe(node: EditorNode): string {
  const hold = Number(node.hold) > 0 ? node._('label.hold', { seconds: Number(node.hold) }) : '';
  const where = [hold || textOf(node.page).trim(), placeOf(node)].filter(Boolean).join(', ');
  const format = wordOf(node.format).replace(/^text$/, '');
  const widget = [format, textOf(node.time)].filter(Boolean).join(' ');
  const what =
    textOf(node.template) || widget || (wordOf(node.mode) === 'append' ? node._('label.append') : '');
  if (where && what) return `${where}: ${what}`;
  return where ? node._('label.at', { where }) : what || node._('label.plain');
}

RED.nodes.registerType('lcd-print', {
  category: 'LCD',
  color: '#b9d96c',
  icon: 'lcd-print.svg',
  paletteLabel: 'lcd print',
  inputs: 1,
  outputs: 1,
  ...flowNode({
    settings: SETTINGS,
    describe,
    open(form) {
      addPreview(form);
      addIconPicker(form);
      form.part('times').append(...TIME_PATTERNS.map((time) => button(time, () => form.set({ time }))));
    },
  }),
});
