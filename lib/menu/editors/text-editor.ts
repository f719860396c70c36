import { graphemesOf } from '../../text/graphemes';
import type { Direction, Draft, EditStep, ItemEditor } from './item-editor';
import { wrapped } from './steps';

const MASK = '*';
const EMPTY_PLACE = '_';
const END_SIGN = '↵';

export interface TextRules {
  length: number;
  minLength: number;
  characters: readonly string[];
  /** Only the character being chosen shows. */
  mask: boolean;
}

/** The text's own character for a typed one. A keypad that has only capitals will do for small letters too. */
export const characterFor = ({ characters }: TextRules, typed: string): string | undefined =>
  [typed, typed.toUpperCase(), typed.toLowerCase()].find((each) => characters.includes(each));

/** Chooses a text one character at a time. Once it is long enough, there is also a sign that ends it. */
export class TextEditor implements ItemEditor {
  readonly concealedDraft?: () => Draft;
  /** `undefined` is the sign that ends the text. */
  private readonly characters: (string | undefined)[];
  private position = 0;
  /** Characters are being typed, so the one that the knob would choose next is no part of the text. */
  private isTyping = false;

  constructor(
    private readonly rules: TextRules,
    value = '',
  ) {
    this.characters = graphemesOf(value);
    if (rules.mask) this.concealedDraft = () => this.draftWith(MASK);
  }

  get value(): string {
    const end = this.characters[this.position] === undefined ? this.position : this.rules.length;
    return this.characters.slice(0, end).join('');
  }

  draft(): Draft {
    return this.draftWith(this.chosen ?? END_SIGN);
  }

  adjust(direction: Direction): void {
    const { choices } = this;
    this.isTyping = false;
    this.characters[this.position] =
      choices[wrapped(choices.indexOf(this.chosen) + direction, choices.length)];
  }

  select(): EditStep {
    if (!this.isTyping) return this.take(this.chosen);
    return this.isLongEnough ? 'confirm' : 'stay';
  }

  next(): void {
    if (!this.isTyping && !this.isAtEnd) this.take(this.chosen);
  }

  back(): EditStep {
    if (this.position === 0) return 'cancel';
    this.position--;
    // Going back takes a typed character away. Nor must it uncover a masked one, so that is chosen afresh.
    if (this.isTyping || this.rules.mask) this.characters.length = this.position;
    else if (this.characters[this.position + 1] === undefined) this.characters.length = this.position + 1;
    return 'stay';
  }

  /** What is typed replaces the rest of the text. */
  type(typed: string): EditStep {
    const character = characterFor(this.rules, typed);
    if (character === undefined) return 'stay';
    this.isTyping = true;
    this.characters.length = this.position;
    return this.take(character);
  }

  private take(character: string | undefined): EditStep {
    this.characters[this.position] = character;
    if (this.isAtEnd) return 'confirm';
    this.position++;
    return 'stay';
  }

  private draftWith(atCursor: string): Draft {
    const { position, chosen, rules } = this;
    const places = Array.from({ length: rules.length }, (_, place) => {
      if (place === position) return atCursor;
      if (rules.mask) return place < position ? MASK : EMPTY_PLACE;
      return (place < position || chosen !== undefined ? this.characters[place] : undefined) ?? EMPTY_PLACE;
    });
    return { kind: 'text', places, position };
  }

  private get isLongEnough(): boolean {
    return this.position >= this.rules.minLength;
  }

  private get choices(): readonly (string | undefined)[] {
    return this.isLongEnough ? [undefined, ...this.rules.characters] : this.rules.characters;
  }

  private get chosen(): string | undefined {
    return this.characters[this.position] ?? this.choices[0];
  }

  private get isAtEnd(): boolean {
    return this.chosen === undefined || this.position === this.rules.length - 1;
  }
}
