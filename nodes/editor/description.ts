// What a node's editor tells the framework about its form, and how the framework judges settings by it.
import { InputError } from '../../lib/base/errors';
import { type Phrase, worded } from '../../lib/base/phrase';
import type { Spec } from '../../lib/base/values';
import type { DisplaySettings } from '../../lib/settings/display';
import { possibleDisplays } from './displays';
import { mayComeFromEnvironment, possibleValues, type StandIns } from './environment';
import type { Form } from './form';
import { partsFoundIn, type Problem, vocabularyOf } from './problems';
import type { EditorNode, Raw } from './red';
import { mayReceiveSettings } from './upstream';
import { shared, type Words } from './words';

type Check = (values: Raw, display: DisplaySettings, node: EditorNode) => unknown;

export interface FormDescription {
  spec: Spec;
  words: Words;
  /** The sections, besides `main`, that have no heading and can't be folded. */
  plainSections?: readonly string[];
  /**
   * Throws an `InputError` for settings that can't work, which marks the node. It never sees a `${NAME}`.
   * Where the display or a value isn't known, it runs several times, and one success is enough.
   */
  check?: Check;
  /**
   * Like `check`, for settings that can't work unless a message fills in others. They mark the node too,
   * but give only a warning where a node before it may set `msg.lcd`.
   */
  checkAlone?: Check;
  /** What works, but is probably not what was meant. It is asked only when `check` passes. */
  warn?: (values: Raw, node: EditorNode) => Problem[];
  standIns?: StandIns;
  /** Puts a likely value in place of a `${NAME}` that can't be tried as blank, such as a needed pin. */
  assume?: (values: Raw) => Raw;
  /** What to call a GPIO in an error, if not by its GPIO number. */
  pinName?: (gpio: number, values: Raw) => string | undefined;
  /** Changes an error's text further, once it has the form's labels. */
  reword?: (message: string, values: Raw) => string;
  /** Adds the form's own parts to the rows that the spec gave. */
  open?: (form: Form) => void;
  /** The last chance to tidy what was typed. */
  beforeSave?: (form: Form) => void;
}

/** The names under which a spec's settings are stored. */
export const storedNames = (spec: Spec): string[] =>
  Object.entries(spec).flatMap(([name, kind]) => (kind.control === 'typed' ? [name, `${name}Type`] : name));

type Labelled = Pick<FormDescription, 'spec' | 'words' | 'pinName' | 'reword'>;

/** `max is 5; it must be above min` becomes `“To” is 5; it must be above “From”`. */
export const inFormWords = ({ spec, words, pinName }: Labelled, said: Phrase, values: Raw): string =>
  worded(said, { ...vocabularyOf(spec, words), pin: (gpio) => pinName?.(gpio, values) });

export function explain(form: Labelled, error: unknown, values: Raw): Problem {
  const message = inFormWords(form, partsFoundIn(error), values);
  const { setting, settingPath } = error instanceof InputError ? error : {};
  return { message: form.reword?.(message, values) ?? message, setting, settingPath };
}

function findProblem(
  check: Check | undefined,
  description: FormDescription,
  given: Raw,
  node: EditorNode,
): Problem | undefined {
  const { spec, standIns } = description;
  if (!check) return undefined;
  const values = description.assume?.(given) ?? given;
  const errors: unknown[] = [];
  for (const display of possibleDisplays(values.display)) {
    for (const tried of possibleValues(values, spec, standIns)) {
      try {
        check(tried, display, node);
        return undefined;
      } catch (error) {
        errors.push(error);
      }
    }
  }
  const inDoubt = errors.some((error) => mayComeFromEnvironment(error, values, spec));
  return inDoubt ? undefined : explain(description, errors[0], values);
}

/** Why these settings can't work, if they can't. `values.display` is the id of their display. */
export function problemOf(description: FormDescription, values: Raw, node: EditorNode): Problem | undefined {
  const problem = findProblem(description.check, description, values, node);
  if (problem) return problem;
  const alone = findProblem(description.checkAlone, description, values, node);
  return alone && !mayReceiveSettings(node) ? alone : undefined;
}

/** What is probably not meant, in settings that have no problem. */
export function warningsOf(description: FormDescription, values: Raw, node: EditorNode): Problem[] {
  const warnings = description.warn?.(values, node) ?? [];
  const alone = findProblem(description.checkAlone, description, values, node);
  return alone
    ? [{ ...alone, message: shared('common.unlessFilledIn', { problem: alone.message }) }, ...warnings]
    : warnings;
}
