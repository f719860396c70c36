import type { Line } from '../charset/cell';
import type { Typesetter } from '../charset/typesetter';
import type { Geometry } from '../hd44780/geometry';
import type { Loss } from '../text/cut';
import { areaOfPlace, cellsIn, digitRows, floats, GRID_COLS, isWholeScreen, type Area } from './area';
import { blinkPhase } from './blink';
import type { Content, LiveContent, Place, Print, ShownCountdown } from './commands';
import { FieldContent } from './field-content';
import type { LayoutContext } from './layout-context';
import { bar } from './layout/bar';
import { BIG, big, HUGE, LONGEST_BIG_TEXT } from './layout/big';
import { aligned } from './layout/fit';
import { LONGEST_SERIES, sparkline } from './layout/sparkline';
import { linesIn, Motion } from './motion';
import { hasWords, type Rows } from './text-rows';

/** A field as it looks at one moment. */
export interface Layout {
  area: Area;
  /** As wide as the area. Rows past the last are blank. */
  lines: Line[];
  /** When it will look different with no new print. */
  changesAt: number;
  /** It has rows that never show. */
  isCut: boolean;
  /** What is lost of its text for want of room. */
  losses?: ReadonlySet<Loss>;
  followsWallClock: boolean;
  /** The letters that it needs slots for change as it scrolls, pages or blinks. */
  movesLetters: boolean;
}

/** Which node printed, and when. A later print has a higher `zOrder`, and lies on top. */
export interface Stamp {
  owner: string;
  now: number;
  zOrder: number;
}

/** No width or height is this large. */
const SIZE_BASE = 1000;

/**
 * Prints with the same key are the same field, so the later one replaces the earlier. It stays under 2 ** 30,
 * as Node.js compares larger numbers more slowly.
 */
export function keyOf({ row, col, width = 0, height = 0 }: Place): number {
  const start = (row ?? (col === undefined ? 0 : 1)) * (GRID_COLS + 1) + (col ?? 0);
  return (start * SIZE_BASE + width) * SIZE_BASE + height;
}

/** The most that a print can cover. */
export function boundsOf(print: Print, geometry: Geometry): Area {
  const lines = digitRows(print.format) ?? Math.max(linesIn(print).length, 1);
  return areaOfPlace(print.place, geometry, print.offscreen, lines);
}

/** A layout, with all that it depends on besides the time. */
interface KeptLayout {
  layout: Layout;
  context: LayoutContext;
  glyphsVersion: number;
  width: number;
}

function stillHolds(kept: KeptLayout, context: LayoutContext, width: number): boolean {
  const then = kept.context;
  return (
    context.now >= then.now &&
    context.now < kept.layout.changesAt &&
    width === kept.width &&
    context.typesetter === then.typesetter &&
    context.typesetter.version === kept.glyphsVersion &&
    context.geometry === then.geometry &&
    context.wallClockVersion === then.wallClockVersion
  );
}

const NO_SERIES: readonly number[] = [];

/** It runs for each print, nearly always on one field, and `flatMap` is slow even then. */
function drawnOf(fields: readonly Field[]): readonly Field[] {
  const only = fields.length === 1 ? fields[0] : undefined;
  return only?.drawn ?? fields.flatMap((field) => field.drawn);
}

/** What one `replace` print put on the screen. It is laid out only when a frame needs it. */
export class Field {
  readonly key: number;
  /** The cell that it starts at, as in its `bounds`. */
  readonly top: number;
  readonly left: number;
  readonly motion: Motion;
  /** Its width comes from its text or its neighbours, not from its settings. */
  readonly floats: boolean;
  /** Cells that a clear, or a `null` row, has taken out of it. The set is never changed in place. */
  erased: ReadonlySet<number> | undefined;
  /** For a deferred print: the fields that it has replaced. */
  private readonly standsInFor: readonly Field[] | undefined;
  private readonly series: readonly number[];
  private readonly content: FieldContent;
  private lastBounds: { geometry: Geometry; area: Area } | undefined;
  private lastLayout: KeptLayout | undefined;
  private lastCut: { typesetter: Typesetter; version: number; isCut: boolean } | undefined;

