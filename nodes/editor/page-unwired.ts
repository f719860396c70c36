// Warnings about the prints and screens that no message can reach.
import { areaOfField } from '../../lib/preview/field-area';
import { takesMessages } from '../../lib/preview/field-names';
import { fieldsOf, inputOf } from '../../lib/preview/source';
import { touches } from '../../lib/screen/area';
import { possibleDisplays } from './displays';
import { FIELD } from './field';
import type { Problem } from './form';
import { titleOf } from './live-page';
import { pageOf, printersBeside } from './pages';
import type { EditorNode, Raw } from './red';
import { wiredInto } from './upstream';
import { switchOf, wordOf } from './values';
import { shared } from './words';

const isUnwired = (node: EditorNode): boolean => inputOf(node, wiredInto).input === 'unwired';

const waitsForMessage = ({ atStart }: Raw): boolean => ['', 'blank'].includes(wordOf(atStart));

/** A clock or a label needs no message, so it is easy to believe that it needs no wire. */
export function unwiredWarnings(values: Raw, node: EditorNode): Problem[] {
  const mayShowAtStart = !(Number(values.hold) > 0) && wordOf(values.mode) !== 'append';
  if (takesMessages(values) || !waitsForMessage(values) || !mayShowAtStart || !isUnwired(node)) return [];
  const apply: NonNullable<Problem['fix']>['apply'] = (form) => form.set({ atStart: 'template' });
  return [{ message: shared('page.unwired'), fix: { label: shared('page.showAtStart'), apply } }];
}

/** Whether a clear with the settings `clear` removes anything of a print or a screen. */
function clears(clear: Raw, node: EditorNode): boolean {
  const [display] = possibleDisplays(clear.display);
  const hasArea = FIELD.some((setting) => wordOf(clear[setting]));
  if (!display || wordOf(clear.only) === 'holds') return false;
  if (!hasArea && !wordOf(clear.page)) return true;
  const { geometry } = display;
  const area = areaOfField(clear, geometry, { width: geometry.cols });
  const type = node.type === 'lcd-screen' ? node.type : 'lcd-print';
  return fieldsOf({ type, settings: node }).some((field) => {
    const isOnPage = switchOf(field.everyPage) ? !wordOf(clear.page) : pageOf(node) === pageOf(clear);
    return isOnPage && touches(area, areaOfField(field, geometry));
  });
}

/** For an lcd-clear: what is drawn only at the start stays away once it has been cleared. */
export function lostUntilDeployWarnings(values: Raw, node: EditorNode): Problem[] {
  const names = printersBeside(values, node)
    .filter((each) => (each.type === 'lcd-screen' || !waitsForMessage(each)) && isUnwired(each))
    .filter((each) => clears(values, each))
    .map(({ id }) => `“${titleOf({ id })}”`);
  return names.length > 0 ? [{ message: shared('page.lostUntilDeploy', { names: names.join(', ') }) }] : [];
}
