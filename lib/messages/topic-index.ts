// Topic filters: MQTT's + and #, and * for any characters within one level.
import * as v from 'valibot';
import { text, type ValueParser } from '../base/values';

const LONGEST_FILTER = 1024;

/** + and # must each be a whole level, and # must be the last. */
export function isTopicFilter(filter: string): boolean {
  const levels = filter.split('/');
  return levels.every(
    (level, place) => !/[+#]/.test(level) || level === '+' || (level === '#' && place === levels.length - 1),
  );
}

export const topicFilter: ValueParser<string> = {
  allowed:
    'a topic in which + stands for one whole level, # for all the rest and * for any letters, ' +
    'as in home/+/temp, home/# or sensor.*_power',
  schema: v.pipe(text.schema, v.trim(), v.maxLength(LONGEST_FILTER), v.check(isTopicFilter)),
};

export const hasWildcard = (filter: string): boolean => /[+#*]/.test(filter);

/** Whether a word is made of these pieces, in order, with anything between them. There are two or more. */
function fitsAround(pieces: readonly string[], word: string): boolean {
  const [first = '', last = ''] = [pieces[0], pieces.at(-1)];
  if (!word.startsWith(first) || !word.endsWith(last)) return false;
  let from = first.length;
  for (const piece of pieces.slice(1, -1)) {
    const found = word.indexOf(piece, from);
    if (found < 0) return false;
    from = found + piece.length;
  }
  return from <= word.length - last.length;
}

/** One level of the filters that have wildcards. */
class Level<T> {
  readonly next = new Map<string, Level<T>>();
  /** Those of `next` whose word has a *, with the pieces around each *. */
  readonly starred: { pieces: string[]; level: Level<T> }[] = [];
  /** The entries whose filter ends at this level. */
  readonly entries: T[] = [];

  below(word: string): Level<T> {
    let level = this.next.get(word);
    if (!level) {
      this.next.set(word, (level = new Level()));
      if (word.includes('*')) this.starred.push({ pieces: word.split('*'), level });
    }
    return level;
  }
}

/** Finds which of many filters fit a topic, without trying each of them. */
export class TopicIndex<T> {
  private readonly exact = new Map<string, T[]>();
  private readonly wildcards = new Level<T>();
  private readonly takingAll: T[] = [];

  /** A blank filter fits every topic. */
  add(filter: string, entry: T): void {
    if (filter === '') this.takingAll.push(entry);
    else if (!hasWildcard(filter)) this.exact.set(filter, [...(this.exact.get(filter) ?? []), entry]);
    else {
      const level = filter.split('/').reduce((above, word) => above.below(word), this.wildcards);
      level.entries.push(entry);
    }
  }

  /** The entries whose filter fits, in no particular order. */
  find(topic: string): readonly T[] {
    const exact = this.exact.get(topic) ?? [];
    if (this.takingAll.length + this.wildcards.next.size === 0) return exact;
    const found = [...this.takingAll, ...exact];
    if (this.wildcards.next.size > 0) this.collect(this.wildcards, topic, 0, found);
    return found;
  }

  /** `start` is where the topic's next level begins. It is past the end once all levels are used up. */
  private collect(level: Level<T> | undefined, topic: string, start: number, found: T[]): void {
    if (!level) return;
    // In MQTT, a wildcard at the start doesn't fit the broker's own topics, such as $SYS/broker/uptime.
    const takesWildcards = start > 0 || !topic.startsWith('$');
    // a/# also fits a itself.
    if (takesWildcards) found.push(...(level.next.get('#')?.entries ?? []));
    if (start > topic.length) {
      found.push(...level.entries);
      return;
    }
    const slash = topic.indexOf('/', start);
    const end = slash < 0 ? topic.length : slash;
    const word = topic.slice(start, end);
    if (word !== '+' && word !== '#' && !word.includes('*'))
      this.collect(level.next.get(word), topic, end + 1, found);
    if (takesWildcards) this.collect(level.next.get('+'), topic, end + 1, found);
    for (const { pieces, level: below } of level.starred)
      if ((takesWildcards || pieces[0]) && fitsAround(pieces, word))
        this.collect(below, topic, end + 1, found);
  }
}

/** For one filter and one topic. */
export function topicFits(filter: string, topic: string): boolean {
  const index = new TopicIndex<true>();
  index.add(filter, true);
  return index.find(topic).length > 0;
}
