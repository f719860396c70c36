import type { Clock } from '../../base/clock';
import { InputError } from '../../base/errors';
import type { Key, KeyEvent } from '../../base/keys';
import type { Menu } from '../../menu/menu';
import type { ScreenCommand } from '../../screen/commands';
import type { Screen } from '../../screen/screen';
import { MenuSession, type MenuOutlet, type MenuScreen } from './menu-session';

const PAGE_OF_KEY: Partial<Record<Key, 'next' | 'previous'>> = {
  down: 'next',
  right: 'next',
  cw: 'next',
  up: 'previous',
  left: 'previous',
  ccw: 'previous',
};

/** What a key does belongs to no node, so no deploy undoes it. */
const NO_NODE = '';

/** Decides what a key does on a display: it switches the light on, turns a page, or goes to the menu. */
export class KeyRouter {
  menu: MenuSession | undefined;

  constructor(
    private readonly screen: Screen,
    private readonly keysTurnPages: boolean,
    private readonly clock: Clock,
    private readonly onScreenChange: () => void,
  ) {}

  /** Without a menu or `keysTurnPages`, keys are only reported to `lcd-watch`. */
  get usesKeys(): boolean {
    return this.keysTurnPages || this.menu !== undefined;
  }

  attachMenu(menu: Menu, owner: string, outlet: MenuOutlet): MenuSession {
    if (this.menu) throw new InputError('This display has a menu already, and it can have only one');
    const screen: MenuScreen = {
      cover: (cover) => this.apply({ kind: 'menuCover', cover }, owner),
      isUnderAlert: () => this.clock.now() < this.screen.coveredUntil,
      keepLit: () => this.apply({ kind: 'wake' }),
    };
    return (this.menu = new MenuSession(menu, screen, outlet, this.clock));
  }

  /** Resolves once every confirmed value has been saved and sent. */
  async detachMenu(): Promise<void> {
    const { menu } = this;
    this.menu = undefined;
    await menu?.close();
  }

  key(event: KeyEvent): void {
    if (!this.usesKeys) return;
    if (event.pressed) {
      const wasDark = this.screen.isDark(this.clock.now());
      this.apply({ kind: 'wake' });
      // Whoever pressed it couldn't see what the key would do.
      if (wasDark) return;
    }
    const page = event.pressed && !this.menu?.isOpen ? PAGE_OF_KEY[event.key] : undefined;
    if (page) this.apply({ kind: 'page', to: page });
    else this.menu?.key(event);
  }

  /** A character from a keypad. It counts even in the dark, as people type a PIN without looking. */
  type(character: string): void {
    if (!this.usesKeys) return;
    this.apply({ kind: 'wake' });
    this.menu?.type(character);
  }

  controlMenu(value: string): void {
    if (!this.menu) throw new InputError('action is "menu", but this display has no lcd-menu node', 'action');
    this.menu.control(value);
    if (this.menu.isOpen) this.apply({ kind: 'wake' });
  }

  private apply(command: ScreenCommand, owner = NO_NODE): void {
    this.screen.apply(command, owner, this.clock.now());
    this.onScreenChange();
  }
}
