// Runs settings and messages through the runtime's own readers, and gives what they print.
import { InputError, NestedError } from '../base/errors';
import { Budget } from '../base/limits';
import type { Raw } from '../base/values';
import { printReader } from '../messages/print';
import type { Reader, Surroundings } from '../messages/reader';
import { screenReader } from '../messages/screen';
import type { Command, Print } from '../screen/commands';
import type { DisplaySettings } from '../settings/display';
import { LookUp } from '../text/look-up';
import { namesIn, takesMessages } from './field-names';
import type { Source } from './source';

/** What a node is given. */
export type Supply = Pick<Source, 'messages' | 'kept' | 'context'>;

/** What one field shows after its last good message. */
export interface Outcome {
  prints: readonly Print[];
  /** The supply had something for it, or it needs nothing. */
  hasValues: boolean;
  /** Of a screen's fields, the one that had a message last has the highest. */
  arrival?: number;
  /** Why it refused a message. That leaves what the one before printed, as it does on the display. */
  error?: InputError;
}

const printsIn = (commands: readonly Command[] = []): Print[] =>
  commands.flatMap((command) => (command.kind === 'print' ? command.prints : []));

function surroundingsOf({ context = {} }: Supply): Surroundings {
  const store = (values: Raw = {}) => ({ get: (key: string) => values[key] });
  return { context: { flow: store(context.flow), global: store(context.global) } };
}

/** Gives the `InputError` that `work` throws, if it throws one. */
export function refusalOf(work: () => unknown): InputError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const restore = ({ memory }: Reader, { kept }: Supply): boolean =>
  kept !== undefined && memory?.restore(kept) === true;

export function runPrint(settings: Raw, supply: Supply, display: DisplaySettings): Outcome {
  const prints: Print[] = [];
  let hasValues = false;
  const readings = namesIn(settings).filter(({ kind }) => kind === 'reading');
  const error = refusalOf(() => {
    const reader = printReader(settings, display, surroundingsOf(supply));
    hasValues = restore(reader, supply);
    prints.push(...printsIn(reader.atStart?.()));
    for (const msg of supply.messages) {
      const lookUp = new LookUp(new Budget());
      hasValues ||=
        readings.length === 0 || readings.some((name) => lookUp.inMessage(name, msg) !== undefined);
      prints.push(...printsIn(reader.commandsOf(msg)));
    }
  });
  return { prints, hasValues, error };
}

/** All the fields share one reader, so that each message is parsed once. None of them may have a mistake. */
export function runScreen(
  settings: Raw & { fields: readonly Raw[] },
  supply: Supply,
  display: DisplaySettings,
): { outcomes: Outcome[]; isShown: boolean } {
  const reader = screenReader(settings, display, surroundingsOf(supply));
  restore(reader, supply);
  const errors = new Map<unknown, InputError>();
  for (const msg of supply.messages) {
    const error = refusalOf(() => reader.commandsOf(msg));
    if (error instanceof NestedError) errors.set(error.place[1], error.reason);
  }
  const prints = printsIn(reader.atStart());
  const outcomes = settings.fields.map((field, index) => ({
    prints: prints.filter((print) => print.field === index),
    hasValues: reader.arrivalOf(index) > 0 || errors.has(index) || !takesMessages(field),
    arrival: reader.arrivalOf(index),
    error: errors.get(index),
  }));
  return { outcomes, isShown: reader.isShown };
}

/** What the fields of a screen show after each message that gives them a value, or else before any. Throws `InputError`. */
export function printsAfterEach(
  fields: readonly Raw[],
  messages: readonly Raw[],
  display: DisplaySettings,
): Print[] {
  const reader = screenReader({ fields }, display);
  const shown = () => printsIn(reader.atStart());
  const prints = messages.flatMap((msg) => {
    reader.commandsOf(msg);
    return reader.arrivalOf(0) > 0 ? shown() : [];
  });
  return prints.length > 0 ? prints : shown();
}
