// Makes up messages that suit a field's settings, for a preview that has no real ones. The editor runs this too.
import { isList, isRecord, type Raw } from '../base/values';
import { PART } from '../text/filters/filter';
import { sampleOf } from '../text/filters/table';
import { type Name, parseName, withoutMsg } from '../text/name';
import type { FilterCall, Tag } from '../text/parse-tag';
import { isSection, namesOf, type Part, tagsIn } from '../text/parts';
import { templateOf, textIn, wordIn } from './field-names';
import { sampleTime, type Source } from './source';

const NUMBER = 21.5;
const WORD = 'Hello';
/** A smaller number is no timestamp. */
const EARLIEST_TIME = 1e9;
const WAVE = [2, 3, 5, 8, 9, 7, 4, 3, 4, 6, 9, 10, 8, 5, 3, 1, 2, 4, 7, 8];
const LIST_LENGTH = 2;
const MINUTES_BETWEEN_ENTRIES = 10;

const DIALECTS: Partial<Record<string, unknown>> = {
  pilcd: `1:${WORD}`,
  'pcf8574-lcd': [{ text: WORD }],
  'lcd20x4-i2c': { msgs: [{ msg: WORD }] },
};

/** All that two values have. Where they differ, the first counts. */
function merged(first: unknown, second: unknown): unknown {
  if (isList(first) && isList(second)) return first.map((entry, place) => merged(entry, second[place]));
  if (!isRecord(first) || !isRecord(second)) return first ?? second;
  const keys = Object.keys({ ...first, ...second }).filter((key) => !(key in Object.prototype));
  return Object.fromEntries(keys.map((key) => [key, merged(first[key], second[key])]));
}

/** What has `value` at `path`, and nothing else. */
const holding = (path: readonly string[], value: unknown): unknown =>
  path.reduceRight((inner, key) => ({ [key]: inner }), value);

function guessPayload(field: Raw): unknown {
  const [min, max] = [Number(wordIn(field.min) || 0), Number(wordIn(field.max) || 100)];
  const format = wordIn(field.format);
  if (wordIn(field.time)) return new Date(sampleTime()).toISOString();
  if (format === 'bar') return min + (max - min) * 0.62;
  if (format === 'sparkline') return [...WAVE, ...WAVE].map((step) => min + ((max - min) * step) / 10);
  if (format === 'big' || format === 'huge' || wordIn(field.decimals) || wordIn(field.template))
    return NUMBER;
  return DIALECTS[wordIn(field.dialect)] ?? WORD;
}

/** What suits the first of some filters. Rounding and padding suit whatever the field would get without them. */
function guessForFilter(calls: readonly FilterCall[]): unknown {
  // `default` passes any value on, and a sum any number, so it is the filter after them that the value must suit.
  const first = calls.find(
    ({ filter }) => filter.name !== 'default' && filter.job !== 'offset' && filter.job !== 'abs',
  );
  if (!first || first.filter.name === 'round' || first.filter.pad) return undefined;
  const [key] = first.operands;
  if (first.filter.name === 'map' && key && 'fixed' in key) return key.fixed;
  return sampleOf(first.filter, sampleTime()) ?? undefined;
}

/** A name such as `payload/1000` or `30` is a slip that no real message would fill, so it must stay missing. */
const isProperty = ({ kind, text }: Name): boolean =>
  kind !== 'now' && kind !== 'received' && (text.includes('[') || !/[*/+]|\s-|-\d*\.|^\d+$/.test(text));

/** Whether a name is likely to hold a reading. For any other, such as `entity.name`, its last key stands in. */
const isReading = (path: readonly string[]): boolean =>
  path.includes('payload') || path.join() === 'entity,state' || path[1] === 'attributes';

/** A value that passes the test of a `where`. */
function passing(test: unknown, value: unknown): unknown {
  if (test === 'lt' || test === 'gt') return Number(value) + (test === 'lt' ? -1 : 1);
  return test === 'neq' ? `not ${String(value)}` : value;
}

const takesList = ({ filter }: FilterCall): boolean => filter.group === 'lists';

/** The entry at `place` of a list that suits a tag's filters, and the tags in its section. */
function guessEntry(tag: Tag, place: number, payload: unknown): unknown {
  const wave = WAVE[place % WAVE.length];
  const reading = isList(payload) ? wave : payload;
  const picked = guessForFilter(tag.calls.filter((call) => !takesList(call)));
  const parts = tag.calls.filter(takesList).map(({ filter, operands }) => {
    if (filter.parameters[0] !== PART) return undefined;
    const [part = '.', test, value] = operands.map((operand) =>
      'fixed' in operand ? operand.fixed : undefined,
    );
    const { path } = parseName(String(part));
    if (filter.name === 'where') return holding(path, passing(test, value));
    if (filter.name === 'upcoming')
      return holding(path, sampleTime() + (place + 1) * MINUTES_BETWEEN_ENTRIES * 60_000);
    const isNamed = filter.name === 'pick' && !isList(payload) && path.length > 0 && !isReading(path);
    return holding(
      path,
      isNamed ? (picked ?? path.at(-1)) : filter.name === 'pick' ? (picked ?? reading) : wave,
    );
  });
  // Names inside a section are those of its entries, unless they start at the message.
  const inner = isSection(tag) ? tagsIn(tag.parts).filter((each) => !isOuter(each, tag)) : [];
  return [...parts, guessValues(inner, reading)].reduce(merged);
}

