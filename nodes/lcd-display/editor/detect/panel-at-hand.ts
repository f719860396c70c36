import { call } from '../../../editor/api';
import type { Form } from '../../../editor/form';
import { oneAtATime } from '../../../editor/one-at-a-time';
import type { Raw } from '../../../editor/red';
import { hasContrastSetting } from '../conditions';
import { ContrastSlider } from '../probes/contrast-slider';
import { type Choice, type Dialogue, paragraph } from './dialogue';

/** Shows rows on the real panel, and asks the user what they see there. */
export class PanelAtHand {
  /** Where the user has moved an ST7032's contrast to. It is blank until they do. */
  contrast = '';
  private pattern: { settings: Raw; lines: readonly string[] } = { settings: {}, lines: [] };
  private readonly slider: ContrastSlider;

  constructor(
    readonly form: Form,
    readonly dialogue: Dialogue,
  ) {
    const sendAgain = oneAtATime(
      async () => {
        if (dialogue.isOpen) await dialogue.track(this.send());
      },
      // A panel that has gone is reported at the next answer, which sends a pattern too.
      () => undefined,
    );
    this.slider = new ContrastSlider(form, 'detect-slider', (contrast) => {
      this.contrast = contrast;
      sendAgain();
    });
  }

  async show(settings: Raw, lines: readonly string[]): Promise<void> {
    this.pattern = { settings, lines };
    await this.dialogue.wait(this.form.text('detect.look.busy'), this.send());
  }

  /** `choices` are pictures, and `others` plain buttons. The rows can be sent again, as they stay only for some minutes. */
  async ask<Answer>(
    settings: Raw,
    lines: readonly string[],
    question: readonly string[],
    choices: Promise<Choice<Answer>[]>,
    others: Choice<Answer>[] = [],
  ): Promise<Answer> {
    const { text } = this.form;
    const repeat = Symbol('repeat');
    const pictures = await this.dialogue.wait(text('detect.look.busy'), choices);
    this.slider.show({ ...settings, contrast: this.contrast });
    for (;;) {
      await this.show(settings, lines);
      const answer = await this.dialogue.ask<Answer | typeof repeat>(
        ...question.map((line) => paragraph(line)),
        ...(hasContrastSetting(settings) ? [this.slider.element] : []),
        pictures,
        [...others, { answer: repeat, label: text('detect.look.repeat') }],
      );
      if (answer !== repeat) return answer;
    }
  }

  /** Detect writes to no address but the display's, so a light that has a chip of its own is left alone. */
  private send(): Promise<unknown> {
    const { settings, lines } = this.pattern;
    const display = { ...settings, contrast: this.contrast, rgbAddress: 'none' };
    return call('test', { id: this.form.node.id, display, lines });
  }
}
