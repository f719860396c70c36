// The fields that make one value of several.
import { topicFits } from '../../messages/topic-index';
import { isSameValue, MISSING, numberOf } from '../../text/value';
import { quoted, SCROLLS, type Format } from '../format';
import type { TargetGlass } from '../target-glass';
import { readingIn, type Home } from '../home';
import { Labeller } from '../label';
import { isNumeric, likenessOf, lookOf } from '../look';
import type { Offer } from '../offer';
import { placed, type Labels, type Site } from '../placing';
import { filterOf } from '../value-path';
import type { Word } from '../words';
import { sharedPattern } from './topic-pattern';
import { NO_LABEL, onlyLabel, type Subject } from './value';

type Subjects = readonly [Subject, ...Subject[]];

/** Some of the topics that fit a filter, as a list in a template. */
interface Group {
  topic: string;
  list: string;
  pattern?: Offer['pattern'];
}

/** A tag takes 16 filters, and each further value may need two. */
const MAX_OPERANDS = 7;
const PREFIXES = new Map(Object.entries({ m: 1e-3, k: 1e3, M: 1e6 }));

const topicOf = ({ reading }: Subject): string => reading.message.topic;

/** The picked topics alone, and before them all that share their pattern, if those are of the same kind. */
function groupsOf(subjects: Subjects, home: Home): Group[] {
  const [{ name, reading, description }] = subjects;
  const topics = subjects.map(topicOf);
  if (subjects.some((each) => each.name !== name)) return [];
  const topic = sharedPattern(topics);
  const exact = { topic, list: `all|where("topic", "==", ${topics.map(quoted).join(', ')})` };
  if (topic === '#') return [exact];

  const likeness = likenessOf(description, reading.value);
  const fitting = home.messages
    .filter((message) => topicFits(topic, message.topic) && !topics.includes(message.topic))
    .map((message) => readingIn(message, reading.root, reading.path))
    .filter(({ value }) => value !== undefined);
  // Home Assistant's ids often share no more than their domain. Their class then tells the windows from the rest.
  const classOf = ({ message }: Subject['reading']) => message.entity?.attributes.device_class;
  const kind = classOf(reading);
  const isByClass = typeof kind === 'string' && subjects.every((each) => classOf(each.reading) === kind);
  const others = isByClass ? fitting.filter((other) => classOf(other) === kind) : fitting;
  if (others.some((other) => likenessOf(home.describe(other), other.value) !== likeness)) return [exact];
  const needsClass = isByClass && (others.length < fitting.length || topic.endsWith('.*'));
  const list = needsClass ? `all|where("entity.attributes.device_class", ${quoted(kind)})` : 'all';
  return [{ topic, list, pattern: { topic, alsoTakes: others.map(({ message }) => message.topic) } }, exact];
}

/** A text of any length takes a row, or half of one. */
const rowFormats = (template: string, { cols }: TargetGlass): Format[] =>
  [...new Set([Math.min(cols, 20), Math.ceil(cols / 2)])].map((width) => ({
    shown: () => template,
    width,
    settings: SCROLLS,
  }));

function offerOn(
  { topic, pattern }: Group,
  kind: Offer['kind'],
  formats: Format[],
  site: Site,
  labels = NO_LABEL,
  name = '',
): Offer {
  return { kind, pattern, field: placed({ topic, name, look: { formats, squeezed: [] }, labels }, site) };
}

/** The state that is worth telling of, such as open, if all the values send it in the same way. */
function activeState(subjects: Subjects): readonly [string, Word] | undefined {
  const states = subjects.map(
    ({ description: { states: own = [] } }) => own.find(([, word]) => word === 'unlocked') ?? own[0],
  );
  const [first] = states;
  if (!first || !states.every((state) => isSameValue(state?.[0], first[0]))) return undefined;
  return states.every((state) => state?.[1] === first[1]) ? first : [first[0], 'on'];
}

/** A template that shows `then` for the first entry of a list from `all`, and `otherwise` if it has none. */
const ifAny = (list: string, then: string, otherwise: string): string =>
  `{{#${list}|first}}${then}{{/all}}{{^${list}|first}}${otherwise}{{/all}}`;

function stateOffers(subjects: Subjects, group: Group, site: Site): Offer[] {
  const [value, meaning] = activeState(subjects) ?? [];
  if (value === undefined || !meaning) return [];
  const { glass } = site;
  const active = `${group.list}|where(${quoted(subjects[0].name)}, ${quoted(value)})`;
  const [word, none] = [glass.word(meaning), glass.word(meaning === 'open' ? 'allShut' : 'none')];
  const unavailable = `${group.list}|where(${quoted(subjects[0].name)}, "unavailable")`;
  const isEntity = subjects[0].reading.message.entity !== undefined;
  // A window that Home Assistant can't reach may be open, so neither 0 nor "All shut" is sure.
  const names = isEntity
    ? ifAny(
        active,
        `${word}: {{${active}|pick("name")|join}}`,
        ifAny(unavailable, `{{name}} ${MISSING}`, none),
      )
    : `{{#${active}|first}}${word}: {{/all}}{{${active}|pick("name")|join|default(${quoted(none)})}}`;
  const number = `{{${active}|count}}`;
  const sureNumber = isEntity ? ifAny(active, number, ifAny(unavailable, MISSING, '0')) : number;
  // Until some sensor has reported, neither 0 nor "All shut" is known.
  const onceKnown = (template: string) => `{{#all|first}}${template}{{/all}}{{^all}}${MISSING}{{/all}}`;
  const count = { shown: () => onceKnown(sureNumber), width: 2 };
  return [
    offerOn(group, 'namesOn', rowFormats(onceKnown(names), glass), site),
    offerOn(group, 'countOn', [count], site, onlyLabel(word, glass)),
  ];
}

