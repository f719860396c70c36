import { MAIN_PAGE } from './commands';

const isMenu = (name: string): boolean => name.startsWith('_');

/** Name order, with page2 before page10. The name itself parts page1 from page01. */
const sortKey = (name: string): string =>
  `${name.replace(/\d+/g, (digits) => digits.padStart(12, '0'))} ${name}`;

const takingTurns = (names: readonly string[]): string[] =>
  names
    .filter((name) => !isMenu(name))
    .map((name) => ({ name, key: sortKey(name) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ name }) => name);

const after = (name: string, turns: readonly string[]): string | undefined =>
  turns.find((each) => sortKey(each) > sortKey(name)) ?? turns[0];

const before = (name: string, turns: readonly string[]): string | undefined =>
  turns.findLast((each) => sortKey(each) < sortKey(name)) ?? turns.at(-1);

/** Decides which page shows. `pages` are the names of those that have text. */
export class Pager {
  rotating = true;
  /** How long each page shows; 0 turns pages only on command. */
  pageMs = 0;
  private chosen = MAIN_PAGE;
  /** A page that was asked for shows even while it has no text. */
  private askedFor = false;
  private turnsAt: number | undefined;
  /** Where `next` and `previous` go on from when a menu closes. */
  private beforeMenu = MAIN_PAGE;

  /** The page that shows now, and when the next turn is due. */
  advance(pages: readonly string[], now: number): { name: string; turnsAt: number } {
    // Most displays have one page, which needs no sorting.
    const turns = pages.length === 1 && pages[0] === MAIN_PAGE ? pages : takingTurns(pages);
    const turning = this.rotating && this.pageMs > 0 && !isMenu(this.chosen);
    if (!this.askedFor && !turns.includes(this.chosen)) {
      const name = (this.chosen === MAIN_PAGE ? turns[0] : after(this.chosen, turns)) ?? MAIN_PAGE;
      // While pages stay, another only stands in until the chosen one has text.
      if (!turning) return { name, turnsAt: Infinity };
      this.show(name, false);
    }
    if (!turning || turns.every((name) => name === this.chosen)) {
      this.turnsAt = undefined;
      return { name: this.chosen, turnsAt: Infinity };
    }
    const due = (this.turnsAt ??= now + this.pageMs);
    if (now >= due) {
      this.show(after(this.chosen, turns) ?? this.chosen, false);
      // Counted from when it was due, so that late timers don't add up.
      this.turnsAt = (now - due < this.pageMs ? due : now) + this.pageMs;
    }
    return { name: this.chosen, turnsAt: this.turnsAt };
  }

  turnTo(target: string, pages: readonly string[], now: number): void {
    const { name } = this.advance(pages, now);
    if (!isMenu(name)) this.beforeMenu = name;
    if (target !== 'next' && target !== 'previous') return this.show(target, true);
    const next = (target === 'next' ? after : before)(this.beforeMenu, takingTurns(pages));
    this.show(next ?? MAIN_PAGE, false);
  }

  /** A page was removed, or all of them. */
  removed(name: string = this.chosen): void {
    if (name === this.chosen) this.show(isMenu(name) ? this.beforeMenu : name, false);
  }

  private show(name: string, askedFor: boolean): void {
    this.chosen = name;
    this.askedFor = askedFor;
    this.turnsAt = undefined;
  }
}
