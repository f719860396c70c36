// Reads the header pins that a display uses besides those of its panel: its keys, and a shift register's wires.
import { badSetting } from '../base/errors';
import { KEY_CONTACTS, type KeyContact } from '../base/keys';
import { named, phrase } from '../base/phrase';
import { badValue, isBlank, isRecord } from '../base/values';
import { readHeaderPin, type HeaderContext } from './pins';

export const SERIAL_WIRES = ['data', 'clock', 'latch'] as const;
export type SerialWire = (typeof SERIAL_WIRES)[number];

/** The GPIO line of each wire to a shift register. */
export type SerialPins = Record<SerialWire, number>;
/** The GPIO line of each key that is wired. */
export type KeyPins = Partial<Record<KeyContact, number>>;

function readNamedPins<Name extends string>(
  setting: string,
  names: readonly Name[],
  value: unknown,
  context: HeaderContext,
): Partial<Record<Name, number>> {
  if (isBlank(value)) return {};
  if (!isRecord(value)) throw badValue(setting, value, `an object such as {"${names[0] ?? ''}": 17, …}`);
  const lines: Partial<Record<Name, number>> = {};
  for (const [key, pin] of Object.entries(value)) {
    if (isBlank(pin)) continue;
    const name = names.find((known) => known.toLowerCase() === key.trim().toLowerCase());
    if (!name) throw badValue(`a name in ${setting}`, key, `one of ${names.join(', ')}`);
    const line = readHeaderPin(`${setting}.${name}`, pin, context);
    if (line !== undefined) lines[name] = line;
  }
  return lines;
}

export function parseKeys(value: unknown, context: HeaderContext): KeyPins {
  const keys = readNamedPins('keys', KEY_CONTACTS, value, context);
  if ((keys.encoderA === undefined) === (keys.encoderB === undefined)) return keys;
  const blank = keys.encoderA === undefined ? 'keys.encoderA' : 'keys.encoderB';
  throw badSetting(blank, 'is not set; an encoder needs both of its contacts');
}

export function parseSerialPins(value: unknown, context: HeaderContext): SerialPins {
  const given = readNamedPins('serialPins', SERIAL_WIRES, value, context);
  const needed = (wire: SerialWire): number => {
    const name = `serialPins.${wire}`;
    const line = given[wire];
    if (line !== undefined) return line;
    throw badSetting(name, `is not set; a shift register needs ${SERIAL_WIRES.join(', ')}`);
  };
  return { data: needed('data'), clock: needed('clock'), latch: needed('latch') };
}

/** Throws if two wires are on one line. `groups` has the lines of each setting, such as `keys`, by wire. */
export function checkLinesDiffer(groups: Record<string, Readonly<Partial<Record<string, number>>>>): void {
  const users = new Map<number | undefined, string>();
  for (const [setting, lines] of Object.entries(groups)) {
    for (const [wire, line] of Object.entries(lines)) {
      const name = `${setting}.${wire}`;
      const other = users.get(line);
      if (other) throw badSetting(name, phrase`is on the same pin as ${named(other)}; each needs its own`);
      users.set(line, name);
    }
  }
}
