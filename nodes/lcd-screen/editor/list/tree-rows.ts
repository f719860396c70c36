// Turns messages into the rows of a tree, as far as it is unfolded. Rows are made only as they are asked for.
import { entriesOf, isTable, nameOf, type Path } from '../../../../lib/design/value-path';
import type { KnownMessage } from './messages';

export interface Row {
  /** The same for this topic and path in every message. */
  id: string;
  message: KnownMessage;
  depth: number;
  label: string;
  /** What a template calls it, such as `payload.temperature`. A few odd keys have no name. */
  name: string | undefined;
  /** An entity is a value that also unfolds, to its attributes. */
  kind: 'value' | 'list' | 'object';
  value: unknown;
  /** How many rows it unfolds to. */
  count: number;
  isOpen: boolean;
}

type Entry = [key: string | number, value: unknown];

/** A payload with more values than this starts with its inner parts folded. */
const FEW_VALUES = 24;
const MAX_DEPTH = 8;
/** These attributes describe an entity, and its row says what they say. */
const DESCRIBING = new Set([
  'friendly_name',
  'unit_of_measurement',
  'device_class',
  'state_class',
  'icon',
  'entity_picture',
  'supported_features',
  'attribution',
  'editable',
]);
const COLLATOR = new Intl.Collator(undefined, { numeric: true });

const labelOf = ({ title, topic }: KnownMessage): string => title ?? topic;

/** Samples first, and then by name. */
export const inListOrder = (one: KnownMessage, other: KnownMessage): number =>
  Number(other.isSample ?? false) - Number(one.isSample ?? false) ||
  COLLATOR.compare(labelOf(one), labelOf(other));

const attributesOf = ({ entity }: KnownMessage): Entry[] | undefined =>
  entity && Object.entries(entity.attributes).filter(([key]) => !DESCRIBING.has(key));

/** The key of every value and of everything that lies around one. */
const keysIn = (entries: readonly Entry[] = [], depth = 1): string[] =>
  entries.flatMap(([key, value]) => [
    String(key),
    ...(depth < MAX_DEPTH ? keysIn(entriesOf(value), depth + 1) : []),
  ]);

/** Case and accents don't count in a search, so that "kuche" finds Küche. */
const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const searchedTexts = new WeakMap<KnownMessage, string>();

/** All that a message can be found by. It is put together once, however often it is searched. */
function searchedTextOf(message: KnownMessage): string {
  const { title, topic, entity, payload } = message;
  const text =
    searchedTexts.get(message) ??
    folded(
      [title, topic, entity?.id, ...new Set(keysIn(attributesOf(message) ?? entriesOf(payload)))].join(' '),
    );
  searchedTexts.set(message, text);
  return text;
}

function* rowsOfMessage(
  message: KnownMessage,
  toggled: ReadonlyMap<string, boolean>,
  words: readonly string[],
): Generator<Row> {
  const { topic, entity, payload } = message;
  const top = attributesOf(message) ?? entriesOf(payload);
  const heading = folded([labelOf(message), topic, entity?.id].join(' '));
  const isSmall = keysIn(top).length <= FEW_VALUES;

  function* rowsUnder(
    path: Path,
    value: unknown,
    entries: Entry[] | undefined,
    sought: readonly string[],
  ): Generator<Row> {
    const isEntity = entity !== undefined && path.length === 0;
    const own = path.length === 0 ? heading : folded(String(path.at(-1)));
    const unfound = sought.filter((word) => !own.includes(word));
    const inside = unfound.length > 0 ? folded(keysIn(entries).join(' ')) : '';
    if (!unfound.every((word) => inside.includes(word))) return;

    const id = JSON.stringify([topic, ...path]);
    const kind = !entries || isEntity ? 'value' : isTable(value) ? 'list' : 'object';
    const count = entries?.length ?? 0;
    // A list starts folded, as a click on it offers what can be made of it as a whole.
    const startsOpen = unfound.length > 0 || (kind !== 'list' && (path.length === 0 || isSmall));
    const isOpen = count > 0 && (toggled.get(id) ?? startsOpen);
    const name = entity ? nameOf(isEntity ? ['state'] : ['attributes', ...path], 'entity') : nameOf(path);
    yield {
      id,
      message,
      depth: path.length,
      label: String(path.at(-1) ?? labelOf(message)),
      name,
      kind,
      value,
      count,
      isOpen,
    };
    if (!isOpen || !entries) return;

    const children = entries.map(([key, entry]) => ({
      key,
      entry,
      inner: path.length + 1 < MAX_DEPTH ? entriesOf(entry) : undefined,
    }));
    // Single values go first, so that none seems to belong to an unfolded object before it.
    children.sort((one, other) => Number(one.inner !== undefined) - Number(other.inner !== undefined));
    for (const { key, entry, inner } of children) yield* rowsUnder([...path, key], entry, inner, unfound);
  }

  yield* rowsUnder([], entity ? entity.state : payload, top, words);
}

/**
 * The first `limit` rows. `toggled` has those that the person has folded or unfolded. Each word of `search`
 * must be in a value's path, or in its message's name, id or topic.
 */
export function rowsOf(
  messages: readonly KnownMessage[],
  toggled: ReadonlyMap<string, boolean>,
  search: string,
  limit: number,
): Row[] {
  const words = folded(search).split(/\s+/).filter(Boolean);
  const rows: Row[] = [];
  for (const message of messages) {
    if (!words.every((word) => searchedTextOf(message).includes(word))) continue;
    for (const row of rowsOfMessage(message, toggled, words)) if (rows.push(row) === limit) return rows;
  }
  return rows;
}
