// Shortens a value's name to the words that tell it from its neighbours. Every choice of its words is scored.
import type { Measure } from '../charset/measure';
import type { Description } from './description';
import { spaced } from './names';

export type Names = Pick<Description, 'device' | 'name'>;

/** The values that look like the one to be labelled. */
export interface Lookalikes {
  ofOwnDevice: readonly Names[];
  ofOtherDevices: readonly Names[];
}

interface NameWord {
  text: string;
  /** Whether it is part of the device's name, or of the value's own. */
  isDevice: boolean;
  worth: number;
}

/** A word as it stands in a label, whole or cut. */
interface Piece {
  word: NameWord;
  text: string;
}

/** What a word tells. Only those above `weak` can tell two values apart. */
const WORTH = { needless: -0.1, joining: 0.05, weak: 0.3, telling: 1 };
const NEEDLESS =
  /^(sensors?|state|status|value|level|detector|climate|measured|local|tasmota|(0x)?(?=.*\d)[\da-f]{6,})$/;
const JOINING = /^(the|an?|of|to|in|on|at|for|and|do|de|del|di|la|le|du|der|im|van)$/;
const WEAK =
  /^(room|area|count|mode|current|occupied|device|total|thermostat|media|last|enabled?|action|motion|time|point)$/;
/** Words that have a usual short form, which is how they start. */
const SHORT_FORM =
  /^(temp(?=era)|set(?=point)|bright(?=ness)|batt(?=er)|hum(?=id)|(bath|bed|play)(?=room)|down(?=stairs|load)|out(?=door|side)|volt(?=age)|pos(?=ition)|cal(?=ibrat)|(min|max)(?=imum)|hall(?=way)|spot(?=light))/i;
/** It tells one of several, as in "phase b" or "switch l2". */
const NUMBERING = /^(\d+|[b-z]|[a-z]\d\d?)$/i;

const LONGEST_NAME = 120;
const MAX_WORDS = 7;
const SHORTEST_CUT = 3;
/** Each cell beyond these costs a little, as the row may have to hold more. */
const COMFORTABLE_CELLS = 14;
/** What a label gains or loses besides the worth of its words. */
const SCORE = {
  notLikeOwnDevice: 5,
  notLikeOthers: 2,
  ownName: 2,
  deviceName: 0.6,
  tellsNothing: -10,
  cut: -0.55,
  extraCell: -0.3,
};

const split = (name = ''): string[] => spaced(name.slice(0, LONGEST_NAME)).split(' ').filter(Boolean);

/** In "Room 2" the number is nothing without its word, nor the word without its number. */
const deviceWords = (device?: string): string[] =>
  split(device)
    .join('\n')
    .replace(/(?<=\p{L})\n(?=\d{1,3}(\n|$))/gu, ' ')
    .split('\n')
    .filter(Boolean);

const lowerWords = ({ device, name }: Names): string[] =>
  [...deviceWords(device), ...split(name)].map((word) => word.toLowerCase());

const isTelling = ({ worth }: NameWord): boolean => worth > (WORTH.weak + WORTH.telling) / 2;

function worthOf(lower: string, says: RegExp | undefined): number {
  if (says?.test(lower) || NEEDLESS.test(lower)) return WORTH.needless;
  return JOINING.test(lower) ? WORTH.joining : WEAK.test(lower) ? WORTH.weak : WORTH.telling;
}

