// The settings of the selected field.
import { el } from '../../editor/dom';
import type { Form } from '../../editor/form';
import type { Raw } from '../../editor/red';
import { addTemplateTools } from '../../editor/template/template-tools';
import { FIELD_FORM } from './field-form';
import type { Page } from './page';
import { WidthFollower } from './width-follower';

export class Inspector {
  readonly root = el('div', { 'data-part': 'inspector' });
  private inner: Form | undefined;
  /** The field that the inner form holds. Any other means that it was changed on the glass, or undone. */
  private shown: Raw | undefined;
  private readonly unfolded = new Set<string>();

  constructor(
    private readonly form: Form,
    private readonly page: Page,
    /** The message that a field's examples are made from. */
    private readonly sampleFor: (field: Raw) => Raw,
  ) {}

  draw(): void {
    const { field } = this.page.design;
    if (field === this.shown) return;
    this.shown = field;
    this.noteFolds();
    this.inner = undefined;
    if (field) this.open(field);
    else this.root.replaceChildren();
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

  private open(field: Raw): void {
    const open = (opened: Form) => addTemplateTools(opened, () => this.sampleFor(opened.edited()));
    const inner = (this.inner = this.form.openInner(this.root, { ...FIELD_FORM, open }, field));
    // What the field shows is changed most, so it goes first. Its place is on the glass above.
    inner.section('main').prepend(inner.block('template'), inner.block('topic'));
    for (const fold of this.folds) fold.open = this.unfolded.has(fold.dataset.section ?? '');
    const width = new WidthFollower(inner, this.page, () => this.sampleFor(inner.edited()));
    inner.onChange(() => {
      if (inner !== this.inner) return;
      width.follow();
      const edited = inner.edited();
      if (JSON.stringify(edited) === JSON.stringify(this.shown)) return;
      this.shown = edited;
      this.page.design.replace(edited, `editing ${document.activeElement?.id ?? ''}`);
    });
  }
}
