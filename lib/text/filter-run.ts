// Takes one value through its filters.
import { types } from 'node:util';
import { Budget, MAX_TEXT_BYTES, tooMuchText } from '../base/limits';
import { isList, type Raw } from '../base/values';
import { withoutLastLineEnd } from './clean';
import type { Argument, FilterScope, Ruler } from './filters/filter';
import { toNextSecond } from './filters/times';
import { hasNoTopics, isTopicEntry, type Finder, type Found, type Step } from './finder';
import { nearestPart, type Cause, type Gap } from './gaps';
import type { History } from './history';
import type { Locale } from './locale';
import { parseName, type Name } from './name';
import { msUntilChange, searchable } from './next-change';
import { MAX_DEPTH, tooDeep } from './parts';
import { countedMs, type Reading } from './readings';
import {
  asPlainData,
  asWritten,
  decoded,
  isMissing,
  isNoReading,
  isScalar,
  numberOf,
  writeScalar,
  Written,
  type ValueStyle,
} from './value';

export interface TemplateStyle extends ValueStyle {
  locale: Locale;
  wallNow: number;
  /** The text that stands in for a missing value. */
  missing: string;
  ruler: Ruler;
  /** A value keeps the line end that it came with. */
  keepLineEnds?: boolean;
}

/** A countdown that isn't halted. */
export interface Countdown {
  /** It names the value, and the entry of a list that this is in. The template's words aren't part of it. */
  id: string;
  /** The milliseconds until it reaches 0, which are negative once it has. */
  ms: number;
  /** What it counts down from. */
  reading: Reading | undefined;
}

/** Time passes for a run only while it searches for the next change. */
interface Search {
  aheadMs: number;
  budget: Budget;
}

/** One pass of a value through its filters. */
export class FilterRun implements FilterScope {
  /** Neither the value nor any part of it was missing. */
  complete = true;
  blinks = false;
  overflows = false;
  followsWallClock = false;
  hasEntry = false;
  countdown: Countdown | undefined;
  gap: Gap | undefined;
  /** When the first running filter next ticks. Its text may well stay the same then. */
  nextTickMs = Infinity;
  /** When a filter that doesn't run may next give something else. */
  nextChangeMs = Infinity;
  /** The value before the first filter. */
  readonly start: unknown;
  private value: unknown;
  private stepsDone = 0;
  private entryChosen = false;
  /** The first step that ticked, with the value that it was given. */
  private firstTick: { step: number; value: unknown } | undefined;
  /** The filters that set a width also apply to what stands in for a missing value, so columns stay in line. */
  private padding: readonly Step[] = [];
  private readonly budget: Budget;
  private readonly aheadMs: number;

  constructor(
    readonly name: Name,
    private found: Found,
    readonly steps: readonly Step[],
    private readonly style: TemplateStyle,
    private readonly finder: Finder,
    search?: Search,
  ) {
    this.budget = search?.budget ?? finder.budget;
    this.aheadMs = search?.aheadMs ?? 0;
    this.value = this.start = this.startValue();
  }

  get locale(): Locale {
    return this.style.locale;
  }

  get ruler(): Ruler {
    return this.style.ruler;
  }

  wallNow(): number {
    this.followsWallClock = true;
    return this.style.wallNow + this.aheadMs;
  }

  arrivedAt(): number {
    return this.style.wallNow - (this.found.age ?? 0);
  }

  countedMs(isHalted: boolean): number {
    const { age, reading = {} } = this.found;
    return age === undefined ? NaN : countedMs(reading, age + this.aheadMs, isHalted);
  }

  ticksIn(ms: number): void {
    this.firstTick ??= { step: this.stepsDone, value: this.value };
    if (ms < this.nextTickMs) this.nextTickMs = ms;
  }

  changesIn(ms: number): void {
    if (ms < this.nextChangeMs) this.nextChangeMs = ms;
  }

  countdownEndsIn(ms: number): void {
    const { entryId = '', reading } = this.found;
    if (Number.isFinite(ms)) this.countdown = { id: entryId + (this.step?.key ?? ''), ms, reading };
  }

  blink(): void {
    this.blinks = true;
  }

  spend(steps: number): void {
    this.budget.step(steps);
  }

  overflow(): void {
    this.overflows = true;
  }

  history(): History | undefined {
    const { histories } = this.found;
    if (!histories) this.explain({ code: 'noHistory' });
    return histories && (histories.get(this.step?.key ?? '') ?? []);
  }

  entriesOf(value: unknown): readonly unknown[] | undefined {
    const entries = value instanceof Written ? undefined : this.finder.lookUp.entriesIn(value);
    if (entries) this.budget.step(entries.length);
    else this.explain({ code: 'noList' });
    return entries;
  }

  partsOf(entries: readonly unknown[], part: Argument = '.'): unknown[] | undefined {
    const name = parseName(String(part));
    const parts = Array.from(entries, (entry) => this.finder.partOf(entry, name));
    // A message of `all` and an entity have `null` for what they lack.
    const lacks = (each: unknown, place: number) =>
      each === undefined || (each === null && (name.path[0] === 'entity' || isTopicEntry(entries[place])));
    if (name.path.length === 0 || entries.length === 0 || !parts.every(lacks))
      return parts.map((each) => this.present(each));
    const nearest = nearestPart(name, entries[0], this.finder.lookUp);
    this.explain({ code: 'noSuchPart', part: name.text, ...(nearest !== undefined && { nearest }) });
    return undefined;
  }

  reportsNoReading(entry: unknown, part: Argument = '.'): boolean {
    return isNoReading(this.readable(this.finder.partOf(entry, parseName(String(part)))), {});
  }

