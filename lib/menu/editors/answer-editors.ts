import { switchOf } from '../../base/values';
import type { Words } from '../words';
import type { Direction, Draft, EditStep, ItemEditor } from './item-editor';

/** Yes or No. It starts on No. */
export class YesNoEditor implements ItemEditor {
  private isYes = false;

  /** `value` is what Yes sends. */
  constructor(
    readonly value: unknown,
    private readonly words: Words,
  ) {}

  draft(): Draft {
    const { yes, no } = this.words;
    const forms = this.isYes ? [` ${no}  [${yes}]`, `[${yes}]`] : [`[${no}]  ${yes} `, `[${no}]`];
    return { kind: 'value', forms, isAnswer: true };
  }

  adjust(direction: Direction): void {
    this.isYes = direction > 0;
  }

  /** The answers stand side by side, so both keys change to the other. A held key must not flicker between them. */
  upOrDown(_direction: Direction, run: number): void {
    if (run === 0) this.isYes = !this.isYes;
  }

  next(): void {
    this.isYes = true;
  }

  select(): EditStep {
    return this.isYes ? 'confirm' : 'decline';
  }

  /** An answer's first letter moves to it. So do 1 and 0, for a keypad. */
  type(character: string): EditStep {
    const starts = (word: string) => word.toLowerCase().startsWith(character.toLowerCase());
    const [isYes, isNo] = [starts(this.words.yes), starts(this.words.no)];
    this.isYes = isYes === isNo ? (switchOf(character) ?? this.isYes) : isYes;
    return 'stay';
  }
}

/** A lone OK, under something that only needs to be read. `afterBack` is what the key `back` does. */
export const okEditor = (afterBack: EditStep): ItemEditor => ({
  value: true,
  draft: () => ({ kind: 'value', forms: ['[OK]'], isAnswer: true, sharesRow: true }),
  adjust: () => undefined,
  select: () => 'confirm',
  back: () => afterBack,
});
