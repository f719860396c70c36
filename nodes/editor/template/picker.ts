/** A panel under the template that a button unfolds. */
export interface Picker {
  element: HTMLElement;
  /** Brings it up to date as it is unfolded. */
  update(): void;
}
