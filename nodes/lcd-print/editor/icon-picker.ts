import { ICONS } from '../../../lib/charset/icons';
import type { Bitmap } from '../../../lib/hd44780/glass';
import { parseBitmap } from '../../../lib/settings/bitmap';
import { button } from '../../editor/dom';
import { glyphPicture } from '../../editor/dots';
import type { Form } from '../../editor/form';
import { textOf } from '../../editor/values';
import { drawnGlyphs } from './glyphs';

const TALLEST = 11;

function ownIcons(form: Form): { name: string; rows: Bitmap }[] {
  return drawnGlyphs(form).flatMap(({ glyph, rows }) => {
    const name = textOf(glyph).trim();
    try {
      const bitmap = parseBitmap(rows, TALLEST);
      return name ? [{ name, rows: bitmap.slice(8).some(Boolean) ? bitmap : bitmap.slice(0, 8) }] : [];
    } catch {
      // That node shows its own fault.
      return [];
    }
  });
}

/** A button that unfolds the icons, each of which types its `:name:` into the template. */
export function addIconPicker(form: Form): void {
  const template = form.control('template') as HTMLTextAreaElement;
  const [toggle, gallery] = [form.part('icons-toggle'), form.part('icons')];

  function insert(name: string): void {
    // An icon alone would hide the payload that an empty template shows.
    const text = template.value ? `:${name}:` : `:${name}: {{payload}}`;
    template.setRangeText(text, template.selectionStart, template.selectionEnd, 'end');
    template.focus();
    form.refresh();
  }

  toggle.addEventListener('click', () => {
    gallery.hidden = !gallery.hidden;
    toggle.ariaExpanded = String(!gallery.hidden);
    const icons = [...ownIcons(form), ...ICONS];
    gallery.replaceChildren(
      ...icons.map(({ name, rows }) => button(glyphPicture(rows), () => insert(name), `:${name}:`)),
    );
  });
}
