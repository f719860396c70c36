// The "Try the keys" button: it shows each key as it is pressed, so that the wiring and the knob's direction can be checked.
import { PhrasedError } from '../../../../lib/base/errors';
import { KEYS } from '../../../../lib/base/keys';
import type { KeyReport } from '../../../../lib/display/keys/key-test';
import { hasKeys } from '../../../../lib/settings/display-spec';
import { call } from '../../../editor/api';
import { el, partButton } from '../../../editor/dom';
import type { Form } from '../../../editor/form';
import type { PinBoxes } from '../wires/pin-boxes';
import { explainFailure, settingsToTry } from './probe';

const POLL_MS = 120;

export class KeyTest {
  private readonly button: HTMLButtonElement;
  private readonly result = el('div', { class: 'lcd-result', 'data-part': 'keys-result', role: 'status' });
  /** The test that is running. It is a new object for each start, so that a late answer to an old one is dropped. */
  private running: { pins: string } | undefined;

  constructor(
    private readonly form: Form,
    private readonly keys: PinBoxes,
  ) {
    this.button = partButton('try-keys', form.text('keyTest.start'), 'chip');
    this.button.addEventListener('click', () => (this.running ? this.stop() : void this.run()));
    const whole = el('div', {}, el('div', { class: 'lcd-chips' }, this.button), this.result);
    form.block('keys').append(form.showIf(whole, hasKeys));
    // On the way to typing 26 a box holds 2, and reading that pin would take it from the I2C bus.
    form.onChange(() => {
      if (this.running?.pins !== this.pins()) this.stop();
    });
  }

  private pins(): string {
    const { keys, numbering, gpioChip } = this.form.values();
    return JSON.stringify([keys, numbering, gpioChip]);
  }

  /** The runtime reads the keys for as long as it is asked, so a closed form ends the test. */
  private async run(): Promise<void> {
    const { form } = this;
    const test = (this.running = { pins: this.pins() });
    const isRunning = () => this.running === test && form.root.isConnected;
    this.button.textContent = form.text('keyTest.stop');
    try {
      while (isRunning()) {
        const report = await call('test-keys', { id: form.node.id, display: settingsToTry(form) });
        if (report.problemParts) throw new PhrasedError(report.problemParts);
        if (isRunning()) this.show(report);
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      }
    } catch (error) {
      if (!isRunning()) return;
      this.stop();
      this.say('failed', explainFailure(form, error));
    }
  }

  private stop(): void {
    this.running = undefined;
    this.button.textContent = this.form.text('keyTest.start');
    this.light([]);
    this.result.replaceChildren();
  }

  private show({ presses, down }: KeyReport): void {
    const { text } = this.form;
    const counts = KEYS.flatMap((key) => {
      const times = presses[key];
      return times ? text('keyTest.presses', { key: this.keys.labelOf(key), times }) : [];
    });
    this.light(down);
    if (counts.length > 0) this.say('good', counts.join(' · '));
    else this.say('busy', text('keyTest.waiting'));
  }

  private light(down: readonly string[]): void {
    for (const [name, box] of this.keys.boxes) box.classList.toggle('lcd-down', down.includes(name));
  }

  private say(tone: 'busy' | 'good' | 'failed', text: string): void {
    this.result.className = `lcd-result lcd-${tone}`;
    // A screen reader would announce the same text again each time that it is set.
    if (this.result.textContent !== text) this.result.textContent = text;
  }
}
