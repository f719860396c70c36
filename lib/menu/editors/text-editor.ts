import { graphemesOf } from '../../text/graphemes';
import type { TextItem } from '../items';
import { wrapped, type Direction, type Draft, type ItemEditor, type EditStep } from './item-editor';

export const MASK = '*';
const EMPTY_PLACE = '_';
const END_SIGN = '↵';

/** The item's own character for a typed one. A keypad that has only capitals will do for small letters too. */
export const characterFor = ({ characters }: TextItem, typed: string): string | undefined =>
  [typed, typed.toUpperCase(), typed.toLowerCase()].find((each) => characters.includes(each));

/**
 * Chooses a text one character at a time. Besides the item's characters there is a sign that ends the text, so it
 * can be shorter than `length`. A masked text has no such sign: it is a code of exactly that length.
 */
export class TextEditor implements ItemEditor {
  /** `undefined` is the sign that ends the text. */
  private readonly choices: readonly (string | undefined)[];
  private readonly characters: (string | undefined)[];
  private position = 0;

  constructor(
    private readonly item: TextItem,
    value: string,
  ) {
    this.choices = item.mask ? item.characters : [undefined, ...item.characters];
    this.characters = graphemesOf(value);
  }

  get value(): string {
    const end = this.chosen === undefined ? this.position : this.item.length;
    return this.characters.slice(0, end).join('');
  }

  draft(): Draft {
    const { position, chosen, item } = this;
    const places = Array.from({ length: item.length }, (_, place) => {
      if (place === position) return chosen ?? END_SIGN;
      if (item.mask) return place < position ? MASK : EMPTY_PLACE;
      return (place < position || chosen !== undefined ? this.characters[place] : undefined) ?? EMPTY_PLACE;
    });
    return { kind: 'text', places, position };
  }

  adjust(direction: Direction): void {
    const { choices } = this;
    this.characters[this.position] =
      choices[wrapped(choices.indexOf(this.chosen) + direction, choices.length)];
  }

  select(): EditStep {
    this.characters[this.position] = this.chosen;
    if (this.isAtEnd) return 'confirm';
    this.position++;
    return 'stay';
  }

  next(): void {
    if (!this.isAtEnd) this.select();
  }

  back(): EditStep {
    if (this.position === 0) return 'cancel';
    this.position--;
    // Going back must not uncover a masked character, so it is chosen afresh.
    if (this.item.mask) this.characters.length = this.position;
    else if (this.characters[this.position + 1] === undefined) this.characters.length = this.position + 1;
    return 'stay';
  }

  type(typed: string): EditStep {
    const character = characterFor(this.item, typed);
    if (character === undefined) return 'stay';
    this.characters[this.position] = character;
    return this.select();
  }

  private get chosen(): string | undefined {
    return this.characters[this.position] ?? this.choices[0];
  }

  private get isAtEnd(): boolean {
    return this.chosen === undefined || this.position === this.item.length - 1;
  }
}
