// What the designer adds to Show when: picking its value from the messages, and whether it holds now.
import { isRecord } from '../../../lib/base/values';
import type { State } from '../../../lib/design/states';
import { filterOf } from '../../../lib/design/value-path';
import { numberOf } from '../../../lib/text/value';
import { el, partButton } from '../../editor/dom';
import type { Form } from '../../editor/form';
import { oneAtATime } from '../../editor/one-at-a-time';
import type { Raw } from '../../editor/red';
import { addStates } from '../../editor/states';
import { textOf, wordOf } from '../../editor/values';
import { topicOf, WORDS } from './fields';
import type { Messages } from './list/messages';
import type { Page } from './page';
import type { PickedValue, Suggest } from './suggester';

/** A number is seldom waited for exactly. Anything else starts as the state that it has now. */
export function conditionOn({ topic, name }: PickedValue, value: unknown): Raw {
  const isNumber = typeof value !== 'boolean' && Number.isFinite(numberOf(value));
  return {
    topic: filterOf(topic),
    property: name,
    ...(isNumber ? { t: 'gt', v: '0' } : { t: 'eq', v: textOf(value) }),
  };
}

export class ShowWhen {
  private readonly verdict = el('span', { 'data-part': 'holds', role: 'status' });
  private states: readonly State[] = [];
  private tested: PickedValue | undefined;

  private readonly askForStates = oneAtATime(
    async (isOutdated) => {
      const [offer] = this.tested ? await this.suggest([this.tested]) : [];
      if (isOutdated()) return;
      this.states = offer?.states ?? [];
      this.form.refresh();
    },
    // If the runtime can't be asked, the picture of the glass already says so.
    () => undefined,
  );

  /** `startPicking` makes the list of messages wait for a value, which it then hands to `take`. */
  constructor(
    private readonly form: Form,
    private readonly page: Page,
    private readonly messages: Messages,
    private readonly suggest: Suggest,
    startPicking: () => void,
  ) {
    const pick = partButton('pick-condition', WORDS.text('showWhen.pick'), 'chip');
    pick.addEventListener('click', startPicking);
    form
      .part('showWhen')
      .firstElementChild?.after(
        el('div', { class: 'lcd-chips lcd-indent lcd-offers lcd-pick' }, pick, this.verdict),
      );
    form.showIf(form.block('whenShown'), ({ showWhen }) => isRecord(showWhen));
    addStates(form, 'showWhen', () => this.states);
  }

  take(picked: PickedValue, value: unknown): void {
    this.form.set({ showWhen: conditionOn(picked, value) });
    this.form.block('showWhen').scrollIntoView({ block: 'start' });
  }

  draw(): void {
    const { form, page } = this;
    const condition = form.get('showWhen');
    const isSet = isRecord(condition) && Object.values(condition).some(wordOf);
    const message = isSet
      ? this.messages.all.find(({ topic }) => filterOf(topic) === topicOf(condition))
      : undefined;
    const tested =
      isSet && message
        ? { topic: message.topic, name: textOf(condition.property).trim() || 'payload' }
        : undefined;
    if (JSON.stringify(tested) !== JSON.stringify(this.tested)) {
      [this.tested, this.states] = [tested, []];
      this.askForStates();
    }
    const holds = page.picture && !page.picture.hidden.includes(form.node.id);
    const text = isSet && holds !== undefined ? WORDS.text(holds ? 'showWhen.holds' : 'showWhen.fails') : '';
    if (text !== this.verdict.textContent) this.verdict.textContent = text;
  }
}
