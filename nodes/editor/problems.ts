// The runtime's errors name settings as flows and messages do. A form says them with its own labels.
import type { Vocabulary } from '../../lib/base/phrase';
import type { Spec } from '../../lib/base/values';
import { DISPLAY_WORDS, type Words } from './words';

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
