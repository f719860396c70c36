// Lays out a form from its spec: the sections, and in them a label, a control and hints for each setting.
import type { ValueParser } from '../../lib/base/values';
import { addCondition } from './condition';
import { createControl } from './controls';
import { button, el, hint } from './dom';
import type { Form } from './form';
import type { Raw } from './red';
import { editableList, typedInput } from './red-widgets';
import { wordOf } from './values';

type Kind = ValueParser<unknown>;

function addList(form: Form, setting: string, kind: Kind, host: HTMLElement): HTMLElement[] {
  const { entries: spec = {} } = kind;
  const list = el('ol');
  const whole = host.appendChild(
    el('div', { class: 'lcd-list' }, el('div', {}, form.words.label(setting)), list),
  );
  const widget = editableList(list, {
    newEntry: (): Raw =>
      Object.fromEntries(
        Object.entries(spec).flatMap(([name, { initial }]) => (initial ? [[name, initial]] : [])),
      ),
    openEntry(row, entry) {
      const inner = form.entries.open(setting, kind, row, entry);
      return () => inner.edited();
    },
    onChange: () => form.refresh(),
  });
  form.attach(setting, { ...widget, summary: () => String(form.entries.of(setting).length || '') }, whole);
  return [whole];
}

function addControl(form: Form, setting: string, kind: Kind, row: HTMLElement): HTMLElement[] {
  const control = createControl(setting, kind, form.words);
  const label = el('label', { for: form.idOf(setting) }, form.words.label(setting));
  if (kind.control !== 'typed') {
    row.append(label, control);
    form.attachControl(setting, control);
    return [label, control];
  }
  const holder = el('div', { class: 'lcd-typed' }, control);
  row.append(label, holder);
  const { value, type } = typedInput(control, kind.types ?? ['str']);
  // A change of type can change the value, so the type goes first.
  form.attach(`${setting}Type`, type);
  form.attach(setting, value, holder);
  return [label, holder];
}

/** Buttons for common values, the locale's `<setting>.hint`, and its `<setting>.about.<option>` for the chosen option. */
function helpFor(form: Form, setting: string, kind: Kind): HTMLElement[] {
  const buttons = (kind.suggestions ?? []).map((value) =>
    button(value, () => form.replaceText(setting, value)),
  );
  const about = hint('');
  if (kind.options) {
    form.onChange(() => {
      const option = wordOf(form.get(setting)) || wordOf(kind.default) || 'blank';
      about.textContent = form.words.find(`${setting}.about.${option}`) ?? '';
    });
  }
  const chips = el('div', { class: 'lcd-chips lcd-indent' }, ...buttons);
  return [chips, hint(form.words.find(`${setting}.hint`) ?? ''), about];
}

/** Gives each setting's block: the element that holds its row and hints. Settings on one row share a block. */
export function addRows(form: Form): Map<string, HTMLElement> {
  const blocks = new Map<string, HTMLElement>();
  const lastRows = new Map<HTMLElement, HTMLElement>();
  for (const [setting, kind] of Object.entries(form.description.spec)) {
    const section = form.section(kind.section ?? 'main');
    const sharedRow = kind.beside ? lastRows.get(section) : undefined;
    const block = sharedRow?.parentElement ?? section.appendChild(el('div'));
    blocks.set(setting, block);
    lastRows.delete(section);
    if (kind.control === 'custom') continue;
    let own: HTMLElement[];
    if (kind.control === 'list') own = addList(form, setting, kind, block);
    else if (kind.control === 'condition') own = [addCondition(form, setting, kind, block)];
    else {
      const row = sharedRow ?? block.appendChild(el('div', { class: 'form-row' }));
      lastRows.set(section, row);
      own = addControl(form, setting, kind, row);
    }
    const help = helpFor(form, setting, kind);
    block.append(...help);
    for (const element of [...own, ...help]) form.showIf(element, () => form.isShown(setting));
  }
  for (const block of new Set(blocks.values())) {
    const settings = [...blocks.keys()].filter((setting) => blocks.get(setting) === block);
    form.showIf(block, () => settings.some((setting) => form.isShown(setting)));
  }
  return blocks;
}
