import { badSetting } from '../../../lib/base/errors';
import { named, phrase } from '../../../lib/base/phrase';
import { parseSettings } from '../../../lib/base/values';
import { printReader } from '../../../lib/messages/print';
import { checkWhole, printSpec } from '../../../lib/messages/print-settings';
import type { DisplaySettings } from '../../../lib/settings/display';
import { ANY_GEOMETRY } from '../../editor/displays';
import { FIELD_FORM } from '../../editor/field-form';
import type { FormDescription } from '../../editor/form';
import { addPageChips } from '../../editor/page-names';
import { unwiredWarnings } from '../../editor/page-unwired';
import type { Raw } from '../../editor/red';
import { printMessage } from '../../editor/samples';
import { addPreview } from './preview';
import { addTemplateTools } from '../../editor/template/template-tools';

function checkAlone(values: Raw, { geometry }: DisplaySettings): void {
  const spec = printSpec(geometry);
  const settings = parseSettings(spec, values);
  checkWhole(settings, geometry, spec);
  if (settings.light && !settings.hold)
    throw badSetting(
      'light',
      phrase`only works during an alert, so ${named('hold')} needs a number of seconds`,
    );
}

/** A field's form, with the settings that only a print has, and a glass of its own. */
export const PRINT_FORM: FormDescription = {
  ...FIELD_FORM,
  spec: printSpec(ANY_GEOMETRY),
  check: (values, display) => printReader(values, display),
  checkAlone,
  warn: unwiredWarnings,
  open(form) {
    addTemplateTools(form, () => printMessage(form.node, form.values()));
    addPageChips(form);
    addPreview(form);
  },
};
