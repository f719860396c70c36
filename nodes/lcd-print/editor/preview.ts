// The glass at the top of the print's form: its whole page, as the display will show it.
import type { Owner } from '../../../lib/preview/source';
import { errorOf } from '../../editor/api';
import { el, labelledRow } from '../../editor/dom';
import { addGlass, fieldEditor } from '../../editor/field';
import type { Form } from '../../editor/form';
import { GlassPicker } from '../../editor/glass-picker';
import { livePage, madeUpNote, neighboursIn } from '../../editor/live-page';
import { NeighbourEdits } from '../../editor/neighbour-edits';
import { pageWarnings } from '../../editor/page-warnings';
import { type PageContent, pageContent } from '../../editor/pages';
import { typedSamples, untypedMessage } from '../../editor/samples';
import { textOf } from '../../editor/values';
import { WarningList } from '../../editor/warning-list';

function addSampleBox(form: Form): void {
  const box = el('input', {
    type: 'text',
    id: form.idOf('sample'),
    'data-part': 'sample',
    title: form.text('sample.hint'),
  });
  form.section('main').append(labelledRow(form.text('sample.label'), box));
  const typed = typedSamples(form.node);
  box.value = typed.get('') ?? '';
  // This runs before the form hears of the input, so that all its parts see the new sample.
  box.addEventListener('input', () => typed.set('', box.value));
  form.onChange(() => (box.placeholder = textOf(untypedMessage(form.node, form.values()).payload)));
}

function contentOf(form: Form, edits: NeighbourEdits): PageContent {
  const content = pageContent(form);
  return { ...content, sources: content.sources.map((source) => edits.appliedTo(source)) };
}

export function addPreview(form: Form): void {
  addSampleBox(form);
  const picker = new GlassPicker(addGlass(form, { pinned: true }), fieldEditor(form));
  const note = el('div', { class: 'lcd-hint lcd-caption', 'data-part': 'made-up' });
  form.part('caption').after(note);
  const edits = new NeighbourEdits(form);
  const warnings = new WarningList(form, 'page-warnings');
  form.messages.append(warnings.element);
  const isOwn = ({ owner }: { owner: Owner }) => owner.id === form.node.id;
  livePage(
    form,
    () => contentOf(form, edits),
    (reply) => {
      picker.show(reply, reply.fields.find(isOwn)?.area);
      picker.showNeighbours(neighboursIn(reply, form.node));
      warnings.show(pageWarnings(form, reply, edits));
      note.textContent = madeUpNote(reply);
      const failure = reply.errors.find(isOwn)?.failure;
      if (failure) form.showProblem(form.explain(errorOf(failure)));
    },
  );
}
