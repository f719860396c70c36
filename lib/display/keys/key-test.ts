import type { Cancel } from '../../base/clock';
import { isClick, type Key } from '../../base/keys';
import { type Phrase, worded } from '../../base/phrase';
import type { Machine } from '../../panel/connect/machine';
import type { DisplaySettings } from '../../settings/display';
import { openWiredKeys, type WiredKeys } from './wired-keys';

/** The form asks several times a second. When it has been silent for this long, it has been closed. */
const LEASE_MS = 2000;

/** What a test of the keys has seen so far. */
export interface KeyReport {
  /** How often each key was pressed, or the knob clicked. */
  presses: Partial<Record<Key, number>>;
  down: Key[];
  /** Why the keys can't be read. */
  problem?: string;
  /** The same, for the editor to word with its labels. */
  problemParts?: Phrase;
}

/** Reads the keys of settings that may not be deployed, so that the display's form can show each as it is pressed. */
export class KeyTest {
  private readonly presses: KeyReport['presses'] = {};
  private readonly down = new Set<Key>();
  private problem: Phrase | undefined;
  private readonly keys: WiredKeys | undefined;
  private cancelLease: Cancel | undefined;

  constructor(
    /** The display's id, and those of its settings that decide how its keys are read. */
    readonly subject: string,
    settings: DisplaySettings,
    private readonly machine: Machine,
    private readonly onEnd: () => void,
  ) {
    this.keys = openWiredKeys(settings, machine, 'Test', {
      onKey: ({ key, pressed }) => {
        if (pressed) this.presses[key] = (this.presses[key] ?? 0) + 1;
        if (pressed && !isClick(key)) this.down.add(key);
        else this.down.delete(key);
      },
      onProblem: (reason) => (this.problem = reason),
    });
  }

  static subjectOf(id: string, { keys, gpioChip, encoderEdges, encoderReversed }: DisplaySettings): string {
    return JSON.stringify([id, keys, gpioChip, encoderEdges, encoderReversed]);
  }

  /** The test goes on for as long as this keeps being called. */
  report(): KeyReport {
    this.cancelLease?.();
    this.cancelLease = this.machine.clock.after(LEASE_MS, () => this.end());
    const { presses, down, problem } = this;
    return {
      presses: { ...presses },
      down: [...down],
      problem: problem && worded(problem),
      ...(problem && { problemParts: problem }),
    };
  }

  end(): void {
    this.cancelLease?.();
    this.keys?.close();
    this.onEnd();
  }
}
