// Fills a compiled template with readings.
import { types } from 'node:util';
import { Budget } from '../base/limits';
import { isList } from '../base/values';
import { FilterRun, type Countdown, type TemplateStyle } from './filter-run';
import { Finder, hasNoTopics, isTopicEntry, type FindOptions, type Found } from './finder';
import type { Gap } from './gaps';
import type { Histories } from './history';
import { PAYLOAD } from './name';
import type { Tag } from './parse-tag';
import type { Template } from './parse-template';
import { isSection, type Part, type Section } from './parts';
import type { Readings } from './readings';
import { ruleFor, type Rule } from './rules';
import { asWritten, isNoReading, numberOf, Written } from './value';

export type { Countdown } from './filter-run';

export interface RenderOptions extends TemplateStyle, Omit<FindOptions, 'locale'> {
  rules?: readonly Rule[];
  /** Values that blink are in their dark half. */
  hidesBlinking?: boolean;
  /** Search for `changesInMs`. Without this, a running value gives its next second. */
  findsNextChange?: boolean;
}

export interface Rendered {
  text: string;
  /** No value in it is missing. */
  complete: boolean;
  /** Its only value is a list, however short. */
  isList: boolean;
  /** The rule that fits. */
  rule?: Rule;
  /** A value in it has the filter `blink`. */
  blinks: boolean;
  /** When a value next runs on or goes stale. Blinking doesn't count. */
  changesInMs: number;
  followsWallClock: boolean;
  /** Each countdown once, also where it is stale or a rule's text stands in its place. */
  countdowns: readonly Countdown[];
  /** Why values that came show as missing. */
  gaps: readonly Gap[];
  /** The names of the values that show as `###`, for want of room in the width that a filter gives them. */
  overflows: readonly string[];
}

/** Each search runs a value's filters some dozens of times. Past this many, a field just wakes each second. */
const MAX_SEARCHES = 64;
/** A long list would repeat the same notes for each of its entries. */
const MAX_NOTES = 8;

/** What a section repeats for. `isUnknown` says that there is no telling, as its value is missing. */
interface Repeats {
  entries: readonly unknown[];
  isUnknown: boolean;
  hasGap?: boolean;
}

const isTruthy = (value: unknown): boolean =>
  value instanceof Written ? value.text !== '' && numberOf(value) !== 0 : Boolean(value);

/** One pass over a template. Its work and its output are bounded, and it calls no function that a message holds. */
class TemplatePass {
  private text = '';
  private complete = true;
  private isList = false;
  private rule: Rule | undefined;
  private blinks = false;
  private changesInMs = Infinity;
  private followsWallClock = false;
  private countdowns: Map<string, Countdown> | undefined;
  private readonly gaps: Gap[] = [];
  private readonly overflows: string[] = [];
  private valuesWritten = 0;
  private searches = 0;
  /** The run of the subject's first filters, which the rules have tested. It needn't be made twice. */
  private testedRun: FilterRun | undefined;
  private readonly finder: Finder;
  private readonly output: Budget;

  constructor(
    private readonly template: Template,
    readings: Readings,
    private readonly options: RenderOptions,
    private readonly budget: Budget,
  ) {
    this.finder = new Finder(readings, options, budget);
    // A print's stale text shows instead of its fresh text, so the two don't add up against the limit.
    this.output = options.staleMs === 0 ? new Budget() : budget;
  }

  render(): Rendered {
    const { template, options, finder } = this;
    if (options.rules) this.applyRules(options.rules);
    this.addParts(template.parts, []);
    return {
      text: this.text,
      complete: this.complete,
      isList: this.isList && this.valuesWritten === 1,
      rule: this.rule,
      blinks: this.blinks,
      changesInMs: Math.min(this.changesInMs, finder.freshMs),
      followsWallClock: this.followsWallClock || finder.followsWallClock,
      countdowns: this.countdowns ? [...this.countdowns.values()] : [],
      gaps: this.gaps,
      overflows: this.overflows,
    };
  }

