import { InputError } from '../../../lib/base/errors';
import { parseSettings } from '../../../lib/base/values';
import { printReader } from '../../../lib/messages/print';
import { checkWhole, printSpec } from '../../../lib/messages/print-settings';
import type { DisplaySettings } from '../../../lib/settings/display';
import type { FormDescription } from '../../editor/description';
import { ANY_GEOMETRY } from '../../editor/displays';
import { addPageChips } from '../../editor/page-names';
import type { Raw } from '../../editor/red';
import { printMessage } from '../../editor/samples';
import { wordOf } from '../../editor/values';
import { Words } from '../../editor/words';
import { addPreview } from './preview';
import { addTemplateTools } from '../../editor/template/template-tools';

const words = new Words('lcd-print');

function checkAlone(values: Raw, { geometry }: DisplaySettings): void {
  const spec = printSpec(geometry);
  const settings = parseSettings(spec, values);
  checkWhole(settings, geometry, spec);
  if (settings.light && !settings.hold)
    throw new InputError(words.text('error.lightAlone'), 'light', { mentions: ['hold'] });
}

/** An error quotes the end of a bar's range even where that is the default, which nobody typed. */
function reword(message: string, values: Raw): string {
  const start = `“${words.label('max')}” is `;
  if (wordOf(values.max) || !message.startsWith(start)) return message;
  return words.text('error.blankMeans', { start, rest: message.slice(start.length) });
}

/** The form of one print. Another node can open it on a plain object with `openInner`. */
export const PRINT_FORM: FormDescription = {
  spec: printSpec(ANY_GEOMETRY),
  words,
  check: (values, display) => printReader(values, display),
  checkAlone,
  reword,
  open(form) {
    addTemplateTools(form, () => printMessage(form.node, form.values()));
    addPageChips(form);
    addPreview(form);
  },
};
