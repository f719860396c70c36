// A bar or a graph is drawn from the number that its template gives. Words or a unit around it leave it missing.
import { JOBS } from '../../../lib/text/filters/filter';
import { scanTags, type TypedTag, valueTags, wordsOf } from '../../../lib/text/scan';
import { filtersOf, type Link, linksOf } from './filter-chain';

/** These write a value, but what they write can still be a plain number. */
const MAY_GIVE_A_NUMBER = ['round', 'map', 'onoff'];

/** It works out a number or a list, and doesn't just write one. */
const computes = ({ filter }: Link): boolean =>
  filter !== undefined && JOBS.indexOf(filter.job) < JOBS.indexOf('write');

/** A tag with its sums, but without the filters that say how the result is written. */
export function numberAlone({ name, filters }: TypedTag): string {
  const links = linksOf(filters);
  return `{{${name}${filtersOf(links.slice(0, links.findLastIndex(computes) + 1))}}}`;
}

/** The template that a chart needs in place of this one, if this one surely gives it more than a number. */
export function chartTemplateFor(template: string): string | undefined {
  const tags = valueTags(template);
  const [first] = tags;
  if (!first || tags.length < scanTags(template).length) return undefined;
  const spoils = ({ filter }: Link) => filter?.job === 'write' && !MAY_GIVE_A_NUMBER.includes(filter.name);
  const hasMore =
    /[\p{L}°]/u.test(wordsOf(template)) || tags.some(({ filters }) => linksOf(filters).some(spoils));
  return hasMore ? numberAlone(first) : undefined;
}
