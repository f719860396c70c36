import type { Print } from './commands';

const DEFAULT_ROW_MS = 3000;

export const linesIn = ({ content }: Print): readonly (string | null)[] =>
  content.kind === 'text' ? content.lines : [];

/** How far a field has scrolled, paged and blinked. A new print in the same field goes on from there. */
export class Motion {
  /** When it began to blink, or would have begun. */
  readonly blinksSince: number;
  /** For each line, when it began to scroll. */
  private readonly scrollStarts: readonly number[] | undefined;
  /** A step of `moreRows`, and when it began. The later ones are counted from it. */
  private readonly knownStep: { step: number; since: number };
  private readonly rowMs: number;
  /** How many steps `moreRows` took when the field was last laid out. */
  private steps: number | undefined;

  /** `earlier` are the fields that this one replaces. Prints with `null` rows leave several. */
  constructor(
    private readonly print: Print,
    private readonly printedAt: number,
    earlier: readonly { motion: Motion }[],
  ) {
    const last = earlier[earlier.length - 1]?.motion;
    this.rowMs = print.rowMs ?? DEFAULT_ROW_MS;
    this.blinksSince = last && (last.print.blink ?? last.print.live) ? last.blinksSince : printedAt;
    this.knownStep = last?.stepToGoOnFrom(printedAt) ?? { step: 0, since: printedAt };
    if (print.overflow !== 'scroll') return;
    this.scrollStarts = linesIn(print).map((line, row) => {
      const before = earlier.findLast(({ motion }) => linesIn(motion.print)[row] !== null)?.motion;
      return before && linesIn(before.print)[row] === line ? before.scrollStart(row) : printedAt;
    });
  }

  scrollStart(row: number): number {
    return this.scrollStarts?.[row] ?? this.printedAt;
  }

  /** Which of the `steps` of `moreRows` shows at `now`, since when, and until when. */
  rowStep(now: number, steps: number): { step: number; since: number; until: number } {
    this.steps = steps;
    const { knownStep, rowMs } = this;
    const passed = Math.max(Math.floor((now - knownStep.since) / rowMs), 0);
    const since = knownStep.since + passed * rowMs;
    // If the text has become too short for the step that it was at, it starts from the top.
    const step = ((knownStep.step < steps ? knownStep.step : 0) + passed) % steps;
    return { step, since, until: steps > 1 ? since + rowMs : Infinity };
  }

  private stepToGoOnFrom(now: number): { step: number; since: number } | undefined {
    if (this.steps === 1 || (this.print.moreRows ?? 'cut') === 'cut') return undefined;
    return this.steps === undefined ? this.knownStep : this.rowStep(now, this.steps);
  }
}
