// What a field's settings say about the work that each of its messages needs.
import { isOneLine } from '../text/clean';
import type { Tag } from '../text/parse-tag';
import { isSection, tagsIn, type Section } from '../text/parts';
import type { FieldPrinter } from './field-printer';

const isPlainTag = (tag: Tag | Section): boolean =>
  !isSection(tag) && tag.calls.every(({ filter }) => !filter.selfUpdating && filter.name !== 'time');

/** It shows any number or short word in one row, and needn't see each of them: no past, timer or light hangs on it. */
export function isPlain({ template, settings, keepsHistory, readsContext }: FieldPrinter): boolean {
  return (
    settings.time === undefined &&
    settings.format !== 'sparkline' &&
    settings.rules === undefined &&
    !keepsHistory &&
    !readsContext &&
    isOneLine((template?.source ?? '') + (settings.missing ?? '')) &&
    tagsIn(template?.parts ?? []).every(isPlainTag)
  );
}

/** What it shows depends on when its values came, and not only on what they are. */
export function showsAge({ template, values }: FieldPrinter): boolean {
  const calls = tagsIn(template?.parts ?? []).flatMap((tag) => tag.calls);
  const names = values.flatMap(({ name, entryNames = [] }) => [name, name.other?.name, ...entryNames]);
  return calls.some(({ filter }) => filter.isCounter) || names.some((name) => name?.kind === 'received');
}
