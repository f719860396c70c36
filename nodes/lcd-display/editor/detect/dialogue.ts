import { button, el } from '../../../editor/dom';
import type { Form } from '../../../editor/form';
import './detect.css';

/** How often it looks whether the form has been closed around it. Node-RED tells only the node of that. */
const WATCH_MS = 500;

export interface Choice<Answer> {
  answer: Answer;
  label: string;
  picture?: HTMLElement;
  disabled?: boolean;
}

export const paragraph = (text: string, className = ''): HTMLElement => el('p', { class: className }, text);

/**
 * Asks one question after another, in place of the form's rows. Once it is closed, its promises never settle,
 * so the code that awaits them simply goes no further.
 */
export class Dialogue {
  private readonly step = el('div', { tabindex: '-1', 'data-part': 'detect-step' });
  private readonly whole: HTMLElement;
  private readonly watch: number;
  private wasClosed = false;
  /** Resolves when every request so far has succeeded or failed. */
  private settled: Promise<unknown> = Promise.resolve();

  constructor(
    form: Form,
    private readonly onClose: () => void,
  ) {
    const close = button(form.text('detect.stop'), () => this.close());
    const heading = el('div', { class: 'lcd-detect-heading' }, el('b', {}, form.text('detect.label')), close);
    this.whole = el('div', { class: 'lcd-detect' }, heading, this.step);
    form.root.prepend(this.whole);
    this.watch = window.setInterval(() => {
      if (!form.root.isConnected) this.close();
    }, WATCH_MS);
  }

  /** Says what is going on until `work` is done. */
  async wait<Result>(text: string, work: Promise<Result>): Promise<Result> {
    this.show([paragraph(text)]);
    await this.track(work).catch(() => undefined);
    return this.isOpen ? work : new Promise(() => undefined);
  }

  get isOpen(): boolean {
    return this.whole.isConnected;
  }

  /** Closing waits for `request`, as a pattern that is still on its way must arrive before it can be taken back. */
  track<Result>(request: Promise<Result>): Promise<Result> {
    this.settled = Promise.allSettled([this.settled, request]);
    return request;
  }

  /** A choice among `parts` is shown as a picture or a button, together with the choices next to it. */
  ask<Answer>(...parts: (HTMLElement | readonly Choice<Answer>[])[]): Promise<Answer> {
    return new Promise((resolve) => {
      this.show(parts.map((part) => (part instanceof HTMLElement ? part : buttonsFor(part, resolve))));
    });
  }

  close(): void {
    if (this.wasClosed) return;
    this.wasClosed = true;
    window.clearInterval(this.watch);
    this.whole.remove();
    void this.settled.then(this.onClose);
  }

  private show(content: HTMLElement[]): void {
    this.step.replaceChildren(...content);
    // The button that had the focus has just gone. From here, Tab reaches the first new one.
    this.step.focus({ preventScroll: true });
    this.whole.scrollIntoView({ block: 'nearest' });
  }
}

function buttonsFor<Answer>(
  choices: readonly Choice<Answer>[],
  choose: (answer: Answer) => void,
): HTMLElement {
  const buttons = choices.map(({ answer, label, picture, disabled = false }) => {
    const choice = el(
      'button',
      { type: 'button', class: 'red-ui-button', 'aria-label': label },
      picture ?? '',
      label,
    );
    choice.disabled = disabled;
    // The second half of a double click would land on the next question, which may be the consent to write.
    choice.addEventListener('click', ({ detail }) => {
      if (detail < 2) choose(answer);
    });
    return choice;
  });
  return el('div', { class: choices[0]?.picture ? 'lcd-pictures' : 'lcd-answers' }, ...buttons);
}
