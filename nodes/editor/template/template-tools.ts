import { partButton } from '../dom';
import type { Form } from '../form';
import type { Raw } from '../red';
import { addStates, statesOf } from '../states';
import { textOf } from '../values';
import { formatPicker } from './format-picker';
import { iconPicker } from './icon-picker';
import { letSettingsCount } from './overruled-settings';
import type { Picker } from './picker';
import './template.css';
import { addTemplateHints } from './template-hints';

/**
 * Adds the pickers and the hints to a form's template. `sample` gives the message that they try things on,
 * and `known` all the messages of a screen.
 */
export function addTemplateTools(
  form: Form,
  sample: () => Raw,
  known: () => readonly Raw[] = () => [],
): void {
  const toggles = new Map<Picker, HTMLElement>();

  /** Unfolds one picker, or none, and folds the others. */
  function unfold(chosen?: Picker): void {
    for (const [picker, toggle] of toggles) {
      picker.element.hidden = picker !== chosen;
      toggle.ariaExpanded = String(picker === chosen);
    }
    chosen?.update();
    chosen?.element.scrollIntoView({ block: 'nearest' });
  }

  const pickers = {
    icons: iconPicker(form),
    formats: formatPicker(form, { message: sample, known }, () => unfold()),
  };
  for (const [name, picker] of Object.entries(pickers)) {
    const toggle = partButton(`${name}-toggle`, form.text(`${name}.toggle`));
    toggle.addEventListener('click', () => unfold(picker.element.hidden ? picker : undefined));
    toggles.set(picker, toggle);
    form.block('template').append(picker.element);
  }
  form.control('template').after(...toggles.values());
  unfold();
  addTemplateHints(form, sample);
  letSettingsCount(form);
  addStates(form, 'rules', () => statesOf(textOf(form.get('template')), sample()));
}