  private applyRules(rules: readonly Rule[]): void {
    const { subject, filtersBeforeRules } = this.template;
    const found = this.finder.find(subject?.name ?? PAYLOAD, []);
    let value = found.isStale ? undefined : found.value;
    if (subject && filtersBeforeRules > 0) {
      this.testedRun = this.runOf(subject, found, []);
      value = this.testedRun.valueAfter(filtersBeforeRules);
      this.noteChanges(this.testedRun);
      if (isList(value) && value.length === 0) value = undefined;
    } else if (typeof value === 'string' || types.isUint8Array(value))
      this.budget.read(value.length, 'a value in the template');
    this.budget.step(rules.length);
    this.rule = ruleFor(rules, value, this.options);
  }

  /** `scopes` are the entries of the sections around these parts, the innermost first. */
  private addParts(parts: readonly Part[], scopes: readonly Found[]): void {
    this.budget.step();
    for (const part of parts) {
      if (typeof part === 'string') {
        this.budget.read(part.length, 'template');
        this.add(part);
      } else if (isSection(part)) this.addSection(part, scopes);
      else this.addTag(part, scopes);
    }
  }

  private addSection(section: Section, scopes: readonly Found[]): void {
    this.budget.step();
    const { subject } = this.template;
    const show = this.rule?.show;
    // A rule's text replaces both halves of {{#a}}Open{{/a}}{{^a}}Shut{{/a}}.
    if (
      show !== undefined &&
      subject &&
      isSection(subject) &&
      scopes.length === 0 &&
      section.name.key === subject.name.key
    ) {
      if (section === subject) this.addValue(show, true);
      return;
    }
    const found = this.finder.find(section.name, scopes);
    const { entries, isUnknown, hasGap } = this.repeatsOf(section, found, scopes);
    // A filter that can do nothing with its value would otherwise leave no trace. One stand-in does for both halves.
    if (hasGap) {
      if (this.complete || !this.text.endsWith(this.options.missing))
        this.addValue(this.options.missing, false);
      return;
    }

    const [textBefore, valuesBefore] = [this.text, this.valuesWritten];
    if (!section.inverted) {
      for (let place = 0; place < entries.length; place++) {
        const entry = this.finder.entry(entries[place], found);
        if (this.template.hasCountdown) entry.entryId = this.entryIdOf(section, found, entry.value, place);
        this.addParts(section.parts, [entry, ...scopes]);
      }
    } else if (entries.length === 0) this.addParts(section.parts, scopes);

    // A section that only picks a word, such as OPEN or SHUT, is itself a reading, and can be missing.
    const picksWord = this.valuesWritten === valuesBefore && this.text.length > textBefore.length;
    if (picksWord && (found.isStale || isUnknown)) {
      this.text = textBefore;
      this.addValue(this.options.missing, false);
    }
  }

  private repeatsOf(section: Section, found: Found, scopes: readonly Found[]): Repeats {
    if (section.calls.length === 0) {
      const { value } = found;
      const entries = this.finder.lookUp.listIn(value) ?? (value ? [value] : []);
      return { entries, isUnknown: isNoReading(value, this.options) };
    }
    // A stale list keeps its rows, and the values in them show as missing.
    const run = this.runOf(section, { ...found, isStale: false }, scopes);
    const value = run.valueAfter();
    this.note(run);
    const isOnce = run.hasEntry ? value !== undefined : isTruthy(value);
    const entries = isList(value) && !run.hasEntry ? value : isOnce ? [value] : [];
    // With no topic to ask, nobody can say that all windows are shut.
    const isEmpty = hasNoTopics(section.name, found);
    if (value !== undefined) return { entries, isUnknown: isEmpty };
    const isUnknown = isEmpty || run.start === undefined || run.steps.some(({ args }) => !args);
    return { entries, isUnknown, hasGap: run.gap !== undefined };
  }

  /** An entry is known by its topic, or else by its place in the list as that came, before any filter. */
  private entryIdOf({ name, calls }: Section, list: Found, entry: unknown, place: number): string {
    const { lookUp } = this.finder;
    const isMoved = calls.length > 0 && typeof entry === 'object';
    const own = isTopicEntry(entry)
      ? String(lookUp.follow(['topic'], entry))
      : ((isMoved ? lookUp.entriesIn(list.value)?.indexOf(entry) : undefined) ?? place);
    return `${list.entryId ?? ''}${name.key}[${own === -1 ? place : own}].`;
  }

