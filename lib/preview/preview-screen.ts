// The one way to render with no display. Every form's picture comes from here.
import { InputError } from '../base/errors';
import type { Raw } from '../base/values';
import { snapshotOf, type Snapshot } from '../display/snapshot';
import { glyphReader } from '../messages/glyph';
import { Renderer } from '../screen/renderer';
import { Screen } from '../screen/screen';
import type { DisplaySettings } from '../settings/display';

/** A preview has no timer. Its time begins here, and stands still unless a trial moves it on. */
export const START = 0;

export interface Drawing {
  snapshot: Snapshot;
  /** When it will look different by itself. */
  changesAt: number;
  /** It shows the date or the time. */
  followsWallClock: boolean;
}

/** A display's screen, with no panel behind it. */
export class PreviewScreen extends Screen {
  /** `glyphs` are the settings of the display's lcd-glyph nodes. */
  constructor(
    readonly display: DisplaySettings,
    glyphs: readonly Raw[] = [],
  ) {
    super(display, START);
    for (const settings of glyphs) this.defineGlyph(settings);
  }

  draw(now = START): Drawing {
    this.advance(now);
    const rendered = new Renderer(this, this.geometry).render(this.view(now));
    const { changesAt, followsWallClock } = rendered;
    return { snapshot: snapshotOf(rendered), changesAt, followsWallClock };
  }

  private defineGlyph(settings: Raw): void {
    try {
      const { atDeploy } = glyphReader(settings, this.display);
      if (atDeploy) this.apply({ kind: 'glyph', glyph: atDeploy }, '', START);
    } catch (error) {
      // A bad glyph is marked on its own node.
      if (!(error instanceof InputError)) throw error;
    }
  }
}
