// The large picture of the glass, with the outlines that lie on it.
import type { Cell } from '../../../lib/design/new-field';
import { svgMetrics } from '../../../lib/picture/metrics';
import type { Area } from '../../../lib/screen/area';
import { clamp, el, svgUrl } from '../../editor/dom';
import { startsOnGlass, titleOf } from './fields';
import type { Page } from './page';

const EDGES = ['left', 'right', 'bottom'] as const;
export type Edge = (typeof EDGES)[number];

const USUAL_DOT_ROWS = 8;

export class GlassView {
  private readonly image = el('img', { draggable: 'false', alt: '' });
  private readonly outlines = el('div');
  private readonly cursor = el('div', { class: 'lcd-spot lcd-cell-cursor', hidden: '' });
  private readonly ghost = el('div', { class: 'lcd-spot lcd-ghost', hidden: '' });
  readonly root = el(
    'div',
    { class: 'lcd-stage', 'data-part': 'glass' },
    this.image,
    this.outlines,
    this.cursor,
    this.ghost,
  );
  private svg: string | undefined;
  private outlined: string | undefined;

  constructor(private readonly page: Page) {}

  private get metrics() {
    const { glass, picture } = this.page;
    return svgMetrics(glass.cols, glass.rows, picture?.dotRows ?? USUAL_DOT_ROWS);
  }

  draw(): void {
    const { picture, own, others, findings, design, glass } = this.page;
    const { width, height } = this.metrics;
    this.root.style.setProperty('--aspect', String(width / height));
    if (picture && picture.svg !== this.svg) {
      this.svg = picture.svg;
      this.image.src = svgUrl(picture.svg);
      this.image.alt = picture.lines.join('\n');
    }
    // Outlines that stay the same are left alone, so that a tooltip isn't closed by each new reading.
    const wanted = JSON.stringify([own, others, findings, design.selected, width, height]);
    if (wanted === this.outlined) return;
    this.outlined = wanted;
    this.outlines.replaceChildren(
      ...others.map(({ area, title }) => this.put(el('div', { class: 'lcd-spot lcd-foreign', title }), area)),
      ...own.flatMap(({ area }, index) =>
        startsOnGlass(area, glass) ? this.put(this.outlineOf(index), area) : [],
      ),
    );
  }

  /** Shows the keyboard's cell, or with `isCaret` the place between two characters of a label. */
  showCursor(area: Area | undefined, isCaret: boolean): void {
    this.cursor.classList.toggle('lcd-caret', isCaret);
    this.put(this.cursor, area);
  }

  /** Shows where a dragged value would land. */
  showGhost(area: Area | undefined): void {
    this.put(this.ghost, area);
  }

  /** The cell that is nearest to the pointer. */
  cellAt({ clientX, clientY }: MouseEvent): Cell {
    const { width, left, top, cellWidth, cellHeight } = this.metrics;
    const box = this.root.getBoundingClientRect();
    const scale = width / box.width;
    return {
      top: clamp(Math.floor(((clientY - box.top) * scale - top) / cellHeight), 0, this.page.glass.rows - 1),
      left: clamp(Math.floor(((clientX - box.left) * scale - left) / cellWidth), 0, this.page.glass.cols - 1),
    };
  }

  /** The field and the edge that the pointer is on, if it is on an edge. */
  edgeAt({ target }: Event): { index: number; edge: Edge } | undefined {
    if (!(target instanceof HTMLElement)) return undefined;
    const edge = EDGES.find((each) => each === target.dataset.edge);
    return edge && { edge, index: Number(target.parentElement?.dataset.field) };
  }

  private outlineOf(index: number): HTMLElement {
    const { findings, design } = this.page;
    const finding = findings.find(({ field }) => field === index);
    const isSelected = index === design.selected;
    const outline = el(
      'div',
      {
        class: 'lcd-spot lcd-field',
        'data-field': String(index),
        title: finding?.message ?? titleOf(design.fields[index] ?? {}),
      },
      ...EDGES.map((edge) => el('span', { 'data-edge': edge })),
    );
    outline.classList.toggle('lcd-selected', isSelected);
    outline.classList.toggle('lcd-mistaken', finding?.isMistake === true);
    outline.classList.toggle(
      'lcd-clashing',
      Boolean(finding) || findings.some(({ overlaps }) => overlaps === index),
    );
    return outline;
  }

  private put(element: HTMLElement, area: Area | undefined): HTMLElement {
    element.hidden = !area;
    if (!area) return element;
    const { cols, rows } = this.page.glass;
    const { width, height, left, top, cellWidth, cellHeight } = this.metrics;
    const percent = (part: number, whole: number) => `${(100 * part) / whole}%`;
    Object.assign(element.style, {
      left: percent(left + Math.min(area.left, cols) * cellWidth, width),
      top: percent(top + area.top * cellHeight, height),
      width: percent(clamp(area.width, 0, cols - area.left) * cellWidth, width),
      height: percent(clamp(area.height, 1, rows - area.top) * cellHeight, height),
    });
    return element;
  }
}
