// What the designer adds to a field's form: the units that it may have, what else can be shown of it, and other pages.
import type { Offer, UnitGuess } from '../../../lib/design/offer';
import { filterOf } from '../../../lib/design/value-path';
import { topicsOf } from '../../../lib/preview/field-names';
import { button, el, labelledRow } from '../../editor/dom';
import type { Form } from '../../editor/form';
import { oneAtATime } from '../../editor/one-at-a-time';
import { newPageNames, pageOf } from '../../editor/pages';
import type { Raw } from '../../editor/red';
import type { Actions } from './actions';
import type { Design } from './design';
import { firstTagOf, templateOf, topicOf, WORDS } from './fields';
import type { KnownMessage, Messages } from './list/messages';
import { otherPages } from './other-pages';
import type { PickedValue, Suggest } from './suggester';

interface PresentUnit {
  guess: UnitGuess;
  choice: UnitGuess['choices'][number];
}

/** The value among the messages that a field shows. A field that combines several shows none of them. */
export function valueShownBy(field: Raw, messages: readonly KnownMessage[]): PickedValue | undefined {
  const [name, filter] = [firstTagOf(field)?.name.trim() ?? '', topicOf(field)];
  if (!/^(payload|entity)\b/.test(name) || topicsOf(field).length > 1) return undefined;
  const message = messages.find(({ topic }) => filterOf(topic) === filter);
  return message && { topic: message.topic, name };
}

/** The guess among these offers that a template is made from, and its choice. A unit that was typed by hand is none of them. */
export function unitIn(template: string, offers: readonly Offer[]): PresentUnit | undefined {
  return offers.flatMap(({ guess }) => {
    const choice = guess?.choices.find(({ text }) => `${template} `.includes(`${text} `));
    return guess && choice ? { guess, choice } : [];
  })[0];
}

function withUnit(template: string, { guess, choice }: PresentUnit, unit: string): string {
  const wanted = guess.choices.find((each) => each.unit === unit) ?? choice;
  return template.replace(choice.text, () => wanted.text);
}

/** An offer with this unit in place of its guessed one. */
export function offerIn(unit: string, offer: Offer): Offer {
  const template = templateOf(offer.field ?? {});
  const present = unitIn(template, [offer]);
  return present
    ? { ...offer, field: { ...offer.field, template: withUnit(template, present, unit) } }
    : offer;
}

const chipRow = (part: string): HTMLElement =>
  el('div', { class: 'lcd-chips lcd-indent lcd-offers', 'data-part': part });

function unitChips(inner: Form, present: PresentUnit): Node[] {
  const { guess, choice } = present;
  const chips = guess.choices.map(({ unit }) => {
    const chip = button(unit || WORDS.text('unit.none'), () =>
      inner.set({ template: withUnit(templateOf(inner.values()), present, unit) }),
    );
    chip.ariaPressed = String(unit === choice.unit);
    return chip;
  });
  const state = choice.unit !== guess.unit ? 'chosen' : guess.unit ? 'guessed' : 'unknown';
  return [el('span', { 'data-unit': state }, WORDS.text(`unit.${state}`)), ...chips];
}

/** Offers the likely units where the field's is a guess, and a number's lowest, highest and trend. */
export function addValueOffers(inner: Form, messages: Messages, suggest: Suggest, actions: Actions): void {
  const [units, history] = [chipRow('units'), chipRow('history')];
  inner.block('template').append(units, history);
  let value: PickedValue | undefined;
  let offers: readonly Offer[] = [];
  let present: PresentUnit | undefined;

  function showUnits(): void {
    const before = JSON.stringify(present);
    present = unitIn(templateOf(inner.values()), offers);
    // Rebuilding the buttons under the pointer would swallow a click.
    if (JSON.stringify(present) !== before)
      units.replaceChildren(...(present ? unitChips(inner, present) : []));
  }

  /** The new field takes the unit that was chosen for this one. Beside one that was typed, it has none. */
  const historyChip = (picked: PickedValue, { kind }: Offer) =>
    button(WORDS.text(`offer.${kind}`), () => {
      const unit = present?.choice.unit ?? '';
      actions.addOffer([picked], (all) =>
        all.map((each) => offerIn(unit, each)).find((each) => each.kind === kind),
      );
    });

  const ask = oneAtATime(
    async (isOutdated) => {
      const asked = value;
      const answer = asked ? await suggest([asked], 'alone') : [];
      if (isOutdated()) return;
      offers = answer;
      const chips =
        asked && offers[0]?.kind === 'value' ? offers.slice(1).map((offer) => historyChip(asked, offer)) : [];
      history.replaceChildren(
        ...(chips.length > 0 ? [el('span', {}, WORDS.text('offer.also')), ...chips] : []),
      );
      showUnits();
    },
    // If the runtime can't be asked, the picture of the glass already says so.
    () => undefined,
  );

  inner.onChange(() => {
    const shown = valueShownBy(inner.values(), messages.all);
    const isAnother = JSON.stringify(shown) !== JSON.stringify(value);
    value = shown;
    if (isAnother) ask();
    showUnits();
  });
}

export function addMoveToPage(inner: Form, screen: Form, design: Design, actions: Actions): void {
  const pages = otherPages(screen, design.moved);
  const [fresh = ''] = newPageNames(pageOf(screen.values()), pages, 1);
  const chips = [
    ...pages.map((page) => button(page, () => actions.moveToPage(page))),
    button(WORDS.text('move.newPage'), () => actions.moveToPage(fresh)),
  ];
  const host = el(
    'span',
    { id: inner.idOf('move'), class: 'lcd-chips lcd-offers', 'data-part': 'move' },
    ...chips,
  );
  inner.section('main').append(labelledRow(WORDS.text('move.label'), host));
}
