import { flowNode } from '../editor/definition';
import { areaOf, placeOf } from '../editor/field';
import type { Form } from '../editor/form';
import { GlassPicker } from '../editor/glass-picker';
import { BLANK, livePreview } from '../editor/live-preview';
import type { Editor, EditorNode } from '../editor/red';
import { switchOf, wordOf } from '../editor/values';

declare const RED: Editor;

function describe(node: EditorNode): string {
  const autoshift = switchOf(node.autoshift);
  const what = [
    placeOf(node),
    ...[node.move, node.style, node.direction].map(wordOf),
    autoshift === undefined ? '' : node._(`label.autoshift.${String(autoshift)}`),
  ].filter(Boolean);
  return what.length > 0 ? node._('label.set', { what: what.join(', ') }) : node._('label.plain');
}

function open(form: Form): void {
  const picker = new GlassPicker(form.part('glass'), {
    move: ({ top, left }) => form.set({ row: String(top + 1), col: String(left + 1) }),
  });
  const cell = () => ({ ...areaOf(form.values()), width: 1, height: 1 });
  livePreview(
    form,
    () => BLANK,
    (preview) => picker.show(preview, placeOf(form.values()) ? cell() : undefined),
  );
}

RED.nodes.registerType('lcd-cursor', {
  category: 'LCD',
  color: '#b9d96c',
  icon: 'lcd-cursor.svg',
  paletteLabel: 'lcd cursor',
  inputs: 1,
  outputs: 1,
  ...flowNode({ settings: ['row', 'col', 'move', 'style', 'direction', 'autoshift'], describe, open }),
});
