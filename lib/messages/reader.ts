import type { Geometry } from '../hd44780/geometry';
import type { Command, Place } from '../screen/commands';
import type { GlyphDefinition } from '../charset/glyph-table';
import type { DisplaySettings } from '../settings/display';
import { badValue, fromWord, integer, isBlank, isRecord, parseSettings } from '../base/values';
import type { Parsed, Raw, Spec } from '../base/values';
import type { Surroundings } from './surroundings';
import type { ValueStore } from './value-store';

export { instantOf, type Surroundings } from './surroundings';

/** Turns one node's messages into commands for its display. */
export interface Reader {
  /** The node's own settings, parsed. What the node has printed outlives a deploy if these stay the same. */
  settings: object;
  /** The glyph that the node defines at deploy, with no message. */
  atDeploy?: GlyphDefinition;
  /** The commands that draw the node before its first message. Restore `memory` first. It never throws. */
  atStart?(): Command[];
  /** Its next message brings back all its fields after a clear, the labels too. */
  isWholePage?: boolean;
  /** Only a node that keeps values from one message to the next has this. They outlive a deploy. */
  memory?: ValueStore;
  /** The values in `memory` outlive a restart too. */
  remembers?: boolean;
  /** What it draws by itself reads context, which is another on another tab. */
  readsContext?: boolean;
  /** It is false while the node's `showWhen` doesn't hold. */
  readonly isShown?: boolean;
  /** Something to know about its settings, though it works. */
  note?: string;
  /**
   * Throws `InputError` for a bad message. There are no commands for a message that changes nothing.
   * `isInBurst` says that earlier messages still wait for the glass, so its prints may be deferred.
   */
  commandsOf(msg: Raw, isInBurst?: boolean): Command[];
}

/** Throws `InputError` for a bad setting. */
export type ReaderFactory = (node: Raw, display: DisplaySettings, surroundings?: Surroundings) => Reader;

/** A `ReaderFactory` that needs no surroundings, which the editor can therefore use to check a form. */
export type PlainReaderFactory = (node: Raw, display: DisplaySettings) => Reader;

/** The settings that place a field. It must start on the panel, but may be too large: it then ends at the edge. */
export const placeSpec = ({ rows }: Geometry, cols: number) => ({
  row: rows === 1 ? { ...integer(1, 1), allowed: '1, as this display has one row' } : integer(1, rows),
  col: integer(1, cols),
  width: integer(1, 999),
  height: integer(1, 999),
});

/** Picks the four settings of a place out of all the others. */
export const pickPlace = ({ row, col, width, height }: Place): Place => ({ row, col, width, height });

export const pageName = fromWord('a name other than next and previous', (name) =>
  name === 'next' || name === 'previous' ? undefined : name.normalize(),
);

/** Fills the settings that are still blank from `msg.lcd`. */
export function withMessageSettings<S extends Spec>(spec: S, msg: Raw, settled: Parsed<S>): Parsed<S> {
  if (isRecord(msg.lcd)) return parseSettings(spec, msg.lcd, settled);
  if (isBlank(msg.lcd)) return settled;
  throw badValue('msg.lcd', msg.lcd, 'an object of settings, such as {"row": 2}');
}
