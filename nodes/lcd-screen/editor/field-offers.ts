// What the designer adds to a field's form: the units that it may have, what else can be shown of it, and other pages.
import type { Offer, UnitGuess } from '../../../lib/design/offer';
import { filterOf } from '../../../lib/design/value-path';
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

type UnitChoice = UnitGuess['choices'][number];

/** The value among the messages that a field shows. */
export function valueShownBy(field: Raw, messages: readonly KnownMessage[]): PickedValue | undefined {
  const [name, filter] = [firstTagOf(field)?.name.trim() ?? '', topicOf(field)];
  const message =
    /^(payload|entity)\b/.test(name) && messages.find(({ topic }) => filterOf(topic) === filter);
  return message ? { topic: message.topic, name } : undefined;
}

/** The choice that a template has now. A unit that was typed by hand is none of them. */
export const unitIn = (template: string, { choices }: UnitGuess): UnitChoice | undefined =>
  choices.find(({ text }) => `${template} `.includes(`${text} `));

const chipRow = (part: string): HTMLElement =>
  el('div', { class: 'lcd-chips lcd-indent lcd-offers', 'data-part': part });

function unitChips(inner: Form, guess: UnitGuess | undefined): Node[] {
  const present = guess && unitIn(templateOf(inner.values()), guess);
  if (!guess || !present) return [];
  const chips = guess.choices.map((choice) => {
    const chip = button(choice.unit || WORDS.text('unit.none'), () =>
      inner.set({ template: templateOf(inner.values()).replace(present.text, () => choice.text) }),
    );
    chip.ariaPressed = String(choice === present);
    return chip;
  });
  const state = present.unit !== guess.unit ? 'chosen' : guess.unit ? 'guessed' : 'unknown';
  return [el('span', { 'data-unit': state }, WORDS.text(`unit.${state}`)), ...chips];
}

function historyChips(value: PickedValue, offers: readonly Offer[], actions: Actions): Node[] {
  const chips = offers
    .slice(1)
    .map(({ kind }) =>
      button(WORDS.text(`offer.${kind}`), () =>
        actions.addOffer([value], (all) => all.find((offer) => offer.kind === kind)),
      ),
    );
  return chips.length > 0 ? [el('span', {}, WORDS.text('offer.also')), ...chips] : [];
}

/** Offers the likely units where the field's is a guess, and a number's lowest, highest and trend. */
export function addValueOffers(inner: Form, messages: Messages, suggest: Suggest, actions: Actions): void {
  const [units, history] = [chipRow('units'), chipRow('history')];
  inner.block('template').append(units, history);
  let value: PickedValue | undefined;
  let guess: UnitGuess | undefined;
  let shownFor = '';

  function showUnits(): void {
    // Rebuilding the buttons under the pointer would swallow a click.
    const wanted = JSON.stringify([guess, guess && unitIn(templateOf(inner.values()), guess)]);
    if (wanted !== shownFor) units.replaceChildren(...unitChips(inner, guess));
    shownFor = wanted;
  }

  const ask = oneAtATime(
    async (isOutdated) => {
      const asked = value;
      const offers = asked ? await suggest([asked]) : [];
      if (isOutdated()) return;
      const isSingle = offers[0]?.kind === 'value';
      guess = offers[0]?.guess;
      history.replaceChildren(...(asked && isSingle ? historyChips(asked, offers, actions) : []));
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
