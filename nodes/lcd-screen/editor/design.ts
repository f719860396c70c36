// The fields of the open designer, which of them is selected, and the steps that Undo takes back.
import { isList, isRecord } from '../../../lib/base/values';
import type { Widget } from '../../editor/controls';
import type { Raw } from '../../editor/red';
import { UndoHistory } from '../../editor/undo';

/** A field that has left this screen. It reaches its page when the form is closed with Done. */
export interface MovedField {
  page: string;
  field: Raw;
}

interface State {
  fields: readonly Raw[];
  selected: number | undefined;
  moved: readonly MovedField[];
}

/** The fields in a stored value. An entry that is no object becomes an empty field, which can be deleted. */
export const fieldsIn = (stored: unknown): Raw[] =>
  isList(stored) ? stored.map((field) => (isRecord(field) ? field : {})) : [];

/** No field is ever changed in place, so the node keeps its own until the form is saved. */
export class Design implements Widget {
  private now: State = { fields: [], selected: undefined, moved: [] };
  readonly history = new UndoHistory(
    () => this.now,
    (state) => this.become(state),
  );

  constructor(private readonly onChange: () => void) {}

  get fields(): readonly Raw[] {
    return this.now.fields;
  }

  /** The index of the selected field. */
  get selected(): number | undefined {
    return this.now.selected;
  }

  get field(): Raw | undefined {
    return this.fields[this.selected ?? -1];
  }

  get moved(): readonly MovedField[] {
    return this.now.moved;
  }

  read(): readonly Raw[] {
    return this.fields;
  }

  write(stored: unknown): void {
    this.now = { fields: fieldsIn(stored), selected: undefined, moved: [] };
  }

  select(selected: number | undefined): void {
    this.history.endGesture();
    this.become({ selected });
  }

  /** Changes in a row with the same `gesture`, such as one drag, are undone together. */
  change(changes: Partial<State>, gesture?: string): void {
    this.history.note(gesture);
    this.become(changes);
  }

  add(field: Raw, gesture?: string): void {
    this.change({ fields: [...this.fields, field], selected: this.fields.length }, gesture);
  }

  /** Replaces the selected field. */
  replace(field: Raw, gesture?: string): void {
    if (this.selected === undefined || JSON.stringify(field) === JSON.stringify(this.field)) return;
    this.change({ fields: this.fields.with(this.selected, field) }, gesture);
  }

  remove(gesture?: string): void {
    if (this.selected === undefined) return;
    this.change({ fields: this.fields.toSpliced(this.selected, 1), selected: undefined }, gesture);
  }

  /** Takes the selected field off this screen, to become `moved`. */
  moveAway(moved: MovedField): void {
    if (this.selected === undefined) return;
    const fields = this.fields.toSpliced(this.selected, 1);
    this.change({ fields, selected: undefined, moved: [...this.moved, moved] });
  }

  private become(changes: Partial<State>): void {
    this.now = { ...this.now, ...changes };
    this.onChange();
  }
}
