import type { Option } from '../items';
import type { Words } from '../words';
import { wrapped, type Direction, type Draft, type ItemEditor, type EditStep } from './item-editor';

/** Picks one of a few options, which go round in a ring. */
export class ChoiceEditor implements ItemEditor {
  private index: number;

  constructor(
    private readonly options: readonly Option[],
    value: unknown,
  ) {
    this.index = options.findIndex((option) => option.value === value);
  }

  get value(): unknown {
    return this.options[this.index]?.value;
  }

  draft(): Draft {
    const label = this.options[this.index]?.label ?? '';
    return { kind: 'value', forms: [`[${label}]`], hint: `${this.index + 1}/${this.options.length}` };
  }

  adjust(direction: Direction): void {
    this.index = wrapped(this.index + direction, this.options.length);
  }

  select(): EditStep {
    return 'confirm';
  }

  /** Goes to the next option that starts with the character. */
  type(character: string): EditStep {
    const starts = ({ label }: Option) => label.toLowerCase().startsWith(character.toLowerCase());
    const later = this.options.findIndex((option, index) => index > this.index && starts(option));
    const found = later >= 0 ? later : this.options.findIndex(starts);
    if (found >= 0) this.index = found;
    return 'stay';
  }
}

/** The question before an action. It starts on No. */
export class QuestionEditor implements ItemEditor {
  private isYes = false;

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

  /** The answers stand side by side, so neither up nor down points at one. Both change to the other. */
  toggle(): void {
    this.isYes = !this.isYes;
  }

  next(): void {
    this.isYes = true;
  }

  select(): EditStep {
    return this.isYes ? 'confirm' : 'cancel';
  }
}
