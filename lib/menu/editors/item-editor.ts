import type { Words } from '../words';

/** How the display's language writes things. */
export interface Wording {
  words: Words;
  decimalSign: string;
}

export type Direction = 1 | -1;

/** A value in the middle of an edit, in one of two shapes. Square brackets mark what the keys change. */
export type Draft =
  /** The same value written in several ways, longest first. The first that fits is shown. */
  | { kind: 'value'; forms: readonly string[]; hint?: string; isAnswer?: boolean }
  /** One entry for each place of a text. The cursor stands under `position`. */
  | { kind: 'text'; places: readonly string[]; position: number };

/** What the menu does after a key: stay in the edit, send the value, or leave without sending. */
export type EditStep = 'stay' | 'confirm' | 'cancel';

/** The edit of one item. It works on a copy of the value, so a state message doesn't disturb it. */
export interface ItemEditor {
  /** The payload to send on `confirm`. */
  readonly value: unknown;
  draft(): Draft;
  /** `run` counts the moves in quick succession, in this direction, that came before this one. */
  adjust(direction: Direction, run: number): void;
  select(): EditStep;
  /** Goes on to the next part, where there is one. */
  next?(): void;
  /** Goes back a part. An editor without parts is cancelled instead. */
  back?(): EditStep;
  type?(character: string): EditStep;
}

/** The place in a ring of `count` that `index` comes to. */
export const wrapped = (index: number, count: number): number => ((index % count) + count) % count;
