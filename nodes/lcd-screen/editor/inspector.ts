// The settings of the selected field.
import { el } from '../../editor/dom';
import { FIELD_FORM } from '../../editor/field-form';
import type { Form } from '../../editor/form';
import type { Raw } from '../../editor/red';
import { addTemplateTools } from '../../editor/template/template-tools';
import type { Measurer } from './measurer';
import type { Page } from './page';
import { WidthFollower } from './width-follower';

export interface InspectorEvents {
  /** A field's form has been made, and may be added to. */
  opened(inner: Form): void;
  /** The selected field has been changed from `before`. */
  edited(before: Raw, gesture: string): void;
}

export class Inspector {
  readonly root = el('div', { 'data-part': 'inspector' });
  private inner: Form | undefined;
  /** The field that the inner form holds. Any other means that it was changed on the glass, or undone. */
  private shown: Raw | undefined;
  private readonly unfolded = new Set<string>();

  constructor(
    private readonly form: Form,
    private readonly page: Page,
    private readonly measurer: Measurer,
    private readonly events: InspectorEvents,
  ) {}

  draw(): void {
    const { field } = this.page.design;
    if (field === this.shown) return;
    this.shown = field;
    this.noteFolds();
    const focused = Object.keys(FIELD_FORM.spec).find(
      (name) => this.inner?.idOf(name) === document.activeElement?.id,
    );
    this.inner = undefined;
    if (!field) return this.root.replaceChildren();
    // The new form is shorter until its folds have opened, which would make the settings jump.
    const pane = this.root.parentElement;
    const top = pane?.scrollTop;
    const inner = this.open(field);
    pane?.scrollTo({ top });
    if (focused) inner.control(focused).focus({ preventScroll: true });
  }

  /** Puts the caret at the start of the template, where its label is, and types `text` there. */
  editTemplate(text: string): void {
    const box = this.inner?.control('template');
    if (!(box instanceof HTMLTextAreaElement)) return;
    box.focus();
    box.setSelectionRange(0, 0);
    if (text) this.inner?.insertText('template', text);
  }

  focusTopic(): void {
    this.inner?.control('topic').focus();
  }

  private get folds(): HTMLDetailsElement[] {
    return [...this.root.querySelectorAll<HTMLDetailsElement>('details[data-section]')];
  }

  private noteFolds(): void {
    for (const { open, dataset } of this.folds) this.unfolded[open ? 'add' : 'delete'](dataset.section ?? '');
  }

  private open(field: Raw): Form {
    const open = (opened: Form) => {
      addTemplateTools(
        opened,
        () => this.measurer.sampleFor(opened.edited()),
        () => this.measurer.known,
      );
      // What the field shows is changed most, so it goes first. Its place is on the glass above.
      opened.section('main').prepend(opened.block('template'), opened.block('topic'));
      this.events.opened(opened);
    };
    const inner = (this.inner = this.form.openInner(this.root, { ...FIELD_FORM, open }, field));
    for (const fold of this.folds) fold.open ||= this.unfolded.has(fold.dataset.section ?? '');
    const width = new WidthFollower(inner, this.page, this.measurer);
    inner.onChange(() => {
      if (inner !== this.inner) return;
      width.follow();
      const [before = {}, edited] = [this.shown, inner.edited()];
      if (JSON.stringify(edited) === JSON.stringify(before)) return;
      this.shown = edited;
      const gesture = `editing ${document.activeElement?.id ?? ''}`;
      this.page.design.replace(edited, gesture);
      this.events.edited(before, gesture);
    });
    return inner;
  }
}
