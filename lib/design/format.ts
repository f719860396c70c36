// How a value is shown, from what is known about it: its filters, its unit, and the cells to leave for it.
import type { Raw } from '../base/values';
import { linesOf } from '../text/clean';
import { isOn } from '../text/filters/filter';
import { writeNumber } from '../text/numbers';
import { isMissing, numberOf } from '../text/value';
import type { Description } from './description';
import type { Glass } from './glass';
import { spaced } from './names';
import { habitsOf } from './units';

/** Gives the template for a value's name. The name may bring filters of its own, as `payload|lowest` does. */
export type Shown = (name: string) => string;

export interface Format {
  shown: Shown;
  width: number;
  /** It is one row unless this says more. */
  height?: number;
  /** The field's other settings. */
  settings?: Raw;
}

export interface Look {
  /** Ways to show the value in full, from the best to the narrowest. */
  formats: Format[];
  /** For where none of those fits. */
  squeezed: Format[];
  /** Values with the same one can be taken for each other. */
  likeness: string;
  /** Fits the words of a name that this look makes needless. */
  says?: RegExp;
  /** It needs no label. */
  standsAlone?: boolean;
  /** For a number whose unit is a guess: how it shows with each likely unit, and with none. */
  unitChoices?: { unit: string; shown: Shown }[];
}

export const SCROLLS = { overflow: 'scroll', scrollPauseMs: '1000' };
const MAX_DECIMALS = 4;
/** The cells for a number that has no unit and no known range, and for a text. */
const NUMBER_CELLS = 5;
const TEXT_CELLS = 7;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/;
const IP_ADDRESS = /^\d{1,3}(\.\d{1,3}){3}$/;
const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** The icons that tell percentages apart, each with the words that it stands for. */
const ICONS: { kind: string; units: string[]; says: RegExp; shown: Shown }[] = [
  {
    kind: 'battery',
    units: ['%'],
    says: /^(bat(t|t?er\p{L}*)?|akku|soc)$/u,
    shown: (name) => `{{${name}|battery}}`,
  },
  {
    kind: 'humidity',
    units: ['%'],
    says: /^(hum|rh|h?umid\p{L}*|humedad|moisture|\p{L}*(feucht|vochtig|fuktig)\p{L}*)$/u,
    shown: () => ':drop:',
  },
  {
    kind: 'signal_strength',
    units: ['dBm', '%'],
    says: /^(rssi|signal)$/,
    shown: (name) => `{{${name}|signal}}`,
  },
  // Zigbee's link quality runs from 0 to 255.
  {
    kind: 'link_quality',
    units: ['lqi', ''],
    says: /^(link|quality|linkquality|lqi)$/,
    shown: (name) => `{{${name}|divide(2.55)|signal}}`,
  },
];

/** The words that a state makes needless, by the state. */
const SAID_BY_STATE: Record<string, RegExp | undefined> = {
  open: /^(contact|open(ing)?)$/,
  motion: /^(motion|occupancy|movement|pir)$/,
  occupied: /^(occupancy|presence)$/,
  wet: /^(water|leak|flood|moisture)$/,
  low: /^low$/,
  on: /^(switch|power|output)$/,
};

export const quoted = (text: string): string => `"${text.replace(/[{}]/g, '').replace(/["\\]/g, '\\$&')}"`;

const tag =
  (filters: string): Shown =>
  (name) =>
    `{{${name}${filters}}}`;

const formatFor = (glass: Glass, shown: Shown, values: readonly unknown[], settings?: Raw): Format => ({
  shown,
  width: glass.widthOf(shown('payload'), values),
  settings,
});

function scaleFilter(scale = 1): string {
  if (scale === 1) return '';
  return scale < 1 ? `|divide(${Number((1 / scale).toPrecision(12))})` : `|multiply(${scale})`;
}

