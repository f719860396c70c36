// The designer's suggestions: the field that suits a value, from what the messages of a home say about it.
import type { Raw } from '../base/values';
import { TargetGlass } from './target-glass';
import { Home, listOf, usualName, type ValuePick } from './home';
import type { Cell, Room } from './new-field';
import type { Offer } from './offer';
import { combinedOffers } from './offers/combine';
import { listOffers } from './offers/list';
import { valueOffers, type Subject } from './offers/value';
import type { Site } from './placing';
import type { ReceivedTopics } from './received-topics';
import { isTable } from './value-path';

export interface FieldRequest extends ValuePick {
  /** Whole Node-RED messages, in the order in which they came. */
  messages: readonly Raw[];
  cols: number;
  rows: number;
  /** The areas that other fields have, each with its field's topic. */
  taken?: Room['taken'];
  /** The cell that the value was dropped on. */
  at?: Cell;
  /** The display's settings of the same names. */
  language?: string;
  rom?: string;
}

export interface OffersRequest {
  /** What the node has received, if anything. */
  received?: ReceivedTopics;
  /** Whole messages, which hide what was received on their topics. */
  samples: readonly Raw[];
  /** The settings of the lcd-display. */
  display: Raw;
  taken: Room['taken'];
  at?: Cell;
  picks: readonly ValuePick[];
}

function subjectOf(home: Home, pick: ValuePick): Subject {
  const reading = home.reading(pick);
  return { reading, name: usualName(pick.name), description: home.describe(reading) };
}

function offersOn(site: Site, home: Home, picks: readonly ValuePick[], onlyFirst = false): Offer[] {
  const [subject, ...others] = picks.map((pick) => subjectOf(home, pick));
  if (!subject) return [];
  if (others.length > 0) return combinedOffers([subject, ...others], home, site);
  if (isTable(subject.reading.value)) return listOffers(subject, home, site);
  return valueOffers(subject, home, site, !onlyFirst);
}

/** All that the designer offers for one value, for a list, or for several values together. */
export function offersFor({ received, samples, display, taken, at, picks }: OffersRequest): Offer[] {
  const glass = new TargetGlass(display);
  const home = new Home([...(received ? [received] : []), listOf(samples)], Date.now());
  return offersOn({ glass, room: { cols: glass.cols, rows: glass.rows, taken }, at }, home, picks);
}

/** The settings of the field that one click gives, which is the first of the offers. With no room, there is none. */
export function suggestField(request: FieldRequest): Raw | undefined {
  const { messages, topic, name, cols, rows, taken = [], at, language, rom } = request;
  const site = { glass: new TargetGlass({ rom, language }, { cols, rows }), room: { cols, rows, taken }, at };
  return offersOn(site, new Home([listOf(messages)], Date.now()), [{ topic, name }], true)[0]?.field;
}