  chooseEntry(entry: unknown): void {
    this.entryChosen = true;
    const { reading, age } = this.finder.entry(entry, this.found);
    this.found = { ...this.found, reading, age };
  }

  write(value: unknown, changes?: ValueStyle): Written | undefined {
    const style = changes ? { ...this.style, ...changes } : this.style;
    // Only the payload as it came must be a time. What `since` has made of it is a number.
    return this.writeWith(value, style, this.name.key === 'payload' && value === this.start, 0);
  }

  /** The value after so many of its filters, or `undefined` if it is missing. The run can go on from there. */
  valueAfter(count = this.steps.length): unknown {
    for (; this.stepsDone < count; this.stepsDone++) if (this.step) this.apply(this.step);
    return this.value;
  }

  /** The text that the filters make of the value. */
  text(): string {
    const value = this.valueAfter();
    const isNothing = value === undefined || (isList(value) && hasNoTopics(this.name, this.found));
    const written = isNothing ? undefined : this.write(value);
    return written ? written.in(this.locale) : this.padded(this.missingText(), this.padding);
  }

  /** Gives a text only the width that the filters set. */
  padded(text: string, steps = this.steps): string {
    return steps.reduce(
      (result, { filter, args }) => (args && filter.pad?.(result, args, this.ruler)) ?? result,
      text,
    );
  }

  /** When a running value may next read differently, or `limitMs` if not before. It is never too late. */
  msUntilTextChanges(limitMs: number): number {
    const { step = 0, value } = this.firstTick ?? {};
    // The filters before the first that ticks, such as those of a long list, needn't run again.
    const found = { ...this.found, value, isStale: false };
    const steps = searchable(this.steps.slice(step));
    // A later filter such as `map` sees all of a number, and not only the decimals that show.
    const next = this.steps[step + steps.length]?.filter;
    const takesNumber = next !== undefined && !next.pad && next.takes.includes('number');
    return msUntilChange(this.nextTickMs, limitMs, (aheadMs) => {
      const search = { aheadMs, budget: new Budget() };
      const run = new FilterRun(this.name, found, steps, this.style, this.finder, search);
      const result = run.valueAfter();
      return takesNumber && !(result instanceof Written) ? String(numberOf(result)) : run.text();
    });
  }

  private get step(): Step | undefined {
    return this.steps[this.stepsDone];
  }

  private apply(step: Step): void {
    const { filter, args } = step;
    const given = this.value;
    this.entryChosen = false;
    const result = given === undefined ? undefined : args && filter.apply(given, args, this);
    this.hasEntry = this.entryChosen;
    this.value = typeof result === 'number' && !Number.isFinite(result) ? undefined : result;
    if (filter.pad) this.padding = [...this.padding, step];
    if (this.value !== undefined || !args) return;

    if (given !== undefined && (filter.takes[0] === 'time' || filter.name === 'upcoming'))
      this.explain({ code: 'notATime' });
    else if (given !== undefined && filter.takes[0] === 'number' && Number.isNaN(numberOf(given)))
      this.explain({ code: 'notANumber' });
    if (!filter.replacesMissing || args[0] === undefined) return;
    this.value = this.standIn(args[0], this.padding);
    this.padding = [];
  }

  private explain(cause: Cause): void {
    this.gap ??= { ...cause, name: this.name.text, filter: this.step?.filter.name ?? '' };
  }

  private startValue(): unknown {
    if (!this.found.isClock) return this.found.isStale ? undefined : this.present(this.found.value);
    this.ticksIn(toNextSecond(this.wallNow()));
    return new Date(this.wallNow());
  }

  private present(given: unknown): unknown {
    const value = this.readable(given);
    return isMissing(value, this.style) ? undefined : value;
  }

  private standIn(argument: Argument, padding: readonly Step[]): unknown {
    if (padding.length === 0) return typeof argument === 'string' ? asWritten(argument) : argument;
    return asWritten(this.padded(String(argument), padding));
  }

  private missingText(): string {
    this.complete = false;
    this.budget.read(this.style.missing.length, 'missing');
    return this.style.missing;
  }

  private readable(given: unknown): unknown {
    const value = asPlainData(given);
    if (typeof value !== 'string' && !types.isUint8Array(value)) return value;
    this.budget.read(value.length, 'a value in the template');
    const text = decoded(value);
    // A reading from exec, a file or a serial port comes with a line end that the template didn't ask for.
    return this.style.keepLineEnds ? text : withoutLastLineEnd(text);
  }

  private writeWith(
    value: unknown,
    style: ValueStyle,
    isPayload: boolean,
    depth: number,
  ): Written | undefined {
    if (value instanceof Written) return value;
    if (isScalar(value)) return writeScalar(value, style, isPayload);
    if (typeof value !== 'object' || ArrayBuffer.isView(value)) return undefined;

    const keys = isList(value) ? undefined : Object.keys(value);
    const count = keys?.length ?? (value as unknown[]).length;
    if (count > 0 && depth >= MAX_DEPTH) throw tooDeep();
    this.budget.step(count);
    let text = '';
    for (let place = 0; place < count; place++) {
      const key = keys?.[place];
      const entry = this.writeWith(this.readable((value as Raw)[key ?? place]), style, false, depth + 1);
      const piece = (key === undefined ? '' : `${key}: `) + (entry?.in(this.locale) ?? this.missingText());
      text += place > 0 ? `, ${piece}` : piece;
      if (text.length > MAX_TEXT_BYTES) throw tooMuchText("the template's result");
    }
    return new Written(text);
  }
}
