// A field whose values are in its node's store, so that it can be drawn with no message at all.
import { InputError } from '../base/errors';
import { Budget } from '../base/limits';
import type { Print } from '../screen/commands';
import type { Name } from '../text/name';
import type { Arrival, Instant, Reading, Readings } from '../text/readings';
import { addPast, pastIn, withCounts, withPoints, type FieldPast } from './field-past';
import { withSeries, type FieldPrinter, type FieldValues } from './field-printer';
import type { Pasts } from './saved-values';
import { later, readingOf, type Subscription, type Wanted } from './subscription';
import { isSameCopy, type PastKeeper, ValueStore } from './value-store';

export interface KeptFieldOptions extends Pick<Wanted, 'accepts' | 'blame'> {
  /** The filter that picks its messages. Blank takes all. */
  topic?: string;
  /** Without this, a value keeps its last reading until a message has a new one. */
  replacesValues?: boolean;
  /** It is an lcd-print's, which shows each message by itself, with context as it was then. */
  isPrint?: boolean;
}

/** Such a name says whose the field's values are, so they must all be that one's. */
const namesSource = ({ kind, key }: Name): boolean => kind === 'topic' || /^entity\b/.test(key);

export class KeptField implements PastKeeper {
  /** It has none if it is a label, a clock or a context variable, which take no messages. */
  readonly subscriptions: Subscription[] = [];
  readonly printer: FieldPrinter;
  private readonly store: ValueStore;
  private readonly topic: string;
  private past: FieldPast = {};
  /** The values up to the message with this order don't suit the field, whose settings have been edited since. */
  private unsuitedUpTo = 0;

  constructor(
    givenStore: ValueStore | FieldPrinter,
    givenPrinter: FieldPrinter | '',
    private readonly options: KeptFieldOptions = {},
  ) {
    const store = (this.store = givenStore instanceof ValueStore ? givenStore : new ValueStore());
    const printer = (this.printer = givenPrinter === '' ? (givenStore as FieldPrinter) : givenPrinter);
    const { topic = '', isPrint = false, replacesValues = isPrint, accepts, blame } = options;
    const { values, staleMs } = printer;
    const names = values.map(({ name }) => name);
    this.topic = topic;
    store.keepPastOf(this);
    if (!isPrint && names.every(({ kind }) => kind === 'now' || kind === 'context')) return;
    this.subscriptions.push(
      store.subscribe({
        filter: topic,
        accepts,
        values,
        gathering: names.some(namesSource) ? 'newest' : 'merged',
        replacesValues,
        isStrict: isPrint,
        staleMs: printer.showsAge ? 0 : staleMs,
        blame,
      }),
    );
  }

  /** The last message that brought it anything. */
  get arrival(): Arrival | undefined {
    let newest: Arrival | undefined;
    for (const { arrival } of this.subscriptions) newest = later(newest, arrival);
    return newest;
  }

  /**
   * The field with the message that the store is receiving. Call it inside `ValueStore.receive`, once for each
   * message that has news for it. Throws `InputError` if the values can't be shown.
   */
  update(instant: Instant, budget = new Budget()): Print {
    const readings = this.readings();
    let past = withCounts(this.past, this.printer, readings, instant);
    const values = this.valuesOf(readings, past);
    const print = this.printer.printValues(values, instant, budget, !this.options.isPrint);
    past = withPoints(past, print.content);
    values.series = past.series;
    print.content = withSeries(print.content, past.series);
    print.order = this.arrival?.order;
    if (past !== this.past) this.store.onAccepted(() => this.keep(past));
    return print;
  }

  /** The field as it is now, with no new message. It never throws. */
  print(instant: Instant): Print {
    for (;;) {
      try {
        const values = this.valuesOf(this.readings(), this.past);
        const print = this.printer.printValues(values, instant, new Budget(), true);
        print.content = withSeries(print.content, values.series);
        print.order = this.arrival?.order;
        return print;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      // A remembered value may no longer suit the field's settings, such as a word where `time` is now set.
      const order = this.arrival?.order ?? 0;
      if (order <= this.unsuitedUpTo) return this.printer.printMissing();
      this.unsuitedUpTo = order;
    }
  }

  addPastTo(pasts: Pasts): void {
    addPast(pasts, this.past, this.printer, this.topic);
  }

  restorePast(pasts: Pasts): void {
    this.unsuitedUpTo = 0;
    this.past = pastIn(pasts, this.printer, this.topic, this.readings());
  }

  private keep(past: FieldPast): void {
    // A reading that stays the same still moves a graph along.
    if (!isSameCopy(past.series, this.past.series)) this.store.onUnsaved?.(0);
    this.past = past;
  }

  private readings(): Readings {
    const readings = new Map<string, Reading>();
    const { arrival, unsuitedUpTo } = this;
    if (!arrival || arrival.order <= unsuitedUpTo) return readings;
    for (const { name } of this.printer.values) {
      const reading = this.subscriptions[0]?.reading(name.key);
      // A value that hasn't come is as old as the last message, and so is the `default` that stands in for it.
      readings.set(
        name.key,
        reading && reading.arrival.order > unsuitedUpTo ? reading : readingOf(undefined, arrival),
      );
    }
    return readings;
  }

  private valuesOf(given: Readings, { series, counts }: FieldPast): FieldValues {
    let readings = given;
    for (const [key, { order, counted }] of counts ?? []) {
      const reading = readings.get(key);
      if (counted && reading?.arrival?.order === order)
        readings = new Map(readings).set(key, { ...reading, counted });
    }
    return { readings, series, topic: this.arrival?.topic };
  }
}
