import type { ValueItem } from '../items';
import type { ItemEditor, Wording } from './item-editor';
import { NumberEditor, numberText } from './number-editor';
import { ChoiceEditor } from './option-editors';
import { TextEditor } from './text-editor';
import { TimeEditor } from './time-editor';

export function editorFor(item: ValueItem, value: unknown, { words, decimalSign }: Wording): ItemEditor {
  switch (item.type) {
    case 'number':
      return new NumberEditor(item, Number(value), decimalSign);
    case 'switch':
      return new ChoiceEditor(
        [
          { label: words.off, value: item.off },
          { label: words.on, value: item.on },
        ],
        value,
      );
    case 'choice':
      return new ChoiceEditor(item.options, value);
    case 'time':
      return new TimeEditor(String(value), item.step);
    case 'text':
      return new TextEditor(item, String(value));
  }
}

/** A value as a list shows it. */
export function valueText(item: ValueItem, value: unknown, { words, decimalSign }: Wording): string {
  switch (item.type) {
    case 'number':
      return numberText(item, Number(value), decimalSign) + item.unit;
    case 'switch':
      return value === item.on ? words.on : words.off;
    case 'choice':
      return item.options.find((option) => option.value === value)?.label ?? '';
    case 'time':
    case 'text':
      return String(value);
  }
}
