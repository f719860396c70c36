// A name in a template, such as `payload.temp`, taken apart once so that no message has to do it again.
import { overLimit } from '../base/limits';

export interface ContextAddress {
  scope: 'flow' | 'global';
  store?: string;
  /** The context variable, then the keys inside its value. */
  path: readonly string[];
}

export interface Name {
  /** As it was typed. */
  text: string;
  /** Its keys, from the outside in. It is empty for `.`, the current entry of a section. */
  path: readonly string[];
  /** The same for all spellings of one property: `msg.payload["a"]` has the key `payload.a`. */
  key: string;
  /** What it stands for. A message's own property of that name always counts first. */
  kind: 'reading' | 'topic' | 'now' | 'received' | 'context' | 'topics' | 'all';
  context?: ContextAddress;
  /** For `topics["home/pv"].payload.power`: that topic, and the name of the value in its messages. */
  other?: { topic: string; name: Name };
}

const LONGEST_NAME = 256;
// The editor's "copy path" writes payload.list[0] and payload["PM2.5"].
const KEY = /\[\s*(?:(["'])(.*?)\1|[“„‘](.*?)[“”’])\s*\]|[^.[\]]+/g;
// As in Node-RED's template node, flow[file].x reads the store named "file".
const CONTEXT = /^(flow|global)(?:\[(\w+)\])?\.(.+)/;

const pathOf = (text: string): string[] =>
  text.includes('[') ? Array.from(text.matchAll(KEY), (key) => key[2] ?? key[3] ?? key[0]) : text.split('.');

/** The editor's labels write msg.payload, so people do too. */
export const withoutMsg = (path: readonly string[]): readonly string[] =>
  path[0] === 'msg' && path.length > 1 ? path.slice(1) : path;

const keyOf = (path: readonly string[]): string =>
  path.map((key, place) => (key.includes('.') ? `["${key}"]` : place > 0 ? `.${key}` : key)).join('');

/** `all` by itself, its length, or one of its entries. Any other name that starts with it is a message's own. */
const isInAll = ([first, second]: readonly string[]): boolean =>
  first === 'all' && (second === undefined || /^(\d+|length)$/.test(second));

/** The name of the value at a path. `text` is how it was typed. */
export function nameAt(path: readonly string[], text = keyOf(path)): Name {
  const key = text === '.' ? text : keyOf(withoutMsg(path));
  if (key === 'topic') return { text, path, key, kind: key };
  if (text === 'now' || text === 'received') return { text, path, key, kind: text };
  if (isInAll(path)) return { text, path, key, kind: 'all' };
  const [first, topic, ...rest] = path;
  if (first === 'topics' && topic !== undefined) {
    const name = nameAt(rest.length > 0 ? rest : ['payload']);
    return { text, path, key, kind: first, other: { topic, name } };
  }
  const [, scope, store, variable = ''] = CONTEXT.exec(text) ?? [];
  if (scope !== 'flow' && scope !== 'global') return { text, path, key, kind: 'reading' };
  return { text, path, key, kind: 'context', context: { scope, store, path: pathOf(variable) } };
}

export function parseName(text: string): Name {
  if (text.length > LONGEST_NAME)
    throw overLimit('a name in the template is too long', `${LONGEST_NAME} characters`);
  return nameAt(text === '.' ? [] : pathOf(text), text);
}

const LABELS = new Set(['topic', 'entity.name', 'entity.id', 'entity.unit']);

/** Whether a name says what a sensor is, and not what it reads. Rules skip such a value, and it never goes stale. */
export const isLabel = ({ key, other }: Name): boolean => LABELS.has(other?.name.key ?? key);

export const PAYLOAD = parseName('payload');
export const ALL = parseName('all');
/** An entry itself, and not one of its parts. */
export const ITSELF = parseName('.');
