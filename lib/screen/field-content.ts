import type { Typesetter } from '../charset/typesetter';
import type { Content, LiveContent, Print } from './commands';
import type { LayoutContext } from './layout-context';
import type { Motion } from './motion';
import { TextRows } from './text-rows';

/** What a print shows as time passes: its content, what `live` gives, or its stale text. */
export class FieldContent {
  private lastLive: { result: LiveContent; typesetter: Typesetter; versions: string } | undefined;
  private lastRows: { rows: TextRows; content: Content; typesetter: Typesetter } | undefined;

  constructor(
    private readonly print: Print,
    private readonly printedAt: number,
    private readonly motion: Motion,
  ) {}

  at(context: LayoutContext): LiveContent {
    const { content, stale, live, blink, light, overflows } = this.print;
    const staleAt = this.printedAt + (stale?.ms ?? Infinity);
    if (stale && context.now >= staleAt) return { content: stale.content, blink, changesAt: Infinity };
    if (!live) return { content, blink, light, overflows, changesAt: staleAt };
    const result = this.liveAt(live, context);
    return {
      ...result,
      blink: blink === true || result.blink,
      changesAt: Math.min(result.changesAt, staleAt),
    };
  }

  /** The layout of a content's text. It is kept while the content stays, as it holds the typeset cells. */
  rowsOf(content: Content, texts: readonly (string | null)[], { typesetter }: LayoutContext): TextRows {
    if (this.lastRows?.content !== content || this.lastRows.typesetter !== typesetter) {
      const rows = new TextRows(texts, this.print, this.motion, typesetter);
      this.lastRows = { rows, content, typesetter };
    }
    return this.lastRows.rows;
  }

  private liveAt(live: NonNullable<Print['live']>, context: LayoutContext): LiveContent {
    const { typesetter, now, wallClockVersion } = context;
    const versions = `${typesetter.widthsVersion} ${wallClockVersion}`;
    const last = this.lastLive;
    if (last?.typesetter === typesetter && last.versions === versions && now < last.result.changesAt)
      return last.result;
    const result = live(now, (text) => typesetter.width(text, this.print.literal));
    this.lastLive = { result, typesetter, versions };
    return result;
  }
}
