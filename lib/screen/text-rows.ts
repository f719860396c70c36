import { Cache } from '../base/cache';
import { countGlyphs, type Line } from '../charset/cell';
import { LazyLine, LONGEST_GAP } from '../charset/lazy-line';
import { hasCyrillicOrGreek, type Typesetter } from '../charset/typesetter';
import type { Overflow, Print } from './commands';
import type { LayoutContext } from './layout-context';
import { clip, ellipsis, LOOK_AHEAD, type Losses } from './layout/fit';
import { scroll } from './layout/scroll';
import { wrap } from './layout/wrap';
import type { Motion } from './motion';

/** `moreRows` goes through no more rows than this. */
const MAX_ROWS = 256;
/** How many steps of moving text are searched for the one that needs most slots. */
const SEARCHED_STEPS = 256;
const REMEMBERED_LAYOUTS = 6;
/** The indexes of as many lines as a panel can show. */
const FIRST_LINES = [0, 1, 2, 3];
/** A cut needs to see a number that lies across it, and an ellipsis whether any text follows a gap. */
const READ_BEYOND: Record<Overflow, number> = {
  clip: LOOK_AHEAD,
  wrap: LOOK_AHEAD,
  ellipsis: LONGEST_GAP + LOOK_AHEAD,
  scroll: 1,
};

/** What a field shows at one moment, before it is aligned. */
export interface Rows {
  rows: readonly Line[];
  /** When it next scrolls or pages. */
  stepsAt?: number;
  /** It has rows that never show. */
  isCut?: boolean;
  /** What has been cut from the rows that do show. */
  losses?: Losses;
  /** Cyrillic or Greek letters move through it. */
  movesLetters?: boolean;
}

export const hasWords = (text: string | null): boolean => text !== null && text.trim() !== '';

const hasInk = (line: Line): boolean => line.some(({ char }) => char !== ' ');

/** Of the groups of rows that `groupAt` gives for each step, the one that needs most slots. */
function busiest(steps: number, groupAt: (step: number) => readonly Line[]): readonly Line[] {
  let most = { group: groupAt(0), glyphs: -1 };
  for (let step = 0; step < Math.min(steps, SEARCHED_STEPS); step++) {
    const group = groupAt(step);
    const glyphs = countGlyphs(([] as Line).concat(...group));
    if (glyphs > most.glyphs) most = { group, glyphs };
  }
  return most.group;
}

/** Fits lines of text into a field: it wraps, cuts or scrolls each, and pages or rolls through too many. */
export class TextRows {
  private readonly lines: (LazyLine | undefined)[] = [];
  /** Wrapping a whole text and searching it are slow, so their results are kept. */
  private remembered: Map<string, Rows> | undefined;
  private foundLetters: boolean | undefined;

  constructor(
    private readonly texts: readonly (string | null)[],
    private readonly print: Print,
    private readonly motion: Motion,
    private readonly typesetter: Typesetter,
  ) {}

  /** The start of a line, up to `count` cells as written, in the context's spelling. */
  start(index: number, count: number, { spelling }: LayoutContext): Line {
    return this.typesetter.transliterate(this.line(index).slice(0, count), spelling);
  }

  layOut(width: number, height: number, context: LayoutContext): Rows {
    const { texts, print } = this;
    // A `null` line stands for one row of the glass, so such lines can't move up.
    const moreRows = texts.includes(null) ? 'cut' : (print.moreRows ?? 'cut');
    const { overflow = texts.length === 1 && (height > 1 || moreRows !== 'cut') ? 'wrap' : 'clip' } = print;
    if (moreRows !== 'cut') return this.layOutInSteps(overflow, width, height, context);

    const hasMoreLines = texts.length > height && texts.slice(height).some(hasWords);
    if (overflow === 'wrap') {
      const { rows, losses } = this.wrapped(width, height + 1, context);
      return { rows: rows.slice(0, height), losses, isCut: hasMoreLines || rows.slice(height).some(hasInk) };
    }
    const fitted = this.fitted(
      FIRST_LINES.slice(0, Math.min(texts.length, height)),
      overflow,
      width,
      -Infinity,
      context,
    );
    fitted.isCut = hasMoreLines;
    return fitted;
  }

