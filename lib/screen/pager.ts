import { MAIN_PAGE, type Switch } from './commands';
import { Owned, type OwnerFilter } from './owned';

/** A page whose name starts with `_` takes no turns, and shows only when it is asked for. */
export const takesTurns = (name: string): boolean => !name.startsWith('_');

/** Sorts page2 before page10. The name itself is added so that page1 and page01 differ. */
const sortKey = (name: string): string =>
  `${name.replace(/\d+/g, (digits) => digits.padStart(12, '0'))} ${name}`;

/** The pages that take turns, in their order. */
function rotationOf(names: readonly string[]): readonly string[] {
  return names
    .filter(takesTurns)
    .map((name) => ({ name, key: sortKey(name) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ name }) => name);
}

const after = (name: string, rotation: readonly string[]): string | undefined =>
  rotation.find((each) => sortKey(each) > sortKey(name)) ?? rotation[0];

const before = (name: string, rotation: readonly string[]): string | undefined =>
  rotation.findLast((each) => sortKey(each) < sortKey(name)) ?? rotation.at(-1);

/** The page that is meant to show. */
interface Choice {
  name: string;
  /** It was asked for by name, so it shows even while it has no text. */
  byName?: boolean;
  /** The node that turned to it. */
  owner?: string;
  /** That node's condition brought it to the front, and it leaves again when the node hides. */
  isBrought?: boolean;
  /** When the next page is due, once the pages are taking turns. */
  turnsAt?: number;
}

/** Decides which page shows. In each method, `pages` are the names of those that have text. */
export class Pager {
  /** How long each page shows. With 0, pages turn only on command. */
  pageMs = 0;
  private readonly rotating = new Owned(true);
  private choice: Choice = { name: MAIN_PAGE };
  /** The last page that showed and takes turns. `next` and `previous` go on from there. */
  private lastInRotation = MAIN_PAGE;
  /** The pages that stay in front while their condition holds, by node. The last that came is first in front. */
  private readonly staying = new Map<string, Choice>();

  /** The page that shows at `now`, and when the next is due. It changes nothing. */
  at(pages: readonly string[], now: number): { name: string; byName: boolean; turnsAt: number } {
    const { choice, standIn } = this.choiceAt(pages, now);
    return {
      name: standIn ?? choice.name,
      byName: choice.byName ?? false,
      turnsAt: choice.turnsAt ?? Infinity,
    };
  }

  /** Records the turns that have come by `now`, and starts the timer for the next. */
  advance(pages: readonly string[], now: number): void {
    const { choice } = this.choiceAt(pages, now);
    if (choice.isBrought && !this.choice.isBrought && takesTurns(this.choice.name))
      this.lastInRotation = this.choice.name;
    this.choice = choice;
  }

  rotate(to: Switch, owner: string): void {
    this.rotating.set(to === 'toggle' ? !this.rotating.value : to, owner);
  }

  turnTo(target: string, owner: string, pages: readonly string[], now: number): void {
    const { name } = this.at(pages, now);
    if (takesTurns(name)) this.lastInRotation = name;
    const step = target === 'next' ? after : target === 'previous' ? before : undefined;
    this.choice = step
      ? { name: step(this.lastInRotation, rotationOf(pages)) ?? MAIN_PAGE, owner }
      : { name: target, byName: true, owner };
  }

  /** A node's condition has begun to hold. */
  bring(page: string, owner: string, stays: boolean, pages: readonly string[], now: number): void {
    const { name } = this.at(pages, now);
    if (takesTurns(name) && name !== page && !this.choice.isBrought) this.lastInRotation = name;
    this.choice = { name: page, byName: !takesTurns(page), owner, isBrought: true };
    if (stays) this.staying.set(owner, this.choice);
  }

  /** A node's condition holds no more. */
  sendAway(page: string, owner: string, pages: readonly string[]): void {
    this.staying.delete(owner);
    if (this.choice.isBrought && this.choice.owner === owner)
      this.choice = this.inFront(pages) ?? { name: this.lastInRotation };
    else if (!pages.includes(page)) this.removed(page);
  }

  /** A page was removed. Without a name, all were. */
  removed(name: string = this.choice.name): void {
    if (name === this.choice.name) this.choice = { name: takesTurns(name) ? name : this.lastInRotation };
  }

  keepOwners(wanted: OwnerFilter): void {
    this.rotating.keepOwners(wanted);
    for (const owner of this.staying.keys()) if (!wanted(owner)) this.staying.delete(owner);
    const { owner } = this.choice;
    if (owner !== undefined && !wanted(owner))
      this.choice = [...this.staying.values()].at(-1) ?? { name: MAIN_PAGE };
  }

  private inFront(pages: readonly string[]): Choice | undefined {
    return [...this.staying.values()].findLast(({ name }) => pages.includes(name));
  }

  /** While pages don't take turns, another page only stands in until the chosen one has text again. */
  private choiceAt(pages: readonly string[], now: number): { choice: Choice; standIn?: string } {
    let { choice } = this;
    // Most displays have one page, which always shows.
    const isAlone = pages.length <= 1 && (pages[0] ?? MAIN_PAGE) === choice.name;
    if (isAlone && choice.turnsAt === undefined) return { choice };
    const rotation = rotationOf(pages);
    const rotates = this.rotating.value && this.pageMs > 0 && takesTurns(choice.name);
    const front = this.inFront(pages);
    const isGone = !choice.byName && !rotation.includes(choice.name);
    if (front && (isGone || front.name === choice.name)) return { choice: front };
    if (isGone) {
      const name = (choice.name === MAIN_PAGE ? rotation[0] : after(choice.name, rotation)) ?? MAIN_PAGE;
      if (!rotates) return { choice: { ...choice, turnsAt: undefined }, standIn: name };
      choice = { name };
    }
    if (!rotates || (!front && rotation.every((name) => name === choice.name)))
      return { choice: { ...choice, turnsAt: undefined } };

    const due = choice.turnsAt ?? now + this.pageMs;
    if (now < due) return { choice: { ...choice, turnsAt: due } };
    // A page that someone has turned to has its turn, and then the one that stays is back.
    if (front) return { choice: front };
    // The next turn is counted from when this one was due, so that late timers don't add up.
    const turnsAt = (now - due < this.pageMs ? due : now) + this.pageMs;
    return { choice: { name: after(choice.name, rotation) ?? choice.name, turnsAt } };
  }
}
