import path from 'node:path';
import type { Cancel, Clock } from '../base/clock';
import { messageOf } from '../base/errors';
import { removeLeftovers, syncDirectory, writeAtomically } from './atomic-write';
import { codeOf, isMissingFile, type Disk } from './disk';
import { deserialise, serialise } from './file-format';

/** An SD card wears out with every write, so readings are gathered for this long. */
const SAVE_LATER_MS = 60_000;

const REASONS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EROFS: 'the disk is read-only',
  EACCES: 'Node-RED lacks the permission',
  EPERM: 'Node-RED lacks the permission',
};

const reasonOf = (error: unknown): string => REASONS[codeOf(error)] ?? messageOf(error);

export interface StoreProblem {
  /** A few words, for a node's status. */
  status: string;
  /** A sentence for the log, with the file and the cause. */
  message: string;
}

/** Hears of a problem once, however often it recurs, and gets `undefined` when a write has worked again. */
export type ProblemListener = (problem: StoreProblem | undefined) => void;

/** One node's remembered values. No method throws or rejects: trouble goes to the problem listener. */
export interface SavedValues {
  /**
   * The values last saved, or `undefined` if there are none. Anyone can edit a file, so `isUsable` is asked about
   * them. A file whose values it refuses is set aside, like one that can't be read.
   */
  load(isUsable?: (values: unknown) => boolean): unknown;
  /** Resolves, in the order of the calls, once these values or newer ones are on the disk. False if that failed. */
  saveNow(values: unknown): Promise<boolean>;
  /**
   * Saves in a minute, or in `patienceMs` if that is longer, unless a save is due earlier.
   * `collect` is called only then, so this is cheap enough for every message.
   */
  saveLater(collect: () => unknown, patienceMs?: number): void;
  /** Writes what is still unsaved, and leaves no timer running. For when the node stops. */
  close(): Promise<void>;
}

/** What may be done with a node's file. Its values stay in memory in every case. */
export type FileUse = 'readAndWrite' | 'readOnly' | 'none';

/** The file of one node. It outlives the node's deploys, so values do too, even where the disk can't be written. */
export class NodeFile implements SavedValues {
  /** The newest values, as the file's text. The disk lags behind it while `isUnsaved`. */
  private text: string | undefined;
  private isUnsaved = false;
  private hasBeenRead = false;
  /** Why the file on the disk couldn't be read, until it has been moved out of the way. */
  private unreadableBecause: string | undefined;
  private use: FileUse = 'readAndWrite';
  private isDirectoryReady = false;
  private collect: (() => unknown) | undefined;
  private cancelTimer: Cancel | undefined;
  private saveDueAt = Infinity;
  private queue: Promise<unknown> = Promise.resolve();
  private problem: StoreProblem | undefined;
  /** Set only while the node runs. */
  private listener: ProblemListener | undefined;

  constructor(
    private readonly nodeId: string,
    private readonly file: string,
    private readonly disk: Disk,
    private readonly clock: Clock,
  ) {}

  open(listener: ProblemListener, use: FileUse): void {
    const wasUnused = this.use === 'none';
    this.use = use;
    this.listener = listener;
    if (use === 'none') {
      this.problem = undefined;
      return;
    }
    if (this.problem) listener(this.problem);
    if (!this.hasBeenRead) this.text ??= this.readText();
    this.isUnsaved ||= wasUnused;
    if (this.isUnsaved) this.startTimer();
  }

  load(isUsable?: (values: unknown) => boolean): unknown {
    if (this.text === undefined) return undefined;
    const { values } = deserialise(this.text);
    if (isUsable?.(values) !== false) return values;
    this.text = undefined;
    this.isUnsaved = false;
    this.giveUpOnFile('its values have an unknown shape');
    return undefined;
  }

  saveNow(values: unknown): Promise<boolean> {
    this.collect = () => values;
    return this.flush();
  }

  saveLater(collect: () => unknown, patienceMs = 0): void {
    this.collect = collect;
    this.startTimer(Math.max(patienceMs, SAVE_LATER_MS));
  }

  async close(): Promise<void> {
    const { listener } = this;
    await this.flush();
    // The node's successor may have opened the file while the last write was under way.
    if (this.listener !== listener) return;
    this.listener = undefined;
    if (!this.collect) this.stopTimer();
  }

  forget(): void {
    this.stopTimer();
    this.text = this.collect = this.problem = undefined;
    this.isUnsaved = false;
  }

