import { button, el } from './dom';
import type { Form, Problem } from './form';

/** Yellow lines in a form, each with a button if the warning has a fix. */
export class WarningList {
  readonly element: HTMLElement;
  private warnings: readonly Problem[] = [];
  private drawn = '';

  /** The form finds the list again as `form.part(part)`. */
  constructor(
    private readonly form: Form,
    part: string,
  ) {
    this.element = el('div', { 'data-part': part, role: 'status' });
  }

  show(warnings: readonly Problem[]): void {
    this.warnings = warnings;
    // Rebuilding a button under the pointer would swallow a click, so lines that say the same are left alone.
    const texts = JSON.stringify(warnings.map(({ message, fix }) => [message, fix?.label]));
    if (texts === this.drawn) return;
    this.drawn = texts;
    const lines = warnings.map(({ message, fix }, index) => {
      const line = el('p', { class: 'lcd-warning' }, el('span', {}, message));
      if (fix) line.append(button(fix.label, () => this.warnings[index]?.fix?.apply(this.form)));
      return line;
    });
    this.element.replaceChildren(...lines);
  }
}
