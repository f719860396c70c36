// A filter counts before Decimals and Time pattern, and nearly every value that was clicked together has one.
// So filling in such a setting takes the filter out, and emptying it again puts the filter back.
import { rewriteTags, type TypedTag, valueTags } from '../../../lib/text/scan';
import type { Form, Problem } from '../form';
import { textOf, wordOf } from '../values';
import { filtersOf, type Link, linksOf } from './filter-chain';

/** For each setting, the filters that leave it nothing to do, and those that only go on from one of them. */
const OVERRULED = {
  decimals: { by: ['round', 'si'], along: [] as string[] },
  time: { by: ['time', 'ago', 'since', 'until'], along: ['duration'] },
};

type Setting = keyof typeof OVERRULED;
const SETTINGS = Object.keys(OVERRULED) as Setting[];

const isAmong = (names: readonly string[], { filter }: Link): boolean => names.includes(filter?.name ?? '');

const overrules = (setting: Setting, { filters }: TypedTag): boolean =>
  linksOf(filters).some((link) => isAmong(OVERRULED[setting].by, link));

/** The template in which the setting counts for the first value that overruled it. */
export function yieldedTo(setting: Setting, template: string): string {
  const first = valueTags(template).find((tag) => overrules(setting, tag));
  const { by, along } = OVERRULED[setting];
  return rewriteTags(template, ({ name, filters, from }) => {
    if (from !== first?.from) return name + filters;
    return name + filtersOf(linksOf(filters).filter((link) => !isAmong([...by, ...along], link)));
  });
}

export function letSettingsCount(form: Form): void {
  for (const setting of SETTINGS.filter((name) => name in form.description.spec)) {
    let wasSet = wordOf(form.get(setting)) !== '';
    let change: { before: string; after: string } | undefined;
    // This runs before the form hears of the input, so that both changes are one step to undo.
    form.control(setting).addEventListener('input', () => {
      const [isSet, template] = [wordOf(form.get(setting)) !== '', textOf(form.get('template'))];
      if (isSet === wasSet) return;
      if (isSet) change = { before: template, after: yieldedTo(setting, template) };
      const next = isSet ? change?.after : template === change?.after ? change.before : undefined;
      if (next !== undefined) form.set({ template: next });
    });
    form.onChange(() => (wasSet = wordOf(form.get(setting)) !== ''));
  }
}

/** Says so where a setting is filled in, and no value is left for it. */
export function overruledWarnings(form: Form, template: string): Problem[] {
  const tags = valueTags(template);
  const isWritten = ({ filters }: TypedTag) => linksOf(filters).some(({ filter }) => filter?.job === 'write');
  return SETTINGS.filter(
    (setting) =>
      wordOf(form.get(setting)) && tags.every(isWritten) && tags.some((tag) => overrules(setting, tag)),
  ).map((setting) => {
    const label = form.words.label(setting);
    const apply = () => form.replaceText('template', yieldedTo(setting, template));
    return {
      message: form.text('hints.overruled', { label }),
      fix: { label: form.text('hints.use', { instead: `“${label}”` }), apply },
    };
  });
}
