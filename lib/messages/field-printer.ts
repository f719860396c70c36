// Makes the prints of one field. An lcd-print, each field of an lcd-screen and a menu's info row all come through here.
import type { InputError } from '../base/errors';
import { Budget } from '../base/limits';
import { isList, type Raw } from '../base/values';
import { measureFor, type Measure } from '../charset/measure';
import { BLINK_MS, type Content, type Countdown, type LiveContent, type Print } from '../screen/commands';
import type { DisplaySettings } from '../settings/display';
import { detached } from '../text/clean';
import type { Ruler } from '../text/filters/filter';
import { localeOf, type Locale } from '../text/locale';
import type { Histories } from '../text/history';
import type { LookUp } from '../text/look-up';
import { PAYLOAD } from '../text/name';
import type { NamedValue } from '../text/named-parts';
import { parseTemplate, type Template } from '../text/parse-template';
import { ageOf, copyOf, readValues, type Instant, type Readings } from '../text/readings';
import { historiesAfter, type RenderOptions } from '../text/template';
import { isScalar, MISSING } from '../text/value';
import { showPayload, showTemplate, textContent, type Shown } from './content';
import { FieldContext } from './field-context';
import { readingsAt, type FieldValues } from './field-values';
import { reportedTopicOf, topicOf } from './message-values';
import { NotingRuler } from './noting-ruler';
import { printOf, type PrintTraits } from './print-of';
import type { PrintSettings } from './print-settings';
import { instantOf, type Surroundings } from './reader';

const CONTEXT_POLL_MS = 1000;
const PAYLOAD_ONLY: readonly NamedValue[] = [{ name: PAYLOAD }];

