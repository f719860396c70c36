import { types } from 'node:util';
import { MOST_TEXT_BYTES, overLimit, tooMuchText } from '../limits';
import { bare, decode } from './clean';

const LONGEST_NAME = 256;

/** What a value holds for a dotted name to look into: JSON text counts, as MQTT and HTTP deliver it. */
function contentsOf(value: unknown, decoded: Map<unknown, unknown>): unknown {
  if (typeof value !== 'string' && !types.isUint8Array(value)) return value;
  if (value.length > MOST_TEXT_BYTES) throw tooMuchText('a value in the template');
  if (!decoded.has(value)) {
    const text = bare(typeof value === 'string' ? value : decode(value));
    try {
      decoded.set(value, /^[{[]/.test(text) ? JSON.parse(text) : undefined);
    } catch {
      // Text that only starts like JSON has no properties, so they show as missing.
      decoded.set(value, undefined);
    }
  }
  return decoded.get(value);
}

function property(holder: unknown, key: string, decoded: Map<unknown, unknown>): unknown {
  const contents = contentsOf(holder, decoded);
  if (typeof contents !== 'object' || contents === null || key in Object.prototype) return undefined;
  const value = (contents as Record<string, unknown>)[key];
  return typeof value === 'function' ? undefined : value;
}

/** The value of a Mustache name in the innermost scope that has it. `decoded` saves parsing JSON twice. */
export function lookUp(name: string, scopes: readonly unknown[], decoded: Map<unknown, unknown>): unknown {
  if (name === '.') return scopes[0];
  if (name.length > LONGEST_NAME)
    throw overLimit('a name in the template is too long', `${LONGEST_NAME} characters`);
  const path = name.replace(/\[(\d+)\]/g, '.$1').split('.');
  for (const scope of scopes) {
    const value = path.reduce((holder, key) => property(holder, key, decoded), scope);
    if (value !== undefined) return value;
  }
  // The editor's "copy path" and its labels write msg.payload.
  return path[0] === 'msg' && path[1]
    ? lookUp(path.slice(1).join('.'), scopes.slice(-1), decoded)
    : undefined;
}
