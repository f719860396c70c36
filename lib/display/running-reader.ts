// A node's reader on its display, from the node's start to its stop: it draws the node, and saves its values.
import type { Cancel, Clock } from '../base/clock';
import type { Raw } from '../base/values';
import type { Reader } from '../messages/reader';
import type { ValueStore } from '../messages/value-store';
import type { Command } from '../screen/commands';
import type { SavedValues } from '../store/store';
import type { Done } from './completions';
import type { Display } from './display';

/** A countdown that is started over and over must not wear out the SD card, so saving ends at once is rationed. */
const MOST_END_SAVES = 10;
const MS_TO_EARN_END_SAVE = 60_000;

export interface ReaderNode {
  id: string;
  /** The tab or subflow whose context it reads. */
  tab?: string;
  /** Its values as they were before a deploy, if it ran then. */
  earlier?: ValueStore;
  /** Where its values are remembered, if they are. */
  file?: SavedValues;
}

export class RunningReader {
  /** How many of its messages aren't on the glass yet. */
  private waiting = 0;
  private stopSaving: Cancel | undefined;

  /** What the node showed before a deploy stays only if its settings are unchanged. */
  constructor(
    private readonly reader: Reader,
    private readonly display: Display,
    private readonly node: ReaderNode,
    clock: Clock,
  ) {
    // What a node draws by itself also depends on its display and its tab, so it is drawn anew if they change.
    const { geometry, rom, language, timeZone } = display.settings;
    const drawnFor = reader.atStart && [geometry, rom, language, timeZone, reader.readsContext && node.tab];
    display.adopt(node.id, JSON.stringify([reader.settings, drawnFor]), reader.atDeploy);

    const { memory } = reader;
    if (node.earlier) memory?.takeOver(node.earlier);
    if (memory && node.file) this.remember(memory, node.file, clock);
    // A field that follows context runs by itself, and must do so for this reader and not for the one before.
    const atStart = reader.isWholePage && reader.readsContext ? reader.atStart?.() : this.drawnIfGone();
    if (atStart) display.submit(atStart, node.id, () => undefined);
  }

  /** Throws `InputError` for a bad message. Otherwise `done` is called exactly once. */
  receive(msg: Raw, done: Done): void {
    const commands = this.reader.commandsOf(msg, this.waiting > 0);
    const whole = this.reader.isWholePage && commands.length > 0 ? this.drawnIfGone() : undefined;
    this.display.submit(whole ?? commands, this.node.id, (outcome) => {
      this.waiting--;
      done(outcome);
    });
    this.waiting++;
  }

  /** Writes what is still unsaved. It never rejects. */
  stop(): Promise<void> | undefined {
    this.stopSaving?.();
    this.reader.memory?.checkClock();
    return this.node.file?.close();
  }

  /** All of a node that draws itself, if it is new or has been cleared away. */
  private drawnIfGone(): Command[] | undefined {
    return this.reader.atStart && !this.display.hasFieldOf(this.node.id) ? this.reader.atStart() : undefined;
  }

  private remember(values: ValueStore, file: SavedValues, clock: Clock): void {
    const collect = () => values.exportToSave();
    values.onUnsaved = (patienceMs) => file.saveLater(collect, patienceMs);
    if (!this.node.earlier) file.load((saved) => values.restore(saved));
    // An edit may have dropped some values, or turned Remember on.
    else if (values.hasEverHeldAny) file.saveLater(collect);

    // An end that isn't saved would be reported again after a power cut.
    let saves = MOST_END_SAVES;
    let countedAt = clock.now();
    this.stopSaving = this.display.retained.countdowns.events.on('over', (owner) => {
      if (owner !== this.node.id) return;
      const now = clock.now();
      saves = Math.min(saves + (now - countedAt) / MS_TO_EARN_END_SAVE, MOST_END_SAVES);
      countedAt = now;
      if (saves >= 1) {
        saves--;
        void file.saveNow(collect());
      } else file.saveLater(collect);
    });
  }
}
