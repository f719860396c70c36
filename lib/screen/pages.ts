import { MAX_PAGES, overLimit } from '../base/limits';
import type { Canvas } from './canvas';
import type { Print } from './commands';
import type { Field } from './field';
import { flawsOf, type Flaw } from './flaws';
import type { LayoutContext } from './layout-context';
import { Page, startsOn } from './page';
import { takesTurns } from './pager';

export const EMPTY_PAGE = new Page();

/** All the pages of a screen. A change makes a new set, so a message that fails changes nothing. */
export class Pages {
  private foundWithText: string[] | undefined;

  constructor(
    private readonly byName: ReadonlyMap<string, Page> = new Map(),
    /** The fields with `everyPage`, which lie on top of each page that takes turns. */
    readonly shared = EMPTY_PAGE,
  ) {}

  get names(): string[] {
    return [...this.byName.keys()];
  }

  get fields(): Field[] {
    return this.all.flatMap(({ fields }) => fields);
  }

  hasField(fits: (field: Field) => boolean): boolean {
    for (const { fields } of this.byName.values()) if (fields.some(fits)) return true;
    return this.shared.fields.some(fits);
  }

  named(name: string): Page {
    return this.byName.get(name) ?? EMPTY_PAGE;
  }

  /** The page that a print goes to. */
  targetOf({ everyPage, page }: Print): Page {
    return everyPage ? this.shared : this.named(page);
  }

  /** What shows together under a page's name, lowest first. */
  layersOf(name: string): Page[] {
    return takesTurns(name) && !this.shared.isEmpty ? [this.named(name), this.shared] : [this.named(name)];
  }

  namesWithText(context: LayoutContext): readonly string[] {
    if (this.foundWithText) return this.foundWithText;
    const names: string[] = [];
    this.byName.forEach((page, name) => page.hasText(context) && names.push(name));
    return (this.foundWithText = names);
  }

  ownersWithCutRows(context: LayoutContext): string[] {
    return this.all.flatMap((page) => page.ownersWithCutRows(context));
  }

  flaws(context: LayoutContext): Flaw[] {
    // Fields are laid out as they are painted, so that the layouts which they keep stay good.
    return this.all.flatMap((page) => {
      const starts = startsOn([page, this.shared], context);
      return flawsOf(page.fields, context, (field) => page.layOut(field, context, starts));
    });
  }

  /** A copy with `page` in place of the one that a print goes to. */
  withTarget({ everyPage, page: name }: Print, page: Page, context: LayoutContext): Pages {
    if (everyPage) return new Pages(this.byName, page);
    const byName = new Map<string, Page>();
    // Node.js 20 takes several times as long to make a map from another in one call.
    this.byName.forEach((held, each) => byName.set(each, held));
    byName.set(name, page);
    if (byName.size > MAX_PAGES) {
      // A page with nothing to show gives up its place.
      for (const [each, held] of byName) if (!held.hasText(context)) byName.delete(each);
      if (byName.size > MAX_PAGES) throw overLimit('there are too many pages', MAX_PAGES);
    }
    return new Pages(byName, this.shared);
  }

  /** Changes each page, and drops those that are left empty. The fields with `everyPage` come with no name. */
  map(change: (page: Page, name?: string) => Page): Pages {
    const changed = [...this.byName].map(([name, page]) => [name, change(page, name)] as const);
    return new Pages(new Map(changed.filter(([, page]) => !page.isEmpty)), change(this.shared));
  }

  private get all(): Page[] {
    return [...this.byName.values(), this.shared];
  }
}

/** Paints pages that show together, each on top of the one before. */
export function paintLayers(canvas: Canvas, layers: readonly Page[], context: LayoutContext): void {
  for (const page of layers) {
    if (page !== layers[0]) canvas.startLayer();
    page.paint(canvas, context, layers);
  }
}
