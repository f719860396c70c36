import type { GlyphDefinition } from '../charset/glyph-table';
import type { Key } from '../base/keys';
import type { Light, Rgb } from '../base/light';
import type { Bitmap } from '../hd44780/glass';
import type { Gap } from '../text/gaps';
import type { Arrival } from '../text/readings';

/** Where a field lies, as its settings give it. Rows and columns count from 1. */
export interface Place {
  row?: number;
  col?: number;
  width?: number;
  height?: number;
}

export type Align = 'left' | 'center' | 'right';
export type Overflow = 'wrap' | 'clip' | 'ellipsis' | 'scroll';
export type Format = 'text' | 'bar' | 'big' | 'huge' | 'sparkline';
export type MoreRows = 'cut' | 'page' | 'roll';

export type Content =
  /** A `null` line leaves its row alone. */
  | { kind: 'text'; lines: readonly (string | null)[] }
  /** Digits that are two rows tall, or four if `huge`. */
  | { kind: 'big' | 'huge'; text: string }
  | { kind: 'bar'; fraction: number }
  /** `values` are added to the series if `follows` is set, and replace it otherwise. NaN is a gap. */
  | { kind: 'sparkline'; values: readonly number[]; follows: boolean; min?: number; max?: number };

/** What a rule does to the light while it fits. */
export type RuleLight = Rgb | 'blink';

/** What a self-updating field shows at one moment. */
export interface LiveContent {
  content: Content;
  blink?: boolean;
  light?: RuleLight;
  /** As in `Print`. */
  overflows?: readonly string[];
  /** When it will next be different, in the milliseconds of `Clock.now()`, or `Infinity`. */
  changesAt: number;
  /** It depends on the date and time, so it is out of date when the machine's clock is set. */
  followsWallClock?: boolean;
}

/** A countdown that isn't halted. */
export interface Countdown {
  /** It names the value. */
  id: string;
  /** The message that started it. */
  arrival: Arrival;
  /** How old that message is when it reaches 0. So it holds whatever the clocks do meanwhile. */
  endsAtAge: number;
}

/** On a screen, its `id` names its field too. */
export type ShownCountdown = Countdown & { owner: string };

/** What an alert does to the light while it shows. */
export type AlertLight = Rgb | 'on' | 'blink';

export interface Print {
  place: Place;
  /** For a field of an lcd-screen: its index in the node's `fields`. */
  field?: number;
  page: string;
  format: Format;
  content: Content;
  /** What shows instead when no new print has come for `ms`. */
  stale?: { ms: number; content: Content };
  /**
   * Gives the content in place of `content`. It is called again only when its `changesAt` has come, or when the
   * glyphs, the ROM or the wall clock have changed. `measure` gives the width of a text in cells.
   */
  live?: (now: number, measure: (text: string) => number) => LiveContent;
  /**
   * It only holds the place for what this gives, which is asked for once a frame needs it. So a burst of messages
   * for a field that is costly to make costs no more than one.
   */
  deferred?: () => Print;
  countdowns?: readonly Countdown[];
  blink?: boolean;
  /** It is kept current while its page doesn't show, as a rule of it sets the light, or it follows context for a history. */
  runsUnseen?: boolean;
  light?: RuleLight;
  /** Why values that came show as missing. */
  gaps?: readonly Gap[];
  /** The names of the values that show as `###`, for want of room in the width that a filter gives them. */
  overflows?: readonly string[];
  /** Why it shows nothing but its stand-in text. */
  problem?: string;
  /** The order of the message that it shows, among those of its node. */
  order?: number;
  /** Its node has a `showWhen`. It lies over what other nodes print, which is still there when it hides. */
  isConditional?: boolean;
  /** What to do with rows that don't fit. Without it they are cut, and the view reports that. */
  moreRows?: MoreRows;
  /** The time from one step of `moreRows` to the next. */
  rowMs?: number;
  /** How long scrolling text rests at its start. */
  scrollPauseMs?: number;
  /** It shows on all pages that take turns, and `page` is ignored. */
  everyPage?: boolean;
  /** Makes it an alert, which covers the pages for `ms`. */
  hold?: { ms: number; priority: number; light?: AlertLight };
  align?: Align;
  overflow?: Overflow;
  scrollMs: number;
  append: boolean;
  literal: boolean;
  offscreen: boolean;
}

