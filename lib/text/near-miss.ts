import { closest, distance } from 'fastest-levenshtein';

const LONGEST_WORD = 64;

/** The word that was most likely meant, if one is close enough: a third of the letters may differ, and two at least. */
export function nearMiss(typed: string, words: readonly string[]): string | undefined {
  if (typed.length > LONGEST_WORD || words.length === 0) return undefined;
  const inSmall = words.map((word) => word.slice(0, LONGEST_WORD).toLowerCase());
  const nearest = closest(typed.toLowerCase(), inSmall);
  const isNear =
    distance(typed.toLowerCase(), nearest) <= Math.min(Math.max(typed.length / 3, 2), typed.length - 1);
  return isNear ? words[inSmall.indexOf(nearest)] : undefined;
}
