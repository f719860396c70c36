// Where in a template the pickers work, given the caret.
import { isQuoted, scanTags, typedCalls, type TypedTag } from '../../../lib/text/scan';

/** Where a tag ends together with the unit that clings to it, as in `{{payload}}°C`. */
export function endWithUnit(template: string, tag: TypedTag): number {
  const next = scanTags(template).find(({ from }) => from >= tag.to);
  return tag.to + template.slice(tag.to, next?.from).search(/\s|$/);
}

/** Where text for the glass can go: at the caret, unless that is between braces and not in a filter's quotes. */
export function placeForWords(template: string, caret: number): number {
  const tag = scanTags(template).find(({ from, to, isClosed }) => isClosed && caret > from && caret < to);
  if (!tag) return caret;
  const filtersBefore = template.slice(tag.end - tag.filters.length, Math.min(caret, tag.end));
  const lastArgument = typedCalls(`${filtersBefore}"`).at(-1)?.args.at(-1) ?? '';
  return isQuoted(lastArgument) ? caret : endWithUnit(template, tag);
}
