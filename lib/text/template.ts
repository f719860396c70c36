import Mustache, { type TemplateSpans } from 'mustache';
import { types } from 'node:util';
import { InputError, messageOf } from '../errors';
import { overLimit, TextBudget } from '../limits';
import { isList, quote, type Raw } from '../settings/values';
import { lookUp } from './look-up';
import { isScalar, writeValue, type ValueStyle } from './value';

export interface TemplateStyle extends ValueStyle {
  missing: string;
  /** Every reading shows as missing. */
  stale?: boolean;
}

export interface Rendered {
  text: string;
  /** No value in it is missing. */
  complete: boolean;
}

export const MOST_DECIMALS = 20;
const DEEPEST = 16;
const MOST_STEPS = 50_000;
const REMEMBERED_TEMPLATES = 512;
const REMEMBERED_LENGTH = 1024;

// Mustache's own cache never forgets, and messages can bring templates without end.
const parser = Object.assign(new Mustache.Writer(), { templateCache: undefined });
const parsed = new Map<string, TemplateSpans>();

export function parseTemplate(template: string): TemplateSpans {
  let spans = parsed.get(template);
  if (spans) return spans;
  try {
    spans = parser.parse(template) as TemplateSpans;
  } catch (error) {
    const cause = messageOf(error).slice(0, 80);
    throw new InputError(`template is ${quote(template)}; it must be valid Mustache (${cause})`, 'template');
  }
  if (parsed.size >= REMEMBERED_TEMPLATES) parsed.clear();
  if (template.length <= REMEMBERED_LENGTH) parsed.set(template, spans);
  return spans;
}

/**
 * Walks Mustache's parse tree. Mustache's own renderer has no bound on its work or its output,
 * and calls any function that it finds in a message.
 */
class Rendering implements Rendered {
  text = '';
  complete = true;
  private steps = 0;
  private values = 0;
  private readonly decoded = new Map<unknown, unknown>();

  constructor(
    private readonly style: TemplateStyle,
    private readonly budget: TextBudget,
  ) {}

  spans(spans: TemplateSpans, scopes: readonly unknown[], depth: number): void {
    this.step(depth);
    for (const [type, name, , , inner] of spans) {
      this.step(depth);
      if (type === 'text') this.add(name);
      else if (type === 'name' || type === '&') this.variable(name, scopes);
      else if (type === '#' || type === '^')
        this.section(type, name, inner as TemplateSpans, scopes, depth + 1);
    }
  }

  private section(
    type: '#' | '^',
    name: string,
    inner: TemplateSpans,
    scopes: readonly unknown[],
    depth: number,
  ) {
    const value = lookUp(name, scopes, this.decoded);
    const items = isList(value) ? value : value ? [value] : [];
    const [textBefore, valuesBefore] = [this.text, this.values];
    if (type === '#') for (const item of items) this.spans(inner, [item, ...scopes], depth);
    else if (items.length === 0) this.spans(inner, scopes, depth);
    // A section that only picks a word, such as OPEN or SHUT, is itself a reading.
    if (this.isStale(name) && this.values === valuesBefore && this.text.length > textBefore.length) {
      this.text = textBefore;
      this.addValue(undefined);
    }
  }

  private variable(tag: string, scopes: readonly unknown[]): void {
    const bar = tag.lastIndexOf('|');
    const name = (bar < 0 ? tag : tag.slice(0, bar)).trim();
    const decimals = bar < 0 ? this.style.decimals : Number(/^\s*\d+$/.exec(tag.slice(bar + 1))?.[0]);
    if (decimals !== undefined && !(decimals <= MOST_DECIMALS)) {
      const allowed = `a number of decimals from 0 to ${MOST_DECIMALS}`;
      throw new InputError(`template has ${quote(tag)}; after the | there must be ${allowed}`, 'template');
    }
    const value = this.isStale(name) ? undefined : lookUp(name, scopes, this.decoded);
    this.value(value, { ...this.style, decimals }, name === 'payload', 0);
  }

  private value(value: unknown, style: ValueStyle, isPayload: boolean, depth: number): void {
    this.step(depth);
    if (typeof value === 'string' || types.isUint8Array(value))
      new TextBudget().spend(value, 'a value in the template');
    if (isScalar(value)) return this.addValue(writeValue(value, style, isPayload));
    if (typeof value !== 'object' || ArrayBuffer.isView(value)) return this.addValue(undefined);
    let first = true;
    for (const key of isList(value) ? value.keys() : Object.keys(value)) {
      this.add((first ? '' : ', ') + (isList(value) ? '' : `${key}: `));
      this.value((value as Raw)[key], style, false, depth + 1);
      first = false;
    }
  }

  /** The topic names the sensor, so it is no reading. */
  private isStale(name: string): boolean {
    return this.style.stale === true && name !== 'topic';
  }

  private addValue(written: string | undefined): void {
    this.values++;
    this.complete &&= written !== undefined;
    // A reading from exec, a file or a serial port comes with a line end that the template didn't ask for.
    this.add(written?.replace(/\r?\n$/, '') ?? this.style.missing);
  }

  private add(text: string): void {
    this.budget.spend(text, "the template's result");
    this.text += text;
  }

  private step(depth: number): void {
    if (depth > DEEPEST)
      throw overLimit('the template or its value is circular or too deep', `${DEEPEST} levels`);
    if (++this.steps > MOST_STEPS) throw overLimit('the template repeats too often', `${MOST_STEPS} steps`);
  }
}

export function renderTemplate(
  template: string,
  msg: Raw,
  style: TemplateStyle,
  budget: TextBudget,
): Rendered {
  const rendering = new Rendering(style, budget);
  rendering.spans(parseTemplate(template), [msg], 0);
  return rendering;
}
