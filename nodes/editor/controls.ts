import { el } from './dom';
import type { Translate } from './red';
import { switchOf, textOf, wordOf } from './values';

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const isSwitch = (control: Control) => control.dataset.options === 'true false';

/** Gives a control its strings: `<setting>.blank` says what blank means, `<setting>.<option>` names a choice. */
export function prepare(control: Control, setting: string, translate: Translate): void {
  const blank = translate(`${setting}.blank`);
  if (!(control instanceof HTMLSelectElement)) {
    control.placeholder = blank;
    return;
  }
  const options = control.dataset.options?.split(' ') ?? [];
  control.replaceChildren(
    el('option', { value: '' }, blank),
    ...options.map((value) => el('option', { value }, translate(`${setting}.${value}`))),
  );
}

export function write(control: Control, value: unknown): void {
  if (!(control instanceof HTMLSelectElement)) {
    control.value = textOf(value);
    return;
  }
  const word = wordOf(isSwitch(control) ? (switchOf(value) ?? value) : value);
  const known = [...control.options].find((option) => option.value.toLowerCase() === word);
  // A value that the list lacks, such as ${NAME}, joins it.
  const option = known ?? control.appendChild(el('option', { value: textOf(value) }, textOf(value)));
  option.selected = true;
}

export const read = (control: Control): unknown =>
  isSwitch(control) ? (switchOf(control.value) ?? control.value) : control.value;

/** What a control holds, in the words that it shows. */
export const shownText = (control: Control): string =>
  control instanceof HTMLSelectElement ? (control.selectedOptions[0]?.text ?? '') : control.value;
