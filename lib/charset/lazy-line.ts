import type { Cell, Line } from './cell';
import { composed, type Typesetter } from './typesetter';

/** Text is typeset in stretches of about this many cells. Shorter text is typeset whole. */
const STRETCH = 128;
/** Enough for the start of a line and for a window that lies across two stretches. */
const KEPT_STRETCHES = 4;
/** In long text, longer runs of spaces are cut to this, so that the next word is never far off. */
export const LONGEST_GAP = 80;
const LONG_GAPS = new RegExp(`(\\s{${LONGEST_GAP}})\\s+`, 'g');

/** A place in a line, as an offset into its text and as a number of cells. */
interface Position {
  char: number;
  cell: number;
}

const START: Position = { char: 0, cell: 0 };

/**
 * A line of text that is typeset only where it is looked at. A message may have 64 KiB of which twenty cells
 * show, and cells take far more memory and time than text.
 */
export class LazyLine {
  private readonly text: string;
  private readonly isShort: boolean;
  /** The cells of a short line. */
  private whole: Line | undefined;
  /** Where each stretch that has been reached starts. The last entry is where the next one would start. */
  private starts: Position[] = [START];
  private kept: Map<number, Line> | undefined;
  private version: number;
  private widthsVersion: number;

  constructor(
    text: string,
    private readonly literal: boolean,
    private readonly typesetter: Typesetter,
  ) {
    this.isShort = text.length <= STRETCH;
    this.text = this.isShort ? text : composed(text).replace(LONG_GAPS, '$1');
    this.version = typesetter.version;
    this.widthsVersion = typesetter.widthsVersion;
  }

  /** Its number of cells, or `limit` if it has more. */
  lengthUpTo(limit: number): number {
    if (this.isShort) return Math.min(this.wholeLine().length, limit);
    this.dropOutdated();
    for (;;) {
      const { char = 0, cell = 0 } = this.starts.at(-1) ?? {};
      if (cell >= limit || char >= this.text.length) return Math.min(cell, limit);
      this.stretch(this.starts.length - 1);
    }
  }

  /** The cells from `from` up to `to`, as far as there are any. */
  slice(from: number, to: number): Line {
    if (this.isShort) {
      const whole = this.wholeLine();
      return from === 0 && to >= whole.length ? whole : whole.slice(from, to);
    }
    const end = this.lengthUpTo(to);
    const cells: Cell[] = [];
    for (
      let index = this.starts.findLastIndex(({ cell }) => cell <= from);
      from + cells.length < end;
      index++
    ) {
      const first = this.starts[index]?.cell ?? 0;
      cells.push(...this.stretch(index).slice(Math.max(from - first, 0), end - first));
    }
    return cells;
  }

  private wholeLine(): Line {
    this.dropOutdated();
    return (this.whole ??= this.typesetter.set(this.text, this.literal));
  }

  private stretch(index: number): Line {
    const kept = (this.kept ??= new Map<number, Line>());
    const cells = kept.get(index) ?? this.setStretch(index);
    // A map keeps the order of insertion, so its first key is the one that has gone unused longest.
    kept.delete(index);
    kept.set(index, cells);
    if (kept.size > KEPT_STRETCHES) kept.delete(kept.keys().next().value ?? index);
    return cells;
  }

  private setStretch(index: number): Line {
    const { char = 0, cell = 0 } = this.starts[index] ?? {};
    const { cells, end } = this.typesetter.setStretch(this.text, this.literal, char, STRETCH);
    this.starts[index + 1] = { char: end, cell: cell + cells.length };
    return cells;
  }

  private dropOutdated(): void {
    const { version, widthsVersion } = this.typesetter;
    if (version === this.version) return;
    this.whole = this.kept = undefined;
    if (widthsVersion !== this.widthsVersion) this.starts = [START];
    this.version = version;
    this.widthsVersion = widthsVersion;
  }
}
