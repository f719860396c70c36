import { Edit, fixedText } from './edit';
import type { EditStep, ItemEditor } from './editors/item-editor';
import type { Stroke } from './held-keys';
import { hasValue, type Item } from './item';
import type { ItemValues } from './item-values';
import type { ValueSender } from './value-sender';

/** The edit of one of a menu's items. That of a live item sends each value that the keys come to. */
export class ItemEdit extends Edit {
  private readonly oldValue: unknown;
  /** The value before the last key. A new list of options may change it too, and that sends nothing. */
  private valueBeforeKey: unknown;
  private sent: { value: unknown } | undefined;

  constructor(
    private readonly item: Item,
    editor: ItemEditor,
    private readonly values: ItemValues,
    private readonly sender: ValueSender,
  ) {
    super(fixedText(item.title ?? item.label), editor);
    this.oldValue = values.get(item);
  }

  override act(stroke: Stroke): EditStep {
    this.valueBeforeKey = this.value;
    return super.act(stroke);
  }

  override type(character: string): EditStep {
    this.valueBeforeKey = this.value;
    return super.type(character);
  }

  /** Follows a key that didn't confirm. Cancelling sends the old value again. */
  followLive(step: EditStep, now: number): void {
    const { item, value, sent, oldValue, values, sender } = this;
    if (!item.isLive || !hasValue(item)) return;
    if (step === 'stay' && value !== this.valueBeforeKey) {
      this.sent = { value };
      sender.sendLive(item, value, now);
    }
    if (step === 'stay' || !sent) return;
    // A choice that had no value has nothing to go back to, so it keeps what the flow was last told.
    const finalValue = oldValue === undefined ? sent.value : oldValue;
    if (oldValue !== undefined) sender.sendLive(item, oldValue, now);
    // The device may have reported the values on the way.
    if (values.get(item) === finalValue) return;
    values.set(item, finalValue);
    sender.saveLater();
  }
}
