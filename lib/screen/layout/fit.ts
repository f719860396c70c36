import { asciiCell, blanks, isDigit, NO_BREAK, RANK, type Cell, type Line } from '../../charset/cell';
import type { Align } from '../commands';
import {
  inPlaceOf,
  lossFrom,
  numberAcross as numberInText,
  type Loss,
  type NumberAtCut,
} from '../../text/cut';

/** How far past a cut a number is read. */
export const LOOK_AHEAD = 64;

/** Each function that cuts adds to this what it has taken away. */
export type Losses = Set<Loss>;

const ELLIPSIS: Cell = {
  char: '…',
  shape: { id: '…', rows: [0, 0, 0, 0, 0, 0, 0b10101, 0], rank: RANK.letter },
};

export const cellsOfAscii = (text: string): Cell[] =>
  Array.from(text, (char) => (char === '\xa0' ? NO_BREAK : asciiCell(char)));

/** One character for each cell, so that a match's index is a column. */
export const charsOf = (line: Line): string =>
  line.map((cell) => (cell === NO_BREAK ? '\xa0' : cell.char.length === 1 ? cell.char : '?')).join('');

/** The number that a cut before cell `at` would split. */
export function numberAcross(line: Line, at: number): NumberAtCut | undefined {
  if (at >= line.length) return undefined;
  const text = charsOf(line.slice(0, at + LOOK_AHEAD));
  const number = numberInText(text, at);
  if (number?.end === text.length) while (isDigit(line[number.end])) number.end++;
  return number;
}

/** The last place at or before `at` that doesn't part a kana from its voicing mark. */
export const wholeLetters = (line: Line, at: number): number =>
  at > 1 && /[゛゜ﾞﾟ]/.test(line[at]?.char ?? '') ? at - 1 : at;

/** Cuts a line to `width`. A number at the cut loses decimals or shows as `###`, so that it isn't misread. */
export function clip(line: Line, width: number, losses?: Losses): Line {
  if (line.length <= width) return line;
  const number = numberAcross(line, width);
  const lost = losses && lossFrom(charsOf(line.slice(0, width + LOOK_AHEAD)), number?.end ?? width);
  if (lost) losses.add(lost);
  if (!number) return line.slice(0, wholeLetters(line, width));
  const { text, loss } = inPlaceOf(number, width - number.start);
  losses?.add(loss);
  return [...line.slice(0, number.start), ...cellsOfAscii(text)];
}

export function withoutTrailingBlanks(line: Line): Line {
  return line.slice(0, line.findLastIndex(({ char }) => char !== ' ') + 1);
}

/** Cuts a line to `width`, and marks the cut. `drawn` is false when the mark can't have a slot. */
export function ellipsis(line: Line, width: number, drawn: boolean, losses?: Losses): Line {
  const text = line.length > width ? withoutTrailingBlanks(line) : line;
  const number = numberAcross(text, width);
  // A line that fits once its last number is rounded needs no mark.
  if (text.length <= width || width < 2 || (number?.end === text.length && !number.isPart))
    return clip(text, width, losses);
  return [...clip(text, width - 1, losses), drawn ? ELLIPSIS : asciiCell('.')];
}

/** Pads a line to `width`. The odd space of a centred one goes right. */
export function aligned(line: Line, width: number, align: Align = 'left'): Line {
  const spare = width - line.length;
  if (spare <= 0) return line;
  const cells = blanks(width);
  let col = align === 'left' ? 0 : align === 'right' ? spare : Math.floor(spare / 2);
  for (const cell of line) cells[col++] = cell;
  return cells;
}
