import * as v from 'valibot';
import { badSetting } from '../base/errors';
import { named, optionOf, phrase } from '../base/phrase';
import { section, setting, settingIs } from '../base/setting';
import type { Geometry } from '../hd44780/geometry';
import {
  anyNumber,
  badValue,
  between,
  flag,
  fromWord,
  integer,
  oneOf,
  quote,
  seconds,
  switchOf,
  text,
} from '../base/values';
import type { Parsed, Spec } from '../base/values';
import { digitRows } from '../screen/area';
import { parseTemplate } from '../text/parse-template';
import { MAX_DECIMALS } from '../text/numbers';
import { timeWriter } from '../text/time';
import { parseColour } from './colour';
import { pageName, placeSpec } from './reader';
import { ruleList } from './rule-settings';

const timePattern = { ...text, schema: v.pipe(text.schema, v.trim()), verbatim: false };

const alertLight = fromWord('on, blink, a colour name or #rrggbb', (word) => {
  if (word === 'blink') return word;
  const on = switchOf(word);
  return on === undefined ? parseColour(word) : on && ('on' as const);
});

// Where a setting is blank, a message may still ask for a bar or for scrolling.
const mayScroll = settingIs('overflow', '', 'scroll');
const hasRange = settingIs('format', '', 'bar', 'sparkline');

/** The settings that are the same on every size of display, in the order of the form. */
export const PRINT_STYLE = {
  align: setting(oneOf(['left', 'center', 'right'], { centre: 'center' }), { beside: true }),
  template: setting(text, { control: 'lines' }),
  ...section('field', {
    overflow: oneOf(['wrap', 'clip', 'ellipsis', 'scroll']),
    scrollMs: setting(between(20, 60_000), { default: 350, shownWhen: mayScroll }),
    scrollPauseMs: setting(between(0, 60_000), {
      default: 0,
      initial: '1000',
      shownWhen: mayScroll,
      beside: true,
    }),
    moreRows: oneOf(['cut', 'page', 'roll']),
    rowSeconds: setting(between(0.1, 3600), {
      default: 3,
      shownWhen: settingIs('moreRows', '', 'page', 'roll'),
      beside: true,
    }),
  }),
  ...section('values', {
    format: setting(oneOf(['text', 'bar', 'big', 'huge', 'sparkline']), { default: 'text' }),
    min: setting(anyNumber, { shownWhen: hasRange }),
    max: setting(anyNumber, { shownWhen: hasRange, beside: true }),
  }),
  ...section('rules', { rules: ruleList, blink: flag }),
  ...section('pages', {
    page: pageName,
    everyPage: flag,
    hold: seconds,
    priority: setting(anyNumber, { default: 0, beside: true }),
    light: alertLight,
  }),
  ...section('missing', {
    missing: text,
    staleSeconds: seconds,
    atStart: setting(oneOf(['blank', 'template', 'last']), { default: 'blank' }),
  }),
  ...section('advanced', {
    decimals: integer(0, MAX_DECIMALS),
    time: setting(timePattern, { suggestions: ['HH:mm', 'HH:mm:ss', 'h:mm a', 'EEE d MMM', 'yyyy-MM-dd'] }),
    mode: oneOf(['replace', 'append']),
    literal: flag,
    offscreen: flag,
    dialect: oneOf(['pilcd', 'i2clcd', 'pcf8574-lcd', 'lcd20x4-i2c', 'none']),
  }),
};

/** Every setting of an lcd-print on a display of this size. */
export function printSpec(geometry: Geometry) {
  const { row, col, width, height } = placeSpec(geometry, geometry.memoryCols);
  const past =
    geometry.memoryCols > geometry.cols
      ? phrase`, or to ${geometry.memoryCols} with ${named('offscreen')}`
      : '';
  return {
    row,
    ...section('field', {
      col: { ...col, allowed: phrase`a whole number from 1 to ${geometry.cols}${past}` },
      width: setting(width, { beside: true }),
      height: setting(height, { beside: true }),
    }),
    ...PRINT_STYLE,
  };
}

export type PrintSpec = ReturnType<typeof printSpec>;
export type PrintSettings = Parsed<PrintSpec>;

/** A copy of a spec without some of its settings. */
export const specWithout = <S extends Spec, Name extends keyof S & string>(spec: S, names: readonly Name[]) =>
  Object.fromEntries(Object.entries(spec).filter(([name]) => !names.includes(name as Name))) as Omit<S, Name>;

const COUNTS = ['none', 'one', 'two', 'three', 'four'];

export const BAR_RANGE = { min: 0, max: 100 };

/** `blank` is what the ends mean where they aren't set. */
function checkRange(given: PrintSettings, blank: Partial<typeof BAR_RANGE> = {}): void {
  const { min = blank.min, max = blank.max } = given;
  if (min === undefined || max === undefined || max > min) return;
  const allowed = phrase`above ${named('min')}, which is ${min}`;
  throw given.max === undefined
    ? badSetting('max', phrase`is blank, which means ${max}; it must be ${allowed}`)
    : badValue('max', max, allowed);
}

export const drawsAtStart = ({ atStart }: PrintSettings): boolean =>
  atStart === 'template' || atStart === 'last';

/** Finds the mistakes that no message could put right, so that they show at deploy. */
export function checkOwnSettings(given: PrintSettings, geometry: Geometry): void {
  const size = `${geometry.cols}x${geometry.rows}`;
  if (given.offscreen && geometry.memoryCols === geometry.cols) {
    throw badSetting('offscreen', `is on, but a ${size} panel has no memory past the glass`);
  }
  if (given.mode === 'append') {
    const widget = given.format !== 'text' && given.format;
    const { hold, align, overflow, moreRows, blink, everyPage } = given;
    const others = {
      hold,
      align,
      overflow,
      format: widget,
      moreRows,
      blink,
      everyPage,
      atStart: drawsAtStart(given) && given.atStart,
    };
    const clash = Object.entries(others).find(([, value]) => value);
    if (clash)
      throw badValue(
        clash[0],
        clash[1],
        phrase`blank when ${named('mode')} is ${optionOf('mode', 'append')}`,
      );
  }
  const { format = 'text' } = given;
  const needed = digitRows(format);
  const rows = Math.min(geometry.rows - (given.row ?? 1) + 1, given.height ?? Infinity);
  if (needed && rows < needed) {
    const [needs = '', has = 'none'] = [COUNTS[needed], COUNTS[rows]];
    throw badSetting(
      'format',
      phrase`is ${optionOf('format', format, quote(format))}, which needs ${needs} rows; this field on a ${size} panel has ${has}`,
    );
  }
  checkRange(given);
  if (given.template !== undefined) parseTemplate(given.template);
  if (given.time !== undefined) timeWriter(given.time);
}

/** Finds the mistakes that only show once a message has filled in the settings that were blank. */
export function checkWhole(given: PrintSettings, geometry: Geometry, spec: Pick<PrintSpec, 'col'>): void {
  if ((given.col ?? 1) > geometry.cols && !given.offscreen)
    throw badValue('col', given.col, spec.col.allowed);
  if (given.format === 'bar') checkRange(given, BAR_RANGE);
}
