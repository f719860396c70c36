// Shortens a value's name to the words that tell it from its neighbours. Every choice of its words is scored.
import type { Measure } from '../charset/measure';
import type { Look } from './format';
import {
  isTelling,
  lowerWords,
  withDifferences,
  wordsOf,
  WORTH,
  type Names,
  type NameWord,
} from './name-words';

/** The values that look like the one to be labelled. */
export interface Lookalikes {
  ofOwnDevice: readonly Names[];
  ofOtherDevices: readonly Names[];
}

/** A word as it stands in a label, whole or cut. */
interface Piece {
  word: NameWord;
  text: string;
}

interface Candidate {
  label: string;
  score: number;
  /** It says what the value is and whose, in words that can be read, and fits none of the lookalikes. */
  isClear: boolean;
  cuts: number;
}

/** Words that have a usual short form, which is how they start. */
const SHORT_FORM =
  /^(temp(?=era)|set(?=point)|bright(?=ness)|batt(?=er)|hum(?=id)|(bath|bed|play)(?=room)|(down|up)(?=load)|volt(?=age)|pos(?=ition)|cal(?=ibrat)|(min|max)(?=imum)|hall(?=way)|spot(?=light)|out(?=door|side)|down(?=stairs))/i;

const SHORTEST_CUT = 3;
/** What a label gains or loses besides the worth of its words. */
const SCORE = {
  clear: 20,
  notLikeOwnDevice: 5,
  notLikeOthers: 2,
  ownName: 2,
  deviceName: 0.8,
  /** The share of its worth that a device's word keeps after the first. */
  furtherDeviceWord: 0.6,
  adjacent: 0.02,
  tellsNothing: -10,
  cut: -0.9,
};

function shortFormOf(text: string): string | undefined {
  const start = SHORT_FORM.exec(text)?.[0];
  return start && start + (/\d*$/.exec(text)?.[0] ?? '');
}

const isCut = ({ word, text }: Piece): boolean => text !== word.text && text !== shortFormOf(word.text);

const tellsByItself = ({ worth }: NameWord): boolean => worth > WORTH.raised;

/** A number tells one of several, but not what they are. */
const saysWhich = (word: NameWord): boolean => !word.isDevice && isTelling(word) && /^\d+$/.test(word.text);
const saysWhat = (word: NameWord): boolean => !word.isDevice && isTelling(word) && !saysWhich(word);

const lettersIn = (text: string): number => text.replace(/[- \d]/g, '').length;

/** Each word can be known by what is left of it: "Christm", but not "Acti". Two cut words need more letters each. */
function isReadable(pieces: readonly Piece[]): boolean {
  const cut = pieces.filter((piece) => isCut(piece) && lettersIn(piece.text) < lettersIn(piece.word.text));
  const leastOf = ({ text }: NameWord) => (cut.length > 1 ? 7 : lettersIn(text) < 9 ? 5 : 6);
  return cut.every(({ word, text }) => lettersIn(text) >= leastOf(word));
}

/** How much of its word a piece still says, from 0 to 1. */
function qualityOf(piece: Piece): number {
  const { word, text } = piece;
  if (!isCut(piece)) return text === word.text ? 1 : 0.85;
  return 0.15 * Math.min(text.length - SHORTEST_CUT, 3) + (0.15 * text.length) / word.text.length;
}

/**
 * One letter less, down to three, or to one in scripts such as Chinese. "Room 12" becomes "Room12" and then "Roo12",
 * as a number that has lost a digit, or has run into the next, is another number.
 */
function shorter(text: string): string {
  if (text.includes(' ')) return text.replace(' ', '');
  return (
    shortFormOf(text) ??
    text.replace(/(?<=(\p{L}\p{M}*){3}.*|[\u2e80-\ud7ff])(?!(?<=\d).\d)-?[^\d\p{M}]\p{M}*(?=\d*$)/u, '')
  );
}

export class Labeller {
  private readonly words: NameWord[];
  /** The word that the label must end in, as nothing else says what the value is. */
  private readonly lastWord: NameWord | undefined;
  private readonly ofOwnDevice: string[][];
  private readonly ofOtherDevices: string[][];
  private readonly bestByCells = new Map<number, Candidate | undefined>();