function wordsOf({ device, name }: Names, says: RegExp | undefined): NameWord[] {
  const ofDevice = deviceWords(device);
  const known = new Set(split(device).map((text) => text.toLowerCase()));
  // Many names repeat a word, or the name of their device. A number may well come twice.
  const own = split(name).filter((text) => {
    const isNew = !known.has(text.toLowerCase());
    known.add(text.toLowerCase());
    return isNew || NUMBERING.test(text);
  });
  const words = [...ofDevice, ...own].map((text, place, all): NameWord => {
    const isDevice = place < ofDevice.length;
    const isNumbering =
      place > 0 && (NUMBERING.test(text) || (/^a$/i.test(text) && place === all.length - 1));
    const lower = text.toLowerCase();
    const worth = isNumbering && !says?.test(lower) ? WORTH.telling : worthOf(lower, says);
    // A device's name starts with where it is, and a value's ends in what it is.
    const lean = worth < WORTH.weak ? 0 : -0.03 * (isDevice ? place : all.length - 1 - place);
    return { text: isNumbering ? text.toUpperCase() : text, isDevice, worth: worth + lean };
  });
  const best = words.toSorted((one, other) => other.worth - one.worth).slice(0, MAX_WORDS);
  return words.filter((word) => best.includes(word));
}

const tellingIn = (words: readonly NameWord[]): string =>
  String(words.filter(isTelling).map(({ text }) => text.toLowerCase()));

/** Between "Temperature" and "Device temperature", a word that is otherwise worth little tells all. */
function withDifferences(words: readonly NameWord[], others: readonly NameWord[][]): NameWord[] {
  const twins = others.filter((other) => tellingIn(other) === tellingIn(words));
  const differs = ({ text }: NameWord) =>
    twins.some((twin) => !twin.some((word) => word.text.toLowerCase() === text.toLowerCase()));
  return words.map((word) => (differs(word) ? { ...word, worth: WORTH.telling } : word));
}

const isCut = ({ word, text }: Piece): boolean =>
  text !== word.text && text !== SHORT_FORM.exec(word.text)?.[0];

/** How much of its word a piece still says, from 0 to 1. */
function qualityOf(piece: Piece): number {
  const { word, text } = piece;
  if (!isCut(piece)) return text === word.text ? 1 : 0.85;
  return 0.15 * Math.min(text.length - SHORTEST_CUT, 3) + (0.15 * text.length) / word.text.length;
}

/**
 * One letter less, down to three, or to one in scripts such as Chinese. "Room 12" becomes "Room12" and then "Roo12",
 * as a number that has lost a digit is another number.
 */
function shorter(text: string): string {
  if (text.includes(' ')) return text.replace(' ', '');
  return (
    SHORT_FORM.exec(text)?.[0] ??
    text.replace(/(?<=(\p{L}\p{M}*){3}|[\u2e80-\ud7ff])[^\d\p{M}]\p{M}*(?=\d*$)/u, '')
  );
}

export class Labeller {
  private readonly words: NameWord[];
  private readonly ofOwnDevice: string[][];
  private readonly ofOtherDevices: string[][];

  /** `says` fits the words that the value's unit, icon or states make needless. */
  constructor(
    names: Names,
    lookalikes: Lookalikes,
    says: RegExp | undefined,
    private readonly measure: Measure,
  ) {
    this.words = withDifferences(
      wordsOf(names, says),
      lookalikes.ofOwnDevice.map((other) => wordsOf(other, says)),
    );
    const telling = this.words.filter(isTelling).map(({ text }) => text.toLowerCase());
    const starts = telling.map((lower) => lower.slice(0, 2));
    // No label can be told from a name that has all its words, and every label from one that has none.
    const worthTelling = (all: readonly Names[]) =>
      all
        .map(lowerWords)
        .filter((other) => other.some((word) => starts.some((start) => word.startsWith(start))))
        .filter((other) => !telling.every((word) => other.includes(word)));
    this.ofOwnDevice = worthTelling(lookalikes.ofOwnDevice);
    this.ofOtherDevices = worthTelling(lookalikes.ofOtherDevices);
  }

  /** Whether the value's own name says more than the value does. */
  get hasOwnWords(): boolean {
    return this.words.some((word) => !word.isDevice && isTelling(word));
  }

