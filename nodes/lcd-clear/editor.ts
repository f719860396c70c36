import { clearReader, clearSpec } from '../../lib/messages/clear';
import { flowNode } from '../editor/definition';
import { ANY_GEOMETRY } from '../editor/displays';
import { addGlass, areaNamedBy, describePlace, FIELD, fieldEditor } from '../editor/field';
import type { Form } from '../editor/form';
import { GlassPicker } from '../editor/glass-picker';
import { showPageBehind } from '../editor/page-backdrop';
import { addPageChips, unusedPageWarnings } from '../editor/page-names';
import type { EditorNode } from '../editor/red';
import { lostUntilDeployWarnings } from '../editor/page-unwired';
import { textOf, wordOf } from '../editor/values';
import { WarningList } from '../editor/warning-list';
import { Words } from '../editor/words';

function describe(node: EditorNode): string {
  const holds = wordOf(node.only) === 'holds';
  const where = [textOf(node.page).trim(), describePlace(node)].filter(Boolean).join(', ');
  if (where) return node._(holds ? 'label.holdsAt' : 'label.at', { where });
  return node._(holds ? 'label.holds' : 'label.all');
}

function open(form: Form): void {
  const picker = new GlassPicker(addGlass(form), fieldEditor(form, [...FIELD, 'page', 'only']));
  showPageBehind(form, picker, () => areaNamedBy(form.values()));
  addPageChips(form);
  // Clearing a clock may well be meant, so this doesn't mark the node.
  const lost = new WarningList(form, 'lost');
  form.messages.append(lost.element);
  form.onChange(() => lost.show(lostUntilDeployWarnings(form.values(), form.node)));
}

export const editor = flowNode(
  {
    spec: clearSpec(ANY_GEOMETRY),
    words: new Words('lcd-clear'),
    check: clearReader,
    warn: (values, node) => unusedPageWarnings('page', values, node),
    open,
  },
  describe,
);
