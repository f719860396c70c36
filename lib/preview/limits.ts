// What one preview may cost. It runs on Node-RED's only thread, at every key that is typed in a form.
import { Budget, MAX_FIELDS, overLimit, withinSteps } from '../base/limits';
import { topicOf } from '../messages/message-values';
import { TopicIndex } from '../messages/topic-index';
import { topicsOf } from './field-names';
import { fieldsOf, type Source } from './source';

export const MAX_PREVIEWED_FIELDS = 4 * MAX_FIELDS;
/** Of all messages and context values, as JSON. */
export const MAX_SAMPLE_CHARACTERS = 1_000_000;
/** A delivery is one message to one field. */
export const MAX_DELIVERIES = 10_000;
/** For all messages together: eight times what one may take on a display. */
const MAX_STEPS = 400_000;

/** What the work besides filling in templates counts as, in steps that take about as long. */
const STEPS = { field: 200, layout: 40, likelyValue: 40, comparison: 0.5 };

/** Counts work against the budget of the whole preview, before it is done. */
export function charge(work: keyof typeof STEPS, times = 1): void {
  // Each has a budget of its own, as only the limit of the whole is meant to apply.
  for (let done = 0; done < times; done++) new Budget().step(STEPS[work]);
}

export const sampleCharactersOf = ({ messages, injected, fieldMessages, context }: Source): number =>
  JSON.stringify([messages, injected, fieldMessages, context]).length;

export function deliveriesOf(source: Source): number {
  const messages = [...source.messages, ...(source.injected ?? [])];
  if (source.type === 'lcd-print') return messages.length;
  const index = new TopicIndex<true>();
  for (const filter of fieldsOf(source).flatMap(topicsOf)) index.add(filter, true);
  return messages.reduce((sum, msg) => sum + index.find(topicOf(msg)).length, 0);
}

/** Throws `InputError`, before any of the work is done. */
export function checkLimits(sources: readonly Source[]): void {
  function check(countOf: (source: Source) => number, limit: number, what: string): void {
    let count = 0;
    for (const source of sources) if ((count += countOf(source)) > limit) throw overLimit(what, limit);
  }
  check(
    (source) => fieldsOf(source).length,
    MAX_PREVIEWED_FIELDS,
    'the display has too many fields to preview',
  );
  check(sampleCharactersOf, MAX_SAMPLE_CHARACTERS, 'the messages have too many characters to preview');
  check(deliveriesOf, MAX_DELIVERIES, 'the fields take too many messages to preview');
}

/** Throws `InputError` once all the budgets within `work` have taken too many steps together. */
export const withinBudget = <T>(work: () => T): T =>
  withinSteps(MAX_STEPS, 'the fields take too much work to preview', work);
