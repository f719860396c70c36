// Judges settings by a form's description, whether or not the form is open.
import { InputError, phraseOf } from '../../lib/base/errors';
import { type Phrase, worded } from '../../lib/base/phrase';
import type { Spec } from '../../lib/base/values';
import { possibleDisplays } from './displays';
import { mayComeFromEnvironment, possibleValues } from './environment';
import type { Check, FormDescription, Problem } from './form';
import { vocabularyOf } from './problems';
import type { EditorNode, Raw } from './red';
import { mayReceiveSettings } from './upstream';
import { shared } from './words';

/** The names under which a spec's settings are stored. */
export const storedNames = (spec: Spec): string[] =>
  Object.entries(spec).flatMap(([name, kind]) => (kind.control === 'typed' ? [name, `${name}Type`] : name));

type Labelled = Pick<FormDescription, 'spec' | 'words' | 'pinName'>;

/** `max is 5; it must be above min` becomes `“To” is 5; it must be above “From”`. */
export const inFormWords = ({ spec, words, pinName }: Labelled, said: Phrase, values: Raw): string =>
  worded(said, { ...vocabularyOf(spec, words), pin: (gpio) => pinName?.(gpio, values) });

export function explain(form: Labelled, error: unknown, values: Raw): Problem {
  const message = inFormWords(form, phraseOf(error), values);
  const { setting, settingPath } = error instanceof InputError ? error : {};
  return { message, setting, settingPath };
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