  private layOutInSteps(overflow: Overflow, width: number, height: number, context: LayoutContext): Rows {
    const wrapped =
      overflow === 'wrap'
        ? this.remember(`wrap ${width}`, context, () => this.wrapped(width, MAX_ROWS, context))
        : undefined;
    const count = 1 + (wrapped?.rows.findLastIndex(hasInk) ?? this.texts.findLastIndex(hasWords));
    const rolls = this.print.moreRows === 'roll' && count > height;
    const steps = rolls ? count : Math.max(Math.ceil(count / height), 1);
    const { step, since, until } = this.motion.rowStep(context.now, steps);

    const rowsAt = (at: number): Rows => {
      const indexes = Array.from({ length: height }, (_, row) =>
        rolls ? (at + row) % count : at * height + row,
      );
      const shown = indexes.filter((index) => index < count);
      if (wrapped)
        return {
          rows: shown.map((index) => this.withCurrentGlyphs(wrapped.rows[index] ?? [])),
          losses: wrapped.losses,
        };
      // On each page, long lines scroll from their start.
      return this.fitted(shown, overflow, width, steps > 1 && !rolls ? since : -Infinity, context);
    };
    if (steps === 1) return rowsAt(0);
    if (context.atBusiestStep && this.hasLetters) {
      const search = () => ({ rows: busiest(steps, (at) => rowsAt(at).rows) });
      return this.remember(`busiest ${width} ${height}`, context, search);
    }
    const { rows, losses, stepsAt = Infinity } = rowsAt(step);
    return { rows, losses, stepsAt: Math.min(stepsAt, until), movesLetters: this.hasLetters };
  }

  /** Wrapped rows are kept while a glyph is drawn anew, so their cells may hold its earlier dots. */
  private withCurrentGlyphs(row: Line): Line {
    return row.map((cell) => this.typesetter.current(cell));
  }

  /** The first `maxRows` rows of all the lines, wrapped. */
  private wrapped(width: number, maxRows: number, context: LayoutContext): Rows {
    const rowsPerLine = this.texts.includes(null) ? 1 : maxRows;
    const rows: Line[] = [];
    const losses: Losses = new Set();
    for (let index = 0; index < this.texts.length && rows.length < maxRows; index++) {
      const room = Math.min(rowsPerLine, maxRows - rows.length);
      const line = this.start(index, room * (width + 1) + 2 * LONGEST_GAP + LOOK_AHEAD, context);
      rows.push(...wrap(line, width, room, losses));
    }
    return { rows, losses };
  }

  /** A row for each of these lines. None scrolls from earlier than `shownSince`. */
  private fitted(
    indexes: readonly number[],
    overflow: Overflow,
    width: number,
    shownSince: number,
    context: LayoutContext,
  ): Rows {
    const { spelling, now } = context;
    const rows: Line[] = [];
    let stepsAt = Infinity;
    let losses: Losses | undefined;
    for (const index of indexes) {
      const line = this.start(index, width + READ_BEYOND[overflow], context);
      if (line.length <= width) rows.push(line);
      else if (overflow === 'ellipsis')
        rows.push(ellipsis(line, width, spelling.formOf('…') === undefined, (losses ??= new Set())));
      else if (overflow !== 'scroll') rows.push(clip(line, width, (losses ??= new Set())));
      else if (context.atBusiestStep && this.hasLetters) rows.push(this.busiestWindow(index, width, context));
      else {
        const startedAt = Math.max(this.motion.scrollStart(index), shownSince);
        const { scrollMs: stepMs, scrollPauseMs: pauseMs = 0 } = this.print;
        const window = scroll(this.line(index), width, { startedAt, stepMs, pauseMs }, now);
        stepsAt = Math.min(stepsAt, window.stepsAt);
        // Steps count the letters as written, so the text doesn't jump when its spelling changes.
        rows.push(this.typesetter.transliterate(window.cells, spelling).slice(0, width));
      }
    }
    return { rows, stepsAt, losses, movesLetters: stepsAt < Infinity && this.hasLetters, isCut: false };
  }

  private busiestWindow(index: number, width: number, context: LayoutContext): Line {
    const search = () => {
      const line = this.start(index, SEARCHED_STEPS + width, context);
      return { rows: busiest(line.length - width + 1, (step) => [line.slice(step, step + width)]) };
    };
    return this.remember(`window ${index} ${width}`, context, search).rows[0] ?? [];
  }

  private get hasLetters(): boolean {
    return (this.foundLetters ??= this.texts.some((text) => hasCyrillicOrGreek(text ?? '')));
  }

  private line(index: number): LazyLine {
    return (this.lines[index] ??= new LazyLine(this.texts[index] ?? '', this.print.literal, this.typesetter));
  }

  private remember(what: string, { spelling }: LayoutContext, make: () => Rows): Rows {
    const key = `${what} ${this.typesetter.widthsVersion} ${spelling.key}`;
    // Each line that scrolls may have as many entries as the text itself.
    const limit =
      REMEMBERED_LAYOUTS * (this.print.overflow === 'scroll' ? Math.min(this.texts.length, 4) + 1 : 1);
    const remembered = (this.remembered ??= new Cache<string, Rows>(limit));
    const rows = remembered.get(key) ?? make();
    remembered.set(key, rows);
    return rows;
  }
}
