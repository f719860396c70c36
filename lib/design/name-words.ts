// The words of a value's name, and how much each of them tells.
import type { Description } from './description';
import { spaced } from './names';

export interface Names extends Pick<Description, 'device' | 'name'> {
  /** A person wrote them, so "WallPanel" and "Pi-hole" are one word each. In a key or a topic they would be two. */
  isProse?: boolean;
}

export interface NameWord {
  text: string;
  /** Whether it is part of the device's name, or of the value's own. */
  isDevice: boolean;
  worth: number;
}

/** What a word tells. Only those above `weak` can tell two values apart. */
export const WORTH = { needless: -0.1, joining: 0.05, weak: 0.3, raised: 0.7, telling: 1 };

const anyOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`, 'u');

const NEEDLESS = anyOf(`sensor(s|e)? capteur state status état value level detector climate measured local
  tasmota helper toggle`);
/** A serial number is of no use, until nothing else differs. */
const SERIAL = anyOf(String.raw`(0x)?(?=.*\d)[\da-f]{6,} [a-f]{12} \p{L}+\d[\da-f]{7,}`);
const JOINING =
  anyOf(`the an? of to in on at for and with from by is this per do da de del della di la le les du des
  à au en der die das im am von vom für van het och på i til med vid av för con por para sur pour avec met voor bei mit und`);
const WEAK =
  anyOf(`room area count(er)? mode current occupied device total last enabled? active action time point
  type name index info my turn options? control use`);
/** What a device is. Its place says more, and its value leaves little doubt. */
const THING =
  anyOf(String.raw`lights? lamps? bulb speaker switch plug socket outlet doors? windows? shutter display
  t[h]?ermo(stat|met)\p{L}* lampe licht luce porte`);
/** These tell little in a device's name, but may be what a value is. */
const KIND_OF_DEVICE = anyOf('media smart home pro plus mini lite combo');
/** A model's code, such as BE469. */
const CODE = /^(?=.*\d.*\d)(?=.*\p{L}).{5,}$/u;
/** It tells one of several, as in "phase b" or "switch l2". */
const NUMBERING = /^(\d+|[b-z]|[a-z]\d\d?)$/i;

/** Between a joining word and a weak one. */
const SOME_WORTH = 0.1;
export const LONGEST_NAME = 120;
const MAX_WORDS = 7;

function split(name = '', isProse = false): string[] {
  const isOneWord = (word: string) => isProse && /^\p{L}+(-\p{L}+)?$/u.test(word);
  return name
    .slice(0, LONGEST_NAME)
    .split(/\s+/)
    .flatMap((word) => (isOneWord(word) ? word : spaced(word).split(' ')))
    .filter(Boolean);
}

/** In "Room 2" the number is nothing without its word, nor the word without its number. */
const withNumbers = (words: readonly string[]): string[] =>
  words
    .join('\n')
    .replace(/(?<=\p{L})(?<!\nroom)\n(?=\d{1,3}(\n|$))/giu, ' ')
    .split('\n')
    .filter(Boolean);

/** The number that ends a key, as in `power_2`, is that of a channel, and so belongs to the device as well. */
const textsOf = ({ device, name, isProse }: Names): [ofDevice: string[], own: string[]] => [
  withNumbers(split(device, isProse)),
  isProse ? withNumbers(split(name, true)) : split(name),
];

export const lowerWords = (names: Names): string[] =>
  textsOf(names)
    .flat()
    .map((word) => word.toLowerCase());

export const isTelling = ({ worth }: NameWord): boolean => worth > (WORTH.weak + WORTH.telling) / 2;

export function worthOf(lower: string, says?: RegExp): number {
  if (says?.test(lower) || NEEDLESS.test(lower) || SERIAL.test(lower)) return WORTH.needless;
  if (JOINING.test(lower)) return WORTH.joining;
  return WEAK.test(lower) || THING.test(lower) || CODE.test(lower) ? WORTH.weak : WORTH.telling;
}

/** `says` fits the words that the value's unit, icon or states make needless. */
export function wordsOf(names: Names, says: RegExp | undefined): NameWord[] {
  const known = new Set<string>();
  // Many names repeat a word, or the name of their device. A number may well come twice.
  const isNew = (text: string): boolean => {
    const isKnown = known.has(text.toLowerCase()) && !NUMBERING.test(text);
    for (const word of text.toLowerCase().split(' ')) known.add(word);
    return !isKnown;
  };
  const [ofDevice = [], own = []] = textsOf(names).map((texts) => texts.filter(isNew));
  const words = [...ofDevice, ...own].map((text, place, all): NameWord => {
    const isDevice = place < ofDevice.length;
    const isLast = place === all.length - 1;
    const isNumbering = place > 0 && (NUMBERING.test(text) || (/^a$/i.test(text) && isLast));
    const lower = text.toLowerCase();
    const given =
      (isNumbering && !says?.test(lower)) || text.includes(' ') ? WORTH.telling : worthOf(lower, says);
    // A word that ends the name joins nothing, as in "Turn on".
    const isKind =
      KIND_OF_DEVICE.test(lower) ||
      (lower === 'motion' && (!names.isProse || /^sensor/i.test(all[place + 1] ?? '')));
    const isWeak = (given === WORTH.joining && isLast) || (isDevice && given > WORTH.weak && isKind);
    const worth = isWeak ? WORTH.weak : given;
    // A person starts a name with what is particular, and a key ends in it.
    const rank = isDevice ? place : names.isProse ? place - ofDevice.length : all.length - 1 - place;
    const lean = worth < WORTH.weak ? 0 : -0.03 * rank;
    return { text: isNumbering ? text.toUpperCase() : text, isDevice, worth: worth + lean };
  });
  // Where nothing else names it, a weak word does: "Motion", or a device that is just called "plug".
  const naming = ofDevice.length > 0 && !names.isProse ? words.filter(({ isDevice }) => isDevice) : words;
  if (!naming.some(isTelling))
    for (const word of naming) if (word.worth >= SOME_WORTH) word.worth = WORTH.telling;
  const best = words.toSorted((one, other) => other.worth - one.worth).slice(0, MAX_WORDS);
  return words.filter((word) => best.includes(word));
}

const has = (words: readonly NameWord[], { text }: NameWord): boolean =>
  words.some((word) => word.text.toLowerCase() === text.toLowerCase());

/** Between "Temperature" and "Device temperature", a word that is otherwise worth little tells all. */
export function withDifferences(
  words: readonly NameWord[],
  others: readonly NameWord[][],
  raisesNeedless: boolean,
): NameWord[] {
  const telling = words.filter(isTelling);
  const fuller = others.filter((other) => telling.every((word) => has(other, word)));
  const twins = fuller.filter((other) => other.filter(isTelling).length === telling.length);
  function differs(word: NameWord): boolean {
    const lacksIt = (other: readonly NameWord[]) => !has(other, word);
    if (/^room$/i.test(word.text)) return false;
    // Beside "Kitchen fan", the lights need their word. Beside "Temperature offset", a plain temperature needs none.
    if (word.worth >= SOME_WORTH) return fuller.some(lacksIt);
    return (raisesNeedless || SERIAL.test(word.text.toLowerCase())) && twins.some(lacksIt);
  }
  return words.map((word) => (!isTelling(word) && differs(word) ? { ...word, worth: WORTH.raised } : word));
}
