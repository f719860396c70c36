import { measureFor } from '../../charset/measure';
import type { Print } from '../../screen/commands';
import { print, type Panel } from './prints';

/** A number that the knob changes: its label and its value, and under them a bar. One row has no room for the label. */
export function layOutBar(
  label: string,
  value: string,
  fraction: number,
  { cols, rows, rom }: Panel,
): Print[] {
  const valueWidth = Math.min(measureFor(rom)(value) + 1, cols - 1);
  const bar = (row: number, width: number) =>
    print(row, 1, width, '', { format: 'bar', content: { kind: 'bar', fraction } });
  const row = rows > 3 ? 2 : 1;
  const valuePrint = print(row, cols - valueWidth + 1, valueWidth, value, { align: 'right' });
  if (rows === 1) return [bar(1, cols - valueWidth), valuePrint];
  return [print(row, 1, cols - valueWidth, label), valuePrint, bar(row + 1, cols)];
}
