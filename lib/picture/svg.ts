import type { RomName } from '../hd44780/rom-name';
import type { Bitmap, Glass } from '../hd44780/glass';
import { BEZEL, DOT_COLS, DOT_PITCH, svgMetrics, type SvgMetrics } from './metrics';
import type { Rgb } from '../base/light';
import { paletteOf } from './palette';
import { romDots } from '../charset/rom-dots';

/** What a picture needs to know of a panel besides its cells. */
export interface Look {
  rom: RomName;
  /** Rows of dots in a cell, the cursor's row included. */
  dotRows: number;
  /** The backlight's colour, or undefined while it is off. Plain white is the yellow-green panel. */
  light: Rgb | undefined;
  /** How bright the light is, from 0 to 100. It is 100 if left out. */
  brightness?: number;
  /** Cells that are drawn faintly. */
  pale?: readonly { top: number; left: number }[];
}

const FULL_ROW = 0x1f;
/** A dot and the gap after it, as shares of the pitch. Both are exact in binary, so dashes don't drift. */
const DOT = 0.875;
const GAP = 1 - DOT;
/** The controller shows the block for about 0.4 s, then the character for as long. */
const BLINK =
  '<animate attributeName="opacity" values="1;0" dur="0.8s" calcMode="discrete" repeatCount="indefinite"/>';

/** For each row of five bits, its runs of lit dots as first column and length. */
const RUNS = Array.from({ length: FULL_ROW + 1 }, (_, bits) =>
  Array.from(bits.toString(2).padStart(DOT_COLS, '0').matchAll(/1+/g), (run) => ({
    start: run.index,
    length: run[0].length,
  })),
);

/** A line for each run of dots in a cell, in units of one dot. The stroke's dashes cut it into dots. */
function trace(rows: Bitmap, row: number, col: number, dotRows: number): string {
  let path = '';
  let [penX, penY] = [0, 0];
  for (let y = 0; y < dotRows; y++) {
    for (const { start, length } of RUNS[(rows[y] ?? 0) & FULL_ROW] ?? []) {
      path += path
        ? `m${start - penX} ${y - penY}h${length}`
        : `M${col * (DOT_COLS + 1) + start} ${row * (dotRows + 1) + y}h${length}`;
      [penX, penY] = [start + length, y];
    }
  }
  return path;
}

function litDots({ cells, cursors }: Glass, { rom, dotRows }: Look): string {
  const block = new Array<number>(dotRows).fill(FULL_ROW);
  const underline = block.map((bits, y) => (y === dotRows - 1 ? bits : 0));
  let steady = '';
  let blinking = '';
  cells.forEach((line, row) => {
    line.forEach((cell, col) => {
      steady += trace(typeof cell === 'number' ? romDots(rom, cell) : cell, row, col, dotRows);
    });
  });
  for (const cursor of cursors) {
    const { row, col } = cursor;
    if (cells[row]?.[col] === undefined) continue;
    if (cursor.underline) steady += trace(underline, row, col, dotRows);
    if (cursor.blink) blinking += trace(block, row, col, dotRows);
  }
  return `<path d="${steady}"/>${blinking && `<path d="${blinking}">${BLINK}</path>`}`;
}

/** Every dot, faintly: a line for each row of dots, whose dashes skip the gaps between cells. */
function unlitDots(cols: number, rows: number, dotRows: number, colour: string): string {
  const length = cols * (DOT_COLS + 1) - 1;
  let path = '';
  for (let y = 0; y < rows * (dotRows + 1); y++) {
    if (y % (dotRows + 1) < dotRows) path += `M0 ${y}h${length}`;
  }
  const dashes = `${`${DOT} ${GAP} `.repeat(DOT_COLS - 1)}${DOT} ${1 + GAP}`;
  return `<path stroke="${colour}" stroke-dasharray="${dashes}" d="${path}"/>`;
}

/** The glass's own colour, laid thinly over some cells. */
function veil({ pale = [] }: Look, { left, top, cellWidth, cellHeight }: SvgMetrics, colour: string): string {
  const path = pale.map(
    (cell) =>
      `M${left + cell.left * cellWidth} ${top + cell.top * cellHeight}h${cellWidth}v${cellHeight}h-${cellWidth}z`,
  );
  return path.length > 0
    ? `<path class="pale" fill="${colour}" fill-opacity="0.6" d="${path.join('')}"/>`
    : '';
}

function panel({ width, height }: SvgMetrics, colour: string): string {
  const window = `x="${BEZEL}" y="${BEZEL}" width="${width - 2 * BEZEL}" height="${height - 2 * BEZEL}" rx="3"`;
  return (
    `<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="7" fill="#1c1f22" stroke="#51575d"/>` +
    `<rect ${window} fill="${colour}"/>` +
    `<rect ${window} fill="none" stroke="#000" stroke-opacity="0.22" stroke-width="4"/>`
  );
}

/**
 * Draws a panel dot for dot. The picture is made of numbers alone, so no text can become markup,
 * and it has no ids, so several can share a page.
 */
export function renderSvg(glass: Glass, look: Look): string {
  const [cols, rows] = [glass.cells[0]?.length ?? 0, glass.cells.length];
  const metrics = svgMetrics(cols, rows, look.dotRows);
  const { width, height, left, top } = metrics;
  const palette = paletteOf(look.light, look.brightness);
  // A line's start is the left edge of a dot, halfway down it.
  const origin = `${left + ((1 + GAP) * DOT_PITCH) / 2} ${top + DOT_PITCH}`;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">` +
    panel(metrics, palette.glass) +
    `<g transform="translate(${origin}) scale(${DOT_PITCH})" fill="none" stroke="${palette.lit}"` +
    ` stroke-width="${DOT}" stroke-dasharray="${DOT} ${GAP}">` +
    unlitDots(cols, rows, look.dotRows, palette.unlit) +
    (glass.on ? litDots(glass, look) : '') +
    `</g>${veil(look, metrics, palette.glass)}</svg>`
  );
}
