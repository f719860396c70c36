// Detect's first questions: which of the chips that answer is the display, and whether it may be written to.
import { hex } from '../../../../lib/base/hex';
import type { BusSurvey } from '../../../../lib/panel/detect/detection';
import { USUAL_I2C_BUS } from '../../../../lib/port/port';
import { addressesOf } from '../../../../lib/settings/hardware';
import { call } from '../../../editor/api';
import type { Form } from '../../../editor/form';
import { labelWithUser } from '../address';
import { inDisplayWords } from '../wording';
import { type Choice, type Dialogue, paragraph } from './dialogue';

export interface BusAddress {
  bus: number;
  address: number;
}

/** A controller with I2C built in must never be read, so no search finds it. */
const BUILT_IN_ADDRESSES = addressesOf('i2c-controller');

const choiceOf = (form: Form, place: BusAddress, text: string): Choice<BusAddress> => ({
  answer: place,
  ...labelWithUser(form, place.bus, place.address, text),
});

function askWhich(form: Form, dialogue: Dialogue, buses: BusSurvey[]): Promise<BusAddress | 'again'> {
  const { text } = form;
  const usable = buses.filter(({ error }) => error === undefined);
  const backpacks = buses.flatMap(({ bus, addresses }) =>
    addresses.map((address) =>
      choiceOf(form, { bus, address }, text('detect.list.place', { address: hex(address), bus })),
    ),
  );
  const builtIn = usable.flatMap(({ bus }) =>
    BUILT_IN_ADDRESSES.map((address) =>
      choiceOf(
        form,
        { bus, address },
        text(`detect.list.${buses.length > 1 ? 'chooseBuiltInOn' : 'chooseBuiltIn'}`, { bus }),
      ),
    ),
  );
  const others = buses.filter(({ others }) => others.length > 0);
  // While the header's bus can't be used, other buses that work say nothing about the display's wires.
  const hasFailed = usable.length === 0 || buses.some(({ bus, error }) => error && bus === USUAL_I2C_BUS);
  const summary = backpacks.length > 0 ? 'some' : hasFailed ? 'failed' : 'none';
  return dialogue.ask<BusAddress | 'again'>(
    paragraph(text(`detect.list.${summary}`)),
    ...buses.flatMap(({ errorParts }) =>
      errorParts ? paragraph(inDisplayWords(errorParts, form.values()), 'lcd-warning') : [],
    ),
    [...backpacks, { answer: 'again', label: text('detect.again') }],
    ...others.map(({ bus, others }) =>
      paragraph(text('detect.list.others', { bus, others: others.map(hex).join(', ') }), 'lcd-hint'),
    ),
    ...(builtIn.length > 0 ? [paragraph(text('detect.list.builtIn')), builtIn] : []),
    paragraph(text('detect.list.gpio'), 'lcd-hint'),
  );
}

function askConsent({ text }: Form, dialogue: Dialogue, { bus, address }: BusAddress): Promise<boolean> {
  return dialogue.ask(
    paragraph(text('detect.consent.warning', { address: hex(address), bus }), 'lcd-warning'),
    [
      { answer: true, label: text('detect.consent.yes') },
      { answer: false, label: text('detect.back') },
    ],
  );
}

/** Nothing is written to any chip until this has resolved. */
export async function choosePlace(form: Form, dialogue: Dialogue): Promise<BusAddress> {
  for (;;) {
    const { buses } = await dialogue.wait(form.text('detect.list.busy'), call('survey', {}));
    const place = await askWhich(form, dialogue, buses);
    if (place !== 'again' && (await askConsent(form, dialogue, place))) return place;
  }
}
