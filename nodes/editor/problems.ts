// The runtime's errors name settings as flows and messages do. A form says them with its own labels.
import { InputError, phraseOf } from '../../lib/base/errors';
import { type Part, partsOf, type Phrase, type Vocabulary } from '../../lib/base/phrase';
import type { Spec } from '../../lib/base/values';
import { DISPLAY_WORDS, type Words } from './words';

export type { Problem } from './form';

const inQuotes = (label: string | undefined): string | undefined => label && `“${label}”`;

/** The labels of a form. A setting that the form lacks may be one of the display's. */
export function vocabularyOf(spec: Spec, words: Words): Vocabulary {
  return {
    setting(name) {
      if (name.includes('.')) return inQuotes(words.find(name));
      return inQuotes(Object.hasOwn(spec, name) ? words.label(name) : DISPLAY_WORDS.find(`${name}.label`));
    },
    option: (setting, value) =>
      inQuotes(spec[setting]?.options?.includes(value) ? words.option(setting, value) : undefined),
    inside(setting) {
      const kind = spec[setting];
      return kind?.entries ? vocabularyOf(kind.entries, words.inside(setting, kind)) : {};
    },
  };
}

/** A user's value in double quotes, or else a name. */
const QUOTE_OR_NAME = /("(?:[^"\\]|\\.)*"|[a-z]\w*(?:\.\w+)?)/i;

/** Finds the names in an error that is still one sentence. */
export function partsFoundIn(error: unknown): Phrase {
  if (!(error instanceof InputError)) return phraseOf(error);
  const { setting, facts } = error;
  return partsOf(error.parts).flatMap((part, place): Part | Part[] =>
    typeof part === 'string'
      ? part.split(QUOTE_OR_NAME).map((name, index, all) => {
          const isAtFault = name === setting && ((place === 0 && index === 1) || name.includes('.'));
          if (isAtFault || facts.mentions?.includes(name)) return { setting: name };
          if (setting && all[index - 1] === ': ') return { inside: setting, parts: [{ setting: name }] };
          return setting && all[index - 2] === 'is'
            ? { of: setting, value: name.replaceAll('"', ''), text: name }
            : name;
        })
      : part,
  );
}
