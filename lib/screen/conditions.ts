import type { OwnerFilter } from './owned';
import type { Pages } from './pages';

/** Which nodes are hidden, as their `showWhen` doesn't hold. Their fields stay on their pages, unseen. */
export class Conditions {
  private readonly holding = new Map<string, boolean>();
  private last: { all: Pages; shown: Pages } | undefined;

  /** Tells whether that is news. */
  set(owner: string, holds: boolean): boolean {
    if (this.holding.get(owner) === holds) return false;
    this.holding.set(owner, holds);
    this.last = undefined;
    return true;
  }

  keepOwners(wanted: OwnerFilter): void {
    for (const owner of this.holding.keys()) if (!wanted(owner)) this.holding.delete(owner);
    this.last = undefined;
  }

  /** The pages without the fields that are hidden. */
  shownOf(all: Pages): Pages {
    if (this.holding.size === 0) return all;
    if (this.last?.all !== all)
      this.last = {
        all,
        shown: all.map((page) => page.withoutOwners((owner) => this.holding.get(owner) === false)),
      };
    return this.last.shown;
  }
}
