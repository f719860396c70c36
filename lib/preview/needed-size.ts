// How much room a field needs, measured by the code that will draw it.
import type { Raw } from '../base/values';
import type { Size } from '../screen/area';
import { sizeOfAll } from './fit';
import { parseDisplay } from '../settings/display';
import { likelyForms } from './likely-forms';
import { PreviewScreen, START } from './preview-screen';
import { printsAfterEach, refusalOf } from './run-readers';

const ANYWHERE = { row: 1, col: 1, width: '', height: '', offscreen: '' };

/**
 * The cells in which nothing of a screen's field is cut, after any of these messages and in any of its likely states.
 * Its own place and size don't count. It is `undefined` if the field has a mistake, or refuses a message.
 */
export function neededSize(field: Raw, messages: readonly Raw[], display: Raw = {}): Size | undefined {
  const { rom, language, timeZone } = display;
  const screen = new PreviewScreen(parseDisplay({ size: '40x4', rom, language, timeZone }));
  const placed = { ...field, ...ANYWHERE };
  let size: Size | undefined;
  refusalOf(() => {
    const forms = [placed, ...likelyForms(placed, screen.display)];
    size = sizeOfAll(printsAfterEach(forms, messages, screen.display), screen.contextAt(START));
  });
  return size;
}
