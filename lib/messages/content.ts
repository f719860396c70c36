import { types } from 'node:util';
import { InputError } from '../errors';
import { MOST_FIELDS, overLimit, TextBudget } from '../limits';
import type { Content } from '../screen/commands';
import { LONGEST_SERIES } from '../layout/sparkline';
import { isList, quote, type Raw } from '../settings/values';
import { bare, linesOf } from '../text/clean';
import { numberIn } from '../text/numbers';
import { renderTemplate, type Rendered } from '../text/template';
import { isScalar, writeValue, type ValueStyle } from '../text/value';
import { BAR_RANGE, type PrintSettings } from './print-settings';

const DEFAULT_MISSING = '--';

function write(value: unknown, style: ValueStyle, budget: TextBudget): string | undefined {
  if (!isScalar(value) || value === undefined) {
    const example = value === undefined ? '{{topic}}' : '{{payload.temperature}}';
    const advice = `send text or a number, or set a template such as ${example}`;
    throw new InputError(`payload is ${quote(value)}; ${advice}`, 'payload');
  }
  if (typeof value === 'string' || types.isUint8Array(value)) budget.spend(value, 'payload');
  return writeValue(value, style, true);
}

const numberOf = (written: string | undefined): number => numberIn(bare(written ?? ''));

const oneLine = (text: string): string => linesOf(text).filter(Boolean).join(' ');

function textContent(text: string, { mode }: PrintSettings): Content {
  const lines = linesOf(text);
  if (mode !== 'append' && lines.length > 1 && lines.at(-1) === '') lines.pop();
  return { kind: 'text', lines };
}

function listContent(entries: readonly unknown[], given: PrintSettings, budget: TextBudget): Content {
  const { format = 'text', missing = DEFAULT_MISSING, min, max } = given;
  if (format === 'sparkline') {
    const values = Array.from(entries.slice(-LONGEST_SERIES), (entry) =>
      isScalar(entry) ? numberOf(write(entry ?? null, {}, budget)) : NaN,
    );
    return { kind: 'sparkline', values, follows: false, min, max };
  }
  if (format !== 'text') return textContent(missing, given);
  if (entries.length > MOST_FIELDS) throw overLimit(`payload has ${entries.length} rows`, MOST_FIELDS);
  const lines = Array.from(entries, (entry) =>
    entry === null || entry === undefined ? null : oneLine(write(entry, given, budget) ?? missing),
  );
  return { kind: 'text', lines };
}

function widgetContent({ text, complete }: Rendered, given: PrintSettings): Content | undefined {
  if (!complete) return undefined;
  if (given.format === 'big') return /\d/.test(text) ? { kind: 'big', text: oneLine(bare(text)) } : undefined;
  const value = numberOf(text);
  if (!Number.isFinite(value)) return undefined;
  if (given.format === 'sparkline') {
    return { kind: 'sparkline', values: [value], follows: true, min: given.min, max: given.max };
  }
  const { min, max } = { ...BAR_RANGE, ...given };
  return { kind: 'bar', fraction: Math.min(Math.max((value - min) / (max - min), 0), 1) };
}

/** What a print shows of a message. */
export function contentOf(msg: Raw, given: PrintSettings, budget: TextBudget): Content {
  const { template, format = 'text', missing = DEFAULT_MISSING } = given;
  let rendered: Rendered;
  if (template !== undefined) {
    rendered = renderTemplate(template, msg, { ...given, missing }, budget);
  } else if (isList(msg.payload)) {
    return listContent(msg.payload, given, budget);
  } else {
    const written = write(msg.payload, given, budget);
    rendered = { text: written ?? missing, complete: written !== undefined };
  }
  if (format === 'text') return textContent(rendered.text, given);
  return widgetContent(rendered, given) ?? textContent(rendered.complete ? missing : rendered.text, given);
}

/** What it shows once its value is stale. Made now, as the message may change once it has gone on. */
export function staleContentOf(msg: Raw, given: PrintSettings, fresh: Content): Content {
  const { template, missing = DEFAULT_MISSING } = given;
  if (template !== undefined) {
    const { text } = renderTemplate(template, msg, { ...given, missing, stale: true }, new TextBudget());
    return textContent(text, given);
  }
  if (fresh.kind !== 'text' || !isList(msg.payload)) return textContent(missing, given);
  return { kind: 'text', lines: fresh.lines.map((line) => line && missing) };
}