  /** `given` are the fields that it replaces, whose scrolling and series go on. `null` rows leave several. */
  constructor(
    readonly print: Print,
    readonly stamp: Stamp,
    given: readonly Field[] = [],
  ) {
    const earlier = drawnOf(given);
    this.standsInFor = print.deferred && earlier;
    const { content } = print;
    this.key = keyOf(print.place);
    this.top = (print.place.row ?? 1) - 1;
    this.left = (print.place.col ?? 1) - 1;
    this.floats = floats(print.place);
    const past = print.format === 'sparkline' ? (earlier.at(-1)?.series ?? NO_SERIES) : NO_SERIES;
    this.series =
      content.kind === 'sparkline'
        ? (content.follows ? past.concat(content.values) : content.values).slice(-LONGEST_SERIES)
        : past;
    this.motion = new Motion(print, stamp.now, earlier);
    this.content = new FieldContent(print, stamp.now, this.motion);
  }

  /** A copy with these cells taken out too. */
  without(cells: readonly number[]): Field {
    const copy = Object.assign(Object.create(Field.prototype) as Field, this);
    copy.erased = new Set([...(this.erased ?? []), ...cells]);
    return copy;
  }

  /** It is the same for each print of one node in one place. */
  get id(): string {
    const { print, stamp } = this;
    return JSON.stringify([
      stamp.owner,
      print.everyPage ?? print.page,
      print.hold?.priority,
      print.field,
      this.key,
    ]);
  }

  /** Itself, or while its print is deferred, what it has replaced. */
  get drawn(): readonly Field[] {
    return this.standsInFor ?? [this];
  }

  get countdowns(): ShownCountdown[] {
    const { owner } = this.stamp;
    return this.drawn
      .flatMap(({ print }) => print.countdowns ?? [])
      .map((each) => ({ ...each, owner, id: this.id + each.id }));
  }

  /** The field with its deferred print made, if it has one. */
  settled(now: number): Field {
    if (!this.print.deferred) return this;
    const { owner, zOrder } = this.stamp;
    const print = this.print.deferred();
    print.field = this.print.field;
    const field = new Field(print, { owner, now, zOrder }, [this]);
    field.erased = this.erased;
    return field;
  }

  contentAt(context: LayoutContext): LiveContent {
    return this.content.at(context);
  }

  get hasText(): boolean {
    const { content } = this.print;
    return content.kind !== 'text' || content.lines.some(hasWords);
  }

  /** It may be blank at one moment, and still have something to show at another. */
  get moves(): boolean {
    const { format, live, overflow, blink, moreRows = 'cut' } = this.print;
    if (format !== 'text' || live) return true;
    return (overflow === 'scroll' || blink === true || moreRows !== 'cut') && this.hasText;
  }

  /** The areas that it covers whatever its text, which are all but its `null` rows. A floating field has none. */
  fixedAreas(geometry: Geometry): Area[] {
    if (this.floats) return [];
    const { place, offscreen, format } = this.print;
    const area = areaOfPlace(place, geometry, offscreen, digitRows(format));
    const lines = linesIn(this.print);
    const areas: Area[] = [];
    for (let row = 0, from = 0; row <= area.height; row++) {
      if (row < area.height && lines[row] !== null) continue;
      if (row > from) areas.push({ ...area, top: area.top + from, height: row - from });
      from = row + 1;
    }
    return areas;
  }

  /** The cells of the rows that its `null` entries leave alone. */
  skippedCells(geometry: Geometry): number[] {
    const bounds = this.bounds(geometry);
    return linesIn(this.print)
      .slice(0, bounds.height)
      .flatMap((line, row) =>
        line === null ? cellsIn({ ...bounds, top: bounds.top + row, height: 1 }) : [],
      );
  }

  bounds(geometry: Geometry): Area {
    if (this.lastBounds?.geometry !== geometry)
      this.lastBounds = { geometry, area: boundsOf(this.print, geometry) };
    return this.lastBounds.area;
  }

