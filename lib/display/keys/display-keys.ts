import type { Key, KeyEvent } from '../../base/keys';
import type { Phrase } from '../../base/phrase';
import type { Menu } from '../../menu/menu';
import type { PanelConnection } from '../../panel/connect/connector';
import type { Machine } from '../../panel/connect/machine';
import type { KeyCommand } from '../../screen/commands';
import type { RetainedState } from '../retained-state';
import { KeyRouter } from './key-router';
import { KeySources } from './key-sources';
import type { MenuOutlet, MenuSession } from './menu-session';

/** What a display's keys need of the display. */
export interface KeysHost {
  /** The connection to the panel, while there is one. */
  connection(): PanelConnection | undefined;
  /** Whether an `lcd-watch` listens for keys. */
  isWatched(): boolean;
  isOnline(): boolean;
  /** Calls `listener` whenever the screen or the status has changed. */
  onChange(listener: () => void): void;
  /** `isUsed` says that a menu, a question, a page turn or waking the light has used the key. */
  report(event: KeyEvent, isUsed: boolean): void;
  noteProblem(reason: Phrase | undefined): void;
  screenChanged(): void;
}

/** A display's keys, from wherever they come to whatever they do. */
export class DisplayKeys {
  private readonly sources: KeySources;
  private readonly router: KeyRouter;
  /** The keys whose last press was part of a masked text. */
  private readonly secretKeys = new Set<Key>();
  private isLent = false;
  private isClosed = false;

  constructor(
    { settings, screen }: RetainedState,
    machine: Machine,
    name: string,
    private readonly host: KeysHost,
  ) {
    this.router = new KeyRouter(screen, settings.keysTurnPages, machine.clock, () => host.screenChanged());
    this.sources = new KeySources(settings, machine, name, {
      key: (event) => this.onKey(event),
      problem: (reason) => host.noteProblem(reason),
    });
  }

  /** Throws `InputError` for a menu action that can't be done. */
  apply(command: KeyCommand): void {
    if (command.kind === 'key') this.sources.setVirtual(command.key, command.pressed);
    else if (command.kind === 'character') this.router.type(command.character);
    else this.router.controlMenu(command.to);
  }

  /** Throws `InputError` if the display has a menu already. */
  attachMenu(menu: Menu, owner: string, outlet: MenuOutlet): MenuSession {
    const session = this.router.attachMenu(menu, owner, outlet);
    this.updatePolling();
    return session;
  }

  /** Resolves once every confirmed value has been saved and sent. */
  detachMenu(): Promise<void> {
    const detached = this.router.detachMenu();
    this.updatePolling();
    return detached;
  }

  startWired(): void {
    if (!this.isLent && !this.isClosed) this.sources.startWired();
  }

  /** Lets go of the keys' pins, so that the editor can test them. The result takes them back. */
  lendPins(): () => void {
    this.isLent = true;
    this.sources.stopWired();
    return () => {
      this.isLent = false;
      this.startWired();
    };
  }

  /** Polling the plate costs CPU time, so it is done only while its buttons are of use to someone. */
  updatePolling(): void {
    const isWanted = !this.isClosed && (this.router.usesKeys || this.host.isWatched());
    this.sources.pollPlate(isWanted ? this.host.connection() : undefined);
  }

  close(): void {
    this.isClosed = true;
    this.sources.close();
    void this.router.detachMenu();
  }

  /** The keys that choose a masked text would spell it out, so neither their presses nor their releases are reported. */
  private onKey(event: KeyEvent): void {
    const { key, pressed } = event;
    if (pressed && this.router.menu?.isEditingSecret) this.secretKeys.add(key);
    else if (pressed) this.secretKeys.delete(key);
    this.router.key(event);
    if (!this.secretKeys.has(key)) this.host.report(event, false);
  }
}
