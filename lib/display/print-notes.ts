import type { Cancel, Clock } from '../base/clock';
import { throttle } from '../base/throttle';
import type { Flaw } from '../screen/flaws';
import type { View } from '../screen/view';

/** Finding out lays out every page, which is too much work for each frame of a flood. */
const LOOK_EVERY_MS = 1000;
const ROWS_ARE_CUT = "some rows don't fit: choose More rows";

/** A status has little room, so of a screen's flaws it names the first and counts the others. */
function noteOn([first, ...others]: readonly Flaw[]): string | undefined {
  if (!first) return undefined;
  const field = first.field === undefined ? 'the field' : `field ${first.field + 1}`;
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  return (first.problem ? `${field}: ${first.problem}` : `${field} shows ###: make it wider`) + more;
}

/** Tells each node what its prints can't show, so that its status can say so. */
export class PrintNotes {
  private readonly listeners = new Map<string, (note: string | undefined) => void>();
  private notes = new Map<string, string>();
  private view: View | undefined;
  private readonly looker;

  constructor(
    clock: Clock,
    private readonly flaws: () => Flaw[],
  ) {
    this.looker = throttle(clock, LOOK_EVERY_MS, () => this.look());
  }

  /** `listener` hears each new note on the prints of `owner`, and gets `undefined` when all is well again. */
  watch(owner: string, listener: (note: string | undefined) => void): Cancel {
    this.listeners.set(owner, listener);
    if (this.notes.has(owner)) listener(this.notes.get(owner));
    return () => void this.listeners.delete(owner);
  }

  follow(view: View): void {
    this.view = view;
    if (this.listeners.size > 0) this.looker.ask();
  }

  close(): void {
    this.listeners.clear();
    this.looker.cancel();
  }

  private look(): void {
    if (!this.view) return;
    const before = this.notes;
    const [cutting, flaws] = [this.view.ownersWithCutRows(), this.flaws()];
    this.notes = new Map();
    for (const owner of new Set([...cutting, ...flaws.map((flaw) => flaw.owner)])) {
      const own = noteOn(flaws.filter((flaw) => flaw.owner === owner));
      this.notes.set(owner, [own, cutting.has(owner) && ROWS_ARE_CUT].filter(Boolean).join('; '));
    }
    for (const owner of new Set([...before.keys(), ...this.notes.keys()]))
      if (before.get(owner) !== this.notes.get(owner)) this.listeners.get(owner)?.(this.notes.get(owner));
  }
}