const isOuter = ({ name }: Tag, section: Tag): boolean =>
  name.kind !== 'reading' || (section.name.kind !== 'all' && withoutMsg(name.path)[0] === 'payload');

function guessForTag(tag: Tag, payload: unknown): unknown {
  const isOfList = tag.name.key === 'all' || tag.calls.some(takesList);
  if (!isOfList && !isSection(tag))
    return guessForFilter(tag.calls) ?? (tag.calls[0]?.filter.name === 'round' ? payload : undefined);
  const length = isList(payload) ? payload.length : LIST_LENGTH;
  const entries = Array.from({ length }, (_, place) => guessEntry(tag, place, payload));
  if (isOfList) return entries.map((entry, place) => entry ?? WAVE[place % WAVE.length]);
  return entries[0] === undefined || (isSection(tag) && tag.inverted) ? undefined : entries;
}

/** An object with a value for each name in a template's parts. */
function guessValues(parts: readonly Part[], payload: unknown): unknown {
  const valueFor = (name: Name, value?: unknown) => {
    if (!isProperty(name)) return undefined;
    const { context, other } = name;
    const inMessage = other ? ['topics', other.topic, ...other.name.path] : withoutMsg(name.path);
    const path = context ? [context.scope, ...context.path] : inMessage;
    return holding(path, value ?? (isReading(path) || context ? payload : path.at(-1)));
  };
  return parts
    .filter((part) => typeof part !== 'string')
    .flatMap((tag) => [
      isSection(tag)
        ? guessValues(
            tagsIn(tag.parts).filter((each) => isOuter(each, tag)),
            payload,
          )
        : undefined,
      valueFor(tag.name, guessForTag(tag, payload)),
      // A single word as an argument is more likely text without its quotes, which the form points out.
      ...namesOf(tag)
        .slice(1)
        .filter(({ path }) => path.length > 1)
        .map((name) => valueFor(name)),
    ])
    .reduce(merged, undefined);
}

/** One message with all the values of a print or of a screen's field, and the context variables that they read. */
export function guessSample(field: Raw): { msg: Raw; context: { flow?: Raw; global?: Raw } } {
  const payload = guessPayload(field);
  const start = wordIn(field.dialect) === 'i2clcd' ? { topic: 'line1' } : {};
  const values = [start, guessValues(templateOf(field).parts, payload), { payload }].reduce(merged);
  const { flow, global, ...msg } = values as Raw & { flow?: Raw; global?: Raw };
  return { msg, context: { flow, global } };
}

/** A topic that a filter lets through. */
export const topicThrough = (filter: string, word = 'any'): string => filter.replace(/[+#*]/g, word);

/** The messages that would give a field those values: `topics` and `all` each take several. */
export function madeUpMessages(field: Raw): Raw[] {
  const { topics, all, ...msg } = guessSample(field).msg;
  const filter = textIn(field.topic).trim();
  const onTopic = (each: unknown, topic: string): Raw => ({
    ...(isRecord(each) && each),
    ...(topic && { topic }),
  });
  const others = Object.entries(isRecord(topics) ? topics : {}).map(([topic, each]) =>
    onTopic(each, topicThrough(topic)),
  );
  if (!isList(all)) return [...others, onTopic(msg, topicThrough(filter))];
  const listed = all.map((entry, place) =>
    onTopic({ ...msg, ...(isRecord(entry) && entry) }, topicThrough(filter || '+', String(place + 1))),
  );
  return [...others, ...listed];
}

/** Made-up values at their shortest. A field that can't show even these is too small, whatever will really come. */
export const atShortest = <Values>(values: Values): Values =>
  JSON.parse(JSON.stringify(values), (key, value: unknown) => {
    if (typeof value === 'number') return value < EARLIEST_TIME ? 0 : value;
    return value === WORD || value === key ? 'A' : value;
  }) as Values;

export function madeUpContext(fields: readonly Raw[]): Source['context'] {
  const guesses = fields.map((field) => guessSample(field).context);
  const inScope = (scope: 'flow' | 'global') =>
    Object.fromEntries(guesses.flatMap((each) => Object.entries(each[scope] ?? {})));
  return { flow: inScope('flow'), global: inScope('global') };
}
