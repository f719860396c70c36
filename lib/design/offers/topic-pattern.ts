// The topic filter that several topics share.
import { filterOf } from '../value-path';

const EDGE = /(?<=[._ -])|(?=[._ -])/;

function sharedStart(lists: readonly (readonly string[])[]): string[] {
  const [first = []] = lists;
  const differs = first.findIndex((piece, place) => lists.some((list) => list[place] !== piece));
  return differs < 0 ? [...first] : first.slice(0, differs);
}

/** Only whole words are shared, as "bath" and "bedroom" have their b by chance. */
function sharedLevel(levels: readonly string[]): string {
  const [first = ''] = levels;
  if (levels.every((level) => level === first)) return first;
  const words = levels.map((level) => level.split(EDGE));
  const start = sharedStart(words);
  const end = sharedStart(words.map((each) => each.slice(start.length).reverse())).reverse();
  const level = `${start.join('')}*${end.join('')}`;
  return /[\p{L}\p{N}]/u.test(level) ? level : '+';
}

/** The narrowest filter that takes them all, such as binary_sensor.*_window. It is # for topics that share nothing. */
export function sharedPattern(topics: readonly string[]): string {
  const levels = topics.map((topic) => filterOf(topic).split('/'));
  const [first = []] = levels;
  if (levels.some(({ length }) => length !== first.length)) return [...sharedStart(levels), '#'].join('/');
  const pattern = first.map((_, place) => sharedLevel(levels.map((each) => each[place] ?? ''))).join('/');
  return /^[+/]+$/.test(pattern) ? '#' : pattern;
}
