import type { Cancel, Clock } from '../../base/clock';
import { isClick, type Key, type KeyEvent } from '../../base/keys';
import type { Raw } from '../../base/values';
import type { MenuMessage } from '../../menu/item-values';
import type { Confirmation, Menu } from '../../menu/menu';
import type { MenuView } from '../../menu/menu-views';
import type { MenuCover } from '../../screen/commands';
import type { SavedValues } from '../../store/store';

/** What a running menu needs of its display. */
export interface MenuScreen {
  /** Lays the menu over the pages, or with no cover takes it away. */
  cover(cover: MenuCover | undefined): void;
  /** True also for a closed menu, or the first digit of a PIN would open it unseen and spoil the next try. */
  isUnderAlert(): boolean;
  keepLit(): void;
}

/** What a running menu needs of its node. */
export interface MenuOutlet {
  send(message: MenuMessage): void;
  /** Where its values are remembered, if they are. */
  memory?: SavedValues;
}

/** Runs a menu on a display: it keeps the menu's timer, draws it, and saves and sends what is confirmed. */
export class MenuSession {
  private view: MenuView | undefined;
  private readonly keysDown = new Set<Key>();
  private cancelTimer: Cancel | undefined;
  /** Messages leave in order, so one that needn't be saved still waits for one that must. */
  private outgoing = Promise.resolve();

  constructor(
    private readonly menu: Menu,
    private readonly screen: MenuScreen,
    private readonly outlet: MenuOutlet,
    private readonly clock: Clock,
  ) {}

  get isOpen(): boolean {
    return this.menu.isOpen;
  }

  get isEditingSecret(): boolean {
    return this.menu.isEditingSecret;
  }

  key(event: KeyEvent): void {
    if (event.pressed && !isClick(event.key)) this.keysDown.add(event.key);
    else this.keysDown.delete(event.key);
    if (this.screen.isUnderAlert()) this.menu.releaseKeys();
    else this.follow(this.menu.key(event));
  }

  type(character: string): void {
    if (!this.screen.isUnderAlert()) this.follow(this.menu.type(character, this.clock.now()));
  }

  /** `open`, `close` or an item's topic. Throws `InputError` for anything else. */
  control(value: string): void {
    this.menu.control(value, this.clock.now());
    this.draw();
  }

  /** Takes a state message. Throws `InputError` for a value that its item can't hold. */
  receive(msg: Raw): void {
    if (this.menu.receive(msg, this.clock.now())) this.outlet.memory?.saveLater(() => this.menu.toRemember());
    this.draw();
  }

  sendStartValues(): void {
    for (const message of this.menu.startMessages()) this.outlet.send(message);
  }

  /** Takes the menu off the screen. Resolves once every confirmed value has been saved and sent. */
  close(): Promise<void> {
    this.cancelTimer?.();
    if (this.view) this.screen.cover((this.view = undefined));
    return this.outgoing;
  }

  private follow(confirmation: Confirmation | undefined): void {
    this.draw();
    if (!confirmation) return;
    // A disk that fails is reported by the store, and the message leaves all the same.
    const saved = confirmation.mustSave ? this.outlet.memory?.saveNow(this.menu.toRemember()) : undefined;
    this.outgoing = Promise.all([this.outgoing, saved]).then(() => this.outlet.send(confirmation.message));
  }

  private draw(): void {
    const { menu, clock } = this;
    const now = clock.now();
    const view = menu.view(now);
    if (view ?? this.view) this.screen.cover(view);
    this.view = view;
    this.cancelTimer?.();
    const dueAt = Math.min(menu.dueAt, view?.changesAt ?? Infinity);
    this.cancelTimer = dueAt < Infinity ? clock.after(dueAt - now, () => this.advance()) : undefined;
  }

  /** After a busy spell, timers run before the keys that came meanwhile are read. So those are let in first. */
  private advance(): void {
    const timer = this.cancelTimer;
    this.clock.soon(() => {
      if (timer !== this.cancelTimer || !this.view) return;
      if (this.screen.isUnderAlert()) this.menu.releaseKeys();
      if (this.keysDown.size > 0) this.screen.keepLit();
      this.menu.advance(this.clock.now());
      this.draw();
    });
  }
}
