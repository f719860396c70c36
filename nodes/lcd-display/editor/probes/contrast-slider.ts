// An ST7032 has no pot, so Test and Detect let its contrast be set by eye.
import { settingsOf } from '../../../editor/displays';
import { el, hint, labelledRow } from '../../../editor/dom';
import type { Form } from '../../../editor/form';
import type { Raw } from '../../../editor/red';

const HIGHEST_CONTRAST = 63;

export class ContrastSlider {
  readonly element: HTMLElement;
  private readonly slider: HTMLInputElement;
  private readonly number = el('output', { class: 'lcd-aside' });

  constructor(form: Form, part: string, onMove: (contrast: string) => void) {
    const slider = (this.slider = el('input', { type: 'range', id: form.idOf(part), 'data-part': part }));
    slider.max = String(HIGHEST_CONTRAST);
    slider.addEventListener('input', () => onMove((this.number.value = slider.value)));
    const row = labelledRow(form.words.label('contrast'), slider, this.number);
    this.element = el('div', {}, row, hint(form.text('test.slider')));
  }

  /** Moves it to the contrast that these settings give. */
  show({ connection, contrast, supplyVolts }: Raw): void {
    const inForce = settingsOf({ connection, contrast, supplyVolts })?.contrast;
    if (inForce !== undefined) this.number.value = this.slider.value = String(inForce);
  }
}
