import { partsOf, type Phrase, settingsIn, worded } from './phrase';

/** What an admin route's reply says of a value that was refused. */
export interface InputFacts {
  /** The value, as the text quotes it. */
  value?: string;
  /** What would have been accepted. It completes "it must be …". */
  allowed?: string;
}

/** An error that a form can say with its own labels. `message` is worded for a flow. */
export class PhrasedError extends Error {
  constructor(
    readonly parts: Phrase,
    options?: ErrorOptions,
  ) {
    super(worded(parts), options);
  }
}

/** The way to a setting, such as `['fields', 2, 'row']`. Places in a list count from 0. */
export type SettingPath = readonly (string | number)[];

/** A setting or message that can't be used. Nothing has changed when one is thrown. */
export class InputError extends PhrasedError {
  readonly settingPath: SettingPath;

  /** `at` is the setting at fault, whose box a form marks. Left out, it is the first that `parts` names. */
  constructor(
    parts: Phrase,
    at: string | SettingPath = settingsIn(parts).slice(0, 1),
    readonly facts: InputFacts = {},
  ) {
    super(parts);
    this.settingPath = typeof at === 'string' ? [at] : at;
  }

  /** The node's own setting that holds the mistake. */
  get setting(): string | undefined {
    const [first] = this.settingPath;
    return typeof first === 'string' ? first : undefined;
  }

  override toString(): string {
    return this.message;
  }
}

/** A mistake inside a setting: in an entry of a list, such as a rule or a field, or in an object. */
export class NestedError extends InputError {
  /** `title` says where for the reader, such as "rule 2". `reason` speaks of the entry's own settings. */
  constructor(
    readonly place: readonly [setting: string, ...SettingPath],
    title: Phrase,
    readonly reason: InputError,
  ) {
    super(
      [...partsOf(title), ': ', { inside: place[0], parts: reason.parts }],
      [...place, ...reason.settingPath],
    );
  }
}

/** Runs `work`, and makes an `InputError` of it say where it lies: within(['rules', 1], 'rule 2', …). */
export function within<T>(place: NestedError['place'], title: Phrase, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new NestedError(place, title, error) : error;
  }
}

/** The error that starts with a setting's name: badSetting('options', 'is empty; add one'). */
export const badSetting = (setting: string, rest: Phrase): InputError =>
  new InputError([{ setting }, ' ', ...partsOf(rest)]);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const phraseOf = (error: unknown): Phrase =>
  error instanceof PhrasedError ? error.parts : messageOf(error);
