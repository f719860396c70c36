// Points out what is legal in a template but probably not meant, and offers to put it right.
import { type Hint, hintsFor } from '../../../lib/text/hints';
import { rewriteTags, rewriteWords, typedCalls } from '../../../lib/text/scan';
import type { Form, Problem } from '../form';
import type { Raw } from '../red';
import { textOf, usesEnvironment, wordOf } from '../values';
import { WarningList } from '../warning-list';
import { chartTemplateFor } from './chart-template';
import { filtersOf, linksOf } from './filter-chain';
import { overruledWarnings } from './overruled-settings';

/** A tag's filters with one word among their arguments in another spelling. */
const withArgument = (filters: string, word: string, instead: string): string =>
  typedCalls(filters)
    .map(({ name, args, text }) =>
      args.includes(word)
        ? `|${name}(${args.map((each) => (each === word ? instead : each)).join(', ')})`
        : `|${text}`,
    )
    .join('');

const withoutTime = (filters: string): string =>
  filtersOf(linksOf(filters).filter(({ filter }) => filter?.name !== 'time'));

/** The template with a hint's advice followed. A section has text of its own, so only its author can rewrite it. */
export function mended(template: string, hint: Hint): string | undefined {
  const { code, name, instead } = hint;
  if (code === 'wordCountsAsTrue') return undefined;
  if (code === 'unquotedText')
    return rewriteTags(template, (tag) => tag.name + withArgument(tag.filters, name, instead));
  const inside = instead.slice('{{'.length, -'}}'.length);
  return rewriteTags(template.trim() ? template : '{{payload}}', (tag) => {
    if (tag.name.trim() !== name) return tag.name + tag.filters;
    return inside + (code === 'durationAsTime' ? withoutTime(tag.filters) : tag.filters);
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

/** A backslash and an n show as typed, as a path such as C:\new must. */
function lineEndWarnings(form: Form, template: string): Problem[] {
  const better = rewriteWords(template, (words) => words.replaceAll('\\n', '\n'));
  if (better === template) return [];
  const fix = { label: form.text('hints.newRow'), apply: () => form.replaceText('template', better) };
  return [{ message: form.text('hints.lineEnd'), fix }];
}

function chartWarnings(form: Form, template: string): Problem[] {
  const instead = ['bar', 'sparkline'].includes(wordOf(form.get('format'))) && chartTemplateFor(template);
  if (!instead) return [];
  const fix = {
    label: form.text('hints.use', { instead }),
    apply: () => form.replaceText('template', instead),
  };
  return [{ message: form.text('hints.chart'), fix }];
}

export function addTemplateHints(form: Form, sample: () => Raw): void {
  const list = new WarningList(form, 'hints');
  form.block('template').append(list.element);
  form.onChange(() => {
    const [template, time] = [textOf(form.get('template')), textOf(form.get('time'))];
    const hints = usesEnvironment(template) ? [] : hintsFor({ template, time }, sample());
    list.show([
      ...hints.map((hint) => warningOf(form, template, hint)),
      ...lineEndWarnings(form, template),
      ...overruledWarnings(form, template),
      ...chartWarnings(form, template),
    ]);
  });
}
