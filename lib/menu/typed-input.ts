import { asWord, setting } from '../base/setting';
import {
  anyNumber,
  anything,
  badValue,
  flag,
  isBlank,
  isRecord,
  oneOf,
  read,
  type Raw,
} from '../base/values';
import { parseJson } from '../text/json';
import { numberIn } from '../text/numbers';

const PAYLOAD_TYPES = ['str', 'num', 'bool', 'json'] as const;
const PAYLOAD_TYPE = oneOf(PAYLOAD_TYPES);

/** A setting that holds a payload of any type. Read it with `readTypedInput`. */
export const TYPED_INPUT = setting(
  { ...anything, verbatim: true },
  { control: 'typed', types: PAYLOAD_TYPES },
);

/** The value of one of Node-RED's typed inputs, whose type is in `<name>Type`. A blank one gives `undefined`. */
export function readTypedInput(name: string, raw: Raw): unknown {
  const value = raw[name];
  const givenType = raw[`${name}Type`];
  if (value === undefined || value === null || value === '') return undefined;
  // A flow that a program wrote may hold the number or the object itself.
  if (isBlank(givenType)) return value;
  switch (read(`${name}Type`, PAYLOAD_TYPE, givenType)) {
    case 'str':
      return typeof value === 'string' ? value : JSON.stringify(value);
    case 'num':
      return read(name, anyNumber, value);
    case 'bool':
      return read(name, flag, value);
    case 'json':
      try {
        return typeof value === 'string' ? (JSON.parse(value) as unknown) : value;
      } catch {
        throw badValue(name, value, 'valid JSON');
      }
  }
}

/** Equal as JSON, in whatever order their properties come. It goes no deeper than `own` does. */
export function isSamePayload(own: unknown, given: unknown): boolean {
  if (typeof own !== 'object' || typeof given !== 'object' || !own || !given) return own === given;
  const entries = Object.entries(own);
  return (
    Array.isArray(own) === Array.isArray(given) &&
    entries.length === Object.keys(given).length &&
    entries.every(([key, value]) => isSamePayload(value, (given as Raw)[key]))
  );
}

const withSortedKeys = (_key: string, value: unknown): unknown =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** A text that is the same for payloads that are the same. One that can't be written as JSON gives ''. */
export function keyOfPayload(payload: unknown): string {
  try {
    // A function, or nothing at all, gives no text.
    return JSON.stringify(payload, withSortedKeys) || '';
  } catch {
    return '';
  }
}

function isAlike(own: unknown, given: unknown): boolean {
  if (typeof own === 'object')
    return typeof given === 'string' && isSamePayload(own, parseJson(given.trim()));
  if (typeof given === 'object') return false;
  const [ownWord, givenWord] = [asWord(own), asWord(given)];
  return ownWord === givenWord || numberIn(ownWord) === numberIn(givenWord);
}

/** The place of `given` among `payloads`, or -1. Devices often answer in text or in other capitals, which counts too. */
export function indexOfPayload(payloads: readonly unknown[], given: unknown): number {
  const exact = payloads.findIndex((payload) => isSamePayload(payload, given));
  return exact >= 0 ? exact : payloads.findIndex((payload) => isAlike(payload, given));
}