function numberOffers(subjects: Subjects, group: Group, home: Home, site: Site): Offer[] {
  const [{ name, description, reading }] = subjects;
  const { glass } = site;
  const isAlike = (other: Subject) =>
    other.description.unit === description.unit && other.description.scale === description.scale;
  if (!subjects.every(isAlike)) return [];
  const plain = { unit: description.unit, scale: description.scale, decimals: description.decimals };
  const [number] = lookOf(glass, plain, reading.value, home.wallNow).formats;
  if (!number) return [];
  const longestName = Math.max(...subjects.map((each) => glass.measure(each.description.device ?? '')));

  function extreme(kind: 'lowest' | 'highest', word: Word, order: string, { shown, width }: Format): Offer {
    const label = `${glass.word(word)}: `;
    const cells = Math.min(glass.cols, 20) - glass.measure(label) - width - 1;
    const owner = longestName > cells && cells >= 3 ? `name|left(${cells})` : 'name';
    const entry = `{{#${group.list}|sort(${quoted(name)})${order}|first}}{{${owner}}} ${shown(name)}{{/all}}`;
    return offerOn(group, kind, rowFormats(`${label}${entry}{{^all}}${MISSING}{{/all}}`, glass), site);
  }

  const figure = (kind: 'sum' | 'average', format: Format) =>
    offerOn(
      group,
      kind,
      [format],
      site,
      onlyLabel(glass.word(kind), glass),
      `${group.list}|${kind}(${quoted(name)})`,
    );
  return [
    extreme('lowest', 'low', '', number),
    extreme('highest', 'high', '|reverse', number),
    // For just the picked ones, `calculations` has these, and shows nothing while one of them is missing.
    ...(group.pattern || subjects.length > MAX_OPERANDS
      ? [figure('sum', number), figure('average', number)]
      : []),
  ];
}

/** A unit without its prefix, and what a value as it comes is multiplied by to be in that. */
function inBaseUnit({ description: { unit = '', scale = 1 } }: Subject): { base: string; factor: number } {
  const [, prefix = '', base = unit] = /^([mkM])(W|Wh|VA|V|A)$/.exec(unit) ?? [];
  return { base, factor: scale * (PREFIXES.get(prefix) ?? 1) };
}

/** Adds or subtracts values of any topics and names. Watts and kilowatts are brought to the last one's unit. */
function calculations(subjects: Subjects, home: Home, site: Site): Offer[] {
  const [first, ...rest] = subjects;
  const last = rest.at(-1) ?? first;
  const { glass } = site;
  const topics = subjects.map(topicOf);
  const canBeNamed = topics.every(
    (topic) => !/["{}]/.test(topic) && (topic !== '' || topic === topicOf(first)),
  );
  if (subjects.length > MAX_OPERANDS || !canBeNamed) return [];
  if (rest.some((each) => inBaseUnit(each).base !== inBaseUnit(first).base)) return [];

  const chain = (filter: string): string =>
    rest.reduce((text, each, place) => {
      const ratio = Number(
        (inBaseUnit(subjects[place] ?? first).factor / inBaseUnit(each).factor).toPrecision(12),
      );
      const operand =
        topicOf(each) === topicOf(first) ? each.name : `topics["${topicOf(each)}"].${each.name}`;
      return `${text}${ratio === 1 ? '' : `|multiply(${ratio})`}|${filter}(${operand})`;
    }, first.name);
  const total = subjects.reduce(
    (sum, each) => sum + (numberOf(each.reading.value) || 0) * inBaseUnit(each).factor,
    0,
  );
  const { unit, scale, decimals } = last.description;
  const look = lookOf(
    glass,
    { unit, scale, decimals },
    -Math.abs(total) / inBaseUnit(last).factor,
    home.wallNow,
  );
  const offer = (kind: Offer['kind'], name: string, labels: Labels): Offer => ({
    kind,
    field: placed({ topic: filterOf(topicOf(first)), name, look, labels }, site),
  });
  const labelOf = (one: Subject, other: Subject, cells: number) =>
    new Labeller(
      one.description,
      { ofOwnDevice: [other.description], ofOtherDevices: [] },
      look,
      glass.measure,
    ).within(cells);
  const both: Labels = (cells) => {
    const second = labelOf(last, first, Math.floor((cells - 1) / 2));
    const start = second && labelOf(first, last, cells - 1 - glass.measure(second));
    return start ? `${start}-${second}` : undefined;
  };
  return [
    offer('sum', chain('add'), onlyLabel(glass.word('sum'), glass)),
    offer('average', `${chain('add')}|divide(${subjects.length})`, onlyLabel(glass.word('average'), glass)),
    ...(rest.length === 1 ? [offer('difference', chain('subtract'), both)] : []),
  ];
}

/** There are none for values that have nothing in common, such as a door and a temperature. */
export function combinedOffers(subjects: Subjects, home: Home, site: Site): Offer[] {
  const groups = groupsOf(subjects, home);
  if (!subjects.every(({ description, reading }) => isNumeric(description, reading.value)))
    return groups.flatMap((group) => stateOffers(subjects, group, site));
  return [
    ...groups.flatMap((group) => numberOffers(subjects, group, home, site)),
    ...calculations(subjects, home, site),
  ];
}
