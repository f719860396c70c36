// A blank Topic stands for the item's label, and a blank Sends for the option's. Flows and remembered values
// go by those, so when a label that was saved is changed, the old one is written into the blank.
import { isList, isRecord } from '../../../lib/base/values';
import type { Raw } from '../../editor/red';
import { textOf } from '../../editor/values';
import { sendsUnderLabel, WORDS } from './item-forms';

/** A symbol stays with its entry through every edit and move, and is never saved. */
const SAVED_LABEL = Symbol('saved label');

type Labelled = Raw & { [SAVED_LABEL]?: string };

const trimmed = (value: unknown): string => textOf(value).trim();
const optionsOf = ({ options }: Raw): Labelled[] => (isList(options) ? options.filter(isRecord) : []);
const marked = (entry: Raw): Labelled => ({ ...entry, [SAVED_LABEL]: trimmed(entry.label) });

/** The label with which an entry was saved, if it has another now. */
const formerLabel = ({ label, [SAVED_LABEL]: saved }: Labelled): string | undefined =>
  saved && saved !== trimmed(label) ? saved : undefined;

const keptTopic = (item: Raw): string | undefined =>
  sendsUnderLabel(item) && !trimmed(item.topic) ? formerLabel(item) : undefined;

const keptValue = (option: Raw): string | undefined =>
  trimmed(option.value) ? undefined : formerLabel(option);

/** Notes the labels of an item and its options as they were saved. */
export function withSavedLabels(item: Raw): Raw {
  const own = sendsUnderLabel(item) && !trimmed(item.topic) ? marked(item) : item;
  return isList(item.options) ? { ...own, options: optionsOf(item).map(marked) } : own;
}

/** What an item keeps when its type changes. */
export const namesOf = ({ label = '', topic = '', [SAVED_LABEL]: saved }: Labelled): Labelled => ({
  label,
  topic,
  [SAVED_LABEL]: saved,
});

export function withNamesKept(item: Raw): Raw {
  const kept = { ...item };
  const topic = keptTopic(item);
  if (topic) kept.topic = topic;
  const options = optionsOf(item);
  if (!options.some(formerLabel)) return kept;
  kept.options = options.map((option) => {
    const value = keptValue(option);
    return value ? { ...option, value, valueType: 'str' } : option;
  });
  // Starts as may name its option by the label.
  const first = options.find((option) => formerLabel(option) === trimmed(item.value));
  return first && !keptValue(first) ? { ...kept, value: first.label } : kept;
}

/** Tells the person which names are kept. */
export function renameNotes(item: Raw): string[] {
  const topic = keptTopic(item);
  const options = optionsOf(item).flatMap((option) => {
    const value = keptValue(option);
    return value ? WORDS.text('renamed.option', { label: trimmed(option.label), value }) : [];
  });
  return topic ? [WORDS.text('renamed.item', { topic }), ...options] : options;
}
