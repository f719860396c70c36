import type { Key, KeyEvent } from '../base/keys';
import type { MenuCover } from '../screen/commands';

/** A key that comes sooner than this after the glass has changed by itself was meant for something else. */
export const READING_MS = 400;

export interface SessionView extends MenuCover {
  /** When it will differ by itself. The scrolling of a long label is the screen's business. */
  changesAt: number;
}

/** What keeps a session from being seen. */
export interface Obstacles {
  /** A session above it is open. */
  isBeneath: boolean;
  isUnderAlert: boolean;
  isOffline: boolean;
}

/**
 * Something that can have a display's keys, and cover its pages meanwhile: a menu, or the waiting questions.
 * It has no timer and knows no input device. All times are in the milliseconds of `Clock.now()`.
 */
export interface KeySession {
  /** While it is open, no key reaches the sessions beneath it. */
  readonly isOpen: boolean;
  /** While this holds, the keys that are pressed spell out a secret. */
  readonly isSecret: boolean;
  /** When `advance` next has something to do. */
  readonly dueAt: number;
  /** Whether it has a use for a key although it isn't open. */
  wants(key: Key): boolean;
  key(event: KeyEvent): void;
  /** Takes one character from a keypad. One that has no use at this point is ignored. */
  type(character: string, now: number): void;
  /** Lets held keys and time-outs act. */
  advance(now: number): void;
  /** It is told this before and after everything that happens. */
  follow(obstacles: Obstacles, now: number): void;
  /** A key that is down now does nothing more, not even when it is released. */
  forgetKeys(): void;
  /** What covers the pages, if anything does. */
  view(now: number): SessionView | undefined;
}
