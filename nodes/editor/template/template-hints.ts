// Points out what is legal in a template but probably not meant, and offers to put it right.
import { type Hint, hintsFor } from '../../../lib/text/hints';
import type { Form } from '../form';
import type { Problem } from '../problems';
import type { Raw } from '../red';
import { textOf, usesEnvironment } from '../values';
import { WarningList } from '../warning-list';
import { rewriteTags } from './tags';

/** A backslash and an n outside any tag. It shows as typed, as a path such as C:\new must. */
const TYPED_LINE_END = /\{\{[^]*?\}\}|(\\n)/g;

/** The template with a hint's advice followed. A section has text of its own, so only its author can rewrite it. */
function mended(template: string, hint: Hint): string | undefined {
  const { code, name, instead } = hint;
  if (code === 'wordCountsAsTrue') return undefined;
  if (code === 'unquotedText') {
    const inQuotes = (word: string) => (word === name ? instead : word);
    const argument = /"[^"]*"|'[^']*'|(?<=[(,]\s*)[^\s(),"']+/g;
    return rewriteTags(template, (tag) => tag.name + tag.filters.replace(argument, inQuotes));
  }
  const inside = instead.slice('{{'.length, -'}}'.length);
  return rewriteTags(template.trim() ? template : '{{payload}}', (tag) => {
    if (tag.name.trim() !== name) return tag.name + tag.filters;
    return (
      inside +
      (code === 'durationAsTime' ? tag.filters.replace(/^\|\s*time\s*(\([^]*?\))?/i, '') : tag.filters)
    );
  });
}

function warningOf(form: Form, template: string, hint: Hint): Problem {
  const message = form.text(`hints.${hint.code}`, hint);
  const better = mended(template, hint);
  if (better === undefined || better === template) return { message };
  const apply = () => {
    if (hint.code === 'durationAsTime' && hint.name === 'payload') form.set({ time: '' });
    form.replaceText('template', better);
  };
  return { message, fix: { label: form.text('hints.use', { instead: hint.instead }), apply } };
}

function lineEndWarnings(form: Form, template: string): Problem[] {
  const better = template.replace(TYPED_LINE_END, (all, lineEnd?: string) => (lineEnd ? '\n' : all));
  if (better === template) return [];
  const fix = { label: form.text('hints.newRow'), apply: () => form.replaceText('template', better) };
  return [{ message: form.text('hints.lineEnd'), fix }];
}

export function addTemplateHints(form: Form, sample: () => Raw): void {
  const list = new WarningList(form, 'hints');
  form.block('template').append(list.element);
  form.onChange(() => {
    const [template, time] = [textOf(form.get('template')), textOf(form.get('time'))];
    const hints = usesEnvironment(template) ? [] : hintsFor({ template, time }, sample());
    list.show([...hints.map((hint) => warningOf(form, template, hint)), ...lineEndWarnings(form, template)]);
  });
}
