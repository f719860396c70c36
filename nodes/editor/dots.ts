import type { Bitmap } from '../../lib/hd44780/glass';

const SVG = 'http://www.w3.org/2000/svg';

export const DOT_COLUMNS = [0, 1, 2, 3, 4] as const;

/** The bit of a bitmap's row that a column of dots shows. */
export const bitOf = (col: number): number => 0x10 >> col;

/** A small picture of a glyph, in the colour of the text around it. */
export function glyphPicture(bitmap: Bitmap): SVGElement {
  const dots = bitmap.flatMap((bits, y) =>
    DOT_COLUMNS.filter((x) => bits & bitOf(x)).map((x) => `M${x} ${y}h1v1h-1z`),
  );
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', `0 0 5 ${Math.max(8, bitmap.length)}`);
  svg.classList.add('lcd-dots');
  svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', dots.join(''));
  return svg;
}
