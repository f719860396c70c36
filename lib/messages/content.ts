// Turns a field's readings into what it shows at one moment: text, large digits, a bar or a graph.
import { types } from 'node:util';
import { InputError } from '../base/errors';
import { named, phrase } from '../base/phrase';
import { Budget, MAX_FIELDS, overLimit } from '../base/limits';
import { isList, quote } from '../base/values';
import type { Content } from '../screen/commands';
import { LONGEST_SERIES } from '../screen/layout/sparkline';
import { bare, detached, isOneLine, linesOf } from '../text/clean';
import { parseJson } from '../text/json';
import { numberIn } from '../text/numbers';
import type { Template } from '../text/parse-template';
import { ageOf, msUntilStale, type Readings } from '../text/readings';
import { ruleFor } from '../text/rules';
import { renderTemplate, type Rendered, type RenderOptions } from '../text/template';
import { asWritten, isScalar, writeValue, type ValueStyle } from '../text/value';
import { BAR_RANGE, type PrintSettings } from './print-settings';

/** No panel has more than four rows. One more line is kept, so that the screen can tell that some were cut. */
const LINES_KEPT = 5;
const NONE: readonly never[] = [];

/** A field's content, with what is known about its next change. */
export interface Shown extends Omit<Rendered, 'text' | 'complete' | 'isList'> {
  content: Content;
}

function writePayload(
  value: unknown,
  style: ValueStyle,
  budget: Budget,
  name = 'payload',
): string | undefined {
  if (!isScalar(value) || value === undefined) {
    const path = value === undefined ? 'topic' : isList(value) ? `${name}[0]` : `${name}.temperature`;
    const advice = `send text or a number, or set a template such as {{${path}}}`;
    throw new InputError(phrase`${named(name)} is ${quote(value)}; ${advice}`, 'payload');
  }
  if (typeof value === 'string' || types.isUint8Array(value)) budget.spend(value, 'payload');
  const written = writeValue(value, style, true);
  if (typeof value === 'bigint') budget.spend(written ?? '', 'payload');
  return written;
}

/** The number in a text, which may end in a percent sign. */
const levelIn = (written = ''): number => numberIn(bare(written).replace(/\s?%$/, ''));

export const oneLine = (text: string): string =>
  isOneLine(text) ? text : linesOf(text).filter(Boolean).join(' ');

function linesContent(lines: readonly (string | null)[], { mode, moreRows = 'cut' }: PrintSettings): Content {
  const isCut = mode !== 'append' && moreRows === 'cut' && lines.length > LINES_KEPT;
  if (mode !== 'append' && !isCut && lines.length > MAX_FIELDS)
    throw overLimit(`the text has ${lines.length} rows`, MAX_FIELDS);
  const kept = isCut ? lines.slice(0, LINES_KEPT) : lines;
  return { kind: 'text', lines: kept.map((line) => line && detached(line)) };
}

export function textContent(text: string, settings: PrintSettings): Content {
  const lines = linesOf(text);
  if (settings.mode !== 'append' && lines.length > 1 && lines.at(-1) === '') lines.pop();
  return linesContent(lines, settings);
}

function seriesContent(entries: readonly unknown[], { min, max }: PrintSettings, budget: Budget): Content {
  const values = Array.from(entries.slice(-LONGEST_SERIES), (entry) =>
    isScalar(entry) ? levelIn(writePayload(entry ?? null, {}, budget)) : NaN,
  );
  return { kind: 'sparkline', values, follows: false, min, max };
}

function rowsOf(entries: readonly unknown[], options: RenderOptions, budget: Budget): (string | null)[] {
  if (entries.length > MAX_FIELDS) throw overLimit(`payload has ${entries.length} rows`, MAX_FIELDS);
  const missing = oneLine(options.missing);
  return [...entries].map((entry, row) => {
    if (entry === null || entry === undefined) return null;
    const written = writePayload(entry, options, budget, `payload[${row}]`);
    if (written === undefined) budget.spend(missing, 'payload');
    return written === undefined ? missing : oneLine(written);
  });
}

/** A series that came as text: JSON from MQTT, or an array that a template picked out of the message. */
function seriesIn(text: string, missing: string, isKnownList: boolean): readonly unknown[] | undefined {
  const json = parseJson(bare(text));
  if (isList(json)) return json;
  const entries = text.split(', ').slice(-LONGEST_SERIES);
  const isEntry = (entry: string): boolean => entry === missing || !Number.isNaN(levelIn(entry));
  return (entries.length > 1 || isKnownList) && entries.every(isEntry) ? entries : undefined;
}

