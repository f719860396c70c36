import { Edit, fixedText } from './edit';
import { okEditor } from './editors/answer-editors';
import { TextEditor } from './editors/text-editor';
import { MASKED_DEFAULTS } from './kinds/text';
import type { Words } from './words';

const TRIES = 5;
const WAIT_MS = 60_000;

/** It outlives its menu, so that a deploy neither gives five new tries nor ends the wait. */
export interface WrongPins {
  inARow: number;
  waitsUntil: number;
}

/** Keeps a menu's locked submenus shut until its PIN has been entered. */
export class Lock {
  isOpen = false;
  // A private name keeps it out of every dump of the object.
  readonly #pin: string | undefined;

  /** With no `pin`, it never opens. */
  constructor(
    pin: string | undefined,
    private readonly words: Words,
    readonly wrongPins: WrongPins = { inARow: 0, waitsUntil: -Infinity },
  ) {
    this.#pin = pin;
  }

  get hasPin(): boolean {
    return this.#pin !== undefined;
  }

  /** Asks for the PIN. */
  prompt(isAfterWrongOne: boolean): Edit {
    const length = this.#pin?.length ?? 0;
    const rules = { mask: true, length, minLength: length, characters: MASKED_DEFAULTS.characters.split('') };
    return new Edit(fixedText(isAfterWrongOne ? this.words.wrongPin : 'PIN'), new TextEditor(rules));
  }

  /** While no PIN is taken: what says so, and until when that holds. */
  refusal(now: number): { edit: Edit; endsAt: number } | undefined {
    const { locked } = this.words;
    if (!this.hasPin) return { edit: new Edit(fixedText(locked), okEditor('cancel')), endsAt: Infinity };
    const endsAt = this.wrongPins.waitsUntil;
    if (now >= endsAt) return undefined;
    const title = (at: number) => {
      const seconds = Math.ceil((endsAt - at) / 1000);
      return { text: `${locked} ${seconds}s`, changesAt: endsAt - (seconds - 1) * 1000 };
    };
    return { edit: new Edit(title, okEditor('cancel')), endsAt };
  }

  /** Opens for the right PIN. */
  try(entered: unknown, now: number): void {
    const { wrongPins } = this;
    this.isOpen = entered === this.#pin;
    wrongPins.inARow = this.isOpen ? 0 : wrongPins.inARow + 1;
    if (wrongPins.inARow < TRIES) return;
    wrongPins.inARow = 0;
    wrongPins.waitsUntil = now + WAIT_MS;
  }
}
