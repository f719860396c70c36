// Guesses how a value is best shown, from its name and from the value itself.
import { isOn } from '../text/filters/filter';
import { isNoReading, numberOf } from '../text/value';
import type { PickedValue } from './value-path';

export interface Format {
  /** A template in which @ stands for the value's name. */
  template: string;
  /** The cells that it needs for any likely value. */
  width: number;
  /** Its unit or icon says what it is, so beside another value of its device it needs no label. */
  speaksForItself?: boolean;
  /** A narrower way to show it, for where there is little room. */
  narrow?: Format;
  /** It needs no label anywhere. */
  standsAlone?: boolean;
  scrolls?: boolean;
}

const withUnit = (template: string, width: number, narrow?: Format): Format => ({
  template,
  width,
  narrow,
  speaksForItself: true,
});

/** The first pattern that fits the words of a number's name gives its format. */
const QUANTITIES: [RegExp, Format | ((value: number) => Format)][] = [
  [/\bcolou?r temp/, { template: '{{@|0}}', width: 4 }],
  [/\b(fahrenheit|temp\w* f|tempf)\b/, withUnit('{{@|0}}°F', 5)],
  [/\b(temp\w*|dew ?point|setpoint|feels like)\b/, withUnit('{{@|1}}°C', 6)],
  [/\b(hum|humid\w*|moisture|rh)\b/, withUnit(':drop:{{@|0}}%', 5, withUnit('{{@|0}}%', 3))],
  // Zigbee2MQTT gives the voltage of a battery in millivolts.
  [
    /\bvolt(s|age)?\b/,
    (value) => withUnit(value >= 1000 ? '{{@|divide(1000)|2}}V' : `{{@|${value < 100 ? 1 : 0}}}V`, 5),
  ],
  [/\bpower factor\b/, { template: '{{@|2}}', width: 4 }],
  [/\b(power|watts?)\b/, withUnit('{{@|si}}W', 6)],
  [/\b(energy|kwh)\b/, (value) => withUnit('{{@|1}}kWh', Math.max(value.toFixed(1).length, 4) + 3)],
  [/\b(current|amps?)$/, withUnit('{{@|2}}A', 5)],
  [/\b(batt|battery|soc)\b/, withUnit('{{@|battery}}{{@|0}}%', 5, withUnit('{{@|battery}}', 1))],
  // Zigbee's link quality runs from 0 to 255.
  [
    /\b(link ?quality|lqi)\b/,
    withUnit('{{@|divide(2.55)|signal}}{{@|0}}', 4, withUnit('{{@|divide(2.55)|signal}}', 1)),
  ],
  [/\b(rssi|signal)\b/, withUnit('{{@|signal}}{{@|0}}', 4, withUnit('{{@|signal}}', 1))],
  [/\bpressure\b/, (value) => (value > 300 && value < 1200 ? withUnit('{{@|0}}hPa', 7) : plainNumber(value))],
  [/\bco2\b/, withUnit('{{@|0}}ppm', 7)],
  [/\b(lux|illuminance)\b/, withUnit('{{@|0}}lx', 7)],
  [/\b(percent\w*|position)\b/, { template: '{{@|0}}%', width: 4 }],
  [
    /\b(bytes|free|used|available|size|total)$/,
    (value) => (value >= 1e7 ? { template: '{{@|bytes}}', width: 6 } : plainNumber(value)),
  ],
  [/\b(uptime|duration)\b/, { template: '{{@|duration}}', width: 7 }],
];

/** The words for on and off, by the state's name. */
const STATES: [RegExp, string, string][] = [
  // A contact sensor reports true while its two halves touch.
  [/\bcontact\b/, 'Shut', 'Open'],
  [/\b(door|window|gate)$/, 'Open', 'Shut'],
  [/\b(occupancy|motion|presence)\b/, 'Motion', 'Clear'],
  [/\b(leak|flood)\b/, 'Wet', 'Dry'],
  [/\b(smoke|gas|alarm|tamper)\b/, 'Alarm', 'OK'],
  [/\bbattery low\b/, 'Low', 'OK'],
];

const AGO: Format = {
  template: '{{@|ago}}',
  width: 10,
  speaksForItself: true,
  narrow: { template: '{{@|since|duration}}', width: 7 },
};
const TIME_OF_DAY: Format = { template: '{{@|time("HH:mm")}}', width: 5 };
const WEATHER: Format = {
  ...withUnit('{{@|weather}} {{@}}', 14, withUnit('{{@|weather}}', 1)),
  standsAlone: true,
};
const CONDITION =
  /^(clear-night|(partly)?cloudy|fog|hail|lightning(-rainy)?|pouring|rainy|snowy(-rainy)?|sunny|windy(-variant)?)$/i;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/;
