// Node-RED fills in `${NAME}` from the environment at deploy. The editor can't know such a value, so it
// tries what the value might be, and reports only a mistake that none of those tries gets rid of.
import { InputError } from '../../lib/base/errors';
import { settingsIn } from '../../lib/base/phrase';
import { isList, isRecord, type Spec } from '../../lib/base/values';
import type { Raw } from './red';
import { usesEnvironment } from './values';

/** Values to try for settings whose spec has neither options nor suggestions. */
export type StandIns = Partial<Record<string, readonly string[]>>;

/** Each further `${NAME}` multiplies the tries, and they run at every keystroke. */
const MOST_TRIES = 256;

function blanked(value: unknown): unknown {
  if (isList(value)) return value.map(blanked);
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, blanked(part)]));
  return usesEnvironment(value) ? '' : value;
}

/** What the settings might be after a deploy. In the first, every `${NAME}` is blank. */
export function possibleValues(values: Raw, spec: Spec, standIns: StandIns = {}): Raw[] {
  let possible = [values];
  for (const [name, kind] of Object.entries(spec)) {
    if (!usesEnvironment(values[name])) continue;
    const tries = [blanked(values[name]), ...(standIns[name] ?? kind.options ?? kind.suggestions ?? [])];
    possible = tries
      .flatMap((value) => possible.map((each) => ({ ...each, [name]: value })))
      .slice(0, MOST_TRIES);
  }
  return possible;
}

/** The error may only be there because a `${NAME}` was tried as blank. */
export function mayComeFromEnvironment(error: unknown, values: Raw, spec: Spec): boolean {
  if (!(error instanceof InputError)) return false;
  // Every option of a setting gets its own try, so only the others remain in doubt.
  const others = settingsIn(error.parts).filter((name) => !spec[name]?.options);
  return [error.setting ?? '', ...others].some((path) => {
    const [name = '', part] = path.split(/[.[]/);
    const value = values[name];
    return usesEnvironment(part !== undefined && isRecord(value) ? value[part] : value);
  });
}
