import { lazy } from '../base/lazy';
import { BLANK, RANK, widgetCell, type Cell } from '../charset/cell';
import { cellAt } from './area';
import type { LightLevel, LightOverrides } from './backlight';
import type { Canvas } from './canvas';
import { MENU_STYLE, type CoverCursor, type FrameCover, type MenuCover, type Print } from './commands';
import { NEW_CURSOR, type Cursor } from './cursor';
import { Field, keyOf } from './field';
import type { LayoutContext } from './layout-context';
import { linesIn } from './motion';
import { Owned, type OwnerFilter } from './owned';
import { Page } from './page';
import { EMPTY_PAGE } from './pages';

const romDots = lazy(() => require('../charset/rom-dots') as typeof import('../charset/rom-dots'));

/** What shows in place of the page. */
export interface Cover {
  kind: 'menu' | 'frame';
  /** Its fields. A remote frame has none. */
  page: Page;
  paint(canvas: Canvas, context: LayoutContext): void;
  cursor: Cursor;
  /** A remote frame's light. */
  light?: LightLevel;
  /** What a question asks of the light, as an alert does. */
  lightRequest?: LightOverrides['alert'];
  /** The same with no character of a masked text in the clear. */
  concealed?: Cover;
  endsAt: number;
}

const cursorOf = (given: CoverCursor | undefined): Cursor =>
  given ? { ...NEW_CURSOR, row: given.row - 1, col: given.col - 1, style: given.style } : NEW_CURSOR;

/** The cell that shows one cell of another display on this ROM. It is always one cell, so that columns stay. */
function localCell({ char, dots }: FrameCover['cells'][number][number], { typesetter }: LayoutContext): Cell {
  // These characters stand for the pieces of widgets. If such a piece gets no slot, a similar shape shows for it.
  if (dots) return widgetCell(char, dots, /[▀-▒═•.°]/.test(char) ? RANK.stroke : RANK.named);
  const { charset } = typesetter;
  const native = charset.native(char);
  if (native?.length === 0) return BLANK;
  const [cell, ...more] = native ?? [];
  if (cell && more.length === 0 && (cell.char === char || cell === BLANK))
    return typesetter.inItsScript(cell);
  const rows = romDots().dotsFromAnyRom(char);
  if (rows) return { char, shape: { id: rows.join(), rows, rank: RANK.letter } };
  return cell ?? charset.transliterated(char)[0] ?? BLANK;
}

/** Whether two prints of a menu are the same line of text, in the same place and style. */
function isSameText(one: Print, other: Print): boolean {
  const lines = linesIn(one);
  const otherLines = linesIn(other);
  return (
    lines.length === 1 &&
    otherLines.length === 1 &&
    lines[0] === otherLines[0] &&
    keyOf(one.place) === keyOf(other.place) &&
    MENU_STYLE.every((name) => one[name] === other[name])
  );
}

/** Makes the cover of a menu's prints. `earlier` is the one that it follows. */
function menuCoverOf(menu: MenuCover, earlier: Cover | undefined, owner: string, now: number): Cover {
  const earlierFields = earlier?.page.fields ?? [];
  const fields = menu.prints.map((print, zOrder) => {
    // A key changes little of a menu, and a field that stays needn't be laid out again.
    const same = earlierFields[zOrder];
    if (same && (same.print === print || isSameText(same.print, print))) return same;
    const key = keyOf(print.place);
    const replaced = earlierFields.filter((field) => field.key === key);
    return new Field(print, { owner, now, zOrder }, replaced);
  });
  const page = new Page(fields);
  const { light, concealedPrints: prints } = menu;
  return {
    kind: 'menu',
    page,
    paint: (canvas, context) => page.paint(canvas, context),
    cursor: cursorOf(menu.cursor),
    lightRequest: light && { light, since: earlier?.lightRequest?.since ?? now },
    concealed: prints && menuCoverOf({ prints, light, cursor: menu.cursor }, earlier?.concealed, owner, now),
    endsAt: Infinity,
  };
}

/** The menu and the remote frame, which hide the pages and lie under the alerts. */
export class Covers {
  private readonly menu = new Owned<Cover | undefined>(undefined);
  private readonly frame = new Owned<Cover | undefined>(undefined);

  get hasSecret(): boolean {
    return this.menu.value?.concealed !== undefined;
  }

  /** The one that shows. The menu lies on top, so that it can be used while frames come. */
  at(now: number, concealed = false): Cover | undefined {
    const [menu, frame] = [this.menu.value, this.frame.value];
    if (menu) return (concealed ? menu.concealed : undefined) ?? menu;
    return frame && now < frame.endsAt ? frame : undefined;
  }

  setMenu(menu: MenuCover | undefined, owner: string, now: number): void {
    if (menu) this.menu.set(menuCoverOf(menu, this.menu.value, owner, now), owner);
    else this.menu.reset();
  }

  setFrame(frame: FrameCover | undefined, owner: string, now: number): void {
    if (!frame) return this.frame.reset();
    const { cells, cursor, light, brightness, ms = Infinity } = frame;
    const paint: Cover['paint'] = (canvas, context) => {
      cells.forEach((line, row) => {
        line.forEach((cell, col) => canvas.paintCell(cellAt(row, col), localCell(cell, context), 0));
      });
    };
    const cover = { page: EMPTY_PAGE, paint, cursor: cursorOf(cursor), light: { light, brightness } };
    this.frame.set({ kind: 'frame', ...cover, endsAt: now + ms }, owner);
  }

  /** Both were made for one size of glass. */
  reset(): void {
    this.menu.reset();
    this.frame.reset();
  }

  keepOwners(wanted: OwnerFilter): void {
    this.menu.keepOwners(wanted);
    this.frame.keepOwners(wanted);
  }
}
