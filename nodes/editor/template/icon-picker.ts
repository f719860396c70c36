import { ICONS } from '../../../lib/charset/icons';
import type { Bitmap } from '../../../lib/hd44780/glass';
import { button, el, labelledRow } from '../dom';
import { glyphPicture } from '../dots';
import type { Form } from '../form';
import { glyphsBeside } from '../pages';
import { textOf } from '../values';
import { readDrawing } from '../glyph-drawing';
import { nameInText } from '../glyph-name';
import { placeForWords } from './caret';
import type { Picker } from './picker';

const TALLEST = 11;
/** Many keyboards have no key for these. */
const SIGNS = ['°C', '°F', 'µ', 'Ω'];

/** The glyphs of the display's lcd-glyph nodes. One that shows a code of the ROM has no picture. */
function ownIcons(form: Form): { text: string; rows?: Bitmap }[] {
  return glyphsBeside({ display: form.displayId }, form.node).flatMap(({ glyph, rows, code }) => {
    const [text, bitmap] = [nameInText(glyph), readDrawing(rows, TALLEST)];
    if (text && textOf(code).trim()) return [{ text }];
    return text && bitmap
      ? [{ text, rows: bitmap.slice(8).some(Boolean) ? bitmap : bitmap.slice(0, 8) }]
      : [];
  });
}

/** The icons, each of which types its `:name:` into the template. */
export function iconPicker(form: Form): Picker {
  const template = form.control('template') as HTMLTextAreaElement;
  const find = el('input', {
    type: 'text',
    id: form.idOf('find'),
    'data-part': 'find',
    placeholder: form.text('find.blank'),
  });
  const signs = el('span', { class: 'lcd-signs', 'data-part': 'signs' });
  const gallery = el('div', { class: 'lcd-chips', 'data-part': 'gallery' });
  const picker = el(
    'div',
    { 'data-part': 'icons' },
    labelledRow(form.text('find.label'), find, signs),
    gallery,
  );

  /** An empty template shows the payload, so it gets `alone`, which goes on showing it. */
  function insert(text: string, alone: string): void {
    const place = placeForWords(template.value, template.selectionStart);
    if (place !== template.selectionStart) template.setSelectionRange(place, place);
    form.insertText('template', template.value ? text : alone);
  }

  function list(): void {
    const wanted = find.value.trim().toLowerCase();
    const icons = [...ownIcons(form), ...ICONS.map(({ name, rows }) => ({ text: `:${name}:`, rows }))];
    const buttons = icons
      .filter(({ text }) => text.toLowerCase().includes(wanted))
      .map(({ text, rows }) =>
        button(rows ? glyphPicture(rows) : text, () => insert(text, `${text} {{payload}}`), text),
      );
    gallery.replaceChildren(...buttons);
  }

  signs.append(...SIGNS.map((sign) => button(sign, () => insert(sign, `{{payload}}${sign}`))));
  find.addEventListener('input', list);
  return { element: picker, update: list };
}
