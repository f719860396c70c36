import { isClick, type Key, type KeyEvent } from '../base/keys';
import type { ItemEditor } from './editors/item-editor';
import { HeldKeys } from './held-keys';
import type { ValueItem } from './item';
import type { ItemValues } from './item-values';
import type { SessionView } from './key-session';
import { layOutBar } from './layout/bar';
import type { Panel } from './layout/prints';
import type { ValueSender } from './value-sender';

const BAR_MS = 2000;

/** Lets the knob change one number while the menu is closed, as on a radio. */
export class Knob {
  private readonly keys = new HeldKeys();
  /** While the bar shows. The editor has its own value, so a device's late report can't pull the knob back. */
  private turn: { editor: ItemEditor; endsAt: number } | undefined;

  constructor(
    private readonly item: ValueItem,
    private readonly values: ItemValues,
    private readonly sender: ValueSender,
  ) {}

  get dueAt(): number {
    return this.turn?.endsAt ?? Infinity;
  }

  wants(key: Key): boolean {
    return isClick(key) && this.values.isListed(this.item);
  }

  key(event: KeyEvent): void {
    const { item, values } = this;
    this.advance(event.at);
    const editor = this.turn?.editor ?? item.edit?.(values.get(item));
    if (!editor) return;
    const before = editor.value;
    editor.adjust(event.key === 'cw' ? 1 : -1, this.keys.take(event)?.run ?? 0);
    this.turn = { editor, endsAt: event.at + BAR_MS };
    if (editor.value === before) return;
    values.set(item, editor.value);
    this.sender.sendLive(item, editor.value, event.at);
  }

  advance(now: number): void {
    if (now >= this.dueAt) this.end();
  }

  /** The value is saved only now, as every click would wear the SD card. */
  end(): void {
    if (this.turn) this.sender.saveNow();
    this.turn = undefined;
  }

  view(panel: Panel, now: number): SessionView | undefined {
    if (!this.turn) return undefined;
    const { label, row, fractionOf } = this.item;
    const { value } = this.turn.editor;
    const prints = layOutBar(label, row?.(value, now).value ?? '', fractionOf?.(value) ?? 0, panel);
    return { prints, changesAt: Infinity };
  }
}
