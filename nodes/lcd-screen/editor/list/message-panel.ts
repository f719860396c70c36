// The panel beside the glass: the messages, a search, the box for a sample, and what a click on a value does.
import { filterOf } from '../../../../lib/design/value-path';
import { scanTags } from '../../../../lib/text/scan';
import { el, partButton } from '../../../editor/dom';
import type { EditorNode } from '../../../editor/red';
import type { Actions } from '../actions';
import type { Design } from '../design';
import { templateOf, topicOf, WORDS } from '../fields';
import type { PickedValue, Suggest } from '../suggester';
import type { Messages } from './messages';
import { OfferBox } from './offer-box';
import { createSampleBox } from './sample-box';
import { type Mark, TopicTree } from './topic-tree';
import type { Row } from './tree-rows';

export interface PanelEvents {
  drag(value: PickedValue | undefined): void;
  takeForCondition(picked: PickedValue, value: unknown): void;
  /** Esc has been pressed, with nothing here left to close. */
  leave(): void;
}

/** What a click on a value is for. */
type Purpose = 'show' | 'combine' | 'condition';

const pickOf = ({ message, name = '' }: Row): PickedValue => ({ topic: message.topic, name });

export class MessagePanel {
  readonly root: HTMLElement;
  private readonly tree: TopicTree;
  private readonly offers: OfferBox;
  private readonly search = el('input', {
    type: 'text',
    'data-part': 'search',
    placeholder: WORDS.text('tree.search'),
    'aria-label': WORDS.text('tree.search'),
  });
  private readonly advice = el('p', { class: 'lcd-advice', 'data-part': 'advice' });
  private readonly combineToggle = partButton('combine', WORDS.text('combine.toggle'), 'chip');
  private readonly sampleToggle = partButton('sample-toggle', WORDS.text('sample.toggle'), 'chip');
  private readonly sampleBox: HTMLElement;
  /** Until the person decides, the box is open while there is nothing else to pick from. */
  private wantsSampleBox: boolean | undefined;
  private purpose: Purpose = 'show';
  /** The values to combine, by their rows' ids, in the order in which they were ticked. */
  private readonly ticked = new Map<string, PickedValue>();
  /** The topic and name of every value that a field shows. */
  private shown = new Set<string>();

  constructor(
    node: EditorNode,
    private readonly messages: Messages,
    private readonly design: Design,
    private readonly actions: Actions,
    suggest: Suggest,
    private readonly events: PanelEvents,
  ) {
    this.tree = new TopicTree({
      choose: (row, isAdding) => this.choose(row, isAdding),
      drag: (row) => events.drag(row && pickOf(row)),
      removeSample: (topic) => messages.removeSample(topic),
      markOf: (row) => this.markOf(row),
    });
    this.offers = new OfferBox(suggest, actions, () => this.pickFor('show'));
    this.sampleBox = createSampleBox(node, (samples) => {
      this.wantsSampleBox = undefined;
      this.search.value = '';
      messages.addSamples(samples);
      this.tree.root.scrollTop = 0;
      this.tree.focus();
    });
    this.sampleBox.addEventListener('focusin', () => (this.wantsSampleBox = true));
    this.sampleToggle.addEventListener('click', () => {
      this.wantsSampleBox = this.sampleToggle.ariaExpanded !== 'true';
      this.draw();
    });
    this.combineToggle.title = WORDS.text('combine.about');
    this.combineToggle.addEventListener('click', () =>
      this.pickFor(this.purpose === 'combine' ? 'show' : 'combine'),
    );
    this.search.addEventListener('input', () => this.draw());
    const tools = el('span', { class: 'lcd-tools' }, this.combineToggle, this.sampleToggle);
    const heading = el('div', { class: 'lcd-tool-row' }, el('b', {}, WORDS.text('tree.title')), tools);
    const parts = [heading, this.advice, this.sampleBox, this.search, this.tree.root, this.offers.root];
    this.root = el('div', { class: 'lcd-message-panel' }, ...parts);
    // What is typed here is no setting, so the form needn't judge its settings again.
    for (const name of ['input', 'change'])
      this.root.addEventListener(name, (event) => event.stopPropagation());
    this.root.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      if (this.offers.root.hidden) events.leave();
      else this.pickFor('show');
    });
  }

  /** Says what the next click on a value is for. */
  pickFor(purpose: Purpose): void {
    const hadFocus = this.offers.root.contains(document.activeElement);
    this.purpose = purpose;
    this.ticked.clear();
    this.offers.show(purpose === 'show' ? undefined : WORDS.text(`advice.${purpose}`));
    this.draw();
    if (hadFocus || purpose === 'condition') this.tree.focus();
  }

  draw(): void {
    const { all, hasAsked } = this.messages;
    this.shown = new Set(
      this.design.fields.flatMap((field) =>
        scanTags(templateOf(field)).map(({ name }) => `${topicOf(field)}\n${name.trim()}`),
      ),
    );
    this.tree.show(all, this.search.value);
    const isOpen = this.wantsSampleBox ?? (hasAsked && all.length === 0);
    this.sampleBox.hidden = !isOpen;
    this.sampleToggle.ariaExpanded = String(isOpen);
    this.combineToggle.ariaPressed = String(this.purpose === 'combine');
    this.combineToggle.hidden = this.search.hidden = this.tree.root.hidden = all.length === 0;
    this.advice.textContent = this.adviceNow();
  }

  private choose(row: Row, isAdding: boolean): void {
    const picked = pickOf(row);
    if (row.kind === 'list' && this.purpose !== 'show') this.tree.toggle(row);
    else if (row.kind === 'list') this.offers.show(WORDS.text('advice.list', { name: row.label }), [picked]);
    else if (this.purpose === 'condition') {
      this.pickFor('show');
      this.events.takeForCondition(picked, row.value);
    } else if (this.purpose === 'combine' || isAdding) this.tick(row.id, picked);
    else {
      this.offers.show();
      this.actions.addOffer([picked]);
    }
  }

  private tick(id: string, picked: PickedValue): void {
    this.purpose = 'combine';
    if (!this.ticked.delete(id)) this.ticked.set(id, picked);
    const picks = [...this.ticked.values()];
    if (picks.length < 2) this.offers.show(WORDS.text('advice.combine'));
    else this.offers.show(WORDS.text('advice.ticked', { values: picks.length }), picks);
    this.draw();
  }

  private adviceNow(): string {
    const { all, failure, hasAsked, isWired } = this.messages;
    if (failure) return failure;
    if (all.length === 0) return hasAsked ? WORDS.text(isWired ? 'advice.deploy' : 'advice.wire') : '';
    return WORDS.text(this.tree.isEmpty ? 'advice.notFound' : 'advice.pick');
  }

  private markOf({ id, kind, name, message }: Row): Mark {
    if (!name) return undefined;
    if (this.purpose === 'combine')
      return kind !== 'value' ? undefined : this.ticked.has(id) ? 'ticked' : 'unticked';
    // An entity's state is also its message's payload.
    const names = name === 'entity.state' ? [name, 'payload'] : [name];
    return names.some((each) => this.shown.has(`${filterOf(message.topic)}\n${each}`)) ? 'shown' : undefined;
  }
}
