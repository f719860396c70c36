import { measureFor } from '../../charset/measure';
import { rom as romNamed } from '../../charset/roms';
import type { RomName } from '../../hd44780/rom-name';
import type { Print } from '../../screen/commands';
import { NARROWEST_WITH_SIGNS, print, SHORTEST_LABEL, type Panel } from './prints';

const SIGNS = {
  marker: '>',
  confirmed: '✔',
  moreAbove: '↑',
  moreBelow: '↓',
  moreBothWays: '↕',
} as const;

/** Where the ROM has no arrows, plain characters stand in, which leaves most drawn shapes to the labels. */
export const arrowsFor = (name: RomName): { submenu: string; back: string } =>
  romNamed(name).codeOf('→') === undefined ? { submenu: '>', back: '<' } : { submenu: '→', back: '←' };

export interface ListRow {
  label: string;
  value: string;
  /** The value is one of the signs, which stays in view however long the label is. */
  isSign?: boolean;
  /** `:name:` in the value is text, not an icon. */
  literal?: boolean;
}

export interface List {
  /** The rows in view. */
  rows: readonly ListRow[];
  /** The marker's place among them. */
  chosen: number;
  /** A tick stands in the marker's place. */
  isConfirmed?: boolean;
  moreAbove: boolean;
  moreBelow: boolean;
}

/** Letters outside ASCII may be spelled out if the glass runs short of slots, and then take more cells. */
const mayOverflow = (text: string, cells: number): boolean => text.length > cells || /[^ -~]/.test(text);

/** The label and the value of one row, in `width` cells from column 2. */
function labelAndValue(entry: ListRow, row: number, width: number, isChosen: boolean, rom: RomName): Print[] {
  const { label, value, literal = false } = entry;
  const labelPrint = (text: string, cells: number) =>
    print(row, 2, cells, text, { overflow: isChosen && mayOverflow(text, cells) ? 'scroll' : 'clip' });
  if (!value || !label) return [labelPrint(label + value, width)];
  const valueWidth = measureFor(rom, literal)(value) + (entry.isSign ? 0 : 1);
  const labelWidth = width - valueWidth;
  // Where the value would crowd the label out, the two scroll by together.
  if (labelWidth < Math.max(Math.min(measureFor(rom)(label), SHORTEST_LABEL), 1))
    return [labelPrint(`${label} ${value}`, width)];
  return [
    labelPrint(label, labelWidth),
    print(row, 2 + labelWidth, valueWidth, value, { align: 'right', literal }),
  ];
}

function moreRowsSign(above: boolean, below: boolean): string {
  if (above) return below ? SIGNS.moreBothWays : SIGNS.moreAbove;
  return below ? SIGNS.moreBelow : '';
}

/** How each row was last laid out. A row belongs to one menu, and so to one ROM. */
const laidOut = new WeakMap<ListRow, { row: number; width: number; isChosen: boolean; prints: Print[] }>();

/** Places a list on the glass, from `firstRow` down. */
export function layOutList(list: List, { cols, rows, rom }: Panel, firstRow = 1): Print[] {
  const hasSigns = (list.moreAbove || list.moreBelow) && cols >= NARROWEST_WITH_SIGNS;
  const marker = list.isConfirmed ? SIGNS.confirmed : SIGNS.marker;
  const prints: Print[] = [];
  for (let row = firstRow; row <= rows; row++) {
    const entry = list.rows[row - firstRow] ?? { label: '', value: '' };
    const isChosen = row - firstRow === list.chosen;
    prints.push(print(row, 1, 1, isChosen ? marker : ''));
    const width = cols - (hasSigns ? 2 : 1);
    let last = laidOut.get(entry);
    if (last?.row !== row || last.width !== width || last.isChosen !== isChosen)
      laidOut.set(
        entry,
        (last = { row, width, isChosen, prints: labelAndValue(entry, row, width, isChosen, rom) }),
      );
    prints.push(...last.prints);
    const sign = moreRowsSign(row === firstRow && list.moreAbove, row === rows && list.moreBelow);
    if (hasSigns) prints.push(print(row, cols, 1, sign));
  }
  return prints;
}
