// The Pi's 40-pin header, with this display's wires and other displays' marked. A click on a pin connects a wire.
import { hasKeys, UNKNOWN_SUPPLY } from '../../../../lib/settings/display-spec';
import { HEADER } from '../../../../lib/settings/header';
import { el } from '../../../editor/dom';
import type { Form } from '../../../editor/form';
import type { Raw } from '../../../editor/red';
import { wordOf } from '../../../editor/values';
import { hasContrastSetting, usesGpio, usesHeaderPins, usesI2c } from '../conditions';
import { note } from '../layout';
import { claimsOfOthers } from '../other-displays';
import { isPhysical, numberOf } from './header-numbers';
import type { Wires } from './wires';

const SUPPLIES = { '3.3 V': 'lcd-3v3', '5 V': 'lcd-5v', ground: 'lcd-ground' };

const isOnHeaderBus = (values: Raw): boolean => usesI2c(values) && ['', '1'].includes(wordOf(values.i2cBus));

/** Where the four wires of a panel on bus 1 go, by place on the header. An ST7032 that is set up for 3.3 V mustn't get 5 V. */
function i2cWiresOf(values: Raw): Partial<Record<number, string>> {
  if (!isOnHeaderBus(values)) return {};
  const supply = hasContrastSetting(values) ? wordOf(values.supplyVolts) : '5';
  const vcc = supply === UNKNOWN_SUPPLY ? {} : { [supply === '5' ? 1 : 0]: 'VCC' };
  return { ...vcc, 2: 'SDA', 4: 'SCL', 5: 'GND' };
}

function createLegend({ text }: Form): HTMLElement {
  const names = {
    'lcd-wired': text('header.wired'),
    'lcd-taken': text('header.other'),
    'lcd-5v': '5 V',
    'lcd-3v3': '3.3 V',
    'lcd-ground': text('header.ground'),
  };
  const entries = Object.entries(names).flatMap(([kind, name]) => [el('span', { class: kind }, name), ' ']);
  return el('p', { class: 'lcd-hint lcd-legend' }, ...entries);
}

class HeaderPicture {
  readonly element = el('div', { class: 'lcd-header', 'data-part': 'header' });
  private readonly taken: Map<string, string>;
  private readonly places = HEADER.map((use, place) => {
    const pin = el('button', { type: 'button', tabindex: '-1', 'data-pin': String(place + 1) });
    // The focus must stay in the box of the wire that is being moved.
    pin.addEventListener('mousedown', (event) => event.preventDefault());
    pin.addEventListener('click', () => this.wires.connectNext(place));
    const tag = el('span');
    const cell = el('div', { class: typeof use === 'number' ? '' : SUPPLIES[use] }, pin, tag);
    cell.style.gridColumn = String(Math.floor(place / 2) + 1);
    return { use, pin, tag, cell: this.element.appendChild(cell) };
  });

  constructor(
    private readonly form: Form,
    private readonly wires: Wires,
  ) {
    this.taken = claimsOfOthers(form.node);
  }

  /** While no pins are being chosen, it only shows where a backpack's wires go, by physical numbers. */
  draw(isChoosing: boolean): void {
    const values = this.form.values();
    const i2cWires = i2cWiresOf(values);
    const tags = this.tagsByPlace(i2cWires);
    for (const [place, { use, pin, tag, cell }] of this.places.entries()) {
      const here = tags[place] ?? [];
      const isGpio = typeof use === 'number';
      const name = isGpio ? `GPIO ${use}` : use;
      const other = this.taken.get(name);
      const isFreeOrShared = isGpio ? other === undefined : here[0] === i2cWires[place];
      pin.textContent = numberOf(place, !isChoosing || isPhysical(values));
      pin.title = this.form.text(other === undefined ? 'header.pin' : 'header.taken', {
        pin: place + 1,
        name,
        other: other ?? '',
      });
      pin.disabled = !isChoosing || !isGpio;
      tag.textContent = here[0] ?? '';
      cell.classList.toggle('lcd-wired', here.length > 0);
      cell.classList.toggle('lcd-taken', other !== undefined);
      cell.classList.toggle('lcd-clash', here.length > (isFreeOrShared ? 1 : 0));
    }
  }

  /** The short names of the wires at each place. */
  private tagsByPlace(i2cWires: Partial<Record<number, string>>): string[][] {
    const tags = HEADER.map((_, place) => (i2cWires[place] ? [i2cWires[place]] : []));
    for (const wire of this.wires.onHeader()) {
      const { group, name } = wire;
      const tag = this.form.words.find(`${group.setting}.tag.${name}`) ?? group.labelOf(name);
      tags[this.wires.placeOf(wire) ?? -1]?.push(tag);
    }
    return tags;
  }
}

export function addHeaderPicture(form: Form, wires: Wires): void {
  const keysFold = form.section('keys') as HTMLDetailsElement;
  keysFold.addEventListener('toggle', () => form.refresh());
  const isChoosing = (values: Raw) => usesGpio(values) || hasKeys(values) || keysFold.open;
  // Another board's GPIO chip, or another I2C bus, has its pins elsewhere.
  const isShown = (values: Raw) => (isChoosing(values) ? !wordOf(values.gpioChip) : isOnHeaderBus(values));

  const picture = new HeaderPicture(form, wires);
  const next = form.showIf(el('p', { class: 'lcd-hint', 'data-part': 'next' }), isChoosing);
  const whole = el(
    'div',
    { 'data-part': 'picture' },
    next,
    picture.element,
    createLegend(form),
    form.showIf(note(form.text('header.gpio')), usesHeaderPins),
    form.showIf(note(form.text('header.i2c')), (values) => !isChoosing(values)),
  );
  // The numbering holds for the keys as well as the panel, so it stands above both.
  form
    .section('wiring')
    .before(form.showIf(form.block('numbering'), isChoosing), form.showIf(whole, isShown));

  function sayNext(): void {
    const wire = wires.next();
    next.textContent = wire
      ? form.text('header.next', { signal: wire.group.labelOf(wire.name) })
      : form.text('header.done');
  }
  for (const event of ['focusin', 'focusout']) form.root.addEventListener(event, sayNext);
  form.onChange(() => {
    picture.draw(isChoosing(form.values()));
    sayNext();
  });
}
