import { sleep, type Cancel, type Clock } from '../base/clock';
import { Emitter } from '../base/emitter';
import { InputError, messageOf } from '../base/errors';
import type { KeyEvent } from '../base/keys';
import type { Phrase } from '../base/phrase';
import { throttle, type Throttled } from '../base/throttle';
import type { GlyphDefinition } from '../charset/glyph-table';
import type { ConnectorContext } from '../panel/connect/connector';
import { createConnector } from '../panel/connect/connectors';
import { PanelLink } from '../panel/panel-link';
import { isScreenCommand, type Command, type Print } from '../screen/commands';
import type { RenderedFrame } from '../screen/renderer';
import { stillPrintsOf } from '../screen/survey';
import type { DisplaySettings } from '../settings/display';
import { Backlog } from './backlog';
import { Completions, SHOWN, type Done } from './completions';
import { PrintNotes } from './print-notes';
import { FrameSource, type ShownFrame } from './frame-source';
import { DisplayKeys } from './keys/display-keys';
import type { RetainedState } from './retained-state';
import { snapshotOf, type Snapshot } from './snapshot';
import { StatusKeeper, type Status } from './status';
import { Writer } from './writer';

export interface DisplayOptions extends Omit<ConnectorContext, 'kept'> {
  /** Logs one line for each outage. */
  warn: (line: string) => void;
  /** Leaves the keys' pins alone. It is for a display that is opened only to show a test or the stop text. */
  withoutKeys?: boolean;
}

/** After a deploy the display is opened again at once. After a stop the panel is left to itself. */
export type CloseReason = 'deploy' | 'stop';

/** `change` is told when the screen model has changed, and `frame` when the glass has caught up with it. */
type Events = { status: []; change: []; frame: []; key: [event: KeyEvent, isUsed: boolean] };

/** How long closing may take. Node-RED allows a node 15 s, but nobody wants to wait that long for a deploy. */
const CLOSE_WITHIN_MS: Record<CloseReason, number> = { deploy: 3000, stop: 10_000 };
/** The pause before each attempt to write the last frame of a stop. */
const STOP_ATTEMPT_PAUSES_MS = [0, 100, 400];
/** Deferred prints are made this often even with no frame, as their countdowns and histories don't wait for a panel. */
const SETTLE_EVERY_MS = 250;
const CLOSED = 'The display has been closed';

/** One display: commands go in, in order, and each completes once it is on the glass. */
export class Display {
  readonly settings: DisplaySettings;
  readonly keys: DisplayKeys;
  readonly printNotes: PrintNotes;
  private readonly clock: Clock;
  private readonly events = new Emitter<Events>();
  private readonly statusKeeper: StatusKeeper;
  private readonly link: PanelLink;
  private readonly completions: Completions;
  private readonly backlog: Backlog;
  private readonly frames: FrameSource;
  private readonly writer: Writer;
  private readonly settler: Throttled;
  private shown: ShownFrame | undefined;
  /** Resolves when the panel is no longer lent to anyone. */
  private suspension = Promise.resolve();
  private suspensions = 0;
  private closing: Promise<void> | undefined;

  constructor(
    readonly retained: RetainedState,
    private readonly options: DisplayOptions,
  ) {
    const { warn, machine, name } = options;
    const settings = (this.settings = retained.settings);
    const clock = (this.clock = machine.clock);
    const statusKeeper = (this.statusKeeper = new StatusKeeper(
      () => this.link.live?.connection,
      warn,
      () => this.events.emit('status'),
    ));
    const connector = createConnector(settings, {
      ...options,
      kept: retained.panel,
      onNoteChange: () => statusKeeper.updateNote(),
    });
    this.link = new PanelLink(connector, settings, machine, () => this.writer.wake());
    this.completions = new Completions(clock, (error) => warn(messageOf(error)));
    this.backlog = new Backlog(this.completions);
    this.printNotes = new PrintNotes(clock, () => retained.screen.flaws(clock.now()));
    this.settler = throttle(clock, SETTLE_EVERY_MS, () => {
      retained.screen.settle(clock.now());
      retained.countdowns.look();
    });
    this.keys = new DisplayKeys(retained, machine, name, {
      connection: () => this.link.live?.connection,
      isWatched: () => this.events.count('key') > 0,
      isOnline: () => this.status.state === 'online',
      onChange: (listener) => {
        for (const name of ['change', 'status'] as const) this.events.on(name, listener);
      },
      report: (event, isUsed) => this.events.emit('key', event, isUsed),
      noteProblem: (reason) => statusKeeper.noteKeysProblem(reason),
      screenChanged: () => this.refresh(),
      hurry: () => this.writer.hurry(),
    });
    this.frames = new FrameSource(retained, clock, () => this.writer.refresh());
    this.writer = new Writer(retained.panel, this.frames, this.link, this.backlog, clock, {
      shown: (rendered) => this.onShown(rendered),
      started: () => this.onStarted(),
      repairing: () => statusKeeper.countRepair(),
      lost: (error) => this.onLost(error),
      crashed: (error) => void this.onLost(error).catch(() => this.goOffline(messageOf(error))),
    });
    this.writer.wake();
    retained.countdowns.look();
  }

