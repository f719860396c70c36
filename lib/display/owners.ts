import type { Clock } from '../base/clock';
import type { GlyphDefinition } from '../charset/glyph-table';
import type { Screen } from '../screen/screen';

/** The nodes that have put something on a screen. What a node showed goes when it is edited or deleted. */
export class Owners {
  private readonly byId = new Map<string, { settings: string; glyph?: GlyphDefinition }>();

  constructor(
    private readonly screen: Screen,
    private readonly clock: Clock,
  ) {}

  /** Notes a node's settings, and the glyph that they draw. If they were edited, what the node showed before goes. */
  adopt(owner: string, settings: string, glyph?: GlyphDefinition): void {
    const before = this.byId.get(owner);
    if (before && before.settings !== settings) this.remove([owner]);
    this.byId.set(owner, { settings, glyph });
    if (glyph) this.screen.glyphs.define(glyph, owner);
  }

  /** Removes what was shown by nodes that are gone. */
  keepOnly(present: ReadonlySet<string>): void {
    const gone = [...this.byId.keys()].filter((owner) => !present.has(owner));
    if (gone.length > 0) this.remove(gone);
  }

  private remove(gone: readonly string[]): void {
    const { screen } = this;
    for (const owner of gone) this.byId.delete(owner);
    screen.keepOwners((owner) => !gone.includes(owner), this.clock.now());
    // Two nodes may draw the same glyph. If the one that drew it last is gone, the other's counts again.
    for (const [owner, { glyph }] of this.byId) {
      if (glyph && (glyph.slot ?? 0) < screen.geometry.slots) screen.glyphs.restore(glyph, owner);
    }
  }
}