  private addTag(tag: Tag, scopes: readonly Found[]): void {
    const { options, template } = this;
    this.budget.step();
    const found = this.finder.find(tag.name, scopes);
    const show = tag === template.subject ? this.rule?.show : undefined;
    const run = (tag === template.subject ? this.testedRun : undefined) ?? this.runOf(tag, found, scopes);
    if (show === undefined) {
      const text = run.text();
      this.addValue(run.blinks && options.hidesBlinking ? this.blanked(text) : text, run.complete);
      this.isList = isList(run.valueAfter());
      this.note(run);
    } else this.addValue(run.padded(asWritten(show).in(options.locale)), true);

    if (!template.hasCountdown || !tag.calls.some(({ filter }) => filter.isCounter)) return;
    // A countdown ends whether or not it shows.
    const counting = found.isStale ? this.runOf(tag, { ...found, isStale: false }, scopes) : run;
    counting.valueAfter(1 + tag.calls.findLastIndex(({ filter }) => filter.isCounter));
    this.noteCountdown(counting);
  }

  private runOf({ name, calls }: Tag, found: Found, scopes: readonly Found[]): FilterRun {
    return new FilterRun(name, found, this.finder.stepsOf(calls, scopes), this.options, this.finder);
  }

  private note(run: FilterRun): void {
    const { gap, name } = run;
    this.blinks ||= run.blinks;
    const isKnown = (other: Gap) => other.name === gap?.name && other.filter === gap.filter;
    if (gap && this.gaps.length < MAX_NOTES && !this.gaps.some(isKnown)) this.gaps.push(gap);
    if (run.overflows && this.overflows.length < MAX_NOTES && !this.overflows.includes(name.text))
      this.overflows.push(name.text);
    this.noteChanges(run);
  }

  private noteChanges(run: FilterRun): void {
    this.followsWallClock ||= run.followsWallClock;
    this.changesInMs = Math.min(this.changesInMs, this.finder.freshMs, run.nextChangeMs);
    if (run.nextTickMs >= this.changesInMs) return;
    const searches = this.options.findsNextChange && this.searches++ < MAX_SEARCHES;
    this.changesInMs = searches ? run.msUntilTextChanges(this.changesInMs) : run.nextTickMs;
  }

  private noteCountdown({ countdown }: FilterRun): void {
    if (countdown) (this.countdowns ??= new Map<string, Countdown>()).set(countdown.id, countdown);
  }

  private blanked(text: string): string {
    return text.replace(/[^\r\n]+/g, (line) => ' '.repeat(this.options.ruler.measure(line)));
  }

  private addValue(text: string, isComplete: boolean): void {
    this.valuesWritten++;
    this.complete &&= isComplete;
    this.add(text);
  }

  private add(text: string): void {
    this.output.spend(text, "the template's result");
    this.text += text;
  }
}

/** Throws `InputError` past a limit, and for a value that can't be shown as the template asks. */
export function renderTemplate(
  template: Template,
  readings: Readings,
  options: RenderOptions,
  budget: Budget,
): Rendered {
  budget.read(template.source.length, 'template');
  return new TemplatePass(template, readings, options, budget).render();
}

/**
 * A template's histories with its present values added. Call it for each message that a field takes. It is apart
 * from rendering, so that a peak counts although a section or a rule hides it, or no frame shows it.
 */
export function historiesAfter(
  template: Template,
  readings: Readings,
  before: Histories | undefined,
  options: RenderOptions,
  budget: Budget,
): Histories {
  const histories = new Map(before);
  const finder = new Finder(readings, { ...options, histories }, budget);
  for (const { key, tag, keeper } of template.histories) {
    const run = new FilterRun(
      tag.name,
      finder.find(tag.name, []),
      finder.stepsOf(tag.calls, []),
      options,
      finder,
    );
    const number = numberOf(run.valueAfter());
    const value = Number.isFinite(number) ? number : null;
    const history = histories.get(key);
    if (history || value !== null)
      histories.set(key, keeper.add(history ?? [], [options.wallNow, value], options));
  }
  return histories;
}
