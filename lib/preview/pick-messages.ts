// Picks the messages that a screen's preview needs out of all that are known. The editor runs this.
import { isRecord, type Raw } from '../base/values';
import { topicOf } from '../messages/message-values';
import { TopicIndex } from '../messages/topic-index';
import { readsAll, topicsOf } from './field-names';
import { deliveriesOf, MAX_DELIVERIES, MAX_SAMPLE_CHARACTERS, sampleCharactersOf } from './limits';
import { nearTopic } from './slips';
import { fieldsOf, MAX_MESSAGES, type Source } from './source';

/** A field that shows one value of many topics needs only the latest messages. */
const MESSAGES_A_FILTER = 24;
/** The rest of each limit is left to the other nodes of the display. */
const SHARE = 0.9;

/** The messages that fit a field, oldest first. A mistyped topic gets one on the topic that was probably meant. */
export function messagesFor(fields: readonly Raw[], known: readonly Raw[]): Raw[] {
  const index = new TopicIndex<Raw[]>();
  const lists = fields.flatMap((field) =>
    topicsOf(field).map((filter) => {
      const fitting: Raw[] = [];
      index.add(filter, fitting);
      return { filter, fitting, most: readsAll(field) ? MAX_MESSAGES : MESSAGES_A_FILTER };
    }),
  );
  const byTopic = new Map<string, Raw>();
  for (const msg of known) {
    const topic = topicOf(msg);
    byTopic.set(topic, msg);
    for (const fitting of index.find(topic)) fitting.push(msg);
  }
  const nearestTo = (filter: string) => {
    const near = nearTopic(filter, [...byTopic.keys()]);
    return (near && byTopic.get(near.topic)) ?? [];
  };
  const used = new Set(
    lists.flatMap(({ filter, fitting, most }) =>
      fitting.length > 0 ? fitting.slice(-most) : nearestTo(filter),
    ),
  );
  return known.filter((msg) => used.has(msg));
}

/** A screen with the messages that it needs. The oldest are left out where a preview would refuse so many. */
export function withMessages(source: Source, known: readonly Raw[]): Source {
  const { showWhen } = source.settings;
  // A condition takes its messages as a field with no template does.
  const readers = [...fieldsOf(source), ...(isRecord(showWhen) ? [{ topic: showWhen.topic }] : [])];
  let fed = { ...source, messages: messagesFor(readers, known).slice(-MAX_MESSAGES) };
  const isTooMuch = () =>
    deliveriesOf(fed) > SHARE * MAX_DELIVERIES || sampleCharactersOf(fed) > SHARE * MAX_SAMPLE_CHARACTERS;
  while (fed.messages.length > 0 && isTooMuch())
    fed = { ...fed, messages: fed.messages.slice(Math.ceil(fed.messages.length / 4)) };
  return fed;
}
