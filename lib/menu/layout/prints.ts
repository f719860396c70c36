// What the layouts of lists, edits and bars share.
import type { RomName } from '../../hd44780/rom-name';
import { MAIN_PAGE, type MENU_STYLE, type Print } from '../../screen/commands';
import type { DisplaySettings } from '../../settings/display';

/** A label that is cut shorter than this can't be recognised. */
export const SHORTEST_LABEL = 5;
/** A narrower panel can't spare a column for the signs of more rows, or room for a title beside a value. */
export const NARROWEST_WITH_SIGNS = 12;
const SCROLL_MS = 350;
const SCROLL_PAUSE_MS = 1000;

export interface Panel {
  cols: number;
  rows: number;
  rom: RomName;
}

export const panelOf = ({ geometry: { cols, rows }, rom }: DisplaySettings): Panel => ({ cols, rows, rom });

type Style = Partial<Pick<Print, (typeof MENU_STYLE)[number] | 'content'>>;

/** One row of text. `row` and `col` count from 1. */
export function print(row: number, col: number, width: number, text: string, style: Style = {}): Print {
  return {
    place: { row, col, width, height: 1 },
    page: MAIN_PAGE,
    format: style.format ?? 'text',
    content: style.content ?? { kind: 'text', lines: [text] },
    align: style.align,
    overflow: style.overflow ?? 'clip',
    scrollMs: SCROLL_MS,
    scrollPauseMs: SCROLL_PAUSE_MS,
    append: false,
    literal: style.literal ?? false,
    offscreen: false,
  };
}