/** A sign follows its number at once. A word, such as "clients", stands apart. */
function unitText(unit: string): string {
  const text = unit.replace(/[{}\p{Cc}]/gu, '');
  return /^(\d|\p{L}{3,}( |$))/u.test(text) && !habitsOf(text) ? ` ${text}` : text;
}

/** `undefined` keeps the digits that each value comes with. */
function decimalsFor(
  { unit = '', decimals, min = -Infinity, max = Infinity, scale = 1 }: Description,
  value: unknown,
) {
  if (unit === '' || decimals !== undefined) return decimals;
  const number = numberOf(value) * scale;
  const text = typeof value === 'string' && scale === 1 ? value.trim() : writeNumber(number);
  const came = Math.min(/[.,](\d+)$/.exec(text)?.[1]?.length ?? 0, MAX_DECIMALS);
  const habits = habitsOf(unit);
  // Of an amount such as 0.25 EUR, the 0 at the end of 0.30 hasn't come.
  if (!habits) return came === 0 ? undefined : Math.max(came, typeof value === 'string' ? 0 : 2);
  const forDigits =
    number && habits.digits ? habits.digits - 1 - Math.floor(Math.log10(Math.abs(number))) : 0;
  return Math.max(habits.decimals, Math.min(forDigits, came), max - min <= 2 ? 2 : 0);
}

/** The widest values that are to be expected, as they come. */
function extremesOf(description: Description, value: unknown, decimals: number | undefined): unknown[] {
  const { unit = '', scale = 1, kind } = description;
  const habits = habitsOf(unit);
  const number = numberOf(value) * scale || 0;
  const isShare = unit === '%' && ICONS.some((icon) => icon.kind === kind);
  const usual = habits ?? (unit ? { min: -999, max: 99_999 } : { min: 0, max: 10 ** NUMBER_CELLS - 1 });
  const growth = habits ? 1.5 : 10;
  const min = description.min ?? (isShare ? 0 : Math.min(usual.min, number * growth));
  const max = description.max ?? Math.max(usual.max, number * growth);
  // A unit after an unrounded number would be pushed out by the first fraction. So would a fraction's last digits.
  const fraction = decimals !== undefined ? 0 : max - min <= 2 ? 0.25 : unit && max < 1000 ? 0.5 : 0;
  return [value, ...[min, max].map((end) => (Math.trunc(end) + Math.sign(end) * fraction) / scale)];
}

function numberFormat(glass: Glass, description: Description, value: unknown, icon: Shown = () => '') {
  const number = plainTag(glass, { ...description, min: description.min }, value);
  const shown: Shown = (name) => icon(name + scaleFilter(description.scale)) + number(name);
  return formatFor(glass, shown, extremesOf(description, value, decimalsFor(description, value)));
}

function iconOf({ kind, unit = '', device = '', name = '' }: Description) {
  const words = spaced(name || device)
    .toLowerCase()
    .split(' ');
  const last = words.findLast((word) => !/^(level|percent(age)?|\d+)$/.test(word)) ?? '';
  return ICONS.find(
    (icon) => icon.units.includes(unit) && (icon.kind === kind || (unit !== '' && icon.says.test(last))),
  );
}

function numberLook(glass: Glass, given: Description, value: unknown): Look {
  const icon = iconOf(given);
  const description = { ...given, kind: icon?.kind };
  const { unit = '', likelyUnits } = description;
  const format = numberFormat(glass, description, value, icon?.shown);
  const choices = (likelyUnits ? [...new Set([...likelyUnits, unit, ''])] : []).map((each) => ({
    unit: each,
    ...(each === unit ? format : numberFormat(glass, { ...description, unit: each }, value)),
  }));
  const withUnits = choices.filter((choice) => choice.unit !== '');
  const width = Math.max(format.width, ...withUnits.map((choice) => choice.width));
  const plain = icon ? numberFormat(glass, description, value) : format;
  // The display rounds a number that has no room, which is harmless while no unit follows it.
  const rounded = unit === '' && {
    ...format,
    width: Math.max(glass.widthOf('{{payload|0}}', [value]) + 3, TEXT_CELLS),
  };
  const asItIs = formatFor(glass, plain.shown, [value], SCROLLS);
  const says = [icon?.says, habitsOf(unit)?.says].flatMap((each) => each?.source ?? []);
  return {
    formats: [{ ...format, width }, ...(rounded && rounded.width < width && !likelyUnits ? [rounded] : [])],
    squeezed: [plain, asItIs, { ...asItIs, width: Math.min(asItIs.width, glass.cols) }],
    likeness: likenessOf(given, value),
    says: says.length > 0 ? new RegExp(says.join('|'), 'u') : undefined,
    unitChoices: likelyUnits && choices,
  };
}

