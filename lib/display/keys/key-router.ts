import type { Clock } from '../../base/clock';
import type { Key, KeyEvent } from '../../base/keys';
import type { ScreenCommand } from '../../screen/commands';
import type { Screen } from '../../screen/screen';
import { NO_NODE, type KeyStack } from './key-stack';

const PAGE_OF_KEY: Partial<Record<Key, 'next' | 'previous'>> = {
  down: 'next',
  right: 'next',
  cw: 'next',
  up: 'previous',
  left: 'previous',
  ccw: 'previous',
};

/** What a router needs of its display. */
export interface RouterHost {
  /** Whether keys turn pages and wake the light, even while no session is open. */
  turnsPages(): boolean;
  screenChanged(): void;
  report(event: KeyEvent, isUsed: boolean): void;
}

/** Decides what a key does on a display: it wakes the light, goes to a menu or a question, or turns a page. */
export class KeyRouter {
  /** How each key's last press went. Its release is reported in the same way. */
  private readonly lastPresses = new Map<Key, { isUsed: boolean; isSecret: boolean }>();

  constructor(
    private readonly screen: Screen,
    private readonly stack: KeyStack,
    private readonly clock: Clock,
    private readonly host: RouterHost,
  ) {}

  key(event: KeyEvent): void {
    if (event.pressed) {
      const { isSecret } = this.stack;
      this.lastPresses.set(event.key, { isSecret, isUsed: this.press(event) });
    } else this.stack.key(event, this.clock.now());
    this.report(event);
  }

  /** The key was down when its contact could no longer be read. Watchers hear of a release, but it confirms nothing. */
  lose(key: Key): void {
    const at = this.clock.now();
    this.stack.lose(key, at);
    this.report({ key, pressed: false, at });
  }

  /** A character from a keypad. It counts even in the dark, as people type a PIN without looking. */
  type(character: string): void {
    if (!this.isActive) return;
    this.wake();
    this.stack.type(character, this.clock.now());
  }

  wake(): void {
    this.apply({ kind: 'wake' });
  }

  /** Otherwise keys are only reported. */
  private get isActive(): boolean {
    return this.host.turnsPages() || this.stack.isOpen;
  }

  /** Tells whether the key was of any use. */
  private press(event: KeyEvent): boolean {
    if (!this.isActive) return false;
    const { screen, stack } = this;
    const now = this.clock.now();
    const wasDark = screen.isDark(now);
    this.wake();
    // Whoever pressed it couldn't see what the key would do.
    if (wasDark) return true;
    if (stack.claims(event.key)) return stack.key(event, now);
    const to = PAGE_OF_KEY[event.key];
    if (!to) return false;
    const before = screen.view(now).page;
    this.apply({ kind: 'page', to });
    return screen.view(now).page !== before;
  }

  /** The keys that choose a masked text would spell it out, so neither their presses nor their releases are reported. */
  private report(event: KeyEvent): void {
    const { isUsed = false, isSecret = false } = this.lastPresses.get(event.key) ?? {};
    if (!isSecret) this.host.report(event, isUsed);
  }

  private apply(command: ScreenCommand): void {
    this.screen.apply(command, NO_NODE, this.clock.now());
    this.host.screenChanged();
  }
}
