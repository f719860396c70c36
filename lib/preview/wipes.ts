// Puts the fields of a preview on its screen, and notes which of them removes which.
import type { Print } from '../screen/commands';
import { keyOf } from '../screen/field';
import type { Screen } from '../screen/screen';
import { fieldsWipedBy } from '../screen/survey';
import { START } from './preview-screen';
import { refusalOf } from './run-readers';
import type { Owner } from './source';
import type { Printed } from './sources';

/** Whenever `by` prints, the field of `wiped` is removed. */
export interface Wipe {
  by: Owner;
  wiped: Owner;
  /** Both have the same row, column, width and height, so each replaces the other. That is often meant. */
  isSamePlace: boolean;
}

/**
 * Prints everything in order. The screen knows each owner by its index in `all`.
 * An owner that hits one of the screen's limits gets that as its error.
 */
export function printAll(screen: Screen, all: readonly Printed[]): Wipe[] {
  const wipes = new Map<string, Wipe>();

  function noteWipes(print: Print, by: Owner, index: number): void {
    for (const field of fieldsWipedBy(screen, print, START)) {
      const other = all[Number(field.owner)];
      if (!other || other.owner === by) continue;
      const isSamePlace = other.prints.some(({ place }) => keyOf(place) === keyOf(print.place));
      wipes.set(`${index} ${field.owner}`, { by, wiped: other.owner, isSamePlace });
    }
  }

  function noteAll({ owner, prints }: Printed, index: number): void {
    // On a page that is full, a print is refused and wipes nothing.
    for (const print of prints) refusalOf(() => noteWipes(print, owner, index));
  }

  all.forEach((printed, index) => {
    noteAll(printed, index);
    const error = refusalOf(() =>
      screen.apply({ kind: 'print', prints: printed.prints }, String(index), START),
    );
    if (error) Object.assign(printed, { prints: [], error });
  });
  // Messages come in any order, so it also asks what each print would do to the finished page.
  all.forEach(noteAll);
  return [...wipes.values()];
}