/** The filter that gives each state its word. */
export function statesFilter(glass: Glass, states: NonNullable<Description['states']>): string {
  const [on, off] = [true, false].map((truth) => states.find(([value]) => isOn(value) === truth));
  if (states.length === 2 && on && off)
    return `|onoff(${quoted(glass.word(on[1]))}, ${quoted(glass.word(off[1]))})`;
  return `|map(${states.map(([value, word]) => `${quoted(value)}, ${quoted(glass.word(word))}`).join(', ')})`;
}

function stateLook(glass: Glass, description: Description, value: unknown): Look {
  const { states = [], options = [] } = description;
  const values = [value, ...options, ...states.map(([each]) => each)];
  // A source may have states that it hasn't told of, such as a lock's "unlocking".
  const isOpenEnded = states.length !== 2;
  const format = formatFor(
    glass,
    tag(statesFilter(glass, states)),
    values,
    isOpenEnded ? SCROLLS : undefined,
  );
  return {
    formats: [format],
    squeezed: [{ ...format, width: Math.min(format.width, NUMBER_CELLS), settings: SCROLLS }],
    likeness: likenessOf(description, value),
    says: states.map(([, word]) => SAID_BY_STATE[word]).find(Boolean),
  };
}

function textLook(glass: Glass, description: Description, value: unknown, shown = tag('')): Look {
  const { options = [], name = '' } = description;
  const hasLines = typeof value === 'string' && linesOf(value.trim()).length > 1;
  const settings = hasLines ? { moreRows: 'page' } : SCROLLS;
  const asItIs = formatFor(glass, shown, [value], settings);
  const longest =
    options.length > 0 ? glass.widthOf(shown('payload'), options) : Math.max(asItIs.width + 1, TEXT_CELLS);
  const standsAlone = /\b(title|artist|album)$/i.test(spaced(name));
  const wanted = standsAlone ? Math.min(Math.max(longest, 16), glass.cols) : longest;
  const withWidth = (width: number) => ({ ...asItIs, width });
  return {
    formats: [
      withWidth(Math.max(wanted, standsAlone ? 0 : asItIs.width)),
      withWidth(Math.max(asItIs.width, 3)),
    ],
    squeezed: [withWidth(Math.ceil(glass.cols / 2)), withWidth(NUMBER_CELLS)],
    likeness: likenessOf(description, value),
    standsAlone,
  };
}

function timeLook(
  glass: Glass,
  { kind, device = '', name = '' }: Description,
  value: unknown,
  now: number,
): Look {
  const ms = typeof value === 'string' && ISO_TIME.test(value) ? Date.parse(value) : numberOf(value);
  // A time with no zone may seem to lie some hours ahead, so only its name or a whole day tells that it is to come.
  const isToCome = ms > now + DAY || /\b(next|sunrise|sunset|dawn|dusk)\b/i.test(spaced(name || device));
  const long = [59 * MINUTE, 23 * HOUR, 13 * DAY, 340 * DAY].map((ago) => now - ago - MINUTE / 2);
  const look = (filters: string, values: unknown[], squeezed: Format[] = []): Look => ({
    formats: [formatFor(glass, tag(filters), values)],
    squeezed,
    likeness: 'time',
    says: /^(finishes|at)$/,
  });
  if (kind === 'deadline') return look('|until|duration("h:mm:ss")', [now + 10 * HOUR - MINUTE, ms]);
  if (isToCome) return look(ms > now + 2 * DAY ? '|time("d MMM")' : '|time("HH:mm")', [ms, ms + 14 * DAY]);
  return look('|ago', [...long, ms], [formatFor(glass, tag('|since|duration'), [...long, ms])]);
}

