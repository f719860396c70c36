// What the buttons that reach the hardware have in common.
import { phraseOf } from '../../../../lib/base/errors';
import { displayNamedIn } from '../../../../lib/panel/connect/claims';
import { DISPLAY_SPEC } from '../../../../lib/settings/display-spec';
import { el, partButton } from '../../../editor/dom';
import type { Form } from '../../../editor/form';
import type { Raw } from '../../../editor/red';
import { usesEnvironment } from '../../../editor/values';
import { checkDisplay } from '../checks';

export interface Outcome {
  /** Green, yellow or red. */
  tone: 'good' | 'doubtful' | 'failed';
  content: (Node | string)[];
}

/** The form's settings, to be tried on the hardware. It throws if the form itself can see that they won't work. */
export function settingsToTry(form: Form): Raw {
  const display = form.values();
  if (usesEnvironment(display)) throw new Error(form.text('test.environment'));
  checkDisplay(display, form.node);
  return display;
}

/**
 * Why the hardware couldn't be reached. The form has already checked against the displays in the editor, so a
 * display that the runtime finds in the way has most likely been deleted or changed since the last deploy.
 */
export function explainFailure(form: Form, error: unknown): string {
  const { message } = form.explain(error);
  const other = displayNamedIn(phraseOf(error));
  return other === undefined ? message : `${message}.\n${form.text('test.deployFirst', { other })}`;
}

/** For a result that any setting can make untrue. The display's name is not one of them. */
export const subjectOfAll = (values: Raw): unknown =>
  Object.keys(DISPLAY_SPEC).map((setting) => values[setting]);

/** A button, and a line for its result. The result goes as soon as a setting that it is about changes. */
export class Probe {
  readonly button: HTMLButtonElement;
  readonly result: HTMLElement;
  /** The settings that the result is about, as JSON. */
  private subject = '';

  constructor(
    private readonly form: Form,
    private readonly name: string,
    private readonly subjectOf: (values: Raw) => unknown,
  ) {
    this.button = partButton(name, form.text(`${name}.label`));
    this.result = el('div', { class: 'lcd-result', 'data-part': `${name}-result`, role: 'status' });
    form.onChange(() => {
      if (this.subject !== this.currentSubject()) this.result.replaceChildren();
    });
  }

  /** `ask` reaches the hardware. `tell` gets its answer, unless the settings have changed meanwhile, and may change them. */
  async run<Answer>(ask: () => Promise<Answer>, tell: (answer: Answer) => Outcome): Promise<void> {
    this.button.disabled = true;
    this.show('busy', [this.form.text(`${this.name}.busy`)]);
    const asked = this.subject;
    const report = await ask().then(
      (answer) => () => this.report(tell(answer)),
      (error: unknown) => () => this.fail(error),
    );
    this.button.disabled = false;
    if (asked === this.currentSubject()) report();
  }

  fail(error: unknown): void {
    this.report({ tone: 'failed', content: [explainFailure(this.form, error)] });
  }

  report({ tone, content }: Outcome): void {
    this.show(tone, content);
    this.result.scrollIntoView({ block: 'nearest' });
  }

  private show(tone: Outcome['tone'] | 'busy', content: Outcome['content']): void {
    this.subject = this.currentSubject();
    this.result.className = `lcd-result lcd-${tone}`;
    this.result.replaceChildren(...content);
  }

  private currentSubject(): string {
    return JSON.stringify(this.subjectOf(this.form.values()));
  }
}
