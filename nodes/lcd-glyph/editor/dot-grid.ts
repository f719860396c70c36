import type { Bitmap } from '../../../lib/hd44780/glass';
import { ARROWS, clamp, el } from '../../editor/dom';
import { bitOf, DOT_COLUMNS } from '../../editor/dots';
import type { Translate } from '../../editor/red';

/** One press or drag, which either sets dots or clears them. */
interface Stroke {
  sets: boolean;
}

interface Point {
  x: number;
  y: number;
}

/** Much less than a dot is wide, so that a line misses none. */
const STEP_PX = 4;

/** The points on the way from one to another. A fast pointer is reported only every few dots. */
function pointsBetween(from: Point, to: Point): Point[] {
  const steps = Math.max(Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / STEP_PX), 1);
  return Array.from({ length: steps }, (_, step) => ({
    x: from.x + ((to.x - from.x) * (step + 1)) / steps,
    y: from.y + ((to.y - from.y) * (step + 1)) / steps,
  }));
}

const holds = ({ left, right, top, bottom }: DOMRect, { x, y }: Point): boolean =>
  x >= left && x <= right && y >= top && y <= bottom;

/** A glyph as big dots. Click or drag to draw; arrow keys move, and Space or Enter flips a dot. */
export class DotGrid {
  private bitmap: Bitmap = [];
  private dots: HTMLButtonElement[][] = [];
  /** The stroke that is being drawn while the pointer is down, and where that last was. */
  private drag?: { stroke: Stroke; at: Point };

  constructor(
    private readonly host: HTMLElement,
    private readonly translate: Translate,
    private readonly onDraw: (bitmap: Bitmap, stroke: Stroke) => void,
  ) {
    host.addEventListener('pointermove', ({ x, y }) => this.dragTo({ x, y }));
    host.addEventListener('lostpointercapture', () => (this.drag = undefined));
  }

  show(bitmap: Bitmap): void {
    if (bitmap.length !== this.dots.length) {
      this.dots = bitmap.map((_, row) => DOT_COLUMNS.map((col) => this.createDot(row, col)));
      this.host.replaceChildren(...this.dots.flat());
    }
    this.bitmap = bitmap;
    this.dots.forEach((dots, row) => {
      for (const [col, dot] of dots.entries()) dot.ariaPressed = String(this.isSet(row, col));
    });
  }

  private isSet(row: number, col: number): boolean {
    return ((this.bitmap[row] ?? 0) & bitOf(col)) !== 0;
  }

  private set(row: number, col: number, stroke: Stroke): void {
    if (stroke.sets === this.isSet(row, col)) return;
    this.onDraw(
      this.bitmap.map((bits, index) => (index === row ? bits ^ bitOf(col) : bits)),
      stroke,
    );
  }

  private dragTo(point: Point): void {
    if (!this.drag) return;
    const { stroke, at } = this.drag;
    this.drag.at = point;
    const way = pointsBetween(at, point);
    for (const [row, dots] of this.dots.entries()) {
      for (const [col, dot] of dots.entries()) {
        const box = dot.getBoundingClientRect();
        if (way.some((each) => holds(box, each))) this.set(row, col, stroke);
      }
    }
  }

  private createDot(row: number, col: number): HTMLButtonElement {
    const label = this.translate('grid.dot', { row: row + 1, col: col + 1 });
    // The grid is one stop for the Tab key.
    const dot = el('button', { type: 'button', 'aria-label': label, tabindex: row + col ? '-1' : '0' });
    dot.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      // The stroke goes on when the pointer strays off the grid.
      dot.setPointerCapture(event.pointerId);
      this.drag = { stroke: { sets: !this.isSet(row, col) }, at: { x: event.x, y: event.y } };
      this.set(row, col, this.drag.stroke);
    });
    dot.addEventListener('click', (event) => {
      const byKeyboard = event.detail === 0;
      if (byKeyboard) this.set(row, col, { sets: !this.isSet(row, col) });
    });
    dot.addEventListener('focus', () => {
      for (const other of this.dots.flat()) other.tabIndex = other === dot ? 0 : -1;
    });
    dot.addEventListener('keydown', (event) => {
      const step = ARROWS[event.key];
      if (!step) return;
      event.preventDefault();
      event.stopPropagation();
      this.dots[clamp(row + step[0], 0, this.dots.length - 1)]?.[clamp(col + step[1], 0, 4)]?.focus();
    });
    return dot;
  }
}
