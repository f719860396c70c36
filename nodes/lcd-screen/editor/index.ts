import { InputError } from '../../../lib/base/errors';
import { FieldError, parseScreen, SCREEN_SPEC } from '../../../lib/messages/screen-settings';
import type { DisplaySettings } from '../../../lib/settings/display';
import { flowNode } from '../../editor/definition';
import { explain } from '../../editor/description';
import { possibleDisplays } from '../../editor/displays';
import { FIELD_FORM } from '../../editor/field-form';
import type { Problem } from '../../editor/form';
import type { EditorNode, Raw } from '../../editor/red';
import { textOf } from '../../editor/values';
import { fieldsIn } from './design';
import { openDesigner } from './designer';
import { placedField, WORDS } from './fields';
import { aboutField, overlapsIn } from './findings';

/** The runtime names a field by its number. Here it is named by what it shows, in the words of its form. */
function check(values: Raw, { geometry }: DisplaySettings): void {
  try {
    parseScreen(values, geometry);
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const field = fieldsIn(values.fields)[error.field] ?? {};
    throw new InputError(aboutField(field, explain(FIELD_FORM, error.reason, field).message));
  }
}

function warn(values: Raw): Problem[] {
  const [display] = possibleDisplays(values.display);
  if (!display) return [];
  const all = fieldsIn(values.fields).map((field) => placedField(field, display.geometry));
  return overlapsIn(all, display.geometry).map(({ message }) => ({ message }));
}

/** Such as "screen weather: 6 fields". */
function describe(node: EditorNode): string {
  const { length } = fieldsIn(node.fields);
  const name = node._('label.screen', { page: textOf(node.page).trim() }).trim();
  return length === 0 ? name : node._(length === 1 ? 'label.one' : 'label.many', { name, fields: length });
}

export const editor = flowNode(
  { spec: SCREEN_SPEC, words: WORDS, check, warn, open: openDesigner },
  describe,
);