  get status(): Status {
    return this.statusKeeper.current;
  }

  /** Applies one message's commands. Throws `InputError` past a limit; else `done` is called exactly once. */
  submit(commands: readonly Command[], owner: string, done: Done): void {
    if (this.closing) throw new InputError(CLOSED);
    // A message that changes nothing needs no frame, but it must not overtake those that wait for one.
    if (commands.length === 0 && !this.backlog.first && this.completions.isEmpty) return done(SHOWN);
    const now = this.clock.now();
    let resets = false;
    let reads = false;
    for (const command of commands) {
      if (isScreenCommand(command)) this.retained.screen.apply(command, owner, now);
      else if (command.kind === 'reset') resets = true;
      else if (command.kind === 'read') reads = true;
      else this.keys.apply(command);
    }
    if (reads) this.backlog.addRead({ done, rendered: this.frames.render(), arrivedAt: now });
    else this.backlog.add(done);
    this.refresh(resets);
    if (this.status.state === 'offline') this.passOn();
  }

  /** Shows the test pattern for the editor. Rejects with the cause. */
  test(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.submit([{ kind: 'test' }], '', ({ error }) => {
        if (error) this.statusKeeper.reportOutageAgain();
        if (error || this.status.state === 'offline') reject(error ?? this.statusKeeper.outage());
        else resolve();
      });
    });
  }

  /** Tells of a node that uses this display. If its settings were edited, what it showed before goes. */
  adopt(owner: string, settings: string, glyph?: GlyphDefinition): void {
    this.retained.owners.adopt(owner, settings, glyph);
    this.refresh();
  }

  /** Whether any page has a field of this node's. */
  hasFieldOf(owner: string): boolean {
    return this.retained.screen.hasFieldOf(owner);
  }

  /** What a node has on the pages now, for a preview. */
  printsOf(owner: string): Print[] {
    return stillPrintsOf(this.retained.screen, owner, this.clock.now());
  }

  /** Removes what was shown by nodes other than these. */
  keepOnly(owners: ReadonlySet<string>): void {
    this.retained.owners.keepOnly(owners);
    this.refresh();
  }

  /** From the moment that closing begins, it takes no more messages. */
  get isClosed(): boolean {
    return this.closing !== undefined;
  }

  /** True once there has been a frame to take a snapshot of. */
  get hasShown(): boolean {
    return this.shown !== undefined;
  }

  /** The glass as someone in front of it sees it. */
  snapshot(): Snapshot {
    return snapshotOf(this.shown ?? this.frames.render(), this.link.live?.connection.emulated?.());
  }

  /** The glass as the rest of the flow may see it: with all of a masked text masked. */
  publicSnapshot(): Snapshot {
    return this.shown?.concealed ? snapshotOf(this.shown.concealed) : this.snapshot();
  }

  publicFrame(): RenderedFrame {
    const shown = this.shown ?? this.frames.render();
    return shown.concealed ?? shown;
  }

  on<Name extends keyof Events>(name: Name, listener: (...args: Events[Name]) => void): Cancel {
    const cancel = this.events.on(name, listener);
    if (name !== 'key') return cancel;
    this.keys.updatePolling();
    return () => {
      cancel();
      this.keys.updatePolling();
    };
  }

  /**
   * Lets go of the panel while `work` runs, and then takes it back. With a `reason` the display counts as
   * offline meanwhile, and messages pass on. Without one they wait.
   */
  suspendWhile<T>(work: () => Promise<T>, reason?: string): Promise<T> {
    this.writer.paused = true;
    this.suspensions++;
    const suspended = this.suspension.then(async () => {
      await this.writer.idle();
      this.release();
      if (reason !== undefined) {
        this.statusKeeper.lent(reason);
        this.passOn();
      }
      return work();
    });
    const resume = (): void => {
      if (--this.suspensions > 0 || this.closing) return;
      this.writer.paused = false;
      this.statusKeeper.connecting();
      this.refresh();
    };
    this.suspension = suspended.then(resume, resume);
    return suspended;
  }

  /** Completes every message, writes the last frame, and lets go of the panel. Never rejects. */
  close(reason: CloseReason): Promise<void> {
    return (this.closing ??= new Promise((resolve) => {
      let closed = false;
      const end = (): void => {
        if (closed) return;
        closed = this.writer.paused = true;
        cancelDeadline();
        // What these messages printed is in the retained screen, and shows when the display is next opened.
        this.backlog.abandon(CLOSED, () => SHOWN);
        this.completions.flush();
        this.release();
        resolve();
      };
      const cancelDeadline = this.clock.after(CLOSE_WITHIN_MS[reason], end);
      this.retained.screen.endTest();
      this.keys.close();
      this.printNotes.close();
      this.settler.cancel();
      this.retained.countdowns.pause();
      this.frames.stopFollowing();
      this.writer.finish();
      (reason === 'stop' ? this.leaveForGood(() => closed) : this.leaveForDeploy()).then(end, end);
    }));
  }

  private async leaveForDeploy(): Promise<void> {
    await this.writer.idle();
    // A healing may have been cut short with the cursor hidden, so even an unchanged screen is written.
    await this.link.live?.driver.show(this.frames.render().frame);
  }

  /** Nothing will heal the panel after this, so it is initialised again and written whole. */
  private async leaveForGood(isTooLate: () => boolean): Promise<void> {
    this.writer.paused = true;
    await Promise.all([this.suspension, this.writer.idle()]);
    for (const pauseMs of STOP_ATTEMPT_PAUSES_MS) {
      if (pauseMs > 0) await sleep(this.clock, pauseMs);
      if (isTooLate()) return;
      try {
        await this.link.start(this.frames.frameToLeave(), false);
        return;
      } catch {
        // The fault may pass, as a lost byte does. Giving up now would leave garbage on the glass for good.
      }
    }
  }

  private refresh(restart = false): void {
    if (this.closing) return;
    if (this.retained.screen.hasDeferredPrint) this.settler.ask();
    this.retained.countdowns.look();
    this.writer.refresh(restart);
    this.events.emit('change');
  }

  private release(): void {
    try {
      this.link.release();
    } catch (error) {
      this.options.warn(messageOf(error));
    }
    this.keys.updatePolling();
  }

  private onShown(rendered: ShownFrame): void {
    this.shown = rendered;
    this.statusKeeper.noteFrame(rendered);
    this.printNotes.follow(rendered.view);
    this.events.emit('frame');
  }

  private onStarted(): void {
    if (this.writer.paused) return;
    this.statusKeeper.online(this.link.live?.connection.via);
    this.startKeys();
  }

  private async onLost(error: unknown): Promise<void> {
    const explained = this.writer.paused ? undefined : this.link.fail(error);
    this.keys.updatePolling();
    const reason = await explained;
    if (reason !== undefined) this.goOffline(reason);
  }

  private goOffline(reason: Phrase): void {
    this.statusKeeper.offline(reason);
    this.passOn();
    this.startKeys();
  }

  /** The keys start after the first attempt to connect. If a pin is named twice, a panel then has it first. */
  private startKeys(): void {
    if (!this.options.withoutKeys) this.keys.startWired();
    this.keys.updatePolling();
  }

  /** Completes the waiting messages without the glass. */
  private passOn(): void {
    this.backlog.abandon(this.status.reason ?? '', () => this.statusKeeper.outcomeInOutage());
  }
}
