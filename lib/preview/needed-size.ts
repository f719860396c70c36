// How much room a field needs, measured by the code that will draw it.
import { InputError } from '../base/errors';
import { isList, isRecord, type Raw } from '../base/values';
import { screenReader } from '../messages/screen';
import type { Size } from '../screen/area';
import { sizeOfContent } from '../screen/survey';
import { parseDisplay } from '../settings/display';
import { PreviewScreen, START } from './preview-screen';
import { printsIn } from './sources';

/** The field as it is, and as each of its rules would make it. */
function variantsOf(field: Raw): Raw[] {
  const rules = isList(field.rules) ? field.rules.filter(isRecord) : [];
  const always = ({ show }: Raw) => ['else', 'missing'].map((t) => ({ t, show }));
  return [field, ...rules.map((rule) => ({ ...field, rules: always(rule) }))];
}

/**
 * The cells in which nothing of a screen's field is cut, after any of these messages and under any of its rules.
 * Its own place and size don't count. It is `undefined` if the field has a mistake.
 */
export function neededSize(field: Raw, messages: readonly Raw[], display: Raw = {}): Size | undefined {
  const { rom, language, timeZone } = display;
  const screen = new PreviewScreen(parseDisplay({ size: '40x4', rom, language, timeZone }));
  const anywhere = { row: 1, col: 1, width: '', height: '', offscreen: '' };
  try {
    const sizes = variantsOf(field).flatMap((variant) => {
      const reader = screenReader({ fields: [{ ...variant, ...anywhere }] }, screen.display);
      const prints = messages.flatMap((msg) => printsIn(reader.commandsOf(msg)));
      const shown = prints.length > 0 ? prints : printsIn(reader.atStart?.() ?? []);
      return shown.map((print) => sizeOfContent(print, screen.contextAt(START)));
    });
    const most = (side: keyof Size) => Math.max(1, ...sizes.map((size) => size[side]));
    return { width: most('width'), height: most('height') };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