  /** Deletes the file once a write that is under way has ended. The values in memory stay. */
  deleteFile(): Promise<void> {
    // A file that can't be read is set aside here too, rather than deleted.
    if (!this.hasBeenRead) this.readText();
    return this.enqueue(async () => {
      if (this.unreadableBecause !== undefined) return;
      // A file that can't be deleted does no harm, and its node may no longer be there to report it.
      await this.disk.unlink(this.file).catch(() => undefined);
      await removeLeftovers(this.disk, this.file);
    });
  }

  /** The file's text, if there is one that can be used. */
  private readText(): string | undefined {
    this.hasBeenRead = true;
    try {
      const text = this.disk.readFileSync(this.file);
      // This throws for a file that is damaged or too new.
      deserialise(text);
      return text;
    } catch (error) {
      if (!isMissingFile(error)) this.giveUpOnFile(reasonOf(error));
      return undefined;
    }
  }

  private giveUpOnFile(reason: string): void {
    this.unreadableBecause = reason;
    const start = `can't read the remembered values in ${this.file}: ${this.unreadableBecause}`;
    let outcome: string;
    try {
      outcome =
        this.use === 'readOnly' ? 'It is left as it is' : `It is kept as ${path.basename(this.setAside())}`;
    } catch (renameError) {
      outcome = `Nothing is saved until it can be moved aside (${reasonOf(renameError)})`;
    }
    this.report({ status: 'remembered values unreadable', message: `${start}. ${outcome}` });
  }

  /** The new name has a number rather than a date, because a Pi's clock can give the same date at every start. */
  private setAside(): string {
    for (let number = 1; ; number++) {
      const aside = `${this.file}.unreadable-${number}`;
      if (this.disk.existsSync(aside)) continue;
      try {
        this.disk.renameSync(this.file, aside);
      } catch (error) {
        if (!isMissingFile(error)) throw error;
      }
      this.unreadableBecause = undefined;
      return aside;
    }
  }

  private flush(): Promise<boolean> {
    this.stopTimer();
    const isCollected = this.takeValues();
    return this.enqueue(async () => (await this.write()) && isCollected);
  }

  private takeValues(): boolean {
    const { collect } = this;
    if (!collect) return true;
    this.collect = undefined;
    try {
      const savedAt = this.clock.wallNow();
      this.text = serialise(this.nodeId, { savedAt, values: collect() });
      this.isUnsaved = true;
      return true;
    } catch (error) {
      this.reportFailure(error);
      return false;
    }
  }

  /** Writes the newest values, so that many saves in a row share one write. */
  private async write(): Promise<boolean> {
    const { text, disk, file } = this;
    if (!this.isUnsaved || text === undefined || this.use !== 'readAndWrite') return true;
    try {
      if (this.unreadableBecause !== undefined) this.setAside();
      const directory = path.dirname(file);
      const isNew = (await disk.mkdir(directory)) !== undefined;
      if (isNew || !this.isDirectoryReady) {
        await syncDirectory(disk, path.dirname(directory));
        await removeLeftovers(disk, file);
      }
      this.isDirectoryReady = true;
      await writeAtomically(disk, file, text);
    } catch (error) {
      this.reportFailure(error);
      if (this.listener && this.text !== undefined) this.startTimer();
      return false;
    }
    if (this.text === text) this.isUnsaved = false;
    this.report(undefined);
    return true;
  }

  private enqueue<T>(job: () => Promise<T>): Promise<T> {
    const done = this.queue.then(job);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private startTimer(ms = SAVE_LATER_MS): void {
    const dueAt = this.clock.now() + ms;
    if (dueAt >= this.saveDueAt) return;
    this.cancelTimer?.();
    this.saveDueAt = dueAt;
    this.cancelTimer = this.clock.after(ms, () => void this.flush());
  }

  private stopTimer(): void {
    this.cancelTimer?.();
    this.saveDueAt = Infinity;
  }

  private reportFailure(error: unknown): void {
    // The report of a file that couldn't be moved aside has already said that nothing is saved.
    if (this.unreadableBecause !== undefined) return;
    const message = `can't save the remembered values in ${this.file}: ${reasonOf(error)}`;
    this.report({ status: "can't save values", message });
  }

  private report(problem: StoreProblem | undefined): void {
    if (problem?.status === this.problem?.status) return;
    this.problem = problem;
    this.listener?.(problem);
  }
}
