// Lists the filters by purpose, shows what the field would be with each, and puts the chosen one into the template.
import type { Filter } from '../../../lib/text/filters/filter';
import { FILTERS } from '../../../lib/text/filters/table';
import { valueTags } from '../../../lib/text/scan';
import { el } from '../dom';
import type { Form } from '../form';
import { oneAtATime } from '../one-at-a-time';
import { textOf } from '../values';
import { endWithUnit } from './caret';
import { formatted, tagFor } from './filter-chain';
import { FormatTrials, type Outcome, type Samples } from './format-trials';
import type { Picker } from './picker';

/** Typing is fast, and each request runs every filter. */
const TYPING_PAUSE_MS = 200;

/** The caret ends up behind the value, where an icon or a word can follow, and where the next choice finds it. */
function choose(form: Form, box: HTMLTextAreaElement, filter: Filter): void {
  const { template, from } = formatted(box.value, box.selectionStart, filter);
  form.replaceText('template', template);
  const tag = valueTags(template).find((each) => each.from === from);
  const caret = tag ? endWithUnit(template, tag) : from;
  box.focus({ preventScroll: true });
  box.setSelectionRange(caret, caret);
  box.scrollIntoView({ block: 'nearest' });
}

/** A row of the list. It shows the filter's result once the runtime has worked that out. */
class FilterRow {
  readonly element: HTMLElement;
  private readonly before = el('span', { class: 'lcd-aside' });
  private readonly result = el('samp');

  constructor(
    private readonly form: Form,
    readonly filter: Filter,
    onClick: () => void,
  ) {
    const purpose = form.words.find(`formats.filter.${filter.name}`) ?? filter.name;
    this.element = el(
      'button',
      { type: 'button', 'data-filter': filter.name },
      el('span', { 'data-example': filter.example }, purpose),
      this.before,
      this.result,
    );
    this.element.addEventListener('click', onClick);
  }

  show({ kind, text }: Outcome): void {
    const example = this.form.text('formats.example', { value: this.sampleInWords() });
    this.element.dataset.outcome = kind;
    this.before.textContent = { own: '', example, unfit: this.form.text('formats.unfit') }[kind];
    this.result.textContent = kind === 'unfit' ? '' : text;
    this.element.title = kind === 'unfit' ? `${example} ${text}` : '';
  }

  private sampleInWords(): string {
    const { sample } = this.filter;
    if (typeof sample !== 'object') return textOf(sample);
    return this.form.text(`formats.${Array.isArray(sample) ? 'aList' : sample ? 'aTime' : 'nothing'}`);
  }
}

/** Moves the groups that have little for this value to the end, so that a door doesn't start with arithmetic. */
function sortGroups(list: HTMLElement, groups: readonly HTMLElement[]): void {
  const isUnfit = (group: HTMLElement) =>
    group.querySelectorAll('[data-outcome="unfit"]').length * 2 > group.querySelectorAll('button').length;
  const sorted = [...groups.filter((group) => !isUnfit(group)), ...groups.filter(isUnfit)];
  if (sorted.every((group, index) => group === list.children[index])) return;
  list.replaceChildren(...sorted);
  list.scrollTop = 0;
}

export function formatPicker(form: Form, samples: Samples, onPick: () => void): Picker {
  const box = form.control('template') as HTMLTextAreaElement;
  const caption = el('p', { class: 'lcd-hint' });
  const rows = FILTERS.map(
    (filter) =>
      new FilterRow(form, filter, () => {
        onPick();
        choose(form, box, filter);
      }),
  );
  const groups = [...new Set(FILTERS.map(({ group }) => group))].map((group) => {
    const own = rows.filter(({ filter }) => filter.group === group).map((row) => row.element);
    return el('div', {}, el('h4', {}, form.text(`formats.group.${group}`)), ...own);
  });
  const list = el('div', { class: 'lcd-formats' }, ...groups);
  const element = el('div', { 'data-part': 'formats' }, caption, list);
  const trials = new FormatTrials(form, samples);
  let timer: ReturnType<typeof setTimeout> | undefined;

  const update = oneAtATime(
    async (isOutdated) => {
      if (element.hidden || !form.isOpen) return;
      const { value: template, selectionStart: caret } = box;
      const name = tagFor(template, caret)?.name.trim() ?? 'payload';
      caption.textContent = form.text('formats.caption', { name });
      const outcomes = await trials.run(template, caret);
      if (isOutdated()) return;
      outcomes.forEach((outcome, index) => rows[index]?.show(outcome));
      sortGroups(list, groups);
    },
    (error) => (caption.textContent = form.explain(error).message),
  );

  function updateSoon(): void {
    clearTimeout(timer);
    if (!element.hidden) timer = setTimeout(update, TYPING_PAUSE_MS);
  }

  form.onChange(updateSoon);
  // The caret may have moved to another tag.
  for (const event of ['click', 'keyup']) box.addEventListener(event, updateSoon);
  return { element, update };
}
