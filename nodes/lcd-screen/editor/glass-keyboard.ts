// The keyboard on the glass. An invisible text box has the focus, so that accents, input methods and pasting
// work in a label as they do anywhere else.
import type { Cell } from '../../../lib/design/new-field';
import { ARROWS, clamp, el } from '../../editor/dom';
import { textOf } from '../../editor/values';
import { isLabel, keptOnGlass, likelyCellsOf, settingsAt, WORDS } from './fields';
import type { GlassView } from './glass-view';
import type { Page } from './page';

export const TYPING = 'typing';

/** What the keys do now, which is also the key of the hint under the glass. */
export type Mode = 'idle' | 'cursor' | 'overField' | 'field' | 'label' | 'typing';

export interface KeyboardEvents {
  /** The template of a field that is no label is typed in its form. `text` has been typed already. */
  editTemplate(text: string): void;
  modeChanged(): void;
}

export class GlassKeyboard {
  private readonly box = el('input', {
    class: 'lcd-glass-keys',
    'data-part': 'keys',
    'aria-label': WORDS.text('glass'),
    autocomplete: 'off',
    spellcheck: 'false',
  });
  private cursor: Cell = { top: 0, left: 0 };
  /** The box holds the text of the selected label. */
  private isTyping = false;

  constructor(
    private readonly page: Page,
    private readonly view: GlassView,
    private readonly events: KeyboardEvents,
  ) {
    view.root.append(this.box);
    this.box.addEventListener('keydown', (event) => {
      if (event.isComposing || !this.press(event)) return;
      event.preventDefault();
      event.stopPropagation();
      this.draw();
    });
    this.box.addEventListener('input', () => this.takeText());
    this.box.addEventListener('blur', () => this.stopTyping());
    for (const name of ['focus', 'blur', 'keyup', 'selectionchange'])
      this.box.addEventListener(name, () => this.draw());
  }

  get mode(): Mode {
    const { field } = this.page.design;
    if (document.activeElement !== this.box) return 'idle';
    if (this.isTyping) return 'typing';
    if (field) return isLabel(field) ? 'label' : 'field';
    return this.page.fieldAt(this.cursor) === undefined ? 'cursor' : 'overField';
  }

  /** Takes the focus, with the cursor on a cell if one is given. */
  focus(cell?: Cell): void {
    this.stopTyping();
    if (cell) this.cursor = cell;
    // A touch screen shows its keyboard only on an empty cell, and not for every drag.
    this.box.inputMode = this.page.design.field ? 'none' : 'text';
    this.box.focus({ preventScroll: true });
    this.draw();
  }

  /** Starts typing in the selected label, or in the template of any other field. */
  edit({ replacing = false } = {}): void {
    const { field } = this.page.design;
    if (!field) return;
    if (!isLabel(field)) return this.events.editTemplate('');
    this.box.inputMode = 'text';
    this.box.focus({ preventScroll: true });
    this.box.value = textOf(field.template);
    this.isTyping = true;
    if (replacing) this.box.select();
    this.draw();
  }

  /** The cursor comes to rest after the label, so that the next one can follow it. */
  stopTyping(): void {
    const area = this.page.selectedArea;
    if (this.isTyping && area) this.cursor = { top: area.top, left: area.left + area.width };
    if (this.isTyping) this.page.design.history.endGesture();
    this.isTyping = false;
    this.box.value = '';
  }

  draw(): void {
    const { glass, selectedArea: area } = this.page;
    const { mode, box } = this;
    if (area && !this.isTyping) this.cursor = { top: area.top, left: area.left };
    this.cursor = keptOnGlass({ ...this.cursor, width: 1, height: 1 }, glass);
    if (mode === 'typing' && area) {
      const [from = 0, to = 0] = [box.selectionStart, box.selectionEnd].map((end) =>
        end === box.value.length && !this.page.design.field?.width
          ? area.width
          : likelyCellsOf(box.value.slice(0, end ?? 0)),
      );
      this.view.showCursor({ ...area, left: area.left + from, width: to - from }, true);
    } else {
      const isShown = mode === 'cursor' || mode === 'overField';
      this.view.showCursor(isShown ? { ...this.cursor, width: 1, height: 1 } : undefined, false);
    }
    this.events.modeChanged();
  }

  private takeText(): void {
    const { design } = this.page;
    const text = this.box.value;
    if (!this.isTyping) this.startWith(text);
    else if (text.trim()) design.replace({ ...design.field, template: text }, TYPING);
    else {
      // A field with no template would show the payload, so a label that is emptied goes.
      this.cursor = this.page.selectedArea ?? this.cursor;
      design.remove(TYPING);
      this.isTyping = false;
      this.box.value = '';
    }
    this.draw();
  }

  /** Handles the first character: it begins a label, goes on with one, or belongs in a template. */
  private startWith(text: string): void {
    const { design } = this.page;
    if (!design.field && !text.trim()) {
      this.box.value = '';
      return this.moveCursor([0, text.length]);
    }
    if (!design.field) design.select(this.page.fieldAt(this.cursor));
    const { field } = design;
    if (field && !isLabel(field)) return this.events.editTemplate(text);
    this.isTyping = true;
    if (!field) return design.add({ ...settingsAt(this.cursor), template: text }, TYPING);
    this.box.setRangeText(textOf(field.template), 0, 0);
    this.box.setSelectionRange(this.box.value.length, this.box.value.length);
    design.replace({ ...field, template: this.box.value }, TYPING);
  }

  /** Gives true if the key has been used. */
  private press(event: KeyboardEvent): boolean {
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    const { design } = this.page;
    const { key } = event;
    const step = ARROWS[key];
    if (this.isTyping) return this.pressWhileTyping(key);
    if (key === 'PageDown' || key === 'PageUp') this.selectNeighbour(key === 'PageDown' ? 1 : -1);
    else if (step && design.field) this.nudge(step, event.shiftKey);
    else if (step) this.moveCursor(step);
    else if ((key === 'Enter' || key === 'F2') && design.field) this.edit();
    else if (key === 'Enter') design.select(this.page.fieldAt(this.cursor));
    else if (key === 'Escape' && design.field) design.select(undefined);
    else if (key === 'Delete' || key === 'Backspace') {
      if (!design.field) design.select(this.page.fieldAt(this.cursor));
      design.remove();
    } else return false;
    return true;
  }

  private pressWhileTyping(key: string): boolean {
    const { design, selectedArea: area } = this.page;
    if (!['Enter', 'Escape', 'ArrowUp', 'ArrowDown'].includes(key)) return false;
    this.stopTyping();
    const step = ARROWS[key];
    if (step && area) {
      design.select(undefined);
      this.cursor = { top: area.top + step[0], left: area.left };
    }
    return true;
  }

  private moveCursor([down, right]: readonly [number, number]): void {
    this.cursor = { top: this.cursor.top + down, left: this.cursor.left + right };
  }

  private nudge([down, right]: readonly [number, number], sizes: boolean): void {
    const { selectedArea: area, glass } = this.page;
    if (!area) return;
    const width = clamp(area.width + right, 1, glass.cols - area.left);
    const height = clamp(area.height + down, 1, glass.rows - area.top);
    const moved = keptOnGlass({ ...area, top: area.top + down, left: area.left + right }, glass);
    this.page.place(sizes ? { ...area, width, height } : moved, sizes ? 'sizing' : 'moving');
  }

  private selectNeighbour(step: number): void {
    const { design } = this.page;
    const count = design.fields.length;
    if (count > 0) design.select(((design.selected ?? (step > 0 ? -1 : 0)) + step + count) % count);
  }
}
