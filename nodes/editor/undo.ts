const MAX_STEPS = 200;

/**
 * Undo and redo for a part of a form that a browser's own undo can't follow, such as a drawing or a tree.
 * `read` gives the state as a value that later changes leave alone, and `write` brings such a value back.
 */
export class UndoHistory<State> {
  private readonly past: State[] = [];
  private readonly future: State[] = [];
  private gesture: unknown;

  constructor(
    private readonly read: () => State,
    private readonly write: (state: State) => void,
  ) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Call it before each change. Changes in a row with the same `gesture`, such as one drag, are undone together. */
  note(gesture?: unknown): void {
    if (gesture === undefined || gesture !== this.gesture) this.past.push(this.read());
    if (this.past.length > MAX_STEPS) this.past.shift();
    this.future.length = 0;
    this.gesture = gesture;
  }

  /** The next change is a step of its own, whatever its gesture. */
  endGesture(): void {
    this.gesture = undefined;
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  /** Takes over Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y while the focus is within an element. */
  listenOn(element: HTMLElement): void {
    element.addEventListener('keydown', (event) => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      event.stopPropagation();
      if (key === 'y' || event.shiftKey) this.redo();
      else this.undo();
    });
  }

  private travel(from: State[], to: State[]): void {
    if (from.length === 0) return;
    to.push(this.read());
    this.endGesture();
    this.write(from.pop() as State);
  }
}
