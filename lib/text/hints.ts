// Finds what is legal in a template but probably not meant, so that a form can point it out.
import { InputError } from '../base/errors';
import { Budget } from '../base/limits';
import type { Raw } from '../base/values';
import { isOn } from './filters/filter';
import { LookUp } from './look-up';
import type { Name } from './name';
import type { Tag } from './parse-tag';
import { parseTemplate } from './parse-template';
import { isSection, namesOf, tagsIn, type Section } from './parts';
import { numberOf } from './value';

/** `name` is the name as the template has it. `instead` is a tag to offer in its place. */
export type Hint =
  /** `{{payload/1000}}` is read as a name, so it shows as missing. */
  | { code: 'arithmetic'; name: string; instead: string }
  /** A section counts the text `value`, such as "OFF", as true. */
  | { code: 'wordCountsAsTrue'; name: string; value: string; instead: string }
  /** The number `value` is shown as a time, which is in 1970. It is more likely a number of seconds. */
  | { code: 'durationAsTime'; name: string; value: number; instead: string }
  /** An argument with no quotes is a name, and the sample has no such property. */
  | { code: 'unquotedText'; name: string; instead: string };

// A minus needs a space or a decimal point beside it, as names such as sensor-1 are common.
const ARITHMETIC = /^(.+?)\s*([*/+]|-(?=\s|\d+\.\d)|(?<=\s)-)\s*(\d+\.?\d*|[a-z][\w.]*)$/i;
const FILTER_OF_SIGN: Partial<Record<string, string>> = {
  '*': 'multiply(',
  '/': 'divide(',
  '+': 'add(',
  '-': 'add(-',
};
/** Timestamps in seconds have been larger than this since 2001. */
const SMALLEST_TIMESTAMP = 1e9;

function arithmeticHint({ text }: Name): Hint | undefined {
  const [, name, sign = '', operand = ''] = ARITHMETIC.exec(text) ?? [];
  if (name === undefined) return undefined;
  const call = sign === '-' && !/^\d/.test(operand) ? 'subtract(' : (FILTER_OF_SIGN[sign] ?? '');
  return { code: 'arithmetic', name: text, instead: `{{${name}|${call}${operand})}}` };
}

function durationHint(name: string, value: unknown): Hint | undefined {
  const number = numberOf(value);
  if (!(number >= 0 && number < SMALLEST_TIMESTAMP)) return undefined;
  return { code: 'durationAsTime', name, value: number, instead: `{{${name}|duration}}` };
}

function sectionHint({ name: { text: name }, calls }: Section, value: unknown): Hint | undefined {
  if (calls.length > 0 || typeof value !== 'string' || isOn(value) !== false) return undefined;
  return { code: 'wordCountsAsTrue', name, value, instead: `{{${name}|onoff("On", "Off")}}` };
}

function tagHint({ name, calls }: Tag, value: unknown, hasTime: boolean): Hint | undefined {
  if (value === undefined) return arithmeticHint(name);
  const isTime = calls.length === 0 ? hasTime && name.key === 'payload' : calls[0]?.filter.name === 'time';
  return isTime ? durationHint(name.text, value) : undefined;
}

function findHints(source: string, sample: Raw, hasTime: boolean): Hint[] {
  const lookUp = new LookUp(new Budget());
  const valueOf = (name: Name): unknown => lookUp.inMessage(name, sample);
  const { parts } = parseTemplate(source);
  const hints = tagsIn(parts).map((part) =>
    isSection(part) ? sectionHint(part, valueOf(part.name)) : tagHint(part, valueOf(part.name), hasTime),
  );
  // Inside a section, a plain word may well be a key of the section's entries.
  for (const part of parts) {
    for (const name of typeof part === 'string' ? [] : namesOf(part).slice(1)) {
      if (name.kind === 'reading' && name.path.length === 1 && valueOf(name) === undefined)
        hints.push({ code: 'unquotedText', name: name.text, instead: `"${name.text}"` });
    }
  }
  const found = hints.filter((hint) => hint !== undefined);
  return [...new Map(found.map((hint) => [`${hint.code} ${hint.name}`, hint])).values()];
}

/**
 * The hints for a print's `template` and `time` settings, as typed, and a sample message.
 * A template with a mistake has none, as `parseTemplate` reports that.
 */
export function hintsFor({ template, time }: { template?: string; time?: string }, sample: Raw): Hint[] {
  try {
    return findHints(template?.trim() ? template : '{{payload}}', sample, Boolean(time?.trim()));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
