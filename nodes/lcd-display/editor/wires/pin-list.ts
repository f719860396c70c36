// Takes node-red-node-pilcd's list of six physical pins, in a box of its own or in any pin's box.
import { NEEDED, pinsFromList } from '../../../../lib/settings/pins';
import { el, labelledRow } from '../../../editor/dom';
import type { Form } from '../../../editor/form';
import { usesHeaderPins } from '../conditions';
import type { Numbering } from './numbering';
import { mapPins } from './panel-pins';
import type { PinBoxes } from './pin-boxes';

function whyNoList(form: Form, text: string): string {
  const entries = text.split(/[\s,;]+/).filter(Boolean);
  if (entries.length === 0) return '';
  const word = entries.find((entry) => !/^\d+$/.test(entry));
  if (word !== undefined) return form.text('list.notNumber', { word });
  return form.text('list.wrongLength', { found: entries.length, needed: NEEDED.length });
}

export function addPinList(form: Form, pins: PinBoxes, numbering: Numbering): void {
  function take(text: string): boolean {
    const list = pinsFromList(text);
    if (!list || !usesHeaderPins(form.values())) return false;
    numbering.usePhysical();
    // The list has no word on the light or R/W, so their wires stay.
    pins.set({ ...pins.texts(), ...mapPins(list, String) });
    return true;
  }

  const placeholder = form.text('list.blank');
  const list = el('input', { type: 'text', id: form.idOf('list'), 'data-part': 'list', placeholder });
  const result = el('p', { class: 'lcd-result lcd-doubtful', 'data-part': 'list-result', role: 'status' });
  list.addEventListener(
    'input',
    () => (result.textContent = take(list.value) ? '' : whyNoList(form, list.value)),
  );
  const row = labelledRow(form.text('list.label'), list);
  form.block('pins').append(form.showIf(el('div', {}, row, result), usesHeaderPins));

  for (const box of pins.boxes.values()) {
    box.addEventListener('input', () => {
      const text = box.value;
      if (!pinsFromList(text) || !usesHeaderPins(form.values())) return;
      box.value = '';
      take(text);
    });
  }
}
