// What the editor and the admin routes say to each other.
import type { Area } from '../../lib/screen/area';
import type { InputFacts } from '../../lib/base/errors';
import type { Phrase } from '../../lib/base/phrase';
import type { Key } from '../../lib/base/keys';
import type { RefusedDisplay } from '../../lib/display/displays';
import type { Status } from '../../lib/display/status';

export const ROUTE_PREFIX = 'hd44780';
/** Every editor gets what is published here, whatever its login allows. So it says only that something changed. */
export const SCREENS_TOPIC = 'hd44780/screens';
/** Changes are announced for this long after the last request for screens. */
export const LEASE_MS = 15_000;
/** How many keys one request may carry. */
export const MOST_KEYS = 500;

export interface Picture {
  lines: string[];
  svg: string;
}

/** One deployed display, as the sidebar shows it. */
export interface Screen extends Picture, Status {
  id: string;
  name: string;
  page: string;
}

export interface Screens {
  /** Every display that is running. */
  ids: string[];
  /** All of them, or those that changed since the version that was asked for. */
  screens: Screen[];
  /** The deployed displays that can't start, because one of their settings is wrong. */
  refused: RefusedDisplay[];
  /** The displays that ran, and were stopped with the flows. */
  stopped: string[];
  /** It grows with every change. */
  version: number;
}

/** A key of the editor's keypad going down or up, or a typed character. lcd-control's `key` takes the same. */
export type KeypadInput = { button: Key; pressed: boolean } | string;

export interface Preview extends Picture {
  cols: number;
  rows: number;
  dotRows: number;
  area?: Area;
  /** Why the glass is blank. */
  failure?: Failure;
}

export interface Failure {
  error: string;
  setting?: string;
  /** The same sentence in parts, for a form to word with its own labels. */
  parts?: Phrase;
  facts?: InputFacts;
}

/** What each route takes and gives. A route's own file adds its entry, as routes/scan.ts does. */
export interface Routes {
  screens: { request: undefined; reply: Screens };
  'screen-changes': { request: { since: number }; reply: Screens };
}