  /** Whether it loses rows although no `moreRows` was chosen. `layOut` is called only if that isn't known yet. */
  cutsRows({ typesetter }: LayoutContext, layOut: () => Layout): boolean {
    const { format, moreRows, overflow = 'wrap' } = this.print;
    if (format !== 'text' || moreRows !== undefined) return false;
    if (overflow !== 'wrap' && linesIn(this.print).length < 2) return false;
    const version = typesetter.widthsVersion;
    if (this.lastCut?.typesetter !== typesetter || this.lastCut.version !== version)
      this.lastCut = { typesetter, version, isCut: layOut().isCut };
    return this.lastCut.isCut;
  }

  /** `room` is how many columns there are before the next field. */
  layOut(context: LayoutContext, room = Infinity): Layout {
    const bounds = this.bounds(context.geometry);
    const width = this.floats ? Math.min(bounds.width, room) : bounds.width;
    if (context.atBusiestStep || !context.spelling.isAsWritten)
      return this.layOutAnew(bounds, width, context);
    // From one frame to the next, most fields stay as they are.
    if (!this.lastLayout || !stillHolds(this.lastLayout, context, width)) {
      const layout = this.layOutAnew(bounds, width, context);
      this.lastLayout = { layout, context, glyphsVersion: context.typesetter.version, width };
    }
    return this.lastLayout.layout;
  }

  private layOutAnew(bounds: Area, width: number, context: LayoutContext): Layout {
    const { print } = this;
    const { content, blink, changesAt, followsWallClock = false } = this.content.at(context);
    const laidOut = this.rowsOf(content, width, bounds.height, context);
    const { rows, stepsAt = Infinity, isCut = false, movesLetters = false } = laidOut;

    const fills = print.align ?? print.overflow ?? (print.format === 'bar' || print.format === 'sparkline');
    const used = this.floats && !fills ? Math.max(0, ...rows.map((row) => row.length)) : width;
    const blinks = blink === true && rows.some((row) => row.some(({ char }) => char !== ' '));
    const phase = blinks ? blinkPhase(context.now, this.motion.blinksSince) : undefined;
    const lines: Line[] = [];
    if (!phase?.isHidden || context.atBusiestStep)
      for (const row of rows) lines.push(aligned(row, used, print.align));
    return {
      area: used === bounds.width ? bounds : { ...bounds, width: used },
      lines,
      changesAt: Math.min(changesAt, stepsAt, phase?.changesAt ?? Infinity),
      isCut,
      losses: laidOut.losses,
      followsWallClock,
      // A blinking field frees its slots half the time, which mustn't change how the rest is spelled.
      movesLetters: movesLetters || blinks,
    };
  }

  private rowsOf(content: Content, width: number, height: number, context: LayoutContext): Rows {
    if (content.kind === 'text')
      return this.content.rowsOf(content, content.lines, context).layOut(width, height, context);
    const { fullBlock, barSteps } = context.typesetter.charset;
    if ('text' in content) {
      const line = this.content
        .rowsOf(content, [content.text], context)
        .start(0, LONGEST_BIG_TEXT + 1, context);
      // The top half of a huge digit can't be read, so a field that is too low gets the smaller digits.
      const font = content.kind === 'huge' && height >= HUGE.height ? HUGE : BIG;
      const losses = new Set<Loss>();
      return { rows: big(line, font, width, fullBlock, losses), losses };
    }
    if (content.kind === 'sparkline') {
      // A list may move on by itself, as one of the coming hours does.
      const series = content.follows ? { ...content, values: this.series } : content;
      return { rows: sparkline(series, width, height, fullBlock, context.geometry.dotRows) };
    }
    // On the whole screen, a bar as tall as the glass is seldom what was meant.
    const { place } = this.print;
    const barHeight = isWholeScreen(place) && place.height === undefined ? 1 : height;
    return { rows: new Array<Line>(barHeight).fill(bar(content.fraction, width, barSteps)) };
  }
}
