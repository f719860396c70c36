// How well a print's content fits its field, for the editor's previews.
import type { Line } from '../charset/cell';
import { digitFont, GRID_COLS, type Area, type Size } from '../screen/area';
import type { Content, Print } from '../screen/commands';
import { Field, type Layout } from '../screen/field';
import type { LayoutContext } from '../screen/layout-context';
import { big, LONGEST_BIG_TEXT } from '../screen/layout/big';

/** More text than this fits no glass, so the rest needn't be measured. */
const LONGEST_LINE = 16 * GRID_COLS;

/** What a field leaves out. */
interface LeftOut {
  text: string;
  /** What shows of it. Large digits have none. */
  shown?: string;
  /** The side on which the field is too small. */
  side: keyof Size;
}

export interface Fit {
  area: Area;
  /** The cells that it takes from any field beneath it. */
  covers: Area[];
  /** On each row, the cells from its first character to its last. */
  written: Area[];
  loss?: LeftOut;
}

function contentOf(print: Print, { typesetter, now }: LayoutContext): Content {
  return (print.live?.(now, (text) => typesetter.width(text, print.literal)) ?? print).content;
}

const cellsOf = (text: string | null, { literal }: Print, { typesetter }: LayoutContext): Line =>
  typesetter.set((text ?? '').slice(0, LONGEST_LINE), literal);

/** The cells in which nothing of a print would be cut or wrapped. A bar or a graph makes do with any. */
export function sizeOfContent(print: Print, context: LayoutContext): Size {
  const content = contentOf(print, context);
  const font = digitFont(print.format);
  const leastHeight = font?.height ?? 1;
  if (font && 'text' in content) {
    const line = cellsOf(content.text, print, context).slice(0, LONGEST_BIG_TEXT);
    const [top = []] = big(line, font, Infinity, context.typesetter.charset.fullBlock);
    return { width: top.length, height: leastHeight };
  }
  if (content.kind !== 'text') return { width: 1, height: 1 };
  const widths = content.lines.map((line) => cellsOf(line, print, context).length);
  return { width: Math.max(0, ...widths), height: Math.max(leastHeight, widths.length) };
}

/** The least size that holds the content of each of these prints. */
export function sizeOfAll(prints: readonly Print[], context: LayoutContext): Size {
  const sizes = prints.map((print) => sizeOfContent(print, context));
  const most = (side: keyof Size) => sizes.reduce((largest, size) => Math.max(largest, size[side]), 1);
  return { width: most('width'), height: most('height') };
}

const wordsIn = (lines: readonly Line[]): string =>
  lines
    .map((line) => line.map(({ char }) => char).join(''))
    .join(' ')
    .replace(/ +/g, ' ')
    .trim();

const isWritten = ({ char }: Line[number]): boolean => char !== ' ';

/** What a field loses without having been set to: by scrolling, clipping, an ellipsis, or cutting or turning rows. */
function lossOf(print: Print, { lines, isCut, losses }: Layout, context: LayoutContext): LeftOut | undefined {
  const content = contentOf(print, context);
  const mayCutText = print.overflow === 'clip' || print.overflow === 'ellipsis';
  const isTooNarrow = mayCutText && content.kind === 'text' ? losses?.has('number') : Boolean(losses?.size);
  if ('text' in content) return isTooNarrow ? { text: content.text, side: 'width' } : undefined;
  if (content.kind !== 'text' || !(isTooNarrow || (isCut && !print.moreRows))) return undefined;
  const text = wordsIn(content.lines.map((line) => cellsOf(line, print, context)));
  return {
    text,
    shown: wordsIn(lines),
    side: isTooNarrow || content.lines.length === 1 ? 'width' : 'height',
  };
}

function writtenIn({ format, overflow }: Print, { area, lines }: Layout, scrolls: boolean): Area[] {
  if (format === 'bar' || format === 'sparkline' || (overflow === 'scroll' && scrolls)) return [area];
  return lines.flatMap((line, row) => {
    const [first, last] = [line.findIndex(isWritten), line.findLastIndex(isWritten)];
    return first < 0
      ? []
      : { top: area.top + row, left: area.left + first, width: last - first + 1, height: 1 };
  });
}

/** `roomIn` gives the columns that a field with these bounds has before its neighbour. */
export function fitOf(print: Print, context: LayoutContext, roomIn: (bounds: Area) => number): Fit {
  const field = new Field(print, { owner: '', now: context.now, zOrder: 1 });
  const layout = field.layOut(context, roomIn(field.bounds(context.geometry)));
  const { area } = layout;
  return {
    area,
    covers: field.floats ? [area] : field.fixedAreas(context.geometry),
    written: writtenIn(print, layout, sizeOfContent(print, context).width > area.width),
    loss: lossOf(print, layout, context),
  };
}
