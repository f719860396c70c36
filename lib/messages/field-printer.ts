// Makes the prints of one field. An lcd-print, each field of an lcd-screen and a menu's info row all come through here.
import { InputError } from '../base/errors';
import { Budget } from '../base/limits';
import { isList, type Raw } from '../base/values';
import { cutToWidth, measureFor, type Measure } from '../charset/measure';
import { BLINK_MS, MAIN_PAGE, type Content, type LiveContent, type Print } from '../screen/commands';
import type { DisplaySettings } from '../settings/display';
import type { Ruler } from '../text/filters/filter';
import { localeOf, type Locale } from '../text/locale';
import type { Context, LookUp } from '../text/look-up';
import { PAYLOAD } from '../text/name';
import { isSection, parseTemplate, tagsIn, type NamedValue, type Template } from '../text/parse-template';
import { copyOf, readValues, type Instant, type Readings } from '../text/readings';
import type { RenderOptions } from '../text/template';
import { isScalar } from '../text/value';
import { showPayload, showTemplate, textContent, type Shown } from './content';
import { PRINT_STYLE, type PrintSettings } from './print-settings';
import { instantOf, pickPlace, type Surroundings } from './reader';

export { instantOf };

const DEFAULT_MISSING = '--';
const CONTEXT_POLL_MS = 1000;
const PAYLOAD_ONLY: readonly NamedValue[] = [{ name: PAYLOAD }];
/** Text like this takes one cell for each character, whatever the ROM and the glyphs. */
const PLAIN_TEXT = /^(?:[ -9;-~]|:(?![a-z]))*$/i;

const nextMultiple = (now: number, step: number): number => (Math.floor(now / step) + 1) * step;

/** Measures text, and notes whether any of it could have another width with other glyphs. */
class NotingRuler implements Ruler {
  dependsOnGlyphs = false;

  constructor(private readonly measureSpecial: Measure) {}

  measure(text: string): number {
    if (PLAIN_TEXT.test(text)) return text.length;
    this.dependsOnGlyphs = true;
    return this.measureSpecial(text);
  }

  cut(text: string, cells: number): string {
    return PLAIN_TEXT.test(text) ? text.slice(0, cells) : cutToWidth(text, cells, this.measureSpecial);
  }
}

/** What a field has been given, in a form that can be kept after the message has gone on. */
export interface FieldValues {
  readings: Readings;
  /** The topic of the last message, which a countdown reports at its end. */
  topic?: unknown;
  /** A sparkline's values so far. Without this, the screen keeps them. */
  series?: readonly number[];
}

export interface FieldOptions {
  /** The template came from a form. One from a message may not read context. */
  isTrusted: boolean;
  /** With no template, any payload is a value to show. Otherwise an object is refused, and a `null` row is skipped. */
  showsAnyPayload?: boolean;
  /** As in `Print`. */
  isConditional?: true;
}

export class FieldPrinter {
  readonly template: Template | undefined;
  /** What it reads from a message. */
  readonly values: readonly NamedValue[];
  readonly staleMs: number | undefined;
  private readonly contextValues: readonly NamedValue[];
  private readonly context: Context | undefined;
  private readonly hasLightRule: boolean;
  private readonly locale: Locale;
  /** The screen may have to ask it again after a message has gone on. */
  private readonly mayBeLive: boolean;

  constructor(
    readonly settings: PrintSettings,
    private readonly display: DisplaySettings,
    private readonly surroundings: Surroundings,
    private readonly options: FieldOptions,
  ) {
    const { template: source, rules, format, staleSeconds, mode } = settings;
    const template = (this.template = source === undefined ? undefined : parseTemplate(source));
    const values = template?.values ?? PAYLOAD_ONLY;
    // Where a template has no value for rules to test, they test the payload.
    this.values = rules && template && !template.subject ? [...values, ...PAYLOAD_ONLY] : values;
    this.context = options.isTrusted ? surroundings.context : undefined;
    this.contextValues = this.context ? values.filter(({ name }) => name.context) : [];
    // A bar or a graph reads its number back from the text, so that must keep its decimal point.
    this.locale = localeOf(
      format === 'bar' || format === 'sparkline' ? { timeZone: display.timeZone } : display,
    );
    this.staleMs = staleSeconds ? staleSeconds * 1000 : undefined;
    this.hasLightRule = rules?.some(({ light }) => light) ?? false;
    const staleMayBlink = rules !== undefined && this.staleMs !== undefined;
    this.mayBeLive =
      mode !== 'append' &&
      (staleMayBlink || template?.selfUpdating === true || template?.setsWidths === true);
  }