export type CursorStyle = 'off' | 'underline' | 'blink' | 'both';

export interface CursorChange {
  row?: number;
  col?: number;
  move?: 'home' | 'left' | 'right';
  style?: CursorStyle;
  direction?: 'ltr' | 'rtl';
  autoshift?: boolean;
}

export type Switch = boolean | 'toggle';

/** The cursor of a menu or a remote frame. Row and column count from 1. */
export interface CoverCursor {
  row: number;
  col: number;
  style: CursorStyle;
}

/** Besides their place and content, the prints of a menu differ only in these. */
export const MENU_STYLE = ['align', 'overflow', 'literal', 'format'] as const;

/** An open menu, or a question. It hides the whole page, and lies under the alerts. */
export interface MenuCover {
  prints: readonly Print[];
  /** While a masked text is entered: the same prints with no character in the clear. */
  concealedPrints?: readonly Print[];
  /** What a question does to the light, unless an alert asks for another. */
  light?: AlertLight;
  cursor?: CoverCursor;
}

/** What another display shows. It hides the whole page, and lies under the menu and the alerts. */
export interface FrameCover {
  /** The rows of the glass. A cell with `dots` is a drawing, and any other is found by its character. */
  cells: readonly (readonly { char: string; dots?: Bitmap }[])[];
  cursor?: CoverCursor;
  light: Light;
  brightness: number;
  /** It goes after this long. Without it, it stays until the next. */
  ms?: number;
}

/** What a page does as its condition begins to hold: it takes its turn, is jumped to, or stays in front. */
export const WHEN_SHOWN = ['turn', 'jump', 'stay'] as const;
export type WhenShown = (typeof WHEN_SHOWN)[number];

/** What changes the screen. */
export type ScreenCommand =
  | { kind: 'print'; prints: readonly Print[] }
  | { kind: 'clear'; place: Place; page?: string; onlyHolds: boolean }
  /** The sender's `showWhen` holds, or doesn't. */
  | { kind: 'condition'; holds: boolean; page: string; whenShown: WhenShown }
  | { kind: 'glyph'; glyph: GlyphDefinition }
  | { kind: 'cursor'; change: CursorChange }
  | { kind: 'backlight'; to: Switch | Rgb }
  /** From 0 to 100. 0 switches the light off, and any other level switches it on. */
  | { kind: 'brightness'; percent: number }
  /** A key was pressed: the light goes on, and the night limit is lifted for a while. */
  | { kind: 'wake' }
  /** Without a `cover`, these two remove theirs. */
  | { kind: 'menuCover'; cover?: MenuCover }
  | { kind: 'frameCover'; cover?: FrameCover }
  | { kind: 'display' | 'rotate'; to: Switch }
  | { kind: 'page'; to: string }
  | { kind: 'shift'; to: 'left' | 'right' | 'home' }
  | { kind: 'test' };

/** What acts like a person at the display's keys. */
export type KeyCommand =
  /** Without `pressed`, the key is pressed and released. */
  | { kind: 'key'; key: Key; pressed?: boolean }
  | { kind: 'character'; character: string }
  /** `to` is `open`, `close` or an item's topic. */
  | { kind: 'menu'; to: string };

export type Command = ScreenCommand | KeyCommand | { kind: 'reset' } | { kind: 'read' };

const NOT_FOR_THE_SCREEN: readonly Command['kind'][] = ['key', 'character', 'menu', 'reset', 'read'];

export const isScreenCommand = (command: Command): command is ScreenCommand =>
  command.kind === 'print' || !NOT_FOR_THE_SCREEN.includes(command.kind);

export const MAIN_PAGE = 'main';

/** Whatever blinks shows for this long, and is then hidden for as long. */
export const BLINK_MS = 500;
