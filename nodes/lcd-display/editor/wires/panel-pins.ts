// The boxes of the `pins` setting: the panel's signals, on the header or on a backpack's chip.
import { isList, isRecord } from '../../../../lib/base/values';
import { type Pins, type Signal, SIGNALS } from '../../../../lib/hd44780/signals';
import { hardwareOf } from '../../../../lib/settings/display-spec';
import { HEADER } from '../../../../lib/settings/header';
import { NEEDED, pinsFromList } from '../../../../lib/settings/pins';
import { settingsOf } from '../../../editor/displays';
import { el, partButton } from '../../../editor/dom';
import type { Form } from '../../../editor/form';
import type { Raw } from '../../../editor/red';
import { textOf } from '../../../editor/values';
import { usesChipPins, usesHeaderPins } from '../conditions';
import { note } from '../layout';
import { isPhysical, numberOf } from './header-numbers';
import { PinBoxes, type PinTexts } from './pin-boxes';

/** The other signals have no box until they are asked for. */
const USUAL: readonly Signal[] = [...NEEDED, 'rw', 'backlight'];

export const mapPins = (pins: Pins, text: (pin: number) => string): PinTexts =>
  Object.fromEntries(Object.entries(pins).map(([signal, pin]) => [signal, text(pin)]));

/** Pins as their boxes show them. The pins are GPIO numbers or a chip's bits, as the connection says. */
export function pinTexts(pins: Pins, values: Raw): PinTexts {
  if (usesHeaderPins(values))
    return mapPins(pins, (pin) => numberOf(HEADER.indexOf(pin), isPhysical(values)));
  const hasTwoSides = hardwareOf(values)?.pins === 16;
  return mapPins(pins, (bit) => (hasTwoSides ? `${bit < 8 ? 'A' : 'B'}${bit % 8}` : String(bit)));
}

export const hasTwoControllers = ({ size }: Raw): boolean => settingsOf({ size })?.geometry.controllers === 2;

/** The bits that blank boxes stand for. Wires to the header have no default. */
function defaultsOf({ connection, size, pins }: Raw): PinTexts {
  if (!usesChipPins({ connection })) return {};
  const wiring = { connection, size, serialPins: ANY_SERIAL_PINS };
  return pinTexts((settingsOf({ ...wiring, pins }) ?? settingsOf(wiring))?.pins ?? {}, wiring);
}

/** Lets a shift register's outputs be read before its three wires are filled in. */
export const ANY_SERIAL_PINS = { data: 4, clock: 5, latch: 6 };

export function addPanelPins(form: Form): PinBoxes {
  const pins = new PinBoxes(form, 'pins', new Set([...USUAL, ...SIGNALS]));
  const stored = form.node.pins;
  if (!isRecord(stored)) {
    // A flow may hold node-red-node-pilcd's list, whose numbers are always physical.
    const list = pinsFromList(isList(stored) ? stored.join() : textOf(stored));
    pins.show(mapPins(list ?? {}, (pin) => numberOf(pin - 1, isPhysical(form.node))));
  }

  const more = partButton('more', form.text('pins.more'), 'chip');
  more.addEventListener('click', () => {
    more.hidden = true;
    form.refresh();
  });
  const bits = form.showIf(note(form.text('pins.bits')), usesChipPins);
  form.block('pins').append(pins.element, el('div', { class: 'lcd-chips' }, more), bits);

  form.onChange(() => {
    const values = form.values();
    const defaults = defaultsOf(values);
    const expected: readonly string[] = hasTwoControllers(values) ? [...USUAL, 'e2'] : USUAL;
    for (const [signal, box] of pins.boxes) {
      box.placeholder = defaults[signal] ?? '';
      const isInUse = Boolean(box.value || box.placeholder) || box === document.activeElement;
      box.parentElement?.toggleAttribute('hidden', !(more.hidden || isInUse || expected.includes(signal)));
    }
  });
  return pins;
}
