import { flowNode } from '../editor/definition';
import { areaOf, FIELD, fieldEditor, placeOf } from '../editor/field';
import type { Form } from '../editor/form';
import { GlassPicker } from '../editor/glass-picker';
import { BLANK, livePreview } from '../editor/live-preview';
import type { Editor, EditorNode } from '../editor/red';
import { textOf, wordOf } from '../editor/values';

declare const RED: Editor;

function describe(node: EditorNode): string {
  const holds = wordOf(node.only) === 'holds';
  const where = [textOf(node.page).trim(), placeOf(node)].filter(Boolean).join(', ');
  if (where) return node._(holds ? 'label.holdsAt' : 'label.at', { where });
  return node._(holds ? 'label.holds' : 'label.all');
}

function open(form: Form): void {
  const picker = new GlassPicker(form.part('glass'), fieldEditor(form));
  livePreview(
    form,
    () => BLANK,
    (preview) => picker.show(preview, areaOf(form.values())),
  );
}

RED.nodes.registerType('lcd-clear', {
  category: 'LCD',
  color: '#b9d96c',
  icon: 'lcd-clear.svg',
  paletteLabel: 'lcd clear',
  inputs: 1,
  outputs: 1,
  ...flowNode({ settings: [...FIELD, 'page', 'only'], describe, open }),
});
