import { messageOf } from '../../../lib/base/errors';
import type { Screens } from '../../admin/protocol';
import { el } from '../../editor/dom';
import { shared } from '../../editor/words';
import { ScreenCard } from './screen-card';
import { distinctionOf, inSidebarOrder } from './sidebar-places';

/** The sidebar's content: a card for each deployed display, whether it runs or not. */
export class ScreenList {
  private readonly notice = el('p', { class: 'lcd-notice' });
  private readonly list = el('div');
  readonly element = el('div', { class: 'lcd-sidebar' }, this.notice, this.list);
  private readonly cards = new Map<string, ScreenCard>();
  /** The ids and names that the cards had when they were last put in order. */
  private arranged = '';

  constructor(private readonly onKeysSent: () => void) {}

  /** While the flows are stopped, `stopped` has the reason, and the ids of displays that may never have run. */
  show(
    { ids, screens, refused, stopped: ranBefore }: Screens,
    stopped?: { ids: readonly string[]; reason: string },
  ): void {
    const known = [...ids, ...refused.map(({ id }) => id)];
    const waiting = [...ranBefore, ...(stopped?.ids ?? [])].filter((id) => !known.includes(id));
    for (const id of this.cards.keys())
      if (!known.includes(id) && !waiting.includes(id)) this.cards.delete(id);
    for (const screen of screens) this.cardOf(screen.id).show(screen);
    for (const { id, name, reasonParts } of refused)
      this.cardOf(id).showNotRunning(name, 'refused', reasonParts);
    for (const id of waiting) this.cardOf(id).showNotRunning(this.cardOf(id).name, 'stopped');

    const whyEmpty = this.cards.size === 0 ? shared('sidebar.empty') : '';
    this.notice.textContent = (known.length === 0 && stopped?.reason) || whyEmpty;
    this.list.classList.remove('lcd-stale');
    if (this.arranged !== this.summary()) this.arrange();
  }

  showFailure(error: unknown): void {
    this.notice.textContent = messageOf(error);
    this.list.classList.add('lcd-stale');
  }

  /** Call it when the open flow or its nodes have changed. It walks all nodes, which is too slow for every picture. */
  arrange(): void {
    this.arranged = this.summary();
    const cards = inSidebarOrder([...this.cards.values()]);
    for (const card of cards) card.distinction = distinctionOf(card, cards);
    const { children } = this.list;
    // Moving a card takes the focus from its keys.
    if (cards.length === children.length && cards.every(({ element }, n) => element === children[n])) return;
    this.list.replaceChildren(...cards.map(({ element }) => element));
  }

  private summary(): string {
    return JSON.stringify([...this.cards.values()].map(({ id, name }) => [id, name]));
  }

  private cardOf(id: string): ScreenCard {
    const card = this.cards.get(id) ?? new ScreenCard(id, this.onKeysSent);
    this.cards.set(id, card);
    return card;
  }
}