const IP_ADDRESS = /^\d{1,3}(\.\d{1,3}){3}$/;
const YEAR_MS = 365 * 86_400_000;
const TIME_NAME = /\b(time\w*|seen|updated?|changed|date|ts|dt|at|sunrise|sunset)\b/;
/** Words that many names and topics end in, and that say nothing about the value. */
const FILLER = /^(state|status|value|val|sensors?|data|get|event|result|tele|stat|attributes|\d*)$/i;
const LONGEST_TEXT = 16;

/** "batteryLow" and "battery_low" as "battery Low" and "battery low". */
const spaced = (name: string): string =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[^\p{L}\p{N}.]+/gu, ' ')
    .trim();

const meaningful = (names: readonly (string | number)[]): string[] =>
  names.map((name) => spaced(String(name))).filter((name) => !FILLER.test(name));

/** What the value is called: its own key, or else the last level of its topic that says something. */
export const quantityOf = ({ topic, path }: PickedValue): string =>
  meaningful([...topic.split('/'), ...path]).at(-1) ?? '';

const namesQuantity = (name: string): boolean =>
  [...QUANTITIES, ...STATES].some(([pattern]) => name.toLowerCase().replace(pattern, '') === '');

/** What sends the value, such as "kitchen" for zigbee2mqtt/kitchen and for home/kitchen/temperature. */
export function deviceOf({ topic, path }: PickedValue): string {
  const levels = meaningful(topic.split('/'));
  const last = levels.at(-1) ?? '';
  // The first level names the whole system, as "home" does.
  const endsInQuantity = path.length === 0 && levels.length > 2 && namesQuantity(last);
  return endsInQuantity ? (levels.at(-2) ?? last) : last;
}

function plainNumber(value: number): Format {
  if (Number.isInteger(value)) return { template: '{{@}}', width: Math.max(String(value).length + 1, 3) };
  const decimals = Math.abs(value) < 1 ? 2 : 1;
  return { template: `{{@|${decimals}}}`, width: Math.max(value.toFixed(decimals).length, 4) };
}

function timeFormat(name: string, value: unknown, wallNow: number): Format | undefined {
  const number = numberOf(value);
  let ms: number;
  if (typeof value === 'string' && ISO_TIME.test(value)) ms = Date.parse(value);
  // A disk's terabytes have as many digits as a timestamp, so it takes a telling name or a recent date.
  else if (number >= 1e12 && number < 1e13 && (TIME_NAME.test(name) || Math.abs(number - wallNow) < YEAR_MS))
    ms = number;
  else if (number >= 1e9 && number < 1e10 && TIME_NAME.test(name)) ms = number * 1000;
  else return undefined;
  // A time with no zone may seem to lie some hours ahead, so only its name or a whole day tells that it is to come.
  const isToCome = ms > wallNow + 86_400_000 || /\b(next|sunrise|sunset|dawn|dusk)\b/.test(name);
  return isToCome ? TIME_OF_DAY : AGO;
}

function stateFormat(name: string, value: unknown): Format | undefined {
  const words = STATES.find(([pattern]) => pattern.test(name));
  const isSwitch = typeof value === 'boolean' || /^(on|off|true|false)$/i.test(String(value));
  const isBit = words !== undefined && /^[01]$/.test(String(value));
  if (!(isSwitch || isBit) || isOn(value) === undefined) return undefined;
  const [, on = 'On', off = 'Off'] = words ?? [];
  return { template: `{{@|onoff("${on}", "${off}")}}`, width: Math.max(on.length, off.length) };
}

function numberFormat(name: string, value: unknown): Format | undefined {
  // A sensor that has no reading just now is still known by its name.
  const hasNoReading = value === null || isNoReading(value, {});
  const number = hasNoReading ? 0 : numberOf(value);
  if (!Number.isFinite(number)) return undefined;
  const [, format] = QUANTITIES.find(([pattern]) => pattern.test(name)) ?? [];
  if (!format) return hasNoReading ? undefined : plainNumber(number);
  return typeof format === 'function' ? format(number) : format;
}

function textFormat(name: string, value: unknown): Format {
  const text = typeof value === 'string' ? value.trim() : '';
  if (CONDITION.test(text)) return WEATHER;
  const width = Math.min(Math.max(text.length + 1, 7), LONGEST_TEXT);
  const narrow = { template: '{{@}}', width: 5, scrolls: true };
  return {
    template: '{{@}}',
    width,
    scrolls: true,
    narrow,
    standsAlone: /\b(title|artist|album)$/.test(name),
  };
}

export function guessFormat(picked: PickedValue, wallNow: number): Format {
  const [name, { value }] = [quantityOf(picked).toLowerCase(), picked];
  // 192.168.100.120 could be read as a number with its thousands grouped.
  if (typeof value === 'string' && IP_ADDRESS.test(value)) return { template: '{{@}}', width: 15 };
  return (
    timeFormat(name, value, wallNow) ??
    stateFormat(name, value) ??
    numberFormat(name, value) ??
    textFormat(name, value)
  );
}
