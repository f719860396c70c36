// The box under the messages, which offers what can be made of a list, or of several values together.
import { messageOf } from '../../../../lib/base/errors';
import type { Offer } from '../../../../lib/design/offer';
import { button, el, partButton } from '../../../editor/dom';
import { oneAtATime } from '../../../editor/one-at-a-time';
import type { Actions } from '../actions';
import { WORDS } from '../fields';
import type { PickedValue, Suggest } from '../suggester';

/** What the person has chosen among the variants in which offers come. */
export interface Variant {
  part?: string;
  onlyToCome: boolean;
  takesPattern: boolean;
}

/** One offer of each kind, in the variant that is nearest to the wanted one. */
export function offersFor(offers: readonly Offer[], { part, onlyToCome, takesPattern }: Variant): Offer[] {
  const misses = (offer: Offer): number =>
    Number((offer.onlyToCome === true) !== onlyToCome) +
    Number((offer.pattern !== undefined) !== takesPattern);
  // An offer for another part would show another quantity than the one that was chosen.
  const fitting = offers.filter((offer) => offer.part === undefined || offer.part === part);
  return [...new Set(fitting.map(({ kind }) => kind))].flatMap((kind) =>
    fitting
      .filter((offer) => offer.kind === kind)
      .sort((one, other) => misses(one) - misses(other))
      .slice(0, 1),
  );
}

const LISTED_TOPICS = 3;

function tickBox(
  part: string,
  text: string,
  isTicked: boolean,
  onChange: (isTicked: boolean) => void,
): HTMLElement {
  const box = el('input', { type: 'checkbox', 'data-part': part });
  box.checked = isTicked;
  box.addEventListener('change', () => onChange(box.checked));
  return el('label', {}, box, text);
}

export class OfferBox {
  private readonly heading = el('b');
  private readonly variants = el('div');
  private readonly chips = el('div', { class: 'lcd-chips' });
  readonly root: HTMLElement;
  private picks: readonly PickedValue[] = [];
  private offers: readonly Offer[] = [];
  private readonly variant: Variant = { onlyToCome: true, takesPattern: true };

  private readonly ask = oneAtATime(
    async (isOutdated) => {
      const offers = this.picks.length > 0 ? await this.suggest(this.picks) : [];
      if (isOutdated()) return;
      this.offers = offers;
      this.drawVariants();
      this.drawChips();
    },
    (error) => this.chips.replaceChildren(messageOf(error)),
  );

  constructor(
    private readonly suggest: Suggest,
    private readonly actions: Actions,
    private readonly close: () => void,
  ) {
    const cancel = partButton('offers-close', WORDS.text('offer.close'), 'chip');
    cancel.addEventListener('click', close);
    const top = el('div', { class: 'lcd-offer-heading', role: 'status' }, this.heading, cancel);
    this.root = el(
      'div',
      { class: 'lcd-offer-box', 'data-part': 'offers', hidden: '' },
      top,
      this.variants,
      this.chips,
    );
  }

  /** With no `heading`, it is hidden. */
  show(heading?: string, picks: readonly PickedValue[] = []): void {
    this.root.hidden = heading === undefined;
    this.heading.textContent = heading ?? '';
    this.picks = picks;
    this.variants.replaceChildren();
    this.chips.replaceChildren();
    this.ask();
  }

  private drawVariants(): void {
    const { offers, variant } = this;
    const parts = [...new Set(offers.flatMap(({ part }) => part ?? []))];
    if (!parts.includes(variant.part ?? '')) variant.part = parts[0];
    const change = (changes: Partial<Variant>) => {
      Object.assign(variant, changes);
      this.drawChips();
    };
    const rows: HTMLElement[] = [];
    if (parts.length > 1) {
      const list = el(
        'select',
        { 'data-part': 'part' },
        ...parts.map((part) => el('option', { value: part }, part)),
      );
      list.value = variant.part ?? '';
      list.addEventListener('change', () => change({ part: list.value }));
      rows.push(el('label', {}, WORDS.text('offer.part'), list));
    }
    if (offers.some(({ onlyToCome }) => onlyToCome))
      rows.push(
        tickBox('only-to-come', WORDS.text('offer.onlyToCome'), variant.onlyToCome, (onlyToCome) =>
          change({ onlyToCome }),
        ),
      );
    const pattern = offers.find((offer) => offer.pattern)?.pattern;
    if (pattern) {
      const { topic, alsoTakes } = pattern;
      // Topics that weren't picked may have been left out on purpose, so they are taken only when that is asked for.
      variant.takesPattern = alsoTakes.length === 0;
      const topics =
        alsoTakes.slice(0, LISTED_TOPICS).join(', ') + (alsoTakes.length > LISTED_TOPICS ? '…' : '');
      const text = WORDS.text(alsoTakes.length > 0 ? 'offer.patternWithMore' : 'offer.pattern', {
        topic,
        topics,
      });
      rows.push(tickBox('pattern', text, variant.takesPattern, (takesPattern) => change({ takesPattern })));
    }
    this.variants.replaceChildren(...rows);
  }

  private drawChips(): void {
    const [picks, variant] = [this.picks, { ...this.variant }];
    const chips = offersFor(this.offers, variant).map(({ kind }) =>
      button(WORDS.text(`offer.${kind}`), () => {
        this.actions.addOffer(picks, (offers) =>
          offersFor(offers, variant).find((offer) => offer.kind === kind),
        );
        this.close();
      }),
    );
    this.chips.replaceChildren(
      ...(chips.length > 0 || picks.length === 0 ? chips : [WORDS.text('say.noOffer')]),
    );
  }
}
