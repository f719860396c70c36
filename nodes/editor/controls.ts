// The plain controls of a form: a box, a box of several lines, and a drop-down list.
import type { ValueParser } from '../../lib/base/values';
import { el } from './dom';
import { switchOf, textOf, wordOf } from './values';
import type { Words } from './words';

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** Anything in a form that holds the value of one setting. */
export interface Widget {
  read(): unknown;
  write(value: unknown): void;
  /** What it holds in a few words, for the heading of a folded section. Empty if that is nothing. */
  summary?(): string;
}

export function createControl(setting: string, kind: ValueParser<unknown>, words: Words): Control {
  const placeholder = words.blank(setting, kind);
  if (kind.control === 'lines') return el('textarea', { rows: '1', spellcheck: 'false', placeholder });
  if (!kind.options) return el('input', { type: 'text', placeholder });
  const options = kind.options.map((value) => el('option', { value }, words.option(setting, value)));
  return el('select', {}, el('option', { value: '' }, placeholder), ...options);
}

function selectWidget(select: HTMLSelectElement): Widget {
  const isSwitch = [...select.options].map(({ value }) => value).join() === ',true,false';
  const meaningOf = (value: unknown) => (isSwitch ? (switchOf(value) ?? value) : value);
  return {
    read: () => meaningOf(select.value),
    write(value) {
      const word = wordOf(meaningOf(value));
      const known = [...select.options].find((option) => option.value.toLowerCase() === word);
      // A value that the list lacks, such as ${NAME}, is added to it.
      const option = known ?? select.appendChild(el('option', { value: textOf(value) }, textOf(value)));
      option.selected = true;
    },
  };
}

export function widgetOf(control: Control): Widget {
  if (control instanceof HTMLSelectElement) return selectWidget(control);
  return {
    read: () => control.value,
    write(value) {
      // Setting a box's value empties its undo history, so do it only for a real change.
      if (control.value !== textOf(value)) control.value = textOf(value);
    },
  };
}

/** What a control holds, in the words that it shows. */
export const shownText = (control: Control): string =>
  control instanceof HTMLSelectElement ? (control.selectedOptions[0]?.text ?? '') : control.value;

/** Puts text in place of a box's selection as if it were typed, so that Ctrl+Z takes it back. */
export function typeInto(box: HTMLInputElement | HTMLTextAreaElement, text: string): void {
  box.focus({ preventScroll: true });
  // Browsers have no other way to add to a box's undo history. It needs the focus, which a hidden box can't take.
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  if (document.activeElement === box && document.execCommand(text ? 'insertText' : 'delete', false, text))
    return;
  box.setRangeText(text, box.selectionStart ?? 0, box.selectionEnd ?? 0, 'end');
  box.dispatchEvent(new Event('input', { bubbles: true }));
}
