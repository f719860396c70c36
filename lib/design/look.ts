// How a value is shown, from what is known about it.
import { linesOf } from '../text/clean';
import { isOn } from '../text/filters/filter';
import { isMissing, numberOf } from '../text/value';
import type { Description } from './description';
import { formatFor, quoted, SCROLLS, tag, type Format, type Look } from './format';
import type { TargetGlass } from './target-glass';
import { spaced } from './names';
import { iconOf, numberLook } from './number-look';

/** The cells that a text gets at least, and those that it keeps where it has to scroll anyway. */
const TEXT_CELLS = 7;
const SCROLLING_CELLS = 5;
const TITLE_CELLS = 16;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/;
const IP_ADDRESS = /^\d{1,3}(\.\d{1,3}){3}$/;
const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** The words that a state makes needless, by the state. */
const SAID_BY_STATE: Record<string, RegExp | undefined> = {
  open: /^(contact|open(ing)?)$/,
  motion: /^(motion|occupancy|mou?vement|movim\p{L}+|beweg[iu]ng|rörelse|pir)$/u,
  occupied: /^(occupa\p{L}+|pr[eé]sen\p{L}+|belegung|bezetting|närvaro)$/u,
  wet: /^(water|leak|flood|moisture)$/,
  low: /^low$/,
  locked: /^lock$/,
  online: /^(online|connect(ion|ivity|ed))$/,
  update: /^(update|mise|jour|uppdatering|aggiornamento|actualizaci[oó]n)$/,
  plugged: /^plug$/,
  charging: /^charging$/,
  home: /^(location|presence)$/,
  on: /^(switch|power)$/,
};

/** The filter that gives each state its word. */
export function statesFilter(glass: TargetGlass, states: NonNullable<Description['states']>): string {
  const [on, off] = [true, false].map((truth) => states.find(([value]) => isOn(value) === truth));
  if (states.length === 2 && on && off)
    return `|onoff(${quoted(glass.word(on[1]))}, ${quoted(glass.word(off[1]))})`;
  return `|map(${states.map(([value, word]) => `${quoted(value)}, ${quoted(glass.word(word))}`).join(', ')})`;
}

function stateLook(glass: TargetGlass, description: Description, value: unknown): Look {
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
    squeezed: [{ ...format, width: Math.min(format.width, SCROLLING_CELLS), settings: SCROLLS }],
    says: states.map(([, word]) => SAID_BY_STATE[word]).find(Boolean),
    isBare: states.some(([, word]) => word === 'on'),
  };
}

function textLook(glass: TargetGlass, description: Description, value: unknown, shown = tag('')): Look {
  const { options = [], name = '' } = description;
  const hasLines = typeof value === 'string' && linesOf(value.trim()).length > 1;
  const settings = hasLines ? { moreRows: 'page' } : SCROLLS;
  const asItIs = formatFor(glass, shown, [value], settings);
  const longest =
    options.length > 0 ? glass.widthOf(shown('payload'), options) : Math.max(asItIs.width + 1, TEXT_CELLS);
  const standsAlone = /\b(title|artist|album)$/i.test(spaced(name));
  const wanted = standsAlone ? Math.min(Math.max(longest, TITLE_CELLS), glass.cols) : longest;
  const withWidth = (width: number) => ({ ...asItIs, width });
  return {
    formats: [
      withWidth(Math.max(wanted, standsAlone ? 0 : asItIs.width)),
      // A text that is longer than a row scrolls under its label, which so stays in view.
      withWidth(Math.min(Math.max(asItIs.width, 3), glass.cols)),
    ],
    squeezed: [withWidth(Math.ceil(glass.cols / 2)), withWidth(SCROLLING_CELLS)],
    standsAlone,
  };
}

function timeLook(
  glass: TargetGlass,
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
    says: /^(finishes|at)$/,
  });
  if (kind === 'deadline') return look('|until|duration("h:mm:ss")', [now + 10 * HOUR - MINUTE, ms]);
  if (isToCome) return look(ms > now + 2 * DAY ? '|time("d MMM")' : '|time("HH:mm")', [ms, ms + 14 * DAY]);
  return look('|ago', [...long, ms], [formatFor(glass, tag('|since|duration'), [...long, ms])]);
}

/** A time that somebody has set, such as an alarm's, shows as it was set and not as an age. */
function setTimeLook(glass: TargetGlass, value: unknown, now: number): Look {
  const text = String(value);
  const pattern = [/^\d{4}-/.test(text) && 'd MMM', !/^\d{4}-\d\d-\d\d$/.test(text) && 'HH:mm']
    .filter(Boolean)
    .join(' ');
  const months = Array.from({ length: 12 }, (_, month) => new Date(now).setMonth(month, 22));
  return {
    formats: [formatFor(glass, tag(`|time("${pattern}")`), months)],
    squeezed: [],
    says: /^(date|time|timestamp)$/,
  };
}

/** The kinds that one filter shows, with the values that take the most room. */
const FILTERED: Record<string, [string, number[]] | undefined> = {
  bytes: ['|bytes', [999e9, 99e9]],
  uptime: ['|duration', [3599, 999 * 86_400 + 82_800]],
  length: ['|duration("m:ss")', [5999, 60_000]],
};

export const isTime = ({ kind = '' }: Description, value: unknown): boolean =>
  /^(timestamp|deadline|setTime)$/.test(kind) || (typeof value === 'string' && ISO_TIME.test(value));

/** A sensor that has no reading just now is still known by its unit. */
export function isNumeric(description: Description, value: unknown): boolean {
  const { unit, likelyUnits, states = [], options = [], kind = '', min } = description;
  if (states.length > 0 || options.length > 0 || isTime(description, value) || kind === 'weather')
    return false;
  if (isMissing(value, {})) return Boolean(unit) || likelyUnits !== undefined || min !== undefined;
  // 192.168.100.120 could be read as a number with its thousands grouped.
  return Number.isFinite(numberOf(value)) && !(typeof value === 'string' && IP_ADDRESS.test(value));
}

/** Values with the same likeness can be taken for each other on the glass, but for their labels. */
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

export function lookOf(glass: TargetGlass, description: Description, value: unknown, wallNow: number): Look {
  const { kind = '', states = [] } = description;
  if (states.length > 0) return stateLook(glass, description, value);
  if (kind === 'setTime') return setTimeLook(glass, value, wallNow);
  if (isTime(description, value)) return timeLook(glass, description, value, wallNow);
  const [filters, widest] = Object.hasOwn(FILTERED, kind) ? (FILTERED[kind] ?? []) : [];
  if (filters && widest)
    return { formats: [formatFor(glass, tag(filters), widest)], squeezed: [], says: /^bytes$/ };
  if (kind === 'weather') {
    // Home Assistant's conditions are English words, and other sources send codes.
    const hasWord = /^[a-z]/i.test(String(value)) && glass.word('on') === 'On';
    const icon = tag('|weather');
    const look = {
      ...textLook(glass, description, value, (name) => `${icon(name)} {{${name}}}`),
      says: /^(code|condition)$/,
    };
    const alone = [{ shown: icon, width: 1 }];
    return hasWord ? { ...look, squeezed: alone } : { ...look, formats: alone, squeezed: [] };
  }
  return isNumeric(description, value)
    ? numberLook(glass, description, value)
    : textLook(glass, description, value);
}
