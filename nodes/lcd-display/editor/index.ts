import { DISPLAY_SPEC } from '../../../lib/settings/display-spec';
import { editable } from '../../editor/definition';
import type { Form } from '../../editor/form';
import { startRechecking, stopRechecking } from '../../editor/recheck';
import type { EditorNode, NodeEditor } from '../../editor/red';
import { textOf, wordOf } from '../../editor/values';
import { DISPLAY_WORDS } from '../../editor/words';
import { AddressBox, addressText, giveNewDisplayAnAddress } from './address';
import { Boards } from './boards';
import { checkDisplay, warningsOf } from './checks';
import { usesI2c } from './conditions';
import { addDetect } from './detect/detect';
import { layOut } from './layout';
import { KeyTest } from './probes/key-test';
import { addScan } from './probes/scan';
import { addTest } from './probes/test';
import { addSidebar, removeSidebar } from './sidebar';
import { addLocaleSuggestions, addPwmChannels } from './suggestions';
import { withAssumedPins } from './wires/assumed-pins';
import { addHeaderPicture } from './wires/header-picture';
import { Numbering } from './wires/numbering';
import { addPinList } from './wires/pin-list';
import { Wires } from './wires/wires';
import { pinName } from './wording';

/** The form shows Numbering together with the picture of the header, which is before the first key has a pin. */
const FORM_SPEC = { ...DISPLAY_SPEC, numbering: { ...DISPLAY_SPEC.numbering, appliesWhen: undefined } };

function open(form: Form): void {
  layOut(form);
  const address = new AddressBox(form);
  const wires = new Wires(form);
  addDetect(form, new Boards(form, wires.pins, address));
  addPinList(form, wires.pins, new Numbering(form, wires));
  addHeaderPicture(form, wires);
  addScan(form, address);
  addTest(form, address);
  new KeyTest(form, wires.keys);
  addLocaleSuggestions(form);
  addPwmChannels(form);
}

function label(this: EditorNode): string {
  const connection = wordOf(this.connection) || 'virtual';
  const address = usesI2c(this) ? addressText(this.i2cAddress) : '';
  return textOf(this.name) || `${wordOf(this.size) || '16x2'} ${connection} ${address}`.trim();
}

export const editor: NodeEditor = {
  ...editable({
    spec: FORM_SPEC,
    words: DISPLAY_WORDS,
    plainSections: ['bus'],
    check: (values, _display, node) => checkDisplay(values, node),
    // A named chip allows higher pin numbers.
    standIns: { gpioChip: ['gpiochip0'] },
    assume: withAssumedPins,
    warn: warningsOf,
    pinName,
    open,
    beforeSave: giveNewDisplayAnAddress,
  }),
  label,
  onpaletteadd() {
    addSidebar();
    startRechecking();
  },
  onpaletteremove() {
    removeSidebar();
    stopRechecking();
  },
};
