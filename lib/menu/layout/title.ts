import { measureFor } from '../../charset/measure';
import type { Print } from '../../screen/commands';
import { oneLine } from '../words';
import { print, type Panel } from './prints';

/** What stands above an edit: an item's label, or a question's prompt. */
export interface Title {
  text: string;
  /** How many questions wait, as in `1/3`. As a rule it stands at the end of the first row. */
  count?: string;
}

const widthOfRow = (index: number, { count }: Title, cols: number): number =>
  index === 0 && count ? cols - count.length - 1 : cols;

/** A title broken between words and at its line ends, into `mostRows` at most. The last takes all the rest. */
export function brokenTitle(title: Title, mostRows: number, { cols, rom }: Panel): string[] {
  const measure = measureFor(rom);
  const lines: string[] = [];
  let rest = title.text.trim();
  while (rest && lines.length < mostRows - 1) {
    const [first = '', ...words] = rest.split('\n', 1).join('').split(' ');
    let line = first;
    for (const word of words) {
      if (measure(`${line} ${word}`) > widthOfRow(lines.length, title, cols)) break;
      line += ` ${word}`;
    }
    lines.push(line.trimEnd());
    rest = rest.slice(line.length).trimStart();
  }
  return rest || (title.count && lines.length === 0) ? [...lines, oneLine(rest)] : lines;
}

/** The top `rows` of the glass. A line that is too long scrolls. */
export function titlePrints(title: Title, lines: readonly string[], rows: number, { cols }: Panel): Print[] {
  const prints = Array.from({ length: rows }, (_, index) =>
    print(index + 1, 1, widthOfRow(index, title, cols), lines[index] ?? '', { overflow: 'scroll' }),
  );
  const { count } = title;
  if (count) prints.push(print(1, cols - count.length, count.length + 1, count, { align: 'right' }));
  return prints;
}
