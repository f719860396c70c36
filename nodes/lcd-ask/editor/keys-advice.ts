import { HARDWARE } from '../../../lib/settings/hardware';
import { chosenDisplay, neighboursOf, settingsOf } from '../../editor/displays';
import { el } from '../../editor/dom';
import type { Form } from '../../editor/form';
import { wordOf } from '../../editor/values';

/** False where the editor can't tell, as for a display that is a subflow's property. */
function lacksKeys(form: Form): boolean {
  const display = chosenDisplay(form);
  const settings = display && settingsOf(display);
  if (!settings) return false;
  const hasPins = Object.keys(settings.keys).length > 0;
  const senders = neighboursOf('lcd-control', form.values(), form.node).filter(
    ({ action }) => wordOf(action) === 'key',
  );
  return !hasPins && !HARDWARE[settings.connection].buttonPins && senders.length === 0;
}

/** Says where keys can come from, if the display has none with which to answer. */
export function addKeysAdvice(form: Form): void {
  const advice = el('p', { class: 'lcd-hint lcd-indent', 'data-part': 'no-keys' }, form.text('noKeys'));
  form.section('main').before(form.showIf(advice, () => lacksKeys(form)));
}
