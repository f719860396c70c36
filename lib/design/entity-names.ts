// Home Assistant joins a device's name and a value's into one, as in "Closet light Overheated". This parts them again.
import { LONGEST_NAME, WORTH, worthOf, type Names } from './name-words';

/** A sentence in brackets is a remark, and no part of the name. */
const wordsIn = (name: string): string[] =>
  name
    .slice(0, LONGEST_NAME)
    .replace(/(?<=\S\s*)\([^()]{20,}\)\s*$/, '')
    .trim()
    .split(/\s+/);
const startOf = (words: readonly string[], length: number): string => words.slice(0, length).join(' ');
const isCapitalised = (word = ''): boolean => /^\p{Lu}\p{Ll}/u.test(word);
const isSmall = (word = ''): boolean => /^\p{Ll}\P{Lu}*$/u.test(word);
const isNumber = (word = ''): boolean => /^\W*\d+\W*$/.test(word);

export class EntityNames {
  /** For each start of a name, the words that come next in any name. */
  private readonly following = new Map<string, Set<string>>();

  constructor(names: readonly string[]) {
    for (const words of names.map(wordsIn)) {
      // A name of one word that starts another, as "Windows" does "Windows server", is seldom its device.
      for (let length = 1; length <= words.length && words.length > 1; length++) {
        const start = startOf(words, length);
        this.following.set(start, (this.following.get(start) ?? new Set<string>()).add(words[length] ?? ''));
      }
    }
  }

  partsOf(name: string): Names {
    const words = wordsIn(name);
    const length = lengthByCapitals(words) ?? this.sharedLength(words) ?? lengthBeforeLast(words);
    return { device: startOf(words, length), name: words.slice(length).join(' '), isProse: words.length > 1 };
  }

  /** The device's name ends where most of the home's names go different ways. A number belongs to the word before it. */
  private sharedLength(words: readonly string[]): number | undefined {
    let best: { length: number; ways: number } | undefined;
    for (let length = 1; length <= words.length; length++) {
      const ways = this.following.get(startOf(words, length))?.size ?? 0;
      if (ways >= (best?.ways ?? 2) && !isNumber(words[length])) best = { length, ways };
    }
    if (!best) return undefined;
    // A value's own name has one capital, at its start: "Next dawn".
    const { length } = best;
    const capital = words.findLastIndex((word, place) => place <= length && isCapitalised(word));
    return capital > 0 && isSmall(words[length]) ? capital : length;
  }
}

/** A capital after a small word starts the value's own name: "Outdoor motion sensor Temperature". */
function lengthByCapitals(words: readonly string[]): number | undefined {
  const follows = (before = '') => isSmall(before) && worthOf(before) !== WORTH.joining;
  const start = words.findLastIndex((word, place) => isCapitalised(word) && follows(words[place - 1]));
  return start > 0 ? start : undefined;
}

/** With nothing to compare it with, the last word of a long name says what the value is. */
function lengthBeforeLast(words: readonly string[]): number {
  const last = words.at(-1) ?? '';
  return words.length > 2 && !isNumber(last) ? words.length - 1 : words.length;
}
