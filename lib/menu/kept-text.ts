import { Budget } from '../base/limits';
import { measureFor } from '../charset/measure';
import { FieldPrinter } from '../messages/field-printer';
import { KeptField, type KeptFieldOptions } from '../messages/kept-field';
import { instantOf } from '../messages/reader';
import type { Subscription } from '../messages/subscription';
import { LookUp } from '../text/look-up';
import type { Instant } from '../text/readings';
import type { ChangingText } from './edit';
import type { MenuContext } from './kinds/item-kind';

/** A template over the values in a store, as text: an Info row's value, or a question's prompt. */
export class KeptText {
  private readonly field: KeptField;

  /** Throws `InputError` for a mistake in the template. One that isn't trusted came in a message. */
  constructor(
    template: string,
    private readonly context: MenuContext,
    { isTrusted = true, ...options }: KeptFieldOptions & { isTrusted?: boolean },
  ) {
    const printer = new FieldPrinter({ template }, context.display, context.surroundings, { isTrusted });
    printer.checkContext(new LookUp(new Budget()));
    this.field = new KeptField(context.store, printer, options);
  }

  /** For use inside `ValueStore.receive`. Throws `InputError` if the message's values can't be shown. */
  readonly take = (changed: readonly Subscription[], instant: Instant): void => {
    if (this.field.subscriptions.some((each) => changed.includes(each))) this.field.update(instant);
  };

  readonly at: ChangingText = (now) => {
    const { surroundings, display } = this.context;
    const print = this.field.print(instantOf(surroundings));
    const { content, changesAt = Infinity } = print.live?.(now, measureFor(display.rom)) ?? {
      content: print.content,
    };
    return { text: content.kind === 'text' ? content.lines.join('\n') : '', changesAt };
  };
}
