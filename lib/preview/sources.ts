// Runs the nodes of a previewed page through the runtime's readers, and gives what each of them prints.
import { InputError } from '../base/errors';
import { MAX_FIELDS, overLimit } from '../base/limits';
import { parseSettings, type Raw } from '../base/values';
import { printReader } from '../messages/print';
import type { Reader, Surroundings } from '../messages/reader';
import { screenReader } from '../messages/screen';
import { FieldError, SCREEN_SPEC } from '../messages/screen-settings';
import type { Command, Print } from '../screen/commands';
import type { DisplaySettings } from '../settings/display';

/** A node that prints on the page, with sample messages. */
export interface Source {
  id: string;
  type: 'lcd-print' | 'lcd-screen';
  settings: Raw;
  /** They arrive in this order. A screen hands them to its fields by their topic. */
  messages: Raw[];
  /** For a screen: a message for the field with the same index, and for no other. It comes before `messages`. */
  fieldMessages?: (Raw | null)[];
  /** Sample values for the context variables that templates read. */
  context?: { flow?: Raw; global?: Raw };
}

/** Whose a field is: a node's id and, for a screen, the index in its `fields`. */
export interface Owner {
  id: string;
  field?: number;
}

export interface Printed {
  owner: Owner;
  /** What the owner shows after its last good message. */
  prints: readonly Print[];
  error?: InputError;
}

function surroundingsOf({ context = {} }: Source): Surroundings {
  const store = (values: Raw = {}) => ({ get: (key: string) => values[key] });
  return { context: { flow: store(context.flow), global: store(context.global) } };
}

export const printsIn = (commands: readonly Command[]): Print[] =>
  commands.flatMap((command) => (command.kind === 'print' ? command.prints : []));

/** A message that is refused leaves what the one before it printed, as it does on the display. */
function printedBy(owner: Owner, createReader: () => Reader, messages: readonly Raw[]): Printed {
  let prints: Print[] = [];
  try {
    const reader = createReader();
    prints = printsIn(reader.atStart?.() ?? []);
    for (const msg of messages) {
      const newer = printsIn(reader.commandsOf(msg));
      // A screen's field keeps its own values, so its latest print holds them all.
      if (newer.length > 0) prints = owner.field === undefined ? [...prints, ...newer] : newer;
    }
    return { owner, prints };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { owner, prints, error: error instanceof FieldError ? error.reason : error };
  }
}

/** Each field is read as a screen of its own, so that a mistake in one leaves the others in the picture. */
function printedByScreen(source: Source, display: DisplaySettings): Printed[] {
  const { id, settings, messages, fieldMessages = [] } = source;
  try {
    const { fields = [] } = parseSettings(SCREEN_SPEC, settings);
    if (fields.length > MAX_FIELDS) throw overLimit(`fields has ${fields.length} fields`, MAX_FIELDS);
    return fields.map((field, index) => {
      const createReader = () =>
        screenReader({ ...settings, fields: [field] }, display, surroundingsOf(source));
      const own = fieldMessages[index];
      return printedBy({ id, field: index }, createReader, own ? [own, ...messages] : messages);
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ owner: { id }, prints: [], error }];
  }
}

export function printedBySource(source: Source, display: DisplaySettings): Printed[] {
  if (source.type === 'lcd-screen') return printedByScreen(source, display);
  const createReader = () => printReader(source.settings, display, surroundingsOf(source));
  return [printedBy({ id: source.id }, createReader, source.messages)];
}
