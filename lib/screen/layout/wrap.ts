import { isDigit, NO_BREAK, type Line } from '../../charset/cell';
import { clip, numberAcross, wholeLetters, withoutTrailingBlanks, type Losses } from './fit';

/** A no-break space keeps a number with its thousands and its unit. */
const isSpace = (line: Line, at: number): boolean =>
  line[at]?.char === ' ' && !(line[at] === NO_BREAK && isDigit(line[at - 1]));

/** The first row of a line that is too long, and where the next starts. */
function firstRow(line: Line, width: number, losses?: Losses): { row: Line; next: number } {
  const indent = line.findIndex(({ char }) => char !== ' ');
  let space = width;
  while (space > indent && !isSpace(line, space)) space--;
  if (space > indent) return { row: withoutTrailingBlanks(line.slice(0, space)), next: space };

  // One word fills the whole row, so it must be broken, but never inside a number.
  const number = numberAcross(line, width);
  if (number?.start === 0) return { row: clip(line.slice(0, number.end), width, losses), next: number.end };
  const next = number?.start ?? wholeLetters(line, width);
  return { row: line.slice(0, next), next };
}

/** Breaks a line at its spaces, into `maxRows` rows at most. */
export function wrap(line: Line, width: number, maxRows: number, losses?: Losses): Line[] {
  const rows: Line[] = [];
  let rest = line;
  while (rest.length > width && rows.length < maxRows) {
    const { row, next } = firstRow(rest, width, losses);
    rows.push(row);
    let start = next;
    while (isSpace(rest, start)) start++;
    rest = rest.slice(start);
  }
  return rows.length < maxRows && (rest.length > 0 || rows.length === 0) ? [...rows, rest] : rows;
}
