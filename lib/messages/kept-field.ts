// A field whose values are in its node's store, so that it can be drawn with no message at all.
import { InputError } from '../base/errors';
import { Budget } from '../base/limits';
import type { Print } from '../screen/commands';
import type { Histories } from '../text/history';
import type { Arrival, Instant } from '../text/readings';
import { addPast, pastIn, withCountedReadings, withCounts, withPoints, type FieldPast } from './field-past';
import { withSeries, type FieldPrinter } from './field-printer';
import { FieldSources, type SourceOptions } from './field-sources';
import { isPlain } from './field-traits';
import type { FieldValues } from './field-values';
import { isSameCopy, SAVE_UNCHANGED_MS } from './patience';
import type { Pasts } from './saved-values';
import type { Subscription, TopicValues } from './subscription';
import type { Surroundings } from './surroundings';
import { ValueStore, type PastKeeper } from './value-store';

export type KeptFieldOptions = SourceOptions;

export class KeptField implements PastKeeper {
  private readonly sources: FieldSources;
  private past: FieldPast = {};
  /** Messages have come that its past hasn't taken in yet, as its print was deferred. */
  private isBehind = false;
  private isPlain: boolean | undefined;
  private placeHolder: Print | undefined;

  constructor(
    readonly store: ValueStore,
    readonly printer: FieldPrinter,
    private readonly options: SourceOptions = {},
  ) {
    this.sources = new FieldSources(store, printer, options);
    store.keepPastOf(this);
  }

  get subscriptions(): readonly Subscription[] {
    return this.sources.subscriptions;
  }

  /** The last message that brought it anything. */
  get arrival(): Arrival | undefined {
    return this.sources.arrival;
  }

  /** The past readings of the values that it shows now. */
  get histories(): Histories | undefined {
    return (this.newestTopic ?? this.past).histories;
  }

  /**
   * The field with the message that the store is receiving. Call it inside `ValueStore.receive`, once for each
   * message that has news for it. Throws `InputError` if the values can't be shown.
   */
  update(instant: Instant, budget = new Budget()): Print {
    const { list } = this.sources;
    if (!list) {
      const { print, keep } = this.advanced(instant, budget, !this.options.isPrint);
      this.store.onAccepted(keep);
      return print;
    }
    const topic = list.subscription.latest;
    if (
      list.subscription.wanted.historyKeys &&
      topic &&
      topic.last === this.arrival &&
      !topic.last.isSecret
    ) {
      const values = { readings: list.readingsIn(topic), histories: topic.histories };
      const histories = this.printer.historiesAfter(values, instant);
      this.store.onAccepted(() => this.keepHistoriesOf(topic, histories));
    }
    // Going through the whole list for each message would make a burst take quadratic time.
    this.isBehind = true;
    return this.deferredPrint;
  }

  /** In a burst, this can be called in place of `update`. It gives nothing where that is needed after all. */
  updateLater(): Print | undefined {
    return (this.isPlain ??= isPlain(this.printer) && !this.sources.list) && this.sources.arePlain
      ? this.deferredPrint
      : undefined;
  }

  /** The field as it is now, with no new message. It never throws. */
  print(instant: Instant): Print {
    try {
      if (!this.isBehind) return this.printOf(this.valuesWith(this.past), instant, new Budget(), true);
      this.isBehind = false;
      const { print, keep } = this.advanced(instant, new Budget(), true);
      keep();
      return print;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const order = this.arrival?.order ?? 0;
      if (this.sources.list || order <= this.sources.ignoredUpTo) return this.printer.printMissing(error);
      // A remembered value may no longer suit the field's settings, such as a word where `time` is now set.
      this.sources.ignoredUpTo = order;
      return this.print(instant);
    }
  }

  addPastTo(pasts: Pasts): void {
    // A peak or a graph of that list could give the masked text away.
    if (this.sources.list?.hasHeldSecret) return;
    addPast(pasts, this.past, this.printer, this.options.topic ?? '');
  }

  restorePast(pasts: Pasts): void {
    this.sources.ignoredUpTo = 0;
    this.past = pastIn(pasts, this.printer, this.options.topic ?? '', this.sources.read().readings);
  }

  private get deferredPrint(): Print {
    return (this.placeHolder ??= this.printer.printLater(() => this.print(this.store.instant())));
  }

  /** The topic whose histories it shows, where they aren't the field's own. */
  private get newestTopic(): TopicValues | undefined {
    return this.sources.followsNewestTopic && !this.sources.list ? this.sources.own?.latest : undefined;
  }

  /** The print with the newest values taken into the field's past. Nothing changes until `keep`. */
  private advanced(
    instant: Instant,
    budget: Budget,
    pollsContext: boolean,
  ): { print: Print; keep: () => void } {
    const { printer, newestTopic } = this;
    const given = this.sources.read();
    let past = withCounts(this.past, printer, given.readings, instant);
    const values = this.valuesWith(past, given);
    const histories = (values.histories = printer.historiesAfter(values, instant));
    if (histories && !newestTopic) past = { ...past, histories };
    const print = this.printOf(values, instant, budget, pollsContext, (content) => {
      past = withPoints(past, content);
      values.series = past.series;
    });
    const keep = (): void => {
      // The past is saved, and a masked text must not be.
      if (this.subscriptions.some(({ latest }) => latest?.last.isSecret && latest.last === given.arrival))
        return;
      // A reading that stays the same still moves a graph along.
      if (!isSameCopy(past.series, this.past.series)) this.store.onUnsaved?.(0);
      this.past = past;
      if (newestTopic) this.keepHistoriesOf(newestTopic, histories);
    };
    return { print, keep };
  }

  private printOf(
    values: FieldValues,
    instant: Instant,
    budget: Budget,
    pollsContext: boolean,
    onContent?: (content: Print['content']) => void,
  ): Print {
    const print = this.printer.printValues(values, instant, budget, pollsContext);
    onContent?.(print.content);
    print.content = withSeries(print.content, values.series);
    print.order = values.arrival?.order;
    return print;
  }

  private valuesWith(past: FieldPast, values = this.sources.read()): FieldValues {
    values.readings = withCountedReadings(values.readings, past);
    values.series = past.series;
    values.histories = this.histories;
    values.onHistories = this.keepPolledHistories;
    values.leastClockLead = this.store.leastClockLead;
    return values;
  }

  private readonly keepPolledHistories = (histories: Histories): void => {
    this.past = { ...this.past, histories };
    this.store.onUnsaved?.(SAVE_UNCHANGED_MS);
  };

  /** Other fields may have histories on the same topic. */
  private keepHistoriesOf(topic: TopicValues, histories: Histories | undefined): void {
    for (const { key } of this.printer.template?.histories ?? []) {
      const history = histories?.get(key);
      if (history) topic.histories = new Map(topic.histories).set(key, history);
    }
  }
}

/** The one field of an lcd-print, with a store of its own. */
export const keptPrintOf = (printer: FieldPrinter, surroundings: Surroundings): KeptField =>
  new KeptField(new ValueStore(surroundings), printer, { isPrint: true });