/** Large digits, a bar or a graph of a text, or `undefined` if it holds no number to draw. */
function widgetContent(
  { text, complete = true, isList = false }: Pick<Rendered, 'text'> & Partial<Rendered>,
  settings: PrintSettings,
  missing: string,
): Content | undefined {
  const { format } = settings;
  const series = format === 'sparkline' ? seriesIn(text, missing, isList) : undefined;
  if (series) return seriesContent(series, settings, new Budget());
  if (!complete) return undefined;
  if (format === 'big' || format === 'huge')
    return /\d/.test(text) ? { kind: format, text: detached(oneLine(bare(text))) } : undefined;
  const value = levelIn(text);
  if (!Number.isFinite(value)) return undefined;
  if (format === 'sparkline')
    return { kind: 'sparkline', values: [value], follows: true, min: settings.min, max: settings.max };
  const { min, max } = { ...BAR_RANGE, ...settings };
  return { kind: 'bar', fraction: Math.min(Math.max((value - min) / (max - min), 0), 1) };
}

const isText = ({ format = 'text' }: PrintSettings): boolean => format === 'text';

export function showTemplate(
  template: Template,
  readings: Readings,
  settings: PrintSettings,
  options: RenderOptions,
  budget: Budget,
): Shown {
  const rendered = renderTemplate(template, readings, options, budget);
  const { text, complete, rule, blinks, changesInMs, followsWallClock, countdowns, gaps, overflows } =
    rendered;
  let content = isText(settings) ? undefined : widgetContent(rendered, settings, options.missing);
  if (!content) {
    // A word where a widget needs a number counts as missing, unless it is the word that a rule asks for.
    const isUnfit = !isText(settings) && complete && rule?.show === undefined && options.staleMs !== 0;
    const allMissing = isUnfit && renderTemplate(template, readings, { ...options, staleMs: 0 }, budget);
    content = textContent(allMissing ? allMissing.text : text, settings);
  }
  return { content, rule, blinks, changesInMs, followsWallClock, countdowns, gaps, overflows };
}

function payloadContent(
  payload: unknown,
  settings: PrintSettings,
  options: RenderOptions,
  budget: Budget,
): Content {
  const { missing } = options;
  if (isList(payload)) {
    if (settings.format === 'sparkline') return seriesContent(payload, settings, budget);
    return isText(settings)
      ? linesContent(rowsOf(payload, options, budget), settings)
      : textContent(missing, settings);
  }
  const written = writePayload(payload, options, budget);
  if (isText(settings) || written === undefined) return textContent(written ?? missing, settings);
  return widgetContent({ text: written }, settings, missing) ?? textContent(missing, settings);
}

/** A list keeps its rows when it goes stale, and those that were empty stay empty. */
function stalePayloadContent(payload: unknown, settings: PrintSettings, { missing }: RenderOptions): Content {
  if (!isList(payload) || !isText(settings)) return textContent(missing, settings);
  const lineOf = (entry: unknown) =>
    entry === null || entry === undefined ? null : entry === '' ? '' : missing;
  return linesContent(Array.from(payload, lineOf), settings);
}

/** What a field with no template shows. Its only reading is the payload. */
export function showPayload(
  readings: Readings,
  settings: PrintSettings,
  options: RenderOptions,
  budget: Budget,
): Shown {
  const reading = readings.get('payload');
  const payload = reading?.value;
  const freshMs = reading ? msUntilStale(ageOf(reading, options), options.staleMs) : 0;
  if (options.rules && (typeof payload === 'string' || types.isUint8Array(payload)))
    budget.read(payload.length, 'payload');
  const rule = options.rules && ruleFor(options.rules, freshMs > 0 ? payload : undefined, options);

  let content: Content;
  if (rule?.show !== undefined) {
    const text = asWritten(rule.show).in(options.locale);
    const widget = isText(settings) ? undefined : widgetContent({ text }, settings, options.missing);
    content = widget ?? textContent(text, settings);
  } else if (freshMs > 0) content = payloadContent(payload, settings, options, budget);
  else content = stalePayloadContent(payload, settings, options);

  const followsWallClock = reading?.wallAt !== undefined;
  return {
    content,
    rule,
    blinks: false,
    changesInMs: freshMs || Infinity,
    followsWallClock,
    countdowns: NONE,
    gaps: NONE,
    overflows: NONE,
  };
}
