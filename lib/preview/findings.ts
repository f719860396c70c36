// What a preview can find out about a field. The editor puts these into words.
import type { Size } from '../screen/area';
import type { Gap } from '../text/gaps';
import type { Owner } from './source';

/** A name, a topic or a `:name:` that nothing answers to. */
export interface Unknown {
  kind: 'unknown';
  what: 'name' | 'topic' | 'icon';
  typed: string;
  /** What was probably meant. */
  meant?: string;
}

/** Some of a field's text doesn't show, now or in a state that its settings foresee. */
export interface Cut {
  kind: 'cut';
  text: string;
  /** What shows of it. Large digits have none. */
  shown?: string;
  needs: Size;
  /** The glass is too small for its text, or for the field that its settings ask for. */
  lacksGlass: boolean;
}

/** Another node's field lies over some of its text. */
export interface Covered {
  kind: 'covered';
  by: Owner;
  page: string;
}

/** The field starts off the glass, or its large digits have too few rows. */
export interface OffGlass {
  kind: 'offGlass';
}

/** A value has come, but a filter can make nothing of it. */
export interface Missing {
  kind: 'missing';
  gap: Gap;
}

/** A filter gives a number too few cells, so it shows as `###`. */
export interface Overflow {
  kind: 'overflow';
  name: string;
}

export type Finding = { owner: Owner } & (Unknown | Cut | Covered | OffGlass | Missing | Overflow);

/** Whether it is sure enough to mark a node on the canvas. The others show only in the node's form. */
export const marksNode = (finding: Finding): boolean =>
  finding.kind === 'unknown'
    ? finding.what === 'icon' || finding.meant !== undefined
    : finding.kind !== 'missing';

/** The ids of the nodes that it is about. */
export const nodesOf = (finding: Finding): string[] =>
  finding.kind === 'covered' ? [finding.owner.id, finding.by.id] : [finding.owner.id];

/** Whether it comes of a display that is too small, so that rearranging would help. */
export const lacksGlass = (finding: Finding): boolean =>
  finding.kind === 'offGlass' || (finding.kind === 'cut' && finding.lacksGlass);
