// The glass at the top of the print's form: its whole page, as the display will show it.
import type { Owner } from '../../../lib/preview/sources';
import type { PageReply } from '../../admin/routes/preview';
import { errorOf } from '../../editor/api';
import { el, labelledRow } from '../../editor/dom';
import { addGlass, fieldEditor, settingsOfArea } from '../../editor/field';
import type { Form } from '../../editor/form';
import { GlassPicker } from '../../editor/glass-picker';
import { livePage, neighboursIn, type PageContent, titleOf } from '../../editor/live-page';
import { NeighbourEdits } from '../../editor/neighbour-edits';
import { type Confine, pageWarnings } from '../../editor/page-warnings';
import { pageAround } from '../../editor/pages';
import type { Problem } from '../../editor/problems';
import { sourceOf, typedSamples, untypedMessage } from '../../editor/samples';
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

/** The print's page, with the print itself on top. */
function contentOf(form: Form, edits: NeighbourEdits): PageContent {
  const values = form.values();
  const around = pageAround(values, form.node);
  const neighbours = around.sources.map((source) => edits.appliedTo(source));
  return { ...around, sources: [...neighbours, sourceOf(form.node, values)] };
}

function warningsOf(form: Form, reply: PageReply, edits: NeighbourEdits): Problem[] {
  const isOwn = ({ id }: Owner) => id === form.node.id;
  const confine: Confine = (owner, area) => {
    // A screen's fields are laid out in that screen's own form.
    if (owner.field !== undefined) return undefined;
    const place = settingsOfArea(area, reply.cols);
    if (isOwn(owner)) return { label: form.text('preview.shrinkOwn'), apply: () => form.set(place) };
    return { label: form.text('preview.shrinkOther'), apply: () => edits.change(owner.id, place) };
  };
  const pending = edits.ids.map((id) => ({
    message: form.text('preview.willShrink', { name: titleOf({ id }) }),
    fix: { label: form.text('preview.leaveOther'), apply: () => edits.drop(id) },
  }));
  const cutRows = {
    message: form.text('preview.cutsRows'),
    fix: { label: form.text('preview.takeTurns'), apply: () => form.set({ moreRows: 'page' }) },
  };
  const cutsRows = reply.fields.some((field) => isOwn(field.owner) && field.cutsRows);
  return [...pageWarnings(reply, isOwn, confine), ...pending, ...(cutsRows ? [cutRows] : [])];
}

export function addPreview(form: Form): void {
  addSampleBox(form);
  const picker = new GlassPicker(addGlass(form, { pinned: true }), fieldEditor(form));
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
      warnings.show(warningsOf(form, reply, edits));
      const failure = reply.errors.find(isOwn)?.failure;
      if (failure) form.showProblem(form.explain(errorOf(failure)));
    },
  );
}
