// The control for a condition, such as Show when: a topic, a part of its messages, and a test of that value.
import { isRecord, type ValueParser } from '../../lib/base/values';
import { shownText } from './controls';
import { el, partButton } from './dom';
import type { Form } from './form';
import type { Raw } from './red';
import { textOf, wordOf } from './values';

/** The test that an empty condition offers. By itself, it asks for nothing. */
const FIRST_TEST = 'eq';

const isEmpty = ({ topic, property, t, v }: Raw): boolean =>
  ![topic, property, v].some(wordOf) && ['', FIRST_TEST].includes(wordOf(t));

/** Such as "printer payload.state == printing". */
function summaryOf(inner: Form): string {
  const shown = Object.keys(inner.description.spec).filter((name) => inner.isShown(name));
  return shown
    .map((name) => (name === 't' ? shownText(inner.control(name)) : textOf(inner.get(name)).trim()))
    .filter(Boolean)
    .join(' ');
}

/** An empty condition is stored as a blank setting. */
export function addCondition(
  form: Form,
  setting: string,
  kind: ValueParser<unknown>,
  block: HTMLElement,
): HTMLElement {
  const host = el('div');
  const clear = partButton(`${setting}-clear`, form.words.inside(setting, kind).text('clear'), 'chip');
  const heading = el('div', { class: 'lcd-condition-heading' }, form.words.label(setting), clear);
  const whole = block.appendChild(el('div', { 'data-part': setting }, heading, host));
  let inner: Form;
  const read = () => (isEmpty(inner.edited()) ? '' : inner.edited());
  const write = (value: unknown) => {
    inner = form.entries.open(setting, kind, host, { t: FIRST_TEST, ...(isRecord(value) && value) });
  };
  form.attach(setting, { read, write, summary: () => (read() ? summaryOf(inner) : '') }, whole);
  clear.addEventListener('click', () => form.set({ [setting]: '' }));
  form.onChange(() => (clear.hidden = !read()));
  return whole;
}
