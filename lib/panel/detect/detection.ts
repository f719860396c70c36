// What Detect finds out. The editor imports these types, so this file imports no code.
import type { Phrase } from '../../base/phrase';
import type { Raw } from '../../base/values';

/** What answers on one I2C bus. */
export interface BusSurvey {
  bus: number;
  /** The addresses that answer and that a backpack can have. */
  addresses: number[];
  /** The addresses of all other chips, those that a kernel driver owns included. */
  others: number[];
  /** Why the bus couldn't be searched, or not to its end. */
  error?: string;
  /** The same, for the editor to word with its labels. */
  errorParts?: Phrase;
}

/** One way in which the display may be wired. */
export interface Candidate {
  /** Its id in the table of hardware, if it is a known board. */
  board?: string;
  /** Settings of an `lcd-display`, as its form stores them. */
  settings: Raw;
}

export interface Detection {
  /**
   * - `answered`: a controller answered on the first candidate's pins. A second differs only in the light's polarity.
   * - `guessed`: the chip is known, but no controller answered or can be asked. Only a look at the glass can tell.
   * - `unknown`: something answers, but it is no chip that we can drive.
   * - `silent`: nothing answers at the address.
   */
  verdict: 'answered' | 'guessed' | 'unknown' | 'silent';
  /** The likeliest comes first. */
  candidates: Candidate[];
}
