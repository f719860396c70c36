// The names that a value's topic and keys give it, where no source has better ones.
import type { Description, KnownValue } from './description';
import { entriesOf, valueAt } from './value-path';

/** Words that many names and topics end in, and that say nothing about the value. */
const FILLER = /^(state|status|value|val|sensors?|data|get|event|result|tele|stat|attributes|params|\d*)$/i;
/** A topic that ends in one of these has its device in the level before. */
const QUANTITY =
  /^(temp\w*|hum\w*|battery|voltage|current|power|energy|pressure|co2|lux|illuminance|rssi|contact|motion|occupancy|availability|lwt)$/i;

/** "batteryLow" and "battery_low" as "battery Low" and "battery low". Only letters, digits and inner marks stay. */
export const spaced = (name: string): string =>
  name
    .replace(/(?<=\p{L}\p{Ll})(?=\p{Lu}\p{Ll}|\p{Lu}$)/gu, ' ')
    .replace(/(?<!\d)\.(?!\p{Lu}\.)|\.(?!\d)(?<=\d\.)/gu, ' ')
    .replace(/[^\p{L}\p{M}\p{N}.']+/gu, ' ')
    .trim();

const meaningful = (names: readonly string[]): string[] => names.filter((name) => !FILLER.test(spaced(name)));

/** Of two probes that each send a "Temperature", only the key that holds it says which is which. */
function tellingHolder({ message, root, path, value }: KnownValue): string | undefined {
  const [holder, key] = path.slice(-2);
  if (holder === undefined || key === undefined || FILLER.test(holder)) return undefined;
  const hasTwin = entriesOf(valueAt(message[root], path.slice(0, -2)))?.some(
    ([other, held]) => other !== holder && typeof valueAt(held, [key]) === typeof value,
  );
  return hasTwin ? holder : undefined;
}

/** What sends the value is "kitchen" both for zigbee2mqtt/kitchen and for home/kitchen/temperature. */
export function namesOf(reading: KnownValue): Pick<Description, 'device' | 'name'> {
  const { message, path } = reading;
  const levels = meaningful(message.topic.split('/'));
  const last = levels.at(-1) ?? '';
  const key = meaningful(path).at(-1);
  // The entries of a list are told apart by their number, which people count from 1.
  const place = /^\d+$/.test(path.at(-1) ?? '') ? ` ${Number(path.at(-1)) + 1}` : '';
  const holder = tellingHolder(reading);
  if (key !== undefined)
    return { device: last, name: (holder && holder !== key ? `${holder} ${key}` : key) + place };
  // The first level names the whole system, as "home" does.
  const hasDevice = levels.length > 2 || (levels.length === 2 && QUANTITY.test(last));
  return hasDevice ? { device: levels.at(-2), name: last + place } : { device: last + place, name: '' };
}
