// Lists the filters by purpose, shows what each makes of the sample, and adds the chosen one to the template.
import type { Filter } from '../../../lib/text/filters/filter';
import { FILTERS, sampleOf } from '../../../lib/text/filters/table';
import { call } from '../api';
import { previewedGlass } from '../displays';
import { el } from '../dom';
import type { Form } from '../form';
import { guessSample, sampleTime } from '../guess-sample';
import type { Raw } from '../red';
import { knownSettings } from '../samples';
import { textOf } from '../values';
import type { Picker } from './picker';
import { tagsOf, type TypedTag } from './tags';

/** Typing is fast, and each request runs every filter twice. */
const TYPING_PAUSE_MS = 200;

/** The tag that a filter goes into: the one at the caret, else the first that shows a reading. */
function chosenTag({ value, selectionStart: caret }: HTMLTextAreaElement): TypedTag | undefined {
  const tags = tagsOf(value);
  const atCaret = tags.find(({ start, end }) => caret > start - '{{'.length && caret <= end + '}}'.length);
  return atCaret ?? tags.find(({ name }) => name.trim() !== 'topic') ?? tags[0];
}

function insert(form: Form, box: HTMLTextAreaElement, { example }: Filter): void {
  const tag = chosenTag(box);
  if (tag) box.setSelectionRange(tag.end, tag.end);
  form.insertText('template', tag ? `|${example}` : `{{payload|${example}}}`);
}

/** A row of the list. It shows the filter's result once the runtime has worked that out. */
class FilterRow {
  readonly element: HTMLElement;
  private readonly before = el('span', { class: 'lcd-aside' });
  private readonly result = el('samp');

  constructor(
    private readonly form: Form,
    private readonly filter: Filter,
    onClick: () => void,
  ) {
    const purpose = form.words.find(`formats.filter.${filter.name}`) ?? filter.name;
    const attributes = { type: 'button', 'data-filter': filter.name };
    this.element = el(
      'button',
      attributes,
      el('span', { 'data-example': filter.example }, purpose),
      this.before,
      this.result,
    );
    this.element.addEventListener('click', onClick);
  }

  /** Where the filter makes nothing of the sample, its own example shows what it is for. */
  show(ofSample: string | null | undefined, ofExample: string | null | undefined): void {
    const { sample } = this.filter;
    const value =
      typeof sample === 'object'
        ? this.form.text(sample ? 'formats.aTime' : 'formats.nothing')
        : textOf(sample);
    this.before.textContent =
      typeof ofSample === 'string' ? '' : this.form.text('formats.example', { value });
    this.result.textContent = ofSample ?? ofExample ?? '';
  }
}

export function formatPicker(form: Form, sample: () => Raw, onPick: () => void): Picker {
  const box = form.control('template') as HTMLTextAreaElement;
  const caption = el('p', { class: 'lcd-hint' });
  const list = el('div', { class: 'lcd-formats' });
  const element = el('div', { 'data-part': 'formats' }, caption, list);
  const rows = FILTERS.map((filter, index) => {
    const { group } = filter;
    if (group !== FILTERS[index - 1]?.group) list.append(el('h4', {}, form.text(`formats.group.${group}`)));
    const row = new FilterRow(form, filter, () => {
      insert(form, box, filter);
      onPick();
    });
    list.append(row.element);
    return row;
  });
  let requests = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function fetchResults(): Promise<void> {
    const request = ++requests;
    const { name = 'payload', filters = '' } = chosenTag(box) ?? {};
    caption.textContent = form.text('formats.caption', { name: name.trim() });
    const [values, msg] = [knownSettings(form.values()), sample()];
    // A sample that was only guessed changes to suit the first filter, so the examples say more.
    const isGuess = !filters && textOf(msg.payload) === textOf(guessSample(values).msg.payload);
    const examples = FILTERS.map((filter) => ({
      template: `{{payload|${filter.example}}}`,
      msg: { payload: sampleOf(filter, sampleTime()) },
    }));
    const own = isGuess
      ? []
      : FILTERS.map(({ example }) => ({ template: `{{${name}${filters}|${example}}}` }));
    const { decimals, literal } = values;
    const { texts } = await call('texts', {
      display: previewedGlass(form),
      msg,
      tries: [...examples, ...own.map((each) => ({ ...each, decimals, literal }))],
    });
    if (request === requests)
      rows.forEach((row, index) => row.show(texts[rows.length + index], texts[index]));
  }

  function update(): void {
    if (element.hidden || !element.isConnected) return;
    fetchResults().catch((error: unknown) => (caption.textContent = form.explain(error).message));
  }

  function updateSoon(): void {
    clearTimeout(timer);
    if (!element.hidden) timer = setTimeout(update, TYPING_PAUSE_MS);
  }

  form.onChange(updateSoon);
  // The caret may have moved to another tag.
  for (const event of ['click', 'keyup']) box.addEventListener(event, updateSoon);
  return { element, update };
}
