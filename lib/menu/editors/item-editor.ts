import type { List } from '../layout/list';

export type Direction = 1 | -1;

/** A value in the middle of an edit. Square brackets, or a list's marker, show what the keys change. */
export type Draft =
  /** The same value written in several ways, longest first. The first that fits is shown. */
  | {
      kind: 'value';
      forms: readonly string[];
      /** It stands in the last row, where there is one to spare. */
      hint?: string;
      /** It means nothing without its title, which therefore always shows. */
      isAnswer?: boolean;
      /** It is short, and lets a long title have the rest of its row. */
      sharesRow?: boolean;
    }
  /** One entry for each place of a text. The cursor stands under `position`. */
  | { kind: 'text'; places: readonly string[]; position: number }
  /** A list to scroll through. `viewIn` gives what shows in that many rows. */
  | { kind: 'list'; viewIn(rows: number): List };

/** What follows a key: stay in the edit, send the value, or leave without sending. `decline` is the answer No. */
export type EditStep = 'stay' | 'confirm' | 'cancel' | 'decline';

/** What the keys do to one value. It works on a copy, so a state message doesn't disturb it. */
export interface ItemEditor {
  /** The payload to send on `confirm`. */
  readonly value: unknown;
  draft(): Draft;
  /** Only the editor of a secret has this: the draft with no character in the clear. */
  concealedDraft?: () => Draft;
  /** The knob turns. `run` counts the moves in quick succession, in this direction, that came before this one. */
  adjust(direction: Direction, run: number): void;
  /** `up` is 1 and `down` is -1. Without this, they act as the knob does. */
  upOrDown?(direction: Direction, run: number): void;
  select(): EditStep;
  /** Goes on to the next part, where there is one. */
  next?(): void;
  /** Goes back a part. An editor without parts is cancelled instead. */
  back?(): EditStep;
  type?(character: string): EditStep;
}