/** The kinds that one filter shows, with the values that take the most room. */
const FILTERED: Record<string, [string, number[]] | undefined> = {
  bytes: ['|bytes', [999e9, 99e9]],
  uptime: ['|duration', [3599, 999 * 86_400 + 82_800]],
  length: ['|duration("m:ss")', [5999, 60_000]],
};

export const isTime = ({ kind }: Description, value: unknown): boolean =>
  kind === 'timestamp' || kind === 'deadline' || (typeof value === 'string' && ISO_TIME.test(value));

/** A sensor that has no reading just now is still known by its unit. */
export function isNumeric(description: Description, value: unknown): boolean {
  const { unit, likelyUnits, states = [], options = [], kind = '', min } = description;
  if (states.length > 0 || options.length > 0 || isTime(description, value) || kind === 'weather')
    return false;
  if (isMissing(value, {})) return Boolean(unit) || likelyUnits !== undefined || min !== undefined;
  // 192.168.100.120 could be read as a number with its thousands grouped.
  return Number.isFinite(numberOf(value)) && !(typeof value === 'string' && IP_ADDRESS.test(value));
}

export function likenessOf(description: Description, value: unknown): string {
  const { states = [], unit = '' } = description;
  if (states.length > 0)
    return String(
      states
        .slice(0, 2)
        .map(([, word]) => word)
        .sort(),
    );
  if (isTime(description, value)) return 'time';
  return isNumeric(description, value)
    ? `number ${unit} ${unit === '%' ? (iconOf(description)?.kind ?? '') : ''}`
    : 'text';
}

/** The value with its unit or its word, and no icon. `more` are filters to follow its own. */
export function plainTag(glass: Glass, description: Description, value: unknown) {
  const { states = [], unit = '', scale } = description;
  if (!isNumeric(description, value)) {
    const words = states.length > 0 ? statesFilter(glass, states) : '';
    return (name: string, more = '') => `{{${name}${words}${more}}}`;
  }
  const decimals = decimalsFor(description, value);
  const filters = scaleFilter(scale) + (decimals === undefined ? '' : `|${decimals}`);
  return (name: string, more = '') => `{{${name}${filters}${more}}}${unitText(unit)}`;
}

export function lookOf(glass: Glass, description: Description, value: unknown, wallNow: number): Look {
  const { kind = '', states = [] } = description;
  if (states.length > 0) return stateLook(glass, description, value);
  if (isTime(description, value)) return timeLook(glass, description, value, wallNow);
  const [filters, widest] = Object.hasOwn(FILTERED, kind) ? (FILTERED[kind] ?? []) : [];
  if (filters && widest)
    return { formats: [formatFor(glass, tag(filters), widest)], squeezed: [], likeness: kind };
  if (kind === 'weather') {
    // Home Assistant's conditions are English words, and other sources send codes.
    const hasWord = /^[a-z]/i.test(String(value)) && glass.word('on') === 'On';
    const icon = tag('|weather');
    const look = textLook(glass, description, value, (name) => `${icon(name)} {{${name}}}`);
    const alone = [{ shown: icon, width: 1 }];
    return hasWord ? { ...look, squeezed: alone } : { ...look, formats: alone, squeezed: [], says: /^code$/ };
  }
  return isNumeric(description, value)
    ? numberLook(glass, description, value)
    : textLook(glass, description, value);
}
