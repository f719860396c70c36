import type { Print } from './commands';
import { keyOf, type Stamp } from './field';
import type { LayoutContext } from './layout-context';
import type { Pages } from './pages';

/** Deferred prints wait here until something needs the pages. Of a burst, each field is then placed and made only once. */
export class DeferredPrints {
  /** Some have come since the last `settled`. */
  areOpen = false;
  /** In the order in which they came last. A field sends the same print each time. */
  private readonly waiting = new Map<Print, Stamp>();

  /** Only prints that replace their own field can wait. They can't hit a limit later, with no message left to refuse. */
  canTake(prints: readonly Print[], owner: string, pages: Pages): boolean {
    return prints.every((print) => {
      if (!print.deferred) return false;
      if (this.waiting.has(print)) return true;
      const key = keyOf(print.place);
      return pages.targetOf(print).fields.some((field) => field.key === key && field.stamp.owner === owner);
    });
  }

  take(print: Print, stamp: Stamp): void {
    this.waiting.delete(print);
    this.waiting.set(print, stamp);
  }

  /** The pages, with a place held for each print that has waited. */
  placedOn(given: Pages, context: LayoutContext): Pages {
    let pages = given;
    if (this.waiting.size === 0) return pages;
    for (const [print, stamp] of this.waiting)
      pages = pages.withTarget(print, pages.targetOf(print).replace(print, stamp, context), context);
    this.waiting.clear();
    return pages;
  }

  /** The pages, with all deferred prints made. */
  settled(pages: Pages, context: LayoutContext): Pages {
    this.areOpen = false;
    return this.placedOn(pages, context).map((page) => page.settled(context.now));
  }
}
