// What a value that nothing describes is likely to be. A unit takes both a name and a size that support it.
import { isOn } from '../text/filters/filter';
import { numberOf } from '../text/value';
import type { Description } from './description';
import { spaced } from './names';
import { binaryKindOf, binaryStates } from './state-words';

/** A unit, and the sizes that make it likely. With no test, it is only offered. */
type Likely = [unit: string, fits?: (value: number) => boolean];

const from = (min: number, max: number) => (value: number) => value >= min && value <= max;

/** A name that ends in one of these says its own unit, as rtl_433's temperature_F does. */
const SUFFIXES = Object.entries({
  '°C': /(\btemp\w* ?c|celsius)$/,
  '°F': /(\btemp\w* ?f|fahrenheit)$/,
  '%': /\b(percent(age)?|pct)$/,
  W: /(\bpower w|\bwatts?)$/,
  kW: /\bk ?w$/,
  kWh: /\bk ?wh$/,
  Wh: /\bwh$/,
  mV: /\bm ?v$/,
  V: /\b(volts|(voltage|battery) v)$/,
  A: /\b(amps|current a)$/,
  hPa: /\bh ?pa$/,
  lx: /\b(lux|lx)$/,
  ppm: /\bppm$/,
  dBm: /\bd ?bm$/,
  mm: / mm$/,
  'km/h': /\b(km h|kmh|kph)$/,
  'm/s': / m s$/,
  mph: /mph$/,
});

// prettier-ignore
/** The first pattern that fits a number's name counts. Most test its last word, as power_outage_count is no power. */
const QUANTITIES: [RegExp, ...Likely[]][] = [
  [/\bcolou?r temp\w*$/, ['mired'], ['K']],
  [/\b(temp|temperature?|dew ?point|setpoint|feels like)( (min|max|in|out|inside|outside))?$/, ['°C', from(-40, 45)], ['°F']],
  [/\b(hum|humidity|moisture|rh)$/, ['%', from(0, 100)]],
  [/\b(batt?|battery( level)?|soc)$/, ['%', (value) => Number.isInteger(value) && value > 5 && value <= 100], ['V'], ['mV']],
  [/\bposition$/, ['%']],
  [/\bvolt(age)?$/, ['V', from(1, 480)], ['mV', from(1800, 4500)]],
  [/\b(power factor|(apparent|reactive) power)$/],
  [/\bpower$/, ['W', (value) => Math.abs(value) >= 50 && Math.abs(value) < 30_000], ['kW']],
  [/\bpower (delivered|returned|consum\w+|usage|import\w*|export\w*|l\d|total|now)\b/, ['W'], ['kW']],
  [/\b(energy|consumption)\b/, ['kWh'], ['Wh']],
  [/\bcurrent$/, ['A'], ['mA']],
  [/\bpressure$/, ['hPa', from(870, 1090)], ['bar'], ['kPa'], ['psi']],
  [/\be?co2$/, ['ppm', from(300, 10_000)]],
  [/\billuminance$/, ['lx']],
  [/\b(rssi|signal)$/, ['dBm', from(-120, -10)], ['%']],
  [/\b(wind ?speed|wind|gust|speed)$/, ['km/h'], ['m/s'], ['mph']],
  [/\b(rain|precipitation)$/, ['mm'], ['in']],
  [/\b(distance|height|depth)$/, ['cm'], ['m'], ['mm']],
  [/\b(uptime|duration|remaining)$/, ['s'], ['min'], ['h']],
];

const CONDITION =
  /^(clear-night|(partly)?cloudy|fog|hail|lightning(-rainy)?|pouring|rainy|snowy(-rainy)?|sunny|windy(-variant)?)$/i;
const AMOUNT = /^(rain|gas|smoke|carbon monoxide|vibration)$/;
const YEAR_MS = 365 * 86_400_000;
const TIME_NAME = /\b(time\w*|seen|updated?|changed|date|ts|dt|at|sunrise|sunset)\b/;

function isTimestamp(name: string, number: number, wallNow: number): boolean {
  // A disk's terabytes have as many digits as a timestamp, so it takes a telling name or a recent date.
  if (number >= 1e12 && number < 1e13) return TIME_NAME.test(name) || Math.abs(number - wallNow) < YEAR_MS;
  return number >= 1e9 && number < 1e10 && TIME_NAME.test(name);
}

function guessStates(name: string, value: unknown): Description | undefined {
  const kind = binaryKindOf(name) ?? (/\b(door|window|gate)$/.test(name) ? 'opening' : undefined);
  // A 0 of rain or of gas may be an amount.
  const isBit = kind !== undefined && !AMOUNT.test(name) && /^[01]$/.test(String(value));
  if (!(isBit || /^(on|off|true|false)$/i.test(String(value))) || isOn(value) === undefined) return undefined;
  const [on, off] = isBit ? ['1', '0'] : /^o/i.test(String(value)) ? ['on', 'off'] : ['true', 'false'];
  if (!name.endsWith('contact')) return { states: binaryStates(kind, on, off) };
  // Zigbee's contact is true while its two halves touch. Other contacts go either way.
  return { states: on === 'true' ? binaryStates(kind, off, on) : binaryStates(undefined, on, off) };
}

function guessUnit(name: string, number: number): Description {
  const [ownUnit] = SUFFIXES.find(([, pattern]) => pattern.test(name)) ?? [];
  if (ownUnit) return { unit: ownUnit, likelyUnits: [ownUnit] };
  if (/\bbytes$/.test(name)) return { kind: 'bytes' };
  if (/\b(link ?quality|lqi)$/.test(name) && from(0, 255)(number))
    return { kind: 'link_quality', min: 0, max: 255 };
  const [, ...likely] = QUANTITIES.find(([pattern]) => pattern.test(name)) ?? [];
  if (likely.length === 0) return {};
  const [unit = ''] = likely.find(([, fits]) => fits?.(number)) ?? [];
  return { unit, likelyUnits: likely.map(([each]) => each) };
}

export function guess(givenName: string, value: unknown, wallNow: number): Description {
  const [name, number] = [spaced(givenName).toLowerCase().replace(/ \d+$/, ''), numberOf(value)];
  if (isTimestamp(name, number, wallNow)) return { kind: 'timestamp' };
  if (typeof value === 'string' && CONDITION.test(value.trim())) return { kind: 'weather' };
  return guessStates(name, value) ?? guessUnit(name, number);
}
