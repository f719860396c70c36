import { ListPosition } from '../list-position';
import type { Option, OptionList } from '../options';
import type { Direction, Draft, EditStep, ItemEditor } from './item-editor';
import { strideFor } from './steps';

/** How options show that came in a message, as there may be many of them, or none. */
export interface ListStyle {
  wraps: boolean;
  /** What a list of no options says. */
  empty: string;
}

/** Picks one of some options. With no `listStyle` they show one at a time, and go round in a ring. */
export class ChoiceEditor implements ItemEditor {
  private options: OptionList;
  private readonly position: ListPosition;

  /** `newestOptions` may give another list at any time. */
  constructor(
    private readonly newestOptions: () => OptionList,
    private readonly startValue: unknown,
    private readonly listStyle?: ListStyle,
  ) {
    this.options = newestOptions();
    this.position = new ListPosition(Math.max(this.options.indexOf(startValue), 0));
  }

  get value(): unknown {
    return this.entries()[this.position.index]?.value;
  }

  draft(): Draft {
    const { listStyle, position } = this;
    const entries = this.entries();
    if (!listStyle) {
      const forms = [`[${entries[position.index]?.label ?? ''}]`];
      return { kind: 'value', forms, hint: `${position.index + 1}/${entries.length}` };
    }
    const rows: readonly { label: string }[] =
      entries.length > 0 ? entries : [{ label: `(${listStyle.empty})` }];
    return {
      kind: 'list',
      viewIn: (height) => position.viewOf(rows, height, ({ label }) => ({ label, value: '' })),
    };
  }

  adjust(direction: Direction, run: number): void {
    const count = this.entries().length;
    this.position.moveBy(direction * strideFor(count, run), count, this.listStyle?.wraps ?? true);
  }

  /** In a list, the next option is the one below. */
  upOrDown(direction: Direction, run: number): void {
    this.adjust((this.listStyle ? -direction : direction) as Direction, run);
  }

  select(): EditStep {
    return this.entries().length > 0 ? 'confirm' : 'cancel';
  }

  /** Goes to the next option that starts with the character. */
  type(character: string): EditStep {
    this.entries();
    this.position.index = this.options.nextStartingWith(character, this.position.index);
    return 'stay';
  }

  /** The options as they are now. In a new list, the marker stays on its option, or else at its place. */
  private entries(): readonly Option[] {
    const { options: before, position } = this;
    const options = (this.options = this.newestOptions());
    if (options !== before) {
      const marked = before.all[position.index];
      const index = marked ? options.indexOfSame(marked) : options.indexOf(this.startValue);
      position.index = index >= 0 ? index : Math.max(Math.min(position.index, options.all.length - 1), 0);
    }
    return options.all;
  }
}
