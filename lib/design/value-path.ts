// One value in a message, as the designer shows it and as a template names it.
import { isList, isRecord } from '../base/values';
import { bare } from '../text/clean';
import { parseJson } from '../text/json';
import { parseName } from '../text/name';

/** The keys that lead to a value. A number is a place in a list. */
export type Path = readonly (string | number)[];

export const LONGEST_NAME = 256;

/** JSON that is still text as its object or list. Any other value stays as it is. */
export const parsed = (value: unknown): unknown =>
  typeof value === 'string' ? (parseJson(bare(value)) ?? value) : value;

/** The entries of an object, a list, or JSON that is still text. A single value has none. */
export function entriesOf(given: unknown): [string | number, unknown][] | undefined {
  const value = parsed(given);
  if (isList(value)) return value.map((entry, place) => [place, entry]);
  return isRecord(value) ? Object.entries(value) : undefined;
}

export function valueAt(start: unknown, path: Path): unknown {
  return path.reduce((given: unknown, key) => {
    const holder = parsed(given);
    if (isList(holder)) return holder[Number(key)];
    return isRecord(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined;
  }, start);
}

/** The paths of all single values in an object. Lists are left out, as their entries have no names. */
export function pathsIn(given: unknown): string[][] {
  const value = parsed(given);
  if (!isRecord(value)) return isList(value) ? [] : [[]];
  return Object.entries(value).flatMap(([key, entry]) => pathsIn(entry).map((path) => [key, ...path]));
}

/** An object of equally long lists, as Open-Meteo sends, counts as a list of entries. */
export function listsIn(value: unknown): [string, readonly unknown[]][] | undefined {
  const lists = isRecord(value) ? Object.entries(value) : [];
  const isTable = lists.length > 1 && lists.every((each): each is [string, unknown[]] => isList(each[1]));
  return isTable ? lists : undefined;
}

export const isTable = (value: unknown): boolean =>
  isList(parsed(value)) || listsIn(parsed(value)) !== undefined;

function spell(key: string | number): string {
  if (typeof key === 'number') return `[${key}]`;
  if (/^[\p{L}\p{N}_$-]+$/u.test(key)) return `.${key}`;
  return key.includes('"') ? `['${key}']` : `["${key}"]`;
}

/** The name that a template needs for a path, such as `payload["PM2.5"]`. A few odd keys have none. */
export function nameOf(path: Path, root = 'payload'): string | undefined {
  const name = `${root}${path.map(spell).join('')}`;
  if (name.length > LONGEST_NAME || name.includes('}}') || path.some((key) => key in Object.prototype))
    return undefined;
  const readBack = parseName(name).path.slice(1);
  return JSON.stringify(readBack) === JSON.stringify(path.map(String)) ? name : undefined;
}

/** The filter that takes a topic. Outside MQTT a topic may hold + or #, which only a wildcard can fit. */
export const filterOf = (topic: string): string =>
  topic
    .split('/')
    .map((level) => (/[+#]/.test(level) ? '+' : level))
    .join('/');
