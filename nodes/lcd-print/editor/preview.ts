import type { Preview } from '../../admin/protocol';
import { areaOf, fieldEditor } from '../../editor/field';
import type { Form } from '../../editor/form';
import { GlassPicker } from '../../editor/glass-picker';
import { livePreview } from '../../editor/live-preview';
import type { Editor, EditorNode, Raw } from '../../editor/red';
import { countOf, textOf, usesEnvironment, wordOf } from '../../editor/values';
import { drawnGlyphs } from './glyphs';
import { sampleMessage } from './sample';

declare const RED: Editor;

/** A sample is no setting, but it is kept until the editor closes. */
const samples = new WeakMap<EditorNode, string>();

const pageOf = (print: Raw) => wordOf(print.page) || 'main';

/** The fields of a known size that other nodes print on the same page. */
function neighbours(form: Form) {
  const isNeighbour = (node: EditorNode) =>
    node.id !== form.node.id &&
    node.display === form.control('display').value &&
    pageOf(node) === pageOf(form.values()) &&
    !node.d &&
    !Number(node.hold) &&
    (countOf(node.col) ? countOf(node.width) : countOf(node.row));
  return RED.nodes
    .filterNodes({ type: 'lcd-print' })
    .filter(isNeighbour)
    .map((node) => ({ area: areaOf(node), title: node._def.label.call(node) }));
}

export function addPreview(form: Form): void {
  const sample = form.part('sample') as HTMLInputElement;
  sample.value = samples.get(form.node) ?? '';
  const picker = new GlassPicker(form.part('glass'), fieldEditor(form));

  function content() {
    const print = Object.fromEntries(Object.entries(form.values()).filter(([, v]) => !usesEnvironment(v)));
    samples.set(form.node, sample.value);
    sample.placeholder = textOf(sampleMessage(print, '').payload);
    return { print, msg: sampleMessage(print, sample.value), glyphs: drawnGlyphs(form) };
  }

  livePreview(form, content, (preview: Preview) => {
    const { failure } = preview;
    picker.show(preview, preview.area);
    picker.showOthers(neighbours(form));
    if (failure) form.showProblem({ message: failure.error, setting: failure.setting });
  });
}
