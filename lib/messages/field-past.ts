// What a field has made of its earlier values: the points of its graph, how far its counters have run, and
// the histories of its filters.
import type { Content } from '../screen/commands';
import { LONGEST_SERIES } from '../screen/layout/sparkline';
import { halts } from '../text/filters/times';
import type { Histories } from '../text/history';
import { isSection } from '../text/parts';
import { ageOf, countedMs, type Instant, type Reading, type Readings } from '../text/readings';
import type { FieldPrinter } from './field-printer';
import type { Pasts } from './saved-values';

/** A counter, since the message with this `order` brought its value. */
interface Count {
  order: number;
  isHalted: boolean;
  counted: Reading['counted'];
}

/** It is never changed, so that a message which is refused leaves it as it was. */
export interface FieldPast {
  readonly series?: readonly number[];
  readonly histories?: Histories;
  /** By the key of each counter's value. */
  readonly counts?: ReadonlyMap<string, Count>;
}

/** A player may report "paused" with no position. The counter must then halt where it has got to. */
export function withCounts(
  past: FieldPast,
  { template }: FieldPrinter,
  readings: Readings,
  instant: Instant,
): FieldPast {
  if (!template?.counters.length) return past;
  const counts = new Map<string, Count>();
  for (const { value, state } of template.counters) {
    const reading = readings.get(value.key);
    if (!reading?.arrival) continue;
    const { order } = reading.arrival;
    const isHalted = halts(readings.get(state.key)?.value);
    const before = past.counts?.get(value.key);
    const atAge = ageOf(reading, instant);
    let counted = before?.order === order ? before.counted : undefined;
    if (before?.order === order && before.isHalted !== isHalted && atAge !== undefined)
      counted = { ms: countedMs(before, atAge, before.isHalted), atAge };
    counts.set(value.key, { order, isHalted, counted });
  }
  return { ...past, counts };
}

/** The readings, where those of counters that have been halted know how far they have run. */
export function withCountedReadings(given: Readings, { counts }: FieldPast): Readings {
  let readings = given;
  for (const [key, { order, counted }] of counts ?? []) {
    const reading = readings.get(key);
    if (counted && reading?.arrival?.order === order)
      readings = new Map(readings).set(key, { ...reading, counted });
  }
  return readings;
}

/** Adds a graph's newest content to its points. */
export function withPoints(past: FieldPast, content: Content): FieldPast {
  if (content.kind !== 'sparkline') return past;
  const earlier = content.follows ? (past.series ?? []) : [];
  return { ...past, series: [...earlier, ...content.values].slice(-LONGEST_SERIES) };
}

/** What a saved graph is known by, besides its field's topic. */
function graphOf({ template }: FieldPrinter): { path: string; filters: string } {
  const subject = template?.subject;
  const calls = subject && !isSection(subject) ? subject.calls : [];
  const filters = calls.map(({ filter, fixedArgs = [] }) => `${filter.name}(${fixedArgs.join()})`).join('|');
  return { path: subject?.name.key ?? 'payload', filters };
}

export function addPast(
  pasts: Pasts,
  { series, counts, histories }: FieldPast,
  printer: FieldPrinter,
  topic: string,
): void {
  const values = series?.map((value) => (Number.isFinite(value) ? value : null));
  if (values) pasts.series.push({ topic, ...graphOf(printer), values });
  for (const [key, samples] of histories ?? []) pasts.histories.push({ topic, key, samples });
  for (const [path, { order, counted }] of counts ?? [])
    if (counted) pasts.counts.push({ topic, path, order, ...counted });
}

/** Finds a field's own among the pasts of all fields. `readings` are the field's, as they were restored. */
export function pastIn(pasts: Pasts, printer: FieldPrinter, topic: string, readings: Readings): FieldPast {
  const graph = graphOf(printer);
  const graphs = pasts.series.filter((each) => each.topic === topic && each.path === graph.path);
  const saved = graphs.find(({ filters }) => filters === graph.filters) ?? graphs[0];
  const series = printer.settings.format === 'sparkline' ? saved?.values.slice(-LONGEST_SERIES) : undefined;

  const counts = new Map<string, Count>();
  for (const { value, state } of printer.template?.counters ?? []) {
    const order = readings.get(value.key)?.arrival?.order;
    if (order === undefined) continue;
    const count = pasts.counts.find(
      (each) => each.topic === topic && each.path === value.key && each.order === order,
    );
    const counted = count && { ms: count.ms, atAge: count.atAge };
    counts.set(value.key, { order, isHalted: halts(readings.get(state.key)?.value), counted });
  }
  const keys = printer.template?.histories.map(({ key }) => key) ?? [];
  const histories = pasts.histories.filter((each) => each.topic === topic && keys.includes(each.key));
  return {
    series: series?.map((value) => value ?? NaN),
    counts,
    histories: new Map(histories.map(({ key, samples }) => [key, samples])),
  };
}
