// The text of a menu's `info` item: a template over the last message on the item's topic.
import { Budget } from '../base/limits';
import type { Raw } from '../base/values';
import { measureFor } from '../charset/measure';
import type { Print } from '../screen/commands';
import type { DisplaySettings } from '../settings/display';
import { LookUp } from '../text/look-up';
import { readValues } from '../text/readings';
import { FieldPrinter } from './field-printer';
import { KeptField } from './kept-field';
import { instantOf, type Surroundings } from './surroundings';
import { ValueStore } from './value-store';

/** `received.at`, `now` and `changesAt` are the monotonic milliseconds of `Clock.now()`. */
export type InfoText = (
  received: { msg: Raw; at: number } | undefined,
  now: number,
) => { text: string; changesAt: number };

/**
 * Compiles an item's template, and throws `InputError` for a mistake in it. The result copies its values out
 * of `received` the first time that it sees that object, and throws `InputError` then if they can't be shown.
 */
export function compileInfo(
  template: string,
  display: DisplaySettings,
  surroundings: Surroundings = {},
): InfoText {
  const printer = new FieldPrinter({ template }, display, surroundings, { isTrusted: true });
  printer.checkContext(new LookUp(new Budget()));
  const prints = new WeakMap<object, Print>();

  function printFor(received: Parameters<InfoText>[0]): Print {
    const instant = instantOf(surroundings);
    if (!received) return new KeptField(new ValueStore(), printer).print(instant);
    let print = prints.get(received);
    if (!print) {
      const budget = new Budget();
      const readings = readValues(printer.values, received.msg, { now: received.at, budget, copies: true });
      prints.set(received, (print = printer.printValues({ readings }, instant, budget, true)));
    }
    return print;
  }

  return (received, now) => {
    const print = printFor(received);
    const { content, changesAt } = print.live?.(now, measureFor(display.rom)) ?? {
      ...print,
      changesAt: Infinity,
    };
    return { text: content.kind === 'text' ? content.lines.filter(Boolean).join(' ') : '', changesAt };
  };
}
