import { button, el } from './dom';
import type { Form } from './form';

/** Adds buttons under a setting's box that fill it in. `offer` is asked again after every change. */
export function addSuggestions(form: Form, setting: string, offer: () => readonly string[]): void {
  const chips = el('div', { class: 'lcd-chips lcd-indent' });
  form.control(setting).closest('.form-row')?.after(chips);
  let offered: string | undefined;
  function update(): void {
    const values = offer();
    // Rebuilding the buttons under the pointer would swallow a click.
    if (offered === JSON.stringify(values)) return;
    offered = JSON.stringify(values);
    chips.replaceChildren(...values.map((value) => button(value, () => form.replaceText(setting, value))));
  }
  form.onChange(update);
  // The form of a condition is open already.
  update();
}