  get readsContext(): boolean {
    return this.contextValues.length > 0;
  }

  /** What it shows depends on when its values came, and not only on what they are. */
  get showsAge(): boolean {
    const calls = tagsIn(this.template?.parts ?? []).flatMap((part) => (isSection(part) ? [] : part.calls));
    return (
      calls.some(({ filter }) => filter.isCounter) || this.values.some(({ name }) => name.kind === 'received')
    );
  }

  /** The print for one message, which replaces all the values of the one before. */
  printMessage(msg: Raw, budget: Budget): Print {
    const instant = instantOf(this.surroundings);
    const readings = this.read(msg, instant, budget, this.mayBeLive);
    if (this.mayBeLive) return this.printValues({ readings, topic: topicOf(msg) }, instant, budget);

    const options = this.renderOptions(instant, this.romRuler());
    const print = this.printOf(this.show(readings, options, budget));
    // The stale text is made now, so that nothing of the message has to be kept.
    if (this.staleMs !== undefined)
      print.stale = {
        ms: this.staleMs,
        content: this.show(readings, { ...options, staleMs: 0 }, budget).content,
      };
    return print;
  }

  /** The field's values in a message. With `copies`, they can be kept. */
  read(msg: Raw, { now }: Instant, budget: Budget, copies: boolean): Readings {
    if (this.template) return readValues(this.values, msg, { now, budget, context: this.context, copies });
    return new Map([['payload', { value: copies ? copyOf(msg.payload, budget) : msg.payload, at: now }]]);
  }

  /** The print for values that are kept. With `pollsContext`, it reads context again each second. */
  printValues(values: FieldValues, instant: Instant, budget: Budget, pollsContext = false): Print {
    const polls = pollsContext && this.readsContext;
    const readings = this.withContext(values.readings, instant.now, budget, !polls);
    if (!polls) values.readings = readings;
    const ruler = this.romRuler();
    const shown = this.show(readings, this.renderOptions(instant, ruler), budget);
    const print = this.printOf(shown);
    const changes = shown.changesInMs < Infinity || shown.blinks || shown.followsWallClock;
    if (changes || polls || ruler.dependsOnGlyphs) {
      print.live = (now, measure) => this.liveContent(values, polls, now, measure);
      // From here on the live content says whether a rule makes it blink.
      print.blink = this.settings.blink;
    }
    if (shown.countdownMs !== undefined)
      print.countdown = {
        endsAt: instant.now + shown.countdownMs,
        topic: values.topic,
        startsAtZero: shown.countdownMs === 0,
      };
    return print;
  }

  /** A print of the stand-in text alone, for values that can't be shown. */
  printMissing(): Print {
    return this.printOf({ content: this.missingContent() });
  }

  /** Throws `InputError` if the template names a context store that can't be read at once. */
  checkContext(lookUp: LookUp): void {
    for (const { name } of this.contextValues) lookUp.contextVariable(name, this.context);
  }

  private liveContent(values: FieldValues, polls: boolean, now: number, measure: Measure): LiveContent {
    const pollsAt = polls ? nextMultiple(now, CONTEXT_POLL_MS) : Infinity;
    try {
      const budget = new Budget();
      const readings = polls ? this.withContext(values.readings, now, budget) : values.readings;
      // The screen's `now` may be a little older than the clock's, so the wall time is moved back by as much.
      const real = instantOf(this.surroundings);
      const instant = { now, wallNow: real.wallNow + Math.round(now - real.now) };
      // Large digits and bars can't leave a gap, so there a blinking value makes the whole field blink.
      const blinksWhole = (this.settings.format ?? 'text') !== 'text';
      const options = this.renderOptions(instant, new NotingRuler(measure));
      options.findsNextChange = true;
      options.hidesBlinking = !blinksWhole && Math.floor(now / BLINK_MS) % 2 === 1;

      const { content, rule, blinks, changesInMs, followsWallClock } = this.show(readings, options, budget);
      const blinksAt = blinks && !blinksWhole ? nextMultiple(now, BLINK_MS) : Infinity;
      return {
        content: withSeries(content, values.series),
        blink: this.settings.blink === true || rule?.blink === true || (blinks && blinksWhole),
        light: rule?.light,
        changesAt: Math.min(now + changesInMs, blinksAt, pollsAt),
        followsWallClock,
      };
    } catch {
      // There is no message to refuse by now. This happens when a context variable has grown past a limit.
      return { content: this.missingContent(), changesAt: pollsAt };
    }
  }

