// The part of the glyph's form in which it is drawn: the dots, the same rows as text, and the gallery.
import { ICONS } from '../../../lib/charset/icons';
import type { Bitmap } from '../../../lib/hd44780/glass';
import { chosenDisplay } from '../../editor/displays';
import { button, el, partButton } from '../../editor/dom';
import { glyphPicture } from '../../editor/dots';
import type { Form } from '../../editor/form';
import { wordOf } from '../../editor/values';
import { DotGrid } from './dot-grid';
import { asText, padded, readDrawing, readGoodRows } from '../../editor/glyph-drawing';
import './glyph.css';
import { UndoHistory } from '../../editor/undo';

const ALL_DOTS = 0x1f;

const dotRowsOf = (form: Form) => (wordOf(chosenDisplay(form)?.font) === '5x10' ? 11 : 8);

const drawingIn = (form: Form) => readDrawing(form.get('rows'), dotRowsOf(form));

/** Turns what was typed or pasted, such as an Arduino array, into rows of `#` and `.`. */
export function tidyDrawing(form: Form): void {
  const bitmap = form.get('rows') !== form.stored.rows && drawingIn(form);
  if (bitmap) form.set({ rows: asText(bitmap) });
}

function addBox(form: Form, history: () => UndoHistory<string>): HTMLTextAreaElement {
  const box = el('textarea', {
    spellcheck: 'false',
    'aria-label': form.text('rows.label'),
    placeholder: form.text('rows.blank'),
  });
  form.attachControl('rows', box);
  const stored = drawingIn(form);
  if (stored) form.present('rows', asText(stored));
  box.addEventListener('beforeinput', ({ inputType }) =>
    history().note(inputType.includes('Paste') ? undefined : 'typing'),
  );
  box.addEventListener('change', () => tidyDrawing(form));
  box.addEventListener('paste', (event) => {
    const pasted = event.clipboardData?.getData('text').trim() ?? '';
    const isWhole = pasted.includes(',') || readDrawing(pasted, dotRowsOf(form)) !== undefined;
    // A new drawing replaces the old one, wherever the caret is. A few rows can be pasted over a selection.
    if (isWhole || (pasted.includes('\n') && box.selectionStart === box.selectionEnd)) box.select();
  });
  box.addEventListener('input', (event) => {
    if (event instanceof InputEvent && event.inputType.includes('Paste')) tidyDrawing(form);
  });
  return box;
}

function addGallery(form: Form, choose: (bitmap: Bitmap) => void): HTMLElement {
  const icons = ICONS.map(({ name, rows }) => button(glyphPicture(rows), () => choose(rows), name));
  const gallery = form.section('gallery');
  gallery.append(el('div', { class: 'lcd-chips', 'data-part': 'gallery' }, ...icons));
  gallery.toggleAttribute('open');
  form.messages.after(gallery);
  return gallery;
}

export function addDrawingBoard(form: Form): void {
  const { text } = form;
  const box = addBox(form, () => history);
  const history: UndoHistory<string> = new UndoHistory(
    () => box.value,
    (rows) => form.set({ rows }),
  );
  let shown: Bitmap = [];

  function draw(bitmap: Bitmap | undefined, step?: unknown): void {
    history.note(step);
    form.set({ rows: bitmap ? asText(padded(bitmap, shown.length)) : '' });
  }

  const chip = (name: string, onClick: () => void) => {
    const element = partButton(name, text(`grid.${name}`), 'chip');
    element.addEventListener('click', onClick);
    return element;
  };
  const [undo, redo] = [chip('undo', () => history.undo()), chip('redo', () => history.redo())];
  const clear = chip('clear', () => draw(undefined));
  const invert = chip('invert', () => draw(shown.map((bits) => bits ^ ALL_DOTS)));
  const dots = el('div', {
    class: 'lcd-grid',
    'data-part': 'grid',
    role: 'group',
    'aria-label': text('grid.label'),
  });
  const beside = el(
    'div',
    {},
    box,
    el('div', { class: 'lcd-chips' }, undo, redo, clear, invert),
    el('p', { class: 'lcd-hint' }, text('grid.hint')),
  );
  const board = form.block('rows').appendChild(el('div', { class: 'lcd-drawing' }, dots, beside));
  history.listenOn(board);
  history.listenOn(addGallery(form, draw));

  const grid = new DotGrid(dots, text, draw);
  form.onChange(() => {
    shown = readGoodRows(box.value, padded(shown, dotRowsOf(form)));
    grid.show(shown);
    [undo.disabled, redo.disabled] = [!history.canUndo, !history.canRedo];
  });
}
