// A sample shows a field in one state only. These are its other states, for which it needs room too.
import { Cache } from '../base/cache';
import { Budget } from '../base/limits';
import { isList, isRecord, type Raw } from '../base/values';
import { measureFor } from '../charset/measure';
import { FieldPrinter } from '../messages/field-printer';
import type { DisplaySettings } from '../settings/display';
import { isSection } from '../text/parts';
import { scanTags, typedCalls, type TypedTag } from '../text/scan';
import { templateOf, textIn } from './field-names';
import { charge } from './limits';
import { refusalOf } from './run-readers';

const [MINUTE_MS, HOUR_MS, DAY_MS] = [60_000, 3_600_000, 86_400_000];
/** A field has no more rules than this looked at. */
const MOST_RULES = 8;
const widestTexts = new Cache<string, string>(256);

/** Each weekday at the end of each month, late in the day. */
const longDates = (): string[] =>
  Array.from({ length: 12 * 7 }, (_, n) => {
    const [month, day] = [String(1 + (n % 12)).padStart(2, '0'), 22 + Math.floor(n / 12)];
    return `2026-${month}-${day}T22:58:58`;
  });

/** For each filter that picks from a known range of texts, values that bring out the longest of them. */
const VALUES_OF: Partial<Record<string, (args: readonly unknown[]) => unknown[]>> = {
  onoff: () => [true, false],
  map: (args) => [...args.filter((_, place) => place % 2 === 0 && place + 1 < args.length), '?'],
  ago: () => [0, 59.5 * MINUTE_MS, 23.5 * HOUR_MS, 12.5 * DAY_MS].map((age) => Date.now() - age),
  time: longDates,
};

/** The widest text that a tag gives, if its filters say what it can be. */
function widestTextOf({ filters }: TypedTag, display: DisplaySettings): string | undefined {
  const calls = typedCalls(filters);
  const from = calls.findLastIndex(({ name }) => Object.hasOwn(VALUES_OF, name));
  if (from < 0) return undefined;
  const template = `{{payload|${calls
    .slice(from)
    .map(({ text }) => text)
    .join('|')}}}`;
  const [tag] = templateOf({ template }).parts;
  if (typeof tag !== 'object' || isSection(tag) || tag.calls.some(({ fixedArgs }) => !fixedArgs))
    return undefined;

  const key = JSON.stringify([template, display.rom, display.language]);
  let widest = widestTexts.get(key);
  if (widest === undefined) {
    const [first] = tag.calls;
    const values = VALUES_OF[first?.filter.name ?? '']?.(first?.fixedArgs ?? []) ?? [];
    const measure = measureFor(display.rom);
    widest = textsOf(template, values, display).reduce(
      (most, text) => (measure(text) > measure(most) ? text : most),
      '',
    );
    widestTexts.set(key, widest);
  }
  return widest;
}

function textsOf(template: string, values: readonly unknown[], display: DisplaySettings): string[] {
  const printer = new FieldPrinter({ template, missing: '' }, display, {}, { isTrusted: false });
  const texts: string[] = [];
  charge('likelyValue', values.length);
  for (const payload of values) {
    refusalOf(() => {
      const { content } = printer.printMessage({ payload }, new Budget());
      if (content.kind === 'text') texts.push(content.lines.join(' '));
    });
  }
  return texts;
}

function withWidestTexts(template: string, display: DisplaySettings): string {
  let [result, copied] = ['', 0];
  for (const tag of scanTags(template)) {
    const widest = tag.kind === 'value' ? widestTextOf(tag, display) : undefined;
    if (!widest || widest.includes('{{')) continue;
    result += template.slice(copied, tag.from) + widest;
    copied = tag.to;
  }
  return result + template.slice(copied);
}

/** The settings of a field that shows the text of each of its rules, and of one with its longest words. */
export function likelyForms(field: Raw, display: DisplaySettings): Raw[] {
  const rules = isList(field.rules) ? field.rules.filter(isRecord) : [];
  const texts = [...new Set(rules.map(({ show }) => textIn(show)).filter(Boolean))].slice(0, MOST_RULES);
  const ruled = texts.map((show) => ({ ...field, rules: ['else', 'missing'].map((t) => ({ t, show })) }));
  const template = withWidestTexts(textIn(field.template), display);
  return template === textIn(field.template) ? ruled : [...ruled, { ...field, template, rules: [] }];
}
