import { PhrasedError } from '../base/errors';
import { joined, phrase, type Phrase, worded } from '../base/phrase';
import type { PanelConnection } from '../panel/connect/connector';
import type { RenderedFrame } from '../screen/renderer';
import { SHOWN, type Outcome } from './completions';

export interface Status {
  state: 'connecting' | 'online' | 'offline';
  /** Why it is offline. */
  reason?: string;
  /** What drives the panel, such as `pcf8574 0x27`. */
  via?: string;
  /** How many faults were noticed and mended. */
  repairs: number;
  /** Something to know, though the display works. */
  note?: string;
  /** The backpack answers, but the panel behind it doesn't, so the glass may well be blank. */
  isPanelSilent?: boolean;
  /** `reason` and `note` again, for the editor to word with its labels. */
  reasonParts?: Phrase;
  noteParts?: Phrase;
}

/** What the status should say of a frame. */
function noteOnFrame({ shortOfSlots, view }: RenderedFrame): string | undefined {
  if (view.pageIsEmpty) return `page "${view.page}" is empty`;
  return shortOfSlots ? 'too many glyphs: some transliterated' : undefined;
}

export const joinNotes = (...notes: (string | undefined)[]): string | undefined =>
  notes.filter(Boolean).join('; ') || undefined;

/** Keeps a display's status, and sees to it that an outage is logged once and reaches a Catch node once. */
export class StatusKeeper {
  current: Status = { state: 'connecting', repairs: 0 };
  /** Whether a message has taken the present outage to a Catch node. */
  private outageReported = false;
  private keysProblem: Phrase | undefined;
  private frameNote: string | undefined;

  constructor(
    private readonly connection: () => PanelConnection | undefined,
    private readonly warn: (line: string) => void,
    private readonly onChange: () => void,
  ) {}

  connecting(): void {
    this.set({ state: 'connecting', reason: undefined }, { reasonParts: undefined });
  }

  online(via: string | undefined): void {
    this.set({ state: 'online', reason: undefined, via }, { reasonParts: undefined });
  }

  offline(reasonParts: Phrase): void {
    const reason = worded(reasonParts);
    if (this.current.state !== 'offline') {
      this.outageReported = false;
      this.warn(reason);
    }
    this.set({ state: 'offline', reason }, { reasonParts });
  }

  /** The panel is lent to the editor. That is no fault, so neither the log nor a Catch node hears of it. */
  lent(reason: string): void {
    this.outageReported = true;
    this.set({ state: 'offline', reason }, { reasonParts: reason });
  }

  countRepair(): void {
    this.set({ repairs: this.current.repairs + 1 });
  }

  /** In an outage, messages go on without the glass. The first one also takes the cause to a Catch node. */
  outcomeInOutage(): Outcome {
    if (this.outageReported) return SHOWN;
    this.outageReported = true;
    return { ...SHOWN, error: this.outage() };
  }

  /** Why the display is offline, as an error. */
  outage(): Error {
    return new PhrasedError(this.current.reasonParts ?? '');
  }

  /** The outage's error went to the editor, so the flow's Catch node must still be told. */
  reportOutageAgain(): void {
    this.outageReported = false;
  }

  noteFrame(rendered: RenderedFrame): void {
    this.frameNote = noteOnFrame(rendered);
    this.updateNote();
  }

  noteKeysProblem(reason: Phrase | undefined): void {
    this.keysProblem = reason && phrase`The keys don't work: ${reason}`;
    if (this.keysProblem) this.warn(worded(this.keysProblem));
    this.updateNote();
  }

  updateNote(): void {
    const connection = this.connection();
    const own = connection?.note?.();
    // This runs for each frame, and nearly always there is nothing to note.
    if ((own ?? this.keysProblem ?? this.frameNote ?? this.current.note) === undefined) return;
    const notes = [own, this.keysProblem, this.frameNote].filter((note) => note !== undefined);
    const noteParts = notes.length > 0 ? joined(notes, '; ') : undefined;
    const isPanelSilent = connection?.answerCheck?.hasFailed || undefined;
    this.set({ note: noteParts && worded(noteParts), isPanelSilent }, { noteParts });
  }

  /** `parts` changes only when its text in `change` does, so it isn't compared. */
  private set(change: Partial<Status>, parts?: Pick<Status, 'reasonParts' | 'noteParts'>): void {
    const names = Object.keys(change) as (keyof Status)[];
    if (names.every((name) => change[name] === this.current[name])) return;
    this.current = { ...this.current, ...change, ...parts };
    this.onChange();
  }
}
