import { InputError } from '../base/errors';
import type { Raw } from '../base/values';
import { glyphReader } from '../messages/glyph';
import type { Screen } from '../screen/screen';
import type { DisplaySettings } from '../settings/display';

/** Defines what lcd-glyph nodes with these settings would define at deploy. */
export function defineGlyphs(screen: Screen, glyphs: readonly Raw[], display: DisplaySettings): void {
  for (const settings of glyphs) {
    try {
      const { atDeploy } = glyphReader(settings, display);
      if (atDeploy) screen.apply({ kind: 'glyph', glyph: atDeploy }, '', 0);
    } catch (error) {
      // A bad glyph is marked on its own node.
      if (!(error instanceof InputError)) throw error;
    }
  }
}
