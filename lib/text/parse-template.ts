// Compiles a template once, so that a message only has to look up values and run filters.
import Mustache, { type TemplateSpans } from 'mustache';
import { Cache } from '../base/cache';
import { InputError, messageOf } from '../base/errors';
import { overLimit } from '../base/limits';
import { quote } from '../base/values';
import { parseName, type Name } from './name';
import { parseTag, type Tag } from './parse-tag';

export interface Section {
  name: Name;
  /** `{{^name}}` shows its parts when `{{#name}}` wouldn't. */
  inverted: boolean;
  parts: readonly Part[];
}

/** A string is the template's own text. */
export type Part = string | Tag | Section;

/** One value that a template reads from a message or from context. */
export interface NamedValue {
  name: Name;
  /** If only sections use the value, the keys that their tags can look up in it. Nothing else of it is kept. */
  usedKeys?: ReadonlySet<string>;
}

export interface Template {
  source: string;
  parts: readonly Part[];
  /** Each value once, however often the template names it. */
  values: readonly NamedValue[];
  /** The first value other than `topic` and `now`. Rules test this one. */
  subject?: Tag | Section;
  /** The values that `countup` and `countdown` run on from, each with the state that halts it. */
  counters: readonly { value: Name; state: Name }[];
  /** Its text can change with no new message. */
  selfUpdating: boolean;
  /** It has a filter that pads or cuts, whose result depends on the display's ROM and glyphs. */
  setsWidths: boolean;
}

export const MAX_DEPTH = 16;
const LONGEST_GAP = 128;
const MAX_CACHED = 512;
/** Templates up to this length are cached. Of longer ones, only the last is. */
export const SHORT_TEMPLATE = 1024;

// Mustache's own cache never forgets, and messages can bring new templates without end.
const parser = Object.assign(new Mustache.Writer(), { templateCache: undefined });
const cache = new Cache<string, Template>(MAX_CACHED);
let lastLong: Template | undefined;

export const tooDeep = (): InputError =>
  overLimit('the template or its value is circular or too deep', `${MAX_DEPTH} levels`);

export const isSection = (part: Tag | Section): part is Section => 'parts' in part;

/** Mustache's parser takes quadratic time over a run of spaces in a tag, and over long delimiters. */
function checkParsable(source: string): void {
  if (source.length <= SHORT_TEMPLATE) return;
  if (source.match(/\s+/g)?.some((run) => run.length > LONGEST_GAP))
    throw overLimit('the template has too many spaces in a row', LONGEST_GAP);
  if (/\{\{\s*=/.test(source))
    throw overLimit('the template is too long to set its own delimiters', `${SHORT_TEMPLATE} characters`);
}

function spansOf(source: string): TemplateSpans {
  checkParsable(source);
  try {
    return parser.parse(source) as TemplateSpans;
  } catch (error) {
    const cause = messageOf(error).slice(0, 80);
    throw new InputError(`template is ${quote(source)}; it must be valid Mustache (${cause})`, 'template');
  }
}

function partsOf(spans: TemplateSpans, depth: number): Part[] {
  if (depth > MAX_DEPTH) throw tooDeep();
  return spans.flatMap(([type, text, , , inner]): Part[] => {
    if (type === 'text') return [text];
    if (type === 'name' || type === '&') return [parseTag(text)];
    if (type !== '#' && type !== '^') return [];
    return [
      { name: parseName(text), inverted: type === '^', parts: partsOf(inner as TemplateSpans, depth + 1) },
    ];
  });
}

/** All tags and sections, including those inside sections, in the order in which they are written. */
export function tagsIn(parts: readonly Part[]): (Tag | Section)[] {
  return parts.flatMap((part) =>
    typeof part === 'string' ? [] : isSection(part) ? [part, ...tagsIn(part.parts)] : [part],
  );
}

/** The name of a tag's value, and those among its filters' arguments. */
export function namesOf(part: Tag | Section): Name[] {
  const operands = isSection(part) ? [] : part.calls.flatMap((call) => call.operands);
  return [part.name, ...operands.flatMap((operand) => ('name' in operand ? [operand.name] : []))];
}

function keysUsedIn(section: Section): string[] | undefined {
  const keys = tagsIn(section.parts)
    .flatMap(namesOf)
    .map(({ path }) => path[0]);
  // `{{.}}` has no key, and shows the whole entry.
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

function valuesOf(tags: readonly (Tag | Section)[]): NamedValue[] {
  const values = new Map<string, { name: Name; usedKeys?: Set<string> }>();
  for (const tag of tags) {
    const keys = isSection(tag) ? keysUsedIn(tag) : undefined;
    for (const name of namesOf(tag)) {
      const value = values.get(name.key) ?? { name, usedKeys: new Set<string>() };
      values.set(name.key, value);
      if (keys) for (const key of keys) value.usedKeys?.add(key);
      else value.usedKeys = undefined;
    }
  }
  values.delete('.');
  return [...values.values()];
}

function countersOf(tag: Tag): Template['counters'] {
  return tag.calls.flatMap(({ filter, operands: [state] }) =>
    filter.isCounter && state && 'name' in state ? [{ value: tag.name, state: state.name }] : [],
  );
}

function compile(source: string): Template {
  const parts = partsOf(spansOf(source), 0);
  const all = tagsIn(parts);
  const tags = all.filter((part): part is Tag => !isSection(part));
  const values = valuesOf(all);
  return {
    source,
    parts,
    values,
    subject: parts
      .filter((part) => typeof part !== 'string')
      .find(({ name }) => name.kind !== 'topic' && name.kind !== 'now'),
    counters: tags.flatMap(countersOf),
    setsWidths: tags.some(({ calls }) => calls.some(({ filter }) => filter.pad !== undefined)),
    selfUpdating:
      values.some(({ name }) => name.kind === 'now' || name.kind === 'received') ||
      tags.some(({ calls }) => calls.some(({ filter }) => filter.selfUpdating)),
  };
}

/** Throws `InputError` for a mistake in the template. */
export function parseTemplate(source: string): Template {
  if (source.length > SHORT_TEMPLATE)
    return (lastLong = lastLong?.source === source ? lastLong : compile(source));
  let template = cache.get(source);
  if (!template) {
    template = compile(source);
    cache.set(source, template);
  }
  return template;
}
