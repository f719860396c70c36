// What is known about one value, whichever source it is known from.
import type { Entity } from '../text/entity';
import type { Word } from './words';

/** The last message on a topic, as far as the designer keeps it. */
export interface KnownMessage {
  topic: string;
  /** Plain JSON, with the values of earlier messages that this one lacked. A Buffer has become its text. */
  payload: unknown;
  entity?: Entity;
  /** Several entities take turns on this topic, so no name or unit holds for the next message. */
  isShared?: boolean;
}

/** One value of a known message. */
export interface KnownValue {
  message: KnownMessage;
  /** Whether `path` starts in the payload or in the entity. */
  root: 'payload' | 'entity';
  path: readonly string[];
  value: unknown;
}

export interface Description {
  /** What sends the value, such as "Bath valve". */
  device?: string;
  /** What the value is, such as "Local temperature". */
  name?: string;
  /** One of Home Assistant's device classes, such as `battery`, or one of the other kinds in look.ts. */
  kind?: string;
  /** It is empty for a value that is known to have none. */
  unit?: string;
  /** What the value is multiplied by to be in that unit. */
  scale?: number;
  /** The number that the device sends when it has no reading. */
  noReading?: number;
  min?: number;
  max?: number;
  decimals?: number;
  /** Values, as text, each with what it means. */
  states?: readonly (readonly [string, Word])[];
  /** The words that it can be. */
  options?: readonly string[];
  /** Nothing says what the unit is. These are the likely ones, of which `unit` may be one. */
  likelyUnits?: readonly string[];
}

/** What one message says about a value on another topic. */
export interface Described {
  topic: string;
  /** The value's path in the payload, as `keyOf` writes it. */
  key: string;
  device?: string;
  description: Description;
}

export const keyOf = (path: readonly string[]): string => path.join('\n');

/** What a source may look up besides the reading itself. */
export interface HomeFacts {
  readonly messages: readonly KnownMessage[];
  described(topic: string, path: readonly string[]): Description | undefined;
}

/** A system or a make of device whose messages say what their values are. */
export interface DeviceSource {
  /** Whether a topic is for descriptions or for the system's talk about itself, and so has no values to list. */
  isChatter?(topic: string): boolean;
  /** What a message of chatter says about other topics, if it is one that describes. It replaces what it said before. */
  digest?(topic: string, payload: () => unknown): Described[] | undefined;
  /** Gives `undefined` for a value that isn't from this source. */
  describe?(reading: KnownValue, home: HomeFacts): Description | undefined;
}
