// Compiles a template once, so that a message only has to look up values and run filters.
import { Cache } from '../base/cache';
import { overLimit } from '../base/limits';
import { named, phrase } from '../base/phrase';
import { detached } from './clean';
import type { HistoryKeeper } from './history';
import { isLabel, type Name } from './name';
import { namedValuesOf, type NamedValue } from './named-parts';
import { fixedOnly, type FilterCall, type Tag } from './parse-tag';
import { isSection, partsOf, tagsIn, type Part, type Section } from './parts';

/** A value whose past readings a filter needs. `tag` has only the filters that come before that one. */
export interface TrackedValue {
  key: string;
  tag: Tag;
  keeper: HistoryKeeper;
}

export interface Template {
  source: string;
  parts: readonly Part[];
  /** Each value once, however often the template names it. */
  values: readonly NamedValue[];
  /** The first value other than `now` and labels such as `topic`. Rules test this one. */
  subject?: Tag | Section;
  /** Rules test the subject after this many of its filters: up to the last that makes one value of several. */
  filtersBeforeRules: number;
  /** The values that `countup` and `countdown` run on from, each with the state that halts it. */
  counters: readonly { value: Name; state: Name }[];
  hasCountdown: boolean;
  histories: readonly TrackedValue[];
  /** A section over `all` needs the histories of each topic by itself. */
  historiesOfEntries: boolean;
  /** Its text can change with no new message. */
  selfUpdating: boolean;
  /** It has a filter that pads or cuts, whose result depends on the display's ROM and glyphs. */
  setsWidths: boolean;
}

const LONGEST_GAP = 128;
const MAX_CACHED = 512;
/** Templates up to this length are cached. Of longer ones, only the last is. */
export const SHORT_TEMPLATE = 1024;

const cache = new Cache<string, Template>(MAX_CACHED);
let lastLong: Template | undefined;

/** Long runs of spaces and long delimiters are slow to search through, so only a short template may have them. */
function checkScannable(source: string): void {
  if (source.length <= SHORT_TEMPLATE) return;
  if (source.match(/\s+/g)?.some((run) => run.length > LONGEST_GAP))
    throw overLimit(phrase`the ${named('template')} has too many spaces in a row`, LONGEST_GAP);
  if (/\{\{\s*=/.test(source))
    throw overLimit(
      phrase`the ${named('template')} is too long to set its own delimiters`,
      `${SHORT_TEMPLATE} characters`,
    );
}

function countersOf(tag: Tag): Template['counters'] {
  return tag.calls.flatMap(({ filter, operands: [state] }) =>
    filter.isCounter && state && 'name' in state ? [{ value: tag.name, state: state.name }] : [],
  );
}

function historiesOf({ name, calls }: Tag): TrackedValue[] {
  return calls.flatMap((call, place) => {
    const keeper = call.filter.keeper?.(fixedOnly(call));
    return keeper && call.key ? [{ key: call.key, tag: { name, calls: calls.slice(0, place) }, keeper }] : [];
  });
}

/** A filter of lists does, and so does taking away another value, or adding one from another topic. */
const combinesValues = ({ filter, operands: [operand] }: FilterCall): boolean =>
  filter.entries !== undefined ||
  (filter.job === 'offset' &&
    operand !== undefined &&
    'name' in operand &&
    (filter.name === 'subtract' || operand.name.kind === 'topics'));

function compile(source: string): Template {
  checkScannable(source);
  const parts = partsOf(source);
  const tags = tagsIn(parts);
  const filters = tags.flatMap(({ calls }) => calls.map(({ filter }) => filter));
  const values = namedValuesOf(tags);
  const subject = parts
    .filter((part) => typeof part !== 'string')
    .find(({ name }) => !isLabel(name) && name.kind !== 'now');
  return {
    source,
    parts,
    values,
    subject,
    filtersBeforeRules: 1 + (subject?.calls.findLastIndex(combinesValues) ?? -1),
    counters: tags.flatMap(countersOf),
    hasCountdown: filters.some(({ name }) => name === 'countdown'),
    histories: [...new Map(tags.flatMap(historiesOf).map((each) => [each.key, each])).values()],
    historiesOfEntries: tags.some(
      (tag) => isSection(tag) && tag.name.kind === 'all' && tagsIn(tag.parts).flatMap(historiesOf).length > 0,
    ),
    setsWidths: filters.some((filter) => filter.pad !== undefined),
    selfUpdating:
      values.some(({ name }) => name.kind === 'now' || name.kind === 'received') ||
      filters.some(({ selfUpdating }) => selfUpdating),
  };
}

/** Throws `InputError` for a mistake in the template. */
export function parseTemplate(source: string): Template {
  if (source.length > SHORT_TEMPLATE)
    return (lastLong = lastLong?.source === source ? lastLong : compile(detached(source)));
  let template = cache.get(source);
  if (!template) {
    template = compile(detached(source));
    cache.set(template.source, template);
  }
  return template;
}