const nextMultiple = (now: number, step: number): number => (Math.floor(now / step) + 1) * step;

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
  private readonly context: FieldContext;
  private readonly traits: PrintTraits;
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
    this.context = new FieldContext(values, options.isTrusted ? surroundings.context : undefined);
    // A bar or a graph reads its number back from the text, so that must keep its decimal point.
    this.locale = localeOf(
      format === 'bar' || format === 'sparkline' ? { timeZone: display.timeZone } : display,
    );
    this.staleMs = staleSeconds ? staleSeconds * 1000 : undefined;
    const runsUnseen = rules?.some(({ light }) => light) === true || (this.readsContext && this.keepsHistory);
    this.traits = { runsUnseen, isConditional: options.isConditional };
    const staleMayBlink = rules !== undefined && this.staleMs !== undefined;
    this.mayBeLive =
      mode !== 'append' &&
      (staleMayBlink || template?.selfUpdating === true || template?.setsWidths === true);
  }

  get readsContext(): boolean {
    return this.context.values.length > 0;
  }

  get keepsHistory(): boolean {
    return (this.template?.histories.length ?? 0) > 0;
  }

  /** The print for one message, which replaces all the values of the one before. `kept` is what a store knows of it. */
  printMessage(msg: Raw, budget: Budget, kept?: Pick<FieldValues, 'arrival' | 'histories'>): Print {
    const instant = instantOf(this.surroundings);
    const isLive = this.mayBeLive || kept?.histories !== undefined;
    const readings = this.read(msg, instant, budget, isLive);
    if (isLive) {
      const arrival = kept?.arrival ?? {
        order: 0,
        at: instant.now,
        topic: reportedTopicOf(msg, detached(topicOf(msg))),
      };
      return this.printValues({ readings, arrival, histories: kept?.histories }, instant, budget);
    }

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

  /** The print for values that are kept. With `pollsContext`, it reads context again each second. */
  printValues(values: FieldValues, instant: Instant, budget: Budget, pollsContext = false): Print {
    const polls = pollsContext && this.readsContext;
    if (!polls) values.readings = this.context.addedTo(values.readings, instant.now, budget, true);
    const ruler = this.romRuler();
    const shown = this.showValues(values, polls, this.renderOptions(instant, ruler), budget);
    const print = this.printOf(shown);
    const changes = shown.changesInMs < Infinity || shown.blinks || shown.followsWallClock;
    if (changes || polls || ruler.dependsOnGlyphs) {
      print.live = (now, measure) => this.liveContent(values, polls, now, measure);
      // From here on the live content says whether a rule makes it blink.
      print.blink = this.settings.blink;
    }
    if (this.template?.hasCountdown) print.countdowns = this.countdownsOf(values, polls, shown, instant);
    return print;
  }

  /** A print that holds the field's place until a frame needs the one that `make` gives. */
  printLater(make: () => Print): Print {
    return Object.assign(this.printOf({ content: { kind: 'text', lines: [] } }), { deferred: make });
  }

  /** A print of the stand-in text alone, for values that can't be shown. */
  printMissing(cause: InputError): Print {
    return Object.assign(this.printOf({ content: this.missingContent() }), { problem: cause.message });
  }

  /** The histories of `values`, with what its readings are now added. A template with none gives `undefined`. */
  historiesAfter(values: FieldValues, instant: Instant): Histories | undefined {
    if (!this.template || !this.keepsHistory) return undefined;
    const budget = new Budget();
    const { readings } = readingsAt(
      values,
      this.context.addedTo(values.readings, instant.now, budget),
      instant,
    );
    return historiesAfter(
      this.template,
      readings,
      values.histories,
      this.renderOptions(instant, this.romRuler()),
      budget,
    );
  }

  /** Throws `InputError` if the template names a context store that can't be read at once. */
  checkContext(lookUp: LookUp): void {
    this.context.check(lookUp);
  }

  private liveContent(values: FieldValues, polls: boolean, now: number, measure: Measure): LiveContent {
    const pollsAt = polls ? nextMultiple(now, CONTEXT_POLL_MS) : Infinity;
    try {
      const budget = new Budget();
      // The screen's `now` may be a little older than the clock's, so the wall time is moved back by as much.
      const real = instantOf(this.surroundings);
      const instant = { now, wallNow: real.wallNow + Math.round(now - real.now) };
      const histories = polls ? this.historiesAfter(values, instant) : undefined;
      if (histories) values.onHistories?.((values.histories = histories));
      // Large digits and bars can't leave a gap, so there a blinking value makes the whole field blink.
      const blinksWhole = (this.settings.format ?? 'text') !== 'text';
      const options = this.renderOptions(instant, new NotingRuler(measure));
      options.findsNextChange = true;
      options.hidesBlinking = !blinksWhole && Math.floor(now / BLINK_MS) % 2 === 1;

      const shown = this.showValues(values, polls, options, budget);
      const { content, rule, blinks, changesInMs, followsWallClock, overflows } = shown;
      const blinksAt = blinks && !blinksWhole ? nextMultiple(now, BLINK_MS) : Infinity;
      return {
        content: withSeries(content, values.series),
        blink: this.settings.blink === true || rule?.blink === true || (blinks && blinksWhole),
        light: rule?.light,
        overflows,
        changesAt: Math.min(now + changesInMs, blinksAt, pollsAt),
        followsWallClock,
      };
    } catch {
      // There is no message to refuse by now. This happens when a context variable has grown past a limit.
      return { content: this.missingContent(), changesAt: pollsAt };
    }
  }

  private countdownsOf(values: FieldValues, polls: boolean, shown: Shown, given: Instant): Countdown[] {
    // While the clock is too early for a remembered countdown to show, it must still be followed.
    const instant = {
      ...given,
      wallNow: Math.max(given.wallNow, Math.round(given.now + (values.leastClockLead ?? -Infinity))),
    };
    const { countdowns } =
      instant.wallNow === given.wallNow
        ? shown
        : this.showValues(values, polls, this.renderOptions(instant, this.romRuler()), new Budget());
    return countdowns.flatMap(({ id, ms, reading }) => {
      // Context that is read again each second never gets any older.
      const arrival = reading?.arrival ?? (polls && reading?.isContext ? undefined : values.arrival);
      const age = reading && ageOf(reading, instant);
      return arrival && age !== undefined ? [{ id, arrival, endsAtAge: age + ms }] : [];
    });
  }

  /** The field's values in a message. With `copies`, they can be kept. */
  private read(msg: Raw, { now }: Instant, budget: Budget, copies: boolean): Readings {
    if (this.template)
      return readValues(this.values, msg, { now, budget, context: this.context.source, copies });
    return new Map([['payload', { value: copies ? copyOf(msg.payload, budget) : msg.payload, at: now }]]);
  }

  private showValues(values: FieldValues, polls: boolean, options: RenderOptions, budget: Budget): Shown {
    const given = polls ? this.context.addedTo(values.readings, options.now, budget) : values.readings;
    const { readings, changesInMs, followsWallClock } = readingsAt(values, given, options);
    options.histories = values.histories;
    const shown = this.show(readings, options, budget);
    shown.changesInMs = Math.min(shown.changesInMs, changesInMs);
    shown.followsWallClock ||= followsWallClock;
    return shown;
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
    return textContent(this.settings.missing ?? MISSING, { ...this.settings, moreRows: undefined });
  }

  private printOf(shown: Pick<Shown, 'content'> & Partial<Shown>): Print {
    return printOf(shown, this.settings, this.traits);
  }

  private romRuler(): NotingRuler {
    return new NotingRuler((text) => measureFor(this.display.rom, this.settings.literal)(text));
  }

  private renderOptions({ now, wallNow }: Instant, ruler: Ruler): RenderOptions {
    const { decimals, time, literal, missing = MISSING, rules, mode } = this.settings;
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
      histories: undefined,
      keepLineEnds: mode === 'append',
    };
  }
}

/** Puts a kept series in the place of a sparkline's newest value. */
export const withSeries = (content: Content, series: readonly number[] | undefined): Content =>
  content.kind === 'sparkline' && content.follows && series?.length
    ? { ...content, values: series, follows: false }
    : content;
