// A value that was set at the panel wins over Starts as. The item's form says so, and can have it forgotten.
import type { HeldValue } from '../../admin/routes/menu-values';
import { call } from '../../editor/api';
import { button, el } from '../../editor/dom';
import type { Form } from '../../editor/form';
import { oneAtATime } from '../../editor/one-at-a-time';
import { switchOf, textOf } from '../../editor/values';
import type { DraftItem } from './draft-item';
import { holdsValue, topicOf, WORDS } from './item-forms';

export class HeldValues {
  private values: readonly HeldValue[] = [];
  /** Draws the note in the form of the selected item. */
  private drawNote: (() => void) | undefined;
  private readonly fetch = oneAtATime(
    async () => {
      ({ values: this.values } = await call('menu-values', { id: this.form.node.id }));
      this.drawNote?.();
    },
    // Without an answer there is just no note.
    () => undefined,
  );

  constructor(private readonly form: Form) {
    form.onChange(() => this.drawNote?.());
  }

  addNote(inner: Form, item: DraftItem): void {
    this.drawNote = undefined;
    if (!holdsValue(item.settings)) return;
    const text = el('span');
    const forget = button(WORDS.text('held.forget'), () => this.forget(topicOf(item.toStored())));
    const note = el(
      'p',
      { class: 'lcd-hint lcd-indent', 'data-part': 'held', hidden: '' },
      text,
      ' ',
      forget,
    );
    inner.section('main').append(note);
    this.drawNote = () => {
      const held = this.valueOf(item);
      note.hidden = !held;
      text.textContent = held ? WORDS.text('held.note', { value: held.text }) : '';
    };
    this.drawNote();
    this.fetch();
  }

  /** The value that an item would still hold after a deploy. */
  private valueOf(item: DraftItem): HeldValue | undefined {
    if (switchOf(this.form.get('remember')) === false) return undefined;
    const stored = item.toStored();
    const path = textOf(stored.stateProperty).trim() || 'payload';
    return this.values.find((held) => held.topic === topicOf(stored) && held.path === path);
  }

  private forget(topic: string): void {
    call('menu-forget', { id: this.form.node.id, topic }).then(this.fetch, (error: unknown) =>
      this.form.showProblem(this.form.explain(error)),
    );
  }
}
