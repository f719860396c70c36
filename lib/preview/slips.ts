// A value that hasn't come may be mistyped, or only late. This tells the two apart. The editor runs it too.
import { distance } from 'fastest-levenshtein';
import { hasWildcard } from '../messages/topic-index';
import { nearMiss } from '../text/near-miss';

const withoutDigits = (word: string): string => word.replace(/\d/g, '');
const sortedLetters = (word: string): string => word.split('').sort().join('');

/** Whether two words differ only in capitals, or by a letter or two. `room1` is no slip for `room2`. */
export function isSlip(typed: string, meant: string): boolean {
  const [one, other] = [typed.toLowerCase(), meant.toLowerCase()];
  if (one === other) return true;
  const allowed = one.length < 4 ? 0 : one.length < 8 ? 1 : 2;
  if (Math.abs(one.length - other.length) > allowed || withoutDigits(one) === withoutDigits(other))
    return false;
  const slips = distance(one, other);
  // Two letters that have changed places are one slip.
  return slips <= allowed || (slips === 2 && allowed > 0 && sortedLetters(one) === sortedLetters(other));
}

/** A topic with a filter's wildcards in place of its own levels. */
function asFilterLike(filter: string, topic: string): string {
  const [wanted, levels] = [filter.split('/'), topic.split('/')];
  const kept = wanted.at(-1) === '#' ? [...levels.slice(0, wanted.length - 1), '#'] : levels;
  return kept.map((level, place) => (wanted[place] === '+' ? '+' : level)).join('/');
}

/** For a filter that fits none of the topics: the filter that was probably meant, and a topic that it fits. */
export function nearTopic(
  filter: string,
  topics: readonly string[],
): { meant: string; topic: string } | undefined {
  const byFilter = new Map(
    topics.map((each) => [hasWildcard(filter) ? asFilterLike(filter, each) : each, each]),
  );
  const meant = nearMiss(
    filter,
    [...byFilter.keys()].filter((each) => isSlip(filter, each)),
  );
  return meant === undefined ? undefined : { meant, topic: byFilter.get(meant) ?? meant };
}
