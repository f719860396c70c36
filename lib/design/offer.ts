// What the designer can offer for the values that were picked. The editor reads these types too.
import type { Raw } from '../base/values';
import type { State } from './states';

export type ValueOfferKind = 'value' | 'lowestToday' | 'highestToday' | 'trend';
export type ListOfferKind = 'graph' | 'rows' | 'count' | 'first' | 'sum' | 'min' | 'max' | 'average';
export type CombinedOfferKind =
  'countOn' | 'namesOn' | 'sum' | 'average' | 'lowest' | 'highest' | 'difference';

/** Nothing says what a number's unit is. */
export interface UnitGuess {
  /** The one that the field shows. It is empty where none is likely enough. */
  unit: string;
  /** The likely units, and none. `text` is the value's part of the template with that unit. */
  choices: { unit: string; text: string }[];
}

export interface Offer {
  kind: ValueOfferKind | ListOfferKind | CombinedOfferKind;
  /** It is missing where the glass has no room. */
  field?: Raw;
  /** Of a list: the part of each entry that it shows. */
  part?: string;
  /** Of a list: it leaves out the entries whose time has passed. */
  onlyToCome?: true;
  /** It takes every topic that fits this one. `alsoTakes` are the known ones besides those that were picked. */
  pattern?: { topic: string; alsoTakes: string[] };
  guess?: UnitGuess;
  states?: State[];
}
