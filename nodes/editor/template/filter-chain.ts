// Puts a chosen filter into a template: in place of the one that does the same job, or else where it belongs.
import { type Filter, JOBS } from '../../../lib/text/filters/filter';
import { filterNamed } from '../../../lib/text/filters/table';
import { isLabel, parseName } from '../../../lib/text/name';
import { scanTags, typedCalls, type TypedTag, valueTags } from '../../../lib/text/scan';
import { endWithUnit, placeForWords } from './caret';

/** One call in a tag. A name that is mistyped has no filter, and is left for the form's check to point out. */
export interface Link {
  text: string;
  filter: Filter | undefined;
}

/** A chain can have several filters of these jobs, such as two tests of a list's entries. */
const JOBS_THAT_ADD_UP: readonly Filter['job'][] = ['select', 'offset'];
/** Sums are done in the order in which they are chosen, as on a calculator. */
const ARITHMETIC: readonly Filter['job'][] = ['offset', 'scale', 'abs'];

export const linksOf = (filters: string): Link[] =>
  typedCalls(filters).map(({ name, text }) => ({ text, filter: filterNamed(name) }));

export const filtersOf = (links: readonly Link[]): string => links.map(({ text }) => `|${text}`).join('');

const rankOf = ({ job }: Filter): number => JOBS.indexOf(ARITHMETIC.includes(job) ? 'offset' : job);

const doesJobOf = (chosen: Filter, text: string, old: Link): boolean =>
  JOBS_THAT_ADD_UP.includes(chosen.job) ? old.text === text : old.filter?.job === chosen.job;

/** Whoever divides by 1000 is choosing the unit by hand. `si` would turn 0.85 back into 850m. */
const undoes = (chosen: Filter, { filter }: Link): boolean =>
  chosen.job === 'scale' && (filter?.name === 'si' || filter?.name === 'bytes');

function feeds({ gives, job }: Filter, { takes }: Filter): boolean {
  // Any value can be written as text. A number may be a timestamp, unless it counts seconds as they run.
  if (gives === 'same' || gives === 'entry' || takes.includes('text')) return true;
  return takes.includes(gives) || (gives === 'number' && takes.includes('time') && job !== 'run');
}

/** The chain with one more link, and without the links that would then make the value missing. */
function withLink(links: readonly Link[], text: string, chosen: Filter): Link[] {
  const others = links.filter((link) => !undoes(chosen, link));
  const twin = others.findLastIndex((link) => doesJobOf(chosen, text, link));
  const lastEarlier = others.findLastIndex(({ filter }) => filter && rankOf(filter) <= rankOf(chosen));
  const before = others.slice(0, twin < 0 ? lastEarlier + 1 : twin);
  const after = others.slice((twin < 0 ? lastEarlier : twin) + 1);
  const lastFitting = before.findLastIndex(({ filter }) => !filter || feeds(filter, chosen));
  const firstFitting = after.findIndex(({ filter }) => !filter || feeds(chosen, filter));
  return [
    // A list's own filters say which values are meant, so no choice of how they look drops them.
    ...before.filter(({ filter }, index) => index <= lastFitting || filter?.group === 'lists'),
    { text, filter: chosen },
    ...(firstFitting < 0 ? [] : after.slice(firstFitting)),
  ];
}

/** A tag's filters with a choice among them. */
function withChoice(filters: string, chosen: Filter): string {
  const [own, next] = linksOf(`|${chosen.example}`);
  const links = withLink(linksOf(filters), own?.text ?? chosen.name, chosen);
  // Seconds that run need a `duration` after them. One that is there keeps its pattern.
  const needed =
    chosen.job === 'run' && !links.some(({ filter }) => filter === next?.filter) ? next : undefined;
  return filtersOf(needed?.filter ? withLink(links, needed.text, needed.filter) : links);
}

/** No label has a longer name, and a very long one can't be parsed. */
const LONGEST_LABEL_NAME = 200;

/** It says what a reading is, as `name` does in a list's entry. It takes a filter only with the caret between its braces. */
const isCaption = (name: string): boolean =>
  name === 'name' || (name.length <= LONGEST_LABEL_NAME && isLabel(parseName(name)));

const isPicture = (filter: Filter | undefined): boolean =>
  filter?.group === 'icons' || filter?.name === 'bar';

/**
 * The tag that a filter is for: the one at the caret, else the first that shows a reading. A value may show twice,
 * as an icon and as a figure. Unless the caret is within one of them, a choice goes to the one of its own kind.
 */
export function tagFor(template: string, caret: number, filter?: Filter): TypedTag | undefined {
  const tags = valueTags(template);
  // A section runs over a list, so it takes the filters of lists.
  const sections = scanTags(template).filter(({ kind }) => kind === 'section' && filter?.group === 'lists');
  const around = [...tags, ...sections].find(({ from, to }) => caret > from && caret < to);
  if (around) return around;
  const readings = tags.filter(({ name }) => !isCaption(name.trim()));
  const near =
    readings.find((tag) => caret >= tag.to && caret <= endWithUnit(template, tag)) ?? readings[0] ?? tags[0];
  const hasPicture = ({ filters }: TypedTag) => linksOf(filters).some((link) => isPicture(link.filter));
  if (!near || hasPicture(near) === isPicture(filter)) return near;
  const isTwin = (tag: TypedTag) =>
    tag.name.trim() === near.name.trim() && hasPicture(tag) !== hasPicture(near);
  return tags.find(isTwin) ?? near;
}

/** A template with a tag's filters changed. */
export const withFilters = (template: string, tag: TypedTag, filters: string): string =>
  template.slice(0, tag.start) + tag.name + filters + template.slice(tag.end);

/** The template once a filter is chosen, and the tag that has it. One with no value gets the payload, at the caret. */
export function formatted(
  template: string,
  caret: number,
  filter: Filter,
): { template: string; from: number } {
  const tag = tagFor(template, caret, filter);
  if (tag) return { template: withFilters(template, tag, withChoice(tag.filters, filter)), from: tag.from };
  const from = placeForWords(template, caret);
  return {
    template: `${template.slice(0, from)}{{payload${withChoice('', filter)}}}${template.slice(from)}`,
    from,
  };
}
