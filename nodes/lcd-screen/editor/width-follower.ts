// Keeps a field wide enough for what it shows, while that is being edited.
import { formatIn } from '../../../lib/preview/field-area';
import { wordsOf } from '../../../lib/text/scan';
import { clamp } from '../../editor/dom';
import type { Form } from '../../editor/form';
import { oneAtATime } from '../../editor/one-at-a-time';
import { countOf, textOf, wordOf } from '../../editor/values';
import { likelyCellsOf } from './fields';
import type { Measurer } from './measurer';
import type { Page } from './page';

/** The settings that decide how long a field's text is. */
const CONTENT = ['template', 'decimals', 'time', 'rules', 'literal'];

export class WidthFollower {
  private content: string;
  private cellsOfWords: number;
  /** The width that the form held at the last look. Any other has been typed by the person. */
  private width: number | undefined;
  /** It may be more than there is room for, so that deleting a word again gives back the old width. */
  private wanted: number | undefined;
  /** The cells that the runtime says it needs. */
  private needed = 0;

  private readonly measure = oneAtATime(
    async (isOutdated) => {
      const [size] = await this.measurer.sizesOf([this.inner.edited()]);
      if (!size || isOutdated() || !this.inner.isOpen) return;
      this.needed = size.width;
      this.resize();
    },
    // If the runtime can't be asked, the picture of the glass already says so.
    () => undefined,
  );

  constructor(
    private readonly inner: Form,
    private readonly page: Page,
    private readonly measurer: Measurer,
  ) {
    [this.content, this.cellsOfWords] = this.look();
    this.wanted = this.width = countOf(inner.get('width'));
  }

  /** The width changes at once by as much as the template's own words have, and again when its values are measured. */
  follow(): void {
    const { inner, content, cellsOfWords } = this;
    const typedWidth = countOf(inner.get('width'));
    if (typedWidth !== this.width) {
      this.wanted = this.width = typedWidth;
      this.needed = 0;
    }
    [this.content, this.cellsOfWords] = this.look();
    if (this.content === content || this.wanted === undefined || formatIn(inner.values()) !== 'text') return;
    const isOneLine = this.page.selectedArea?.height === 1;
    if (isOneLine && this.cellsOfWords !== cellsOfWords) {
      this.wanted += this.cellsOfWords - cellsOfWords;
      this.resize();
    }
    // A field that scrolls, clips or wraps is meant to be narrower than its text.
    const hasLines = textOf(inner.get('template')).includes('\n');
    if (wordOf(inner.get('overflow')) === '' && (isOneLine || hasLines)) this.measure();
  }

  private look(): [content: string, cellsOfWords: number] {
    const content = JSON.stringify(CONTENT.map((setting) => this.inner.get(setting)));
    return [content, likelyCellsOf(wordsOf(textOf(this.inner.get('template'))))];
  }

  /** It never grows under its neighbour. What is cut then gets a line under the glass. */
  private resize(): void {
    if (this.wanted === undefined) return;
    const widest = Math.max(this.page.freeWidth, this.width ?? 1);
    const width = clamp(Math.max(this.wanted, this.needed), 1, widest);
    if (width === this.width) return;
    this.width = width;
    this.inner.set({ width: String(width) });
  }
}
