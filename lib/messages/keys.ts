// The values of lcd-control's actions `key` and `menu`.
import { InputError } from '../base/errors';
import { KEYS, type Key } from '../base/keys';
import { named, phrase } from '../base/phrase';
import { badValue, flag, isBlank, isRecord, oneOf, read, type ValueParser } from '../base/values';
import type { KeyCommand } from '../screen/commands';
import { graphemesOf } from '../text/graphemes';
import { parseJson } from '../text/json';

const KEY = oneOf(KEYS);
const ANY_KEY = {
  ...KEY,
  allowed: phrase`a key (${KEY.allowed}), {button, pressed}, or one character to type`,
};
/** No key's name, JSON of a key or menu topic is longer, so longer text is refused unread. */
const LONGEST_TEXT = 1024;

/** What is no key may be a whole PIN, which belongs in no status and no log. So the error doesn't quote it. */
function readKey(name: string, kind: ValueParser<Key>, value: unknown): Key {
  try {
    return read(name, kind, value);
  } catch (error) {
    if (!(error instanceof InputError) || isBlank(value) || !['string', 'number'].includes(typeof value))
      throw error;
    // Only a route's reply has the facts, and so only the one who sent the value.
    const facts = /\d/.test(error.facts.value ?? '') ? {} : error.facts;
    throw new InputError(phrase`${named(name)} is no key's name; it must be ${kind.allowed}`, name, facts);
  }
}

/** A key's name, `{button, pressed}` as lcd-watch sends it, or one character. */
export function keyCommand(value: unknown): KeyCommand {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  if (text.length > LONGEST_TEXT) return { kind: 'key', key: readKey('value', ANY_KEY, value) };
  // A keypad on a serial port ends each character with a line end. A space is a character too.
  const typed = (text.trim() || text).normalize();
  if (graphemesOf(typed).length === 1 && !/\p{Cc}/u.test(typed))
    return { kind: 'character', character: typed };

  const event = isRecord(value) ? value : parseJson(typed);
  if (!isRecord(event)) return { kind: 'key', key: readKey('value', ANY_KEY, value) };
  const pressed = event.pressed === undefined ? undefined : read('pressed', flag, event.pressed);
  return { kind: 'key', key: readKey('button', KEY, event.button), pressed };
}

/** `open`, `close` or an item's topic. Only the menu knows which topics it has. */
export function menuCommand(value: unknown): KeyCommand {
  const to = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  if (to.trim() !== '' && to.length <= LONGEST_TEXT) return { kind: 'menu', to };
  throw badValue('value', value, "open, close or the topic of one of the menu's items");
}
