import { Alarm } from '../../base/alarm';
import type { Cancel, Clock } from '../../base/clock';
import { badSetting, InputError } from '../../base/errors';
import type { KeyEvent } from '../../base/keys';
import type { Phrase } from '../../base/phrase';
import type { Menu } from '../../menu/menu';
import type { Asker } from '../../menu/questions/asker';
import type { QuestionQueue } from '../../menu/questions/question-queue';
import type { PanelConnection } from '../../panel/connect/connector';
import type { Machine } from '../../panel/connect/machine';
import type { KeyCommand } from '../../screen/commands';
import type { DisplaySettings } from '../../settings/display';
import type { RetainedState } from '../retained-state';
import { KeyRouter } from './key-router';
import { KeySources } from './key-sources';
import { KeyStack } from './key-stack';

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
  /** Draws what has changed before anything else is done. */
  hurry(): void;
}

/** A display's keys, from wherever they come to whatever they do. */
export class DisplayKeys {
  private readonly settings: DisplaySettings;
  private readonly clock: Clock;
  private readonly sources: KeySources;
  private readonly stack: KeyStack;
  private readonly router: KeyRouter;
  private readonly alarm: Alarm;
  private menu: Menu | undefined;
  private queue: QuestionQueue | undefined;
  private isLent = false;
  private isClosed = false;

  constructor(
    { settings, screen }: RetainedState,
    machine: Machine,
    name: string,
    private readonly host: KeysHost,
  ) {
    const clock = (this.clock = machine.clock);
    this.settings = settings;
    this.alarm = new Alarm(clock, () => this.advanceSoon());
    this.stack = new KeyStack(screen, {
      isOffline: () => !host.isOnline(),
      updated: (isRedrawn) => {
        this.setTimer();
        if (isRedrawn) host.screenChanged();
      },
    });
    this.router = new KeyRouter(screen, this.stack, clock, { ...host, turnsPages: () => this.turnsPages });
    this.sources = new KeySources(settings, machine, name, {
      key: (event) => this.router.key(event),
      hurry: () => host.hurry(),
      lost: (key) => this.router.lose(key),
      problem: (reason) => host.noteProblem(reason),
    });
    host.onChange(() => this.stack.followDisplay(clock.now()));
  }

  /** Throws `InputError` for a menu action that can't be done. */
  apply(command: KeyCommand): void {
    if (command.kind === 'key') this.sources.setVirtual(command.key, command.pressed);
    else if (command.kind === 'character') this.router.type(command.character);
    else this.controlMenu(command.to);
  }

  /** Runs `work`, which gives the menu or the questions a message, and shows the result. */
  change(work: (now: number) => void): void {
    const now = this.clock.now();
    this.stack.change(now, () => work(now));
  }

  /** Throws `InputError` if the display has a menu already. The result takes the menu off again. */
  attachMenu(menu: Menu): Cancel {
    if (this.menu) throw new InputError('This display has a menu already, and it can have only one');
    this.menu = menu;
    this.stack.add(menu, 'bottom', this.clock.now());
    this.updatePolling();
    return () => {
      if (this.menu === menu) this.detachMenu();
    };
  }

  /** Lets the questions of an `lcd-ask` show, until `detach` is called. Give the queue its messages inside `change`. */
  attachAsker(asker: Asker): { queue: QuestionQueue; detach: Cancel } {
    const queue = (this.queue ??= this.newQueue());
    this.change((now) => queue.join(asker, now));
    this.updatePolling();
    const detach = (): void => {
      this.change((now) => queue.leave(asker, now));
      this.updatePolling();
    };
    return { queue, detach };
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
    const isWanted = this.turnsPages || this.queue?.hasAskers === true || this.host.isWatched();
    this.sources.pollPlate(isWanted && !this.isClosed ? this.host.connection() : undefined);
  }

  close(): void {
    this.isClosed = true;
    this.sources.close();
    this.detachMenu();
    this.change((now) => this.queue?.close(now));
  }

  private get turnsPages(): boolean {
    return this.settings.keysTurnPages || this.menu !== undefined;
  }

  private newQueue(): QuestionQueue {
    const { QuestionQueue } =
      require('../../menu/questions/question-queue') as typeof import('../../menu/questions/question-queue');
    const queue = new QuestionQueue(this.settings);
    this.stack.add(queue, 'top', this.clock.now());
    return queue;
  }

  private detachMenu(): void {
    const { menu, clock } = this;
    if (!menu) return;
    this.menu = undefined;
    menu.stop(clock.now());
    this.stack.remove(menu, clock.now());
    this.updatePolling();
  }

  private controlMenu(value: string): void {
    const { menu } = this;
    if (!menu) throw badSetting('action', 'is "menu", but this display has no lcd-menu node');
    this.change((now) => menu.control(value, now));
    if (menu.isOpen) this.router.wake();
  }

  private setTimer(): void {
    if (this.isClosed) this.alarm.stop();
    else this.alarm.set(this.stack.dueAt);
  }

  /** After a busy spell, timers run before the keys that came meanwhile are read. So those are let in first. */
  private advanceSoon(): void {
    const { dueAt } = this.stack;
    this.clock.soon(() => {
      if (this.stack.dueAt <= dueAt && !this.isClosed) this.stack.advance(this.clock.now());
    });
  }
}