  /** The best label of at most this many cells. It is empty for a value with no name, and missing if none fits. */
  within = (cells: number): string | undefined => {
    if (this.words.length === 0) return '';
    let best: { label: string; score: number } | undefined;
    for (let chosen = 1; chosen < 2 ** this.words.length; chosen++) {
      const words = this.words.filter((_, place) => chosen & (1 << place));
      const pieces = this.readsWell(words) ? this.cutToFit(words, cells) : undefined;
      if (!pieces) continue;
      const label = pieces.map(({ text }) => text).join(' ');
      const score =
        this.scoreOf(pieces) + SCORE.extraCell * Math.max(this.measure(label) - COMFORTABLE_CELLS, 0);
      if (!best || score > best.score) best = { label, score };
    }
    const capital = best?.label.replace(/^\p{Ll}(?!\p{Lu})/u, (first) => first.toUpperCase());
    return capital && this.measure(capital) <= cells ? capital : best?.label;
  };

  /** A joining word needs both its neighbours, "room" the word before it, and a bare number any word before it. */
  private readsWell(chosen: readonly NameWord[]): boolean {
    const { words } = this;
    if (chosen.length === words.length) return true;
    return chosen.every((word, place) => {
      const at = words.indexOf(word);
      const follows = place > 0 && chosen[place - 1] === words[at - 1];
      if (/^room$/i.test(word.text) && !isTelling(word)) return follows || at === 0;
      if (word.worth !== WORTH.joining) return place > 0 || at === 0 || !/^(\d+|.)$/.test(word.text);
      return follows && at + 1 < words.length && chosen[place + 1] === words[at + 1];
    });
  }

  /** Takes short forms first, and then letters off the longest word. */
  private cutToFit(words: readonly NameWord[], cells: number): Piece[] | undefined {
    const widthOf = (most: number) =>
      words.reduce((sum, { text }) => sum + 1 + Math.min(this.measure(text), most), -1);
    if (widthOf(SHORTEST_CUT) > cells) return undefined;
    const pieces = words.map((word) => ({ word, text: word.text }));
    let width = widthOf(Infinity);
    while (width > cells) {
      const cuttable = pieces.filter(
        ({ text }) => this.measure(text) > SHORTEST_CUT && shorter(text) !== text,
      );
      const piece =
        cuttable.find(({ text }) => SHORT_FORM.test(text)) ??
        cuttable.sort(
          (one, other) => other.text.replace(/[ \d]/g, '').length - one.text.replace(/[ \d]/g, '').length,
        )[0];
      if (!piece) return undefined;
      const text = shorter(piece.text);
      width -= this.measure(piece.text) - this.measure(text);
      piece.text = text;
    }
    return pieces;
  }

  private scoreOf(pieces: readonly Piece[]): number {
    const telling = pieces.filter(({ word }) => isTelling(word));
    const cuts = SCORE.cut * pieces.filter(isCut).length ** 2;
    const told = pieces.reduce((sum, piece) => sum + piece.word.worth * qualityOf(piece), cuts);
    if (telling.length === 0) return told + SCORE.tellsNothing;
    const fitsAll = (other: readonly string[]) =>
      telling.every(({ word, text }) =>
        text === word.text || /\d$/.test(text)
          ? other.includes(word.text.toLowerCase())
          : other.some((each) => each.startsWith(text.toLowerCase())),
      );
    const unlike = (others: readonly string[][]) => 1 / (1 + others.filter(fitsAll).length);
    // Three letters of a word hardly name anything.
    const named = (isDevice: boolean) =>
      Math.max(
        0,
        ...telling
          .filter(({ word }) => word.isDevice === isDevice)
          .map((piece) => Math.min(0.4 + qualityOf(piece), 1)),
      );
    return (
      told +
      SCORE.notLikeOwnDevice * unlike(this.ofOwnDevice) +
      SCORE.notLikeOthers * unlike(this.ofOtherDevices) +
      SCORE.ownName * named(false) +
      SCORE.deviceName * named(true)
    );
  }
}
