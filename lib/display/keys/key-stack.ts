import { isClick, type Key, type KeyEvent } from '../../base/keys';
import type { KeySession, SessionView } from '../../menu/key-session';
import type { Screen } from '../../screen/screen';

/** What a key does belongs to no node, so no deploy undoes it. */
export const NO_NODE = '';

/** What a stack needs of its display. */
export interface StackHost {
  isOffline(): boolean;
  /** The sessions have been looked at anew. `dueAt` may have changed, and if `isRedrawn`, the screen has. */
  updated(isRedrawn: boolean): void;
}

/**
 * Who has a display's keys. A key goes to the topmost session that is open or wants it, and to no other, and the
 * topmost that shows anything covers the pages. It has no timer, so a form's trial runs on it too.
 */
export class KeyStack {
  /** From the top down. */
  private sessions: readonly KeySession[] = [];
  /** The keys that are down, each with the session that got its press. */
  private readonly keysDown = new Map<Key, KeySession>();
  private view: SessionView | undefined;
  private wasCoveredUntil = -Infinity;
  private wasOffline = false;

  constructor(
    private readonly screen: Screen,
    private readonly host: StackHost = { isOffline: () => false, updated: () => undefined },
  ) {}

  get isOpen(): boolean {
    return this.sessions.some(({ isOpen }) => isOpen);
  }

  /** The keys that are pressed now may spell out a secret, also if a question has just come in between. */
  get isSecret(): boolean {
    return this.sessions.some(({ isSecret }) => isSecret);
  }

  /** When a session next acts by itself: a held key repeats, or something times out. */
  get actsAt(): number {
    return this.sessions.reduce((first, { dueAt }) => Math.min(first, dueAt), Infinity);
  }

  /** When `advance` next has something to do, if only to draw. */
  get dueAt(): number {
    const uncoveredAt = this.view && this.wasCoveredUntil > -Infinity ? this.wasCoveredUntil : Infinity;
    return Math.min(uncoveredAt, this.view?.changesAt ?? Infinity, this.actsAt);
  }

  add(session: KeySession, place: 'top' | 'bottom', now: number): void {
    this.change(now, () => {
      this.sessions = place === 'top' ? [session, ...this.sessions] : [...this.sessions, session];
    });
  }

  remove(session: KeySession, now: number): void {
    this.change(now, () => {
      this.sessions = this.sessions.filter((each) => each !== session);
    });
  }

  /** Whether a press of this key is a session's business, and so turns no page. */
  claims(key: Key): boolean {
    return this.takerOf(key) !== undefined;
  }

  /** Tells whether a session got the key. None does under an alert. */
  key(event: KeyEvent, now: number): boolean {
    const { key, pressed } = event;
    const taker = this.isCovered(now) ? undefined : this.takerOf(key);
    const isTaken = taker !== undefined && (pressed || this.keysDown.get(key) === taker);
    this.keysDown.delete(key);
    if (!isTaken) return false;
    if (pressed && !isClick(key)) this.keysDown.set(key, taker);
    this.change(now, () => taker.key(event));
    return true;
  }

  /** A key's release will never be known. It stops repeating, and counts as no push. */
  lose(key: Key, now: number): void {
    const taker = this.keysDown.get(key);
    this.keysDown.delete(key);
    if (taker) this.change(now, () => taker.forgetKeys());
  }

  /** Under an alert not even a closed menu takes it, or a PIN's first digit would open it unseen and spoil the next try. */
  type(character: string, now: number): void {
    const taker = this.sessions.find(({ isOpen }) => isOpen) ?? this.sessions.at(-1);
    if (taker && !this.isCovered(now)) this.change(now, () => taker.type(character, now));
  }

  advance(now: number): void {
    if (this.view && this.keysDown.size > 0) this.screen.apply({ kind: 'wake' }, NO_NODE, now);
    this.change(now, () => {
      for (const session of this.sessions) session.advance(now);
    });
  }

  /** Call it when an alert or the panel may have come or gone. */
  followDisplay(now: number): void {
    if (!this.view) return;
    if (this.coveredUntil(now) !== this.wasCoveredUntil || this.host.isOffline() !== this.wasOffline)
      this.change(now, () => undefined);
  }

  /** Runs `work`, which changes sessions, and draws the result. If it throws, it must have changed nothing. */
  change(now: number, work: () => void): void {
    this.tellObstacles(now);
    work();
    this.tellObstacles(now);
    const before = this.view;
    this.view = undefined;
    for (const session of this.sessions) this.view ??= session.view(now);
    const isRedrawn = (this.view ?? before) !== undefined;
    if (isRedrawn) this.screen.apply({ kind: 'menuCover', cover: this.view }, NO_NODE, now);
    this.host.updated(isRedrawn);
  }

  private takerOf(key: Key): KeySession | undefined {
    return this.sessions.find((session) => session.isOpen || session.wants(key));
  }

  private isCovered(now: number): boolean {
    return now < this.screen.coveredUntil;
  }

  private coveredUntil(now: number): number {
    return this.isCovered(now) ? this.screen.coveredUntil : -Infinity;
  }

  private tellObstacles(now: number): void {
    const isUnderAlert = this.isCovered(now);
    const isOffline = (this.wasOffline = this.host.isOffline());
    this.wasCoveredUntil = this.coveredUntil(now);
    let isBeneath = false;
    for (const session of this.sessions) {
      // Its keys no longer reach it, and one that is down would repeat for ever.
      if (isBeneath || isUnderAlert) session.forgetKeys();
      session.follow({ isBeneath, isUnderAlert, isOffline }, now);
      isBeneath ||= session.isOpen;
    }
  }
}
