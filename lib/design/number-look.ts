// How a number is shown: its decimals, its unit and icon, and the cells that its whole range takes.
import { writeNumber } from '../text/numbers';
import { numberOf } from '../text/value';
import type { Description } from './description';
import { formatFor, SCROLLS, type Format, type Look, type Shown } from './format';
import type { TargetGlass } from './target-glass';
import { spaced } from './names';
import { habitsOf } from './units';

const MAX_DECIMALS = 4;
/** The ranges to leave room for where nothing is known of the unit, and where there is none. */
const ANY_UNIT = { min: -999, max: 99_999 };
const NO_UNIT = { min: 0, max: 99_999 };
/** A number with endless decimals keeps this many cells where room is short. */
const ROUNDED_CELLS = 7;
/** Enough for -12.6, so that everyday values keep their decimals. */
const NARROWEST_CELLS = 5;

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

function scaleFilter(scale = 1): string {
  if (scale === 1) return '';
  return scale < 1 ? `|divide(${Number((1 / scale).toPrecision(12))})` : `|multiply(${scale})`;
}

/** A sign follows its number at once. A word, such as "clients", stands apart. */
export function unitText(unit = ''): string {
  const text = unit.replace(/[{}\p{Cc}]/gu, '');
  return /^(\d|\p{L}{3,}$|\p{L}{2,} )/u.test(text) && !habitsOf(text) ? ` ${text}` : text;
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
  const usual = habits ?? (unit ? ANY_UNIT : NO_UNIT);
  const growth = habits ? 1.5 : 10;
  const min = description.min ?? (isShare ? 0 : Math.min(usual.min, number * growth));
  const max = description.max ?? Math.max(usual.max, number * growth);
  // A number that isn't rounded may come with a fraction, which must not push its unit out.
  const fraction = decimals !== undefined ? 0 : max - min <= 2 ? 0.25 : unit && max < 1000 ? 0.5 : 0;
  return [
    value,
    ...[min, max].map((end) => (Math.sign(end) * (Math.ceil(Math.abs(end)) + fraction)) / scale),
  ];
}

/** The filters that bring a number into its unit, and round it. */
export function numberFilters(description: Description, value: unknown): string {
  const decimals = decimalsFor(description, value);
  const { noReading, scale } = description;
  const blanking = noReading === undefined ? '' : `|map(${noReading}, "--")`;
  return blanking + scaleFilter(scale) + (decimals === undefined ? '' : `|${decimals}`);
}

function numberFormat(glass: TargetGlass, description: Description, value: unknown, icon: Shown = () => '') {
  const [filters, unit] = [numberFilters(description, value), unitText(description.unit)];
  const shown: Shown = (name) => `${icon(name + scaleFilter(description.scale))}{{${name}${filters}}}${unit}`;
  return formatFor(glass, shown, extremesOf(description, value, decimalsFor(description, value)));
}

/** A large value gives up its decimals, which leaves more room for the label. */
function narrowFormat(glass: TargetGlass, description: Description, value: unknown): Format {
  const [filters, unit] = [numberFilters(description, value), unitText(description.unit)];
  const wholes = extremesOf(description, value, 0);
  const cells = Math.max(
    glass.widthOf(`{{payload${scaleFilter(description.scale)}|0}}`, wholes),
    glass.widthOf(`{{payload${filters}}}`, [value]),
    NARROWEST_CELLS,
  );
  return formatFor(glass, (name) => `{{${name}${filters}|right(${cells})}}${unit}`, [value]);
}

export function iconOf({ kind, unit = '', device = '', name = '' }: Description) {
  const words = spaced(name || device)
    .toLowerCase()
    .split(' ');
  const last = words.findLast((word) => !/^(level|percent(age)?|\d+)$/.test(word)) ?? '';
  return ICONS.find(
    (icon) => icon.units.includes(unit) && (icon.kind === kind || (unit !== '' && icon.says.test(last))),
  );
}

/** Fits the words that a number's icon and unit make needless, or will once the form has been told its unit. */
function saidBy({ unit = '', likelyUnits }: Description, byIcon?: RegExp): RegExp | undefined {
  // A name such as wind_km_h spells its unit, and so does "Ads blocked". In "Current A", though, A is the phase.
  const spelt = likelyUnits || unit.length > 1 ? unit.toLowerCase().match(/\p{L}+/gu) : null;
  const all = [
    byIcon?.source,
    habitsOf(unit || (likelyUnits?.[0] ?? ''))?.says?.source,
    spelt && `^(${spelt.join('|')})$`,
  ].filter(Boolean);
  return all.length > 0 ? new RegExp(all.join('|'), 'u') : undefined;
}

export function numberLook(glass: TargetGlass, given: Description, value: unknown): Look {
  const icon = iconOf(given);
  const description = { ...given, kind: icon?.kind };
  const { unit = '', likelyUnits, max } = description;
  const plain = numberFormat(glass, description, value);
  const asItIs = formatFor(glass, plain.shown, [value], SCROLLS);
  // Half a unit would be a wrong one.
  if (asItIs.width > glass.cols && unit !== '')
    return numberLook(glass, { ...given, unit: '', likelyUnits: undefined }, value);

  const format = icon ? { ...numberFormat(glass, description, value, icon.shown), hasIcon: true } : plain;
  const choices = (likelyUnits ? [...new Set([...likelyUnits, unit, ''])] : []).map((each) => ({
    unit: each,
    ...(each === unit ? format : numberFormat(glass, { ...description, unit: each }, value)),
  }));
  const width = Math.max(
    format.width,
    ...choices.filter((choice) => choice.unit !== '').map((choice) => choice.width),
  );
  const formats = [{ ...format, width }];
  // The display rounds a number that has no room, which is harmless while no unit follows it.
  const roundedWidth = Math.max(glass.widthOf('{{payload|0}}', [value]) + 3, ROUNDED_CELLS);
  if (unit === '' && !likelyUnits && max === undefined && roundedWidth < width)
    formats.push({ ...format, width: roundedWidth });
  const narrow = unit === '' || icon ? undefined : narrowFormat(glass, description, value);
  if (narrow && !likelyUnits && narrow.width < width) formats.push(narrow);
  if (width > glass.cols) formats.push({ ...(plain.width > glass.cols ? asItIs : plain), width: glass.cols });
  return {
    formats,
    squeezed: [plain, asItIs].filter((each) => each.width < width),
    says: saidBy(description, icon?.says),
    isBare: unit === '',
    unitChoices: likelyUnits && choices,
  };
}
