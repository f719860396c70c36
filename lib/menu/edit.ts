import type { EditStep, ItemEditor } from './editors/item-editor';
import type { Stroke } from './held-keys';
import type { SessionView } from './key-session';
import { layOutEdit } from './layout/edit';
import type { Panel } from './layout/prints';

/** A text, and when it will next be different by itself. */
export type ChangingText = (now: number) => { text: string; changesAt: number };

export const fixedText =
  (text: string): ChangingText =>
  () => ({ text, changesAt: Infinity });

/** One value being edited under a title. It needs no menu around it: a question is an edit too. */
export class Edit {
  constructor(
    public title: ChangingText,
    private readonly editor: ItemEditor,
  ) {}

  get value(): unknown {
    return this.editor.value;
  }

  /** The keys that it takes spell out a secret. */
  get isSecret(): boolean {
    return this.editor.concealedDraft !== undefined;
  }

  act({ key, run }: Stroke): EditStep {
    const { editor } = this;
    if (key === 'select') return editor.select();
    if (key === 'back' || key === 'left') return editor.back?.() ?? 'cancel';
    const direction = key === 'cw' || key === 'up' ? 1 : -1;
    if (key === 'right') editor.next?.();
    else if (editor.upOrDown && (key === 'up' || key === 'down')) editor.upOrDown(direction, run);
    else editor.adjust(direction, run);
    return 'stay';
  }

  type(character: string): EditStep {
    return this.editor.type?.(character) ?? 'stay';
  }

  /** `count` says how many questions wait. */
  view(panel: Panel, now: number, count?: string): SessionView {
    const { text, changesAt } = this.title(now);
    const title = { text, count };
    const concealed = this.editor.concealedDraft?.();
    return {
      ...layOutEdit(title, this.editor.draft(), panel),
      concealedPrints: concealed && layOutEdit(title, concealed, panel).prints,
      changesAt,
    };
  }
}

/** What lies over a menu's open list: the edit of an item, or the question for the PIN. */
export interface Overlay {
  edit: Edit;
  /** Follows each key, and is told `cancel` if the overlay is taken away. */
  follow(step: EditStep, now: number): void;
  /** The menu was opened for this alone. */
  closesMenu: boolean;
  /** When it goes by itself. */
  endsAt?: number;
}