  constructor(
    names: Names,
    lookalikes: Lookalikes,
    { says, isBare = false }: Pick<Look, 'says' | 'isBare'>,
    private readonly measure: Measure,
  ) {
    const wordsIn = (all: readonly Names[]) => all.map((other) => wordsOf(other, says));
    // "Front door" and "Front door sensor" are more likely one door than two.
    this.words = withDifferences(
      withDifferences(wordsOf(names, says), wordsIn(lookalikes.ofOwnDevice), !names.isProse),
      wordsIn(lookalikes.ofOtherDevices),
      false,
    );
    // "Guest On" would be the opposite of "Guest Away On".
    this.lastWord = isBare && names.isProse ? this.words.findLast(tellsByItself) : undefined;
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
  within = (cells: number): string | undefined => this.bestWithin(cells)?.label;

  /** The same, but missing unless the label leaves no doubt. */
  clearWithin = (cells: number): string | undefined => {
    const best = this.bestWithin(cells);
    return best?.isClear ? best.label : undefined;
  };

  /** The same, but also missing if a word had to be cut. */
  uncutWithin = (cells: number): string | undefined =>
    this.bestWithin(cells)?.cuts === 0 ? this.clearWithin(cells) : undefined;

  /** The best label of whole words that `fits`, if that leaves no doubt. */
  clearIf = (fits: (label: string) => boolean): string | undefined => {
    const best = this.best(Infinity, fits);
    return best?.isClear ? best.label : undefined;
  };

  private bestWithin(cells: number): Candidate | undefined {
    if (!this.bestByCells.has(cells))
      this.bestByCells.set(
        cells,
        this.best(cells, (label) => this.measure(label) <= cells),
      );
    return this.bestByCells.get(cells);
  }

  private best(cells: number, fits: (label: string) => boolean): Candidate | undefined {
    if (this.words.length === 0) return { label: '', score: 0, isClear: true, cuts: 0 };
    let best: Candidate | undefined;
    for (let chosen = 1; chosen < 2 ** this.words.length; chosen++) {
      const words = this.words.filter((_, place) => chosen & (1 << place));
      const pieces = this.readsWell(words) ? this.cutToFit(words, cells) : undefined;
      const candidate = pieces && this.candidateOf(pieces);
      if (candidate && (!best || candidate.score > best.score) && fits(candidate.label)) best = candidate;
    }
    const capital = best?.label.replace(/^\p{Ll}(?!\p{Lu})/u, (first) => first.toUpperCase());
    return best && capital && fits(capital) ? { ...best, label: capital } : best;
  }

  /** A joining word needs both its neighbours, "room" the word before it, and a bare number any word before it. */
  private readsWell(chosen: readonly NameWord[]): boolean {
    const { words } = this;
    if (chosen.length === words.length) return true;
    return chosen.every((word, place) => {
      const at = words.indexOf(word);
      const follows = place > 0 && chosen[place - 1] === words[at - 1];
      if (/^room$/i.test(word.text)) return follows || at === 0;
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
        cuttable.sort((one, other) => lettersIn(other.text) - lettersIn(one.text))[0];
      if (!piece) return undefined;
      const text = shorter(piece.text);
      width -= this.measure(piece.text) - this.measure(text);
      piece.text = text;
    }
    return pieces;
  }

  private candidateOf(pieces: readonly Piece[]): Candidate {
    const label = pieces.map(({ text }) => text).join(' ');
    const telling = pieces.filter(({ word }) => isTelling(word));
    const cuts = pieces.filter(isCut).length;
    const told = this.toldBy(pieces) + SCORE.cut * cuts ** 2;
    if (telling.length === 0) return { label, score: told + SCORE.tellsNothing, isClear: false, cuts };
    const fitsAll = (other: readonly string[]) =>
      telling.every((piece) =>
        !isCut(piece) || /\d$/.test(piece.text)
          ? other.includes(piece.word.text.toLowerCase())
          : other.some((each) => each.startsWith(piece.text.toLowerCase())),
      );
    const [likeOwn, likeOthers] = [this.ofOwnDevice.filter(fitsAll), this.ofOtherDevices.filter(fitsAll)];
    // Three letters of a word hardly name anything.
    const named = (isDevice: boolean) =>
      Math.max(
        0,
        ...telling
          .filter(({ word }) => word.isDevice === isDevice)
          .map((piece) => Math.min(0.4 + qualityOf(piece), 1)),
      );
    const isClear =
      likeOwn.length + likeOthers.length === 0 && isReadable(pieces) && this.isToThePoint(pieces);
    const score =
      told +
      (isClear ? SCORE.clear : 0) +
      SCORE.notLikeOwnDevice / (1 + likeOwn.length) +
      SCORE.notLikeOthers / (1 + likeOthers.length) +
      SCORE.ownName * named(false) +
      SCORE.deviceName * named(true);
    return { label, score, isClear, cuts };
  }

  /** Of each kind of word that matters, it has one if the name has any. */
  private isToThePoint(pieces: readonly Piece[]): boolean {
    return [tellsByItself, saysWhat, saysWhich, (word: NameWord) => word === this.lastWord].every(
      (matters) => pieces.some(({ word }) => matters(word)) || !this.words.some(matters),
    );
  }

  /** The worth of the words, as far as they are left. Words that stood together read better. */
  private toldBy(pieces: readonly Piece[]): number {
    let told = 0;
    let namesDevice = false;
    pieces.forEach((piece, place) => {
      const { word } = piece;
      told += word.worth * qualityOf(piece) * (word.isDevice && namesDevice ? SCORE.furtherDeviceWord : 1);
      namesDevice ||= word.isDevice && isTelling(word);
      const before = pieces[place - 1]?.word;
      const follows =
        before?.isDevice === word.isDevice && before === this.words[this.words.indexOf(word) - 1];
      if (follows && word.worth > 0) told += SCORE.adjacent;
    });
    return told;
  }
}
