// Works out which values a template names, and which parts of a list's entries. Nothing else needs to be kept.
import { isRecord } from '../base/values';
import { PART } from './filters/filter';
import type { LookUp } from './look-up';
import { ALL, ITSELF, nameAt, parseName, PAYLOAD, withoutMsg, type Name } from './name';
import { fixedOnly, type Tag } from './parse-tag';
import { isSection, namesOf, tagsIn, type Section } from './parts';
import { asPlainData, isScalar } from './value';

/** One value that a template reads from a message or from context. */
export interface NamedValue {
  name: Name;
  /**
   * If only sections and filters of lists use the value, all that they look up in each of its entries.
   * None of these lies inside another. `all` always has them.
   */
  entryNames?: readonly Name[];
  /** It is only given to filters of lists, for which a table of columns is a list too. */
  mayBeTable?: boolean;
}

const TOPIC = parseName('topic');

/** What a tag or a section looks up in each entry of its value. `ITSELF` among them stands for the whole entry. */
function entryNamesOf(tag: Tag | Section): Name[] {
  const names: Name[] = [];
  for (const call of tag.calls) {
    const { filter } = call;
    if (!filter.entries) return [...names, ITSELF];
    const part = filter.parameters[0] === PART ? parseName(String(fixedOnly(call)[0] ?? '.')) : undefined;
    // Where a filter names no part, it only makes sense for entries that have none, and those are kept whole.
    if (part && part.path.length > 0) names.push(part);
    else if (filter.entries === 'used up' && filter.gives !== 'number') names.push(ITSELF);
    if (filter.entries === 'used up') return names;
  }
  return isSection(tag) ? [...names, ...tagsIn(tag.parts).flatMap(namesOf)] : [...names, ITSELF];
}

function withoutInner(names: readonly Name[]): Name[] {
  const byPath = new Map(names.map((name) => [JSON.stringify(name.path), name]));
  const liesInAnother = ({ path }: Name) =>
    path.some((_, end) => byPath.has(JSON.stringify(path.slice(0, end))));
  return [...byPath.values()].filter((name) => !liesInAnother(name));
}

/** An entry of `all` is a message, of which only the topic and the payload show when it is written whole. */
const namesInMessages = (names: readonly Name[]): Name[] =>
  names
    .flatMap((name) => (name.path.length === 0 ? [TOPIC, PAYLOAD] : [nameAt(withoutMsg(name.path))]))
    .filter(({ kind }) => kind === 'reading' || kind === 'topic' || kind === 'received');

/** What a name such as `all[0].payload` looks up in an entry. */
const nameInEntry = ({ path: [, index, ...rest] }: Name): Name[] =>
  index === 'length' ? [] : [nameAt(rest)];

/** Each value of a template's tags once, however often they name it. */
export function namedValuesOf(tags: readonly (Tag | Section)[]): NamedValue[] {
  const uses = new Map<string, { name: Name; inEntries: Name[]; mayBeTable: boolean; isPlain: boolean }>();
  for (const tag of tags) {
    namesOf(tag).forEach((typed, place) => {
      const name = typed.kind === 'all' ? ALL : typed;
      const use = uses.get(name.key) ?? { name, inEntries: [], mayBeTable: false, isPlain: false };
      uses.set(name.key, use);
      const isOwn = place === 0;
      const inEntries = name.key !== typed.key ? nameInEntry(typed) : isOwn ? entryNamesOf(tag) : [ITSELF];
      for (const each of inEntries) use.inEntries.push(each);
      if (isOwn && tag.calls[0]?.filter.entries) use.mayBeTable = true;
      else use.isPlain = true;
    });
  }
  uses.delete(ITSELF.key);
  return Array.from(uses.values(), ({ name, inEntries, mayBeTable, isPlain }) => {
    if (name === ALL) return { name, entryNames: withoutInner(namesInMessages(inEntries)) };
    // A table that is also read as it came can't be turned into its rows.
    const isWhole = (mayBeTable && isPlain) || inEntries.some(({ path }) => path.length === 0);
    return isWhole ? { name } : { name, entryNames: withoutInner(inEntries), mayBeTable };
  });
}

/** An object that has each name's value at its path. A value that is `undefined` is left out. */
export function withParts(names: readonly Name[], valueOf: (name: Name) => unknown): Record<string, unknown> {
  const whole: Record<string, unknown> = {};
  for (const name of names) {
    const value = name.path.some((key) => key in Object.prototype) ? undefined : valueOf(name);
    if (value === undefined) continue;
    let holder = whole;
    for (const key of name.path.slice(0, -1)) holder = (holder[key] ??= {}) as Record<string, unknown>;
    holder[name.path.at(-1) ?? ''] = value;
  }
  return whole;
}

/** A value with only those parts of each entry that the template names. The parts themselves aren't copied. */
export function namedPartsOf(given: unknown, named: NamedValue, lookUp: LookUp): unknown {
  const { entryNames, mayBeTable } = named;
  // A message's own `all` isn't made of messages.
  if (!entryNames || named.name.kind === 'all') return given;
  const partsOf = (entry: unknown): unknown => {
    const contents = lookUp.contentsOf(entry);
    if (!isRecord(contents) || isScalar(contents)) return entry;
    return withParts(entryNames, ({ path }) => lookUp.follow(path, contents));
  };
  const value = asPlainData(given);
  const entries = mayBeTable ? lookUp.entriesIn(value) : lookUp.listIn(value);
  if (!entries) return partsOf(value);
  lookUp.budget.step(entries.length);
  return Array.from(entries, partsOf);
}

/** What must be kept of a value that two templates name. */
export function unitedValues(one: NamedValue, other: NamedValue): NamedValue {
  const { name, mayBeTable } = one;
  if (!one.entryNames || !other.entryNames || mayBeTable !== other.mayBeTable) return { name };
  return { name, entryNames: withoutInner([...one.entryNames, ...other.entryNames]), mayBeTable };
}