  private withContext(readings: Readings, now: number, budget: Budget, copies = false): Readings {
    // A message's own property of the same name counts first.
    const wanted = this.contextValues.filter(({ name }) => readings.get(name.key)?.value === undefined);
    if (wanted.length === 0) return readings;
    try {
      const options = { now, budget, context: this.context, copies };
      return new Map([...readings, ...readValues(wanted, {}, options)]);
    } catch (error) {
      if (error instanceof InputError) return readings;
      throw error;
    }
  }

  private show(readings: Readings, options: RenderOptions, budget: Budget): Shown {
    const { template, settings } = this;
    budget.read(options.missing.length, 'missing');
    if (template) return showTemplate(template, readings, settings, options, budget);
    const reading = readings.get('payload');
    if (!this.options.showsAnyPayload || !reading || isScalar(reading.value))
      return showPayload(readings, settings, options, budget);

    const { value } = reading;
    if (!isList(value) || !value.every(isScalar))
      return showTemplate(parseTemplate('{{payload}}'), readings, settings, options, budget);
    const rows = value.map((entry) => entry ?? NaN);
    return showPayload(new Map([['payload', { ...reading, value: rows }]]), settings, options, budget);
  }

  private missingContent(): Content {
    return textContent(this.settings.missing ?? DEFAULT_MISSING, { ...this.settings, moreRows: undefined });
  }

  private romRuler(): NotingRuler {
    return new NotingRuler((text) => measureFor(this.display.rom, this.settings.literal)(text));
  }

  private renderOptions({ now, wallNow }: Instant, ruler: Ruler): RenderOptions {
    const { decimals, time, literal, missing = DEFAULT_MISSING, rules, mode } = this.settings;
    const { locale, staleMs } = this;
    return {
      now,
      wallNow,
      decimals,
      time,
      literal,
      missing,
      rules,
      locale,
      staleMs,
      ruler,
      keepLineEnds: mode === 'append',
    };
  }

  private printOf({ content, rule }: Pick<Shown, 'content' | 'rule'>): Print {
    const { settings } = this;
    const { hold, priority = PRINT_STYLE.priority.default, light } = settings;
    return {
      place: pickPlace(settings),
      page: settings.page ?? MAIN_PAGE,
      format: settings.format ?? PRINT_STYLE.format.default,
      content,
      hold: hold ? { ms: hold * 1000, priority, light: light === false ? undefined : light } : undefined,
      blink: settings.blink === true || rule?.blink,
      hasLightRule: this.hasLightRule,
      light: rule?.light,
      isConditional: this.options.isConditional,
      align: settings.align,
      overflow: settings.overflow,
      scrollMs: settings.scrollMs ?? PRINT_STYLE.scrollMs.default,
      scrollPauseMs: settings.scrollPauseMs,
      moreRows: settings.moreRows,
      rowMs: (settings.rowSeconds ?? PRINT_STYLE.rowSeconds.default) * 1000,
      everyPage: settings.everyPage,
      append: settings.mode === 'append',
      literal: settings.literal ?? false,
      offscreen: settings.offscreen ?? false,
    };
  }
}

/** A topic that is an object isn't kept, as it could hold on to the whole message. */
const topicOf = ({ topic }: Raw): unknown =>
  typeof topic === 'object' || typeof topic === 'function' ? undefined : topic;

/** Puts a kept series in the place of a sparkline's newest value. */
export const withSeries = (content: Content, series: readonly number[] | undefined): Content =>
  content.kind === 'sparkline' && content.follows && series?.length
    ? { ...content, values: series, follows: false }
    : content;
