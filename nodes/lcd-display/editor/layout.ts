// Puts the sections of the display's form in order, and adds the warnings that belong to one row.
import type { SettingsTest } from '../../../lib/base/setting';
import { el } from '../../editor/dom';
import type { Form } from '../../editor/form';
import { switchOf } from '../../editor/values';
import { usesChipPins, usesHeaderPins } from './conditions';
import './display.css';

/** A line of help that is as wide as the form. */
export const note = (text: string): HTMLElement => el('p', { class: 'lcd-hint' }, text);

function addReadBackWarning(form: Form, key: string, applies: SettingsTest): void {
  const warning = form.block('readBack').appendChild(el('p', { class: 'lcd-warning' }, form.text(key)));
  form.showIf(warning, (values) => switchOf(values.readBack) === true && applies(values));
}

export function layOut(form: Form): void {
  // Everything that is wired stands together, under the picture of the header and above the Test button.
  form.section('bus').after(form.section('wiring'), form.section('keys'));
  addReadBackWarning(form, 'readBack.warning', usesHeaderPins);
  addReadBackWarning(form, 'readBack.expander', usesChipPins);
}
