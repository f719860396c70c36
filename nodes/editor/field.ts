// A field's four settings, to and from an area of the glass.
import { placeIn } from '../../lib/preview/field-area';
import { type Area, areaAskedFor } from '../../lib/screen/area';
import { el, partButton } from './dom';
import { shared } from './words';
import type { Form } from './form';
import type { PickerEvents } from './glass-picker';
import type { Raw } from './red';
import { countOf, textOf, wordOf } from './values';

export const FIELD = ['row', 'col', 'width', 'height'] as const;

/** The area that the settings name. Where they set no end, it runs past the edge of any panel. */
export const areaNamedBy = (values: Raw): Area =>
  areaAskedFor(placeIn(values), { cols: Infinity, rows: Infinity });

/** Such as "row 2, col 5"; empty for the whole screen. */
export function describePlace(values: Raw): string {
  const parts = ['row', 'col'].filter((setting) => wordOf(values[setting]));
  return parts.map((part) => shared(`common.${part}`, { number: textOf(values[part]).trim() })).join(', ');
}

/** Adds a place for the glass above the rows, with the locale's `glass.hint` under it. A pinned one never scrolls away. */
export function addGlass(form: Form, { pinned = false } = {}): HTMLElement {
  const glass = el('div', { 'data-part': 'glass' });
  const caption = el(
    'div',
    { class: 'lcd-hint lcd-caption', 'data-part': 'caption' },
    form.text('glass.hint'),
  );
  form.section('main').before(pinned ? el('div', { class: 'lcd-pinned' }, glass) : glass, caption);
  return glass;
}

/** The settings that give an area, on a panel that is `cols` wide. Those that go without saying are blank. */
export function settingsOfArea({ top, left, width, height }: Area, cols: number): Raw {
  const isWholeRow = width === cols;
  return {
    row: String(top + 1),
    col: isWholeRow ? '' : String(left + 1),
    width: isWholeRow ? '' : String(width),
    height: height > 1 ? String(height) : '',
  };
}

/** Makes a picker's clicks and drags fill in the field, and adds a button under the glass that empties `narrowing`. */
export function fieldEditor(form: Form, narrowing: readonly string[] = FIELD): PickerEvents {
  const whole = form.part('caption').appendChild(partButton('whole', form.text('glass.whole'), 'chip'));
  whole.addEventListener('click', () =>
    form.set(Object.fromEntries(narrowing.map((setting) => [setting, '']))),
  );
  form.onChange(() => (whole.hidden = narrowing.every((setting) => !wordOf(form.get(setting)))));
  return {
    move({ top, left }, { cols, rows }) {
      const [width, height] = [countOf(form.get('width')), countOf(form.get('height'))];
      form.set({
        row: String(Math.max(1, Math.min(top, rows - (height ?? 1)) + 1)),
        col: String(Math.max(1, Math.min(left, cols - (width ?? 1)) + 1)),
      });
    },
    resize: (area, { cols }) => form.set(settingsOfArea(area, cols)),
  };
}
