// A sentence that names settings. A flow knows them as `i2cAddress`, and a form as “Address”, so the sentence
// is kept in parts until it is known who reads it. It is plain data, and can be sent to the editor as JSON.

export type Part =
  | string
  /** The name of a setting. A part of one is written with a dot, as in `pins.rs`. */
  | { setting: string }
  /** A value of a setting, which a form may list under a label. `text` is how a flow's author reads it. */
  | { of: string; value: string; text: string }
  | { gpio: number }
  /** What is said about the settings inside a list or an object, such as those of a rule. */
  | { inside: string; parts: Phrase };

export type Phrase = string | readonly Part[];

export const partsOf = (said: Phrase): readonly Part[] => (typeof said === 'string' ? [said] : said);

/** The tag of a template literal: phrase`check ${named('i2cBus')}`. */
export const phrase = (texts: TemplateStringsArray, ...gaps: (Phrase | number)[]): Phrase =>
  texts.flatMap((text, index) => {
    const gap = gaps[index] ?? '';
    return [text, ...partsOf(typeof gap === 'number' ? String(gap) : gap)].filter((part) => part !== '');
  });

export const named = (setting: string): Phrase => [{ setting }];

/** One of a setting's options, such as `append` of `mode`. */
export const optionOf = (setting: string, value: string, text = value): Phrase => [
  { of: setting, value, text },
];

/** A pin of the Pi. A form names it by its place on the header, for someone who typed such numbers. */
export const gpioPin = (gpio: number): Phrase => [{ gpio }];

export const joined = (phrases: readonly Phrase[], separator: string): Phrase =>
  phrases.flatMap((each, index) => [...(index > 0 ? [separator] : []), ...partsOf(each)]);

/** What a reader calls things. Where it has no word of its own, the flow's is used. */
export interface Vocabulary {
  setting?(name: string): string | undefined;
  option?(setting: string, value: string): string | undefined;
  pin?(gpio: number): string | undefined;
  inside?(setting: string): Vocabulary;
}

/** The sentence as text. With no vocabulary, it is worded for a flow. */
export function worded(said: Phrase, vocabulary: Vocabulary = {}): string {
  const wordsOf = (part: Part): string => {
    if (typeof part === 'string') return part;
    if ('setting' in part) return vocabulary.setting?.(part.setting) ?? part.setting;
    if ('of' in part) return vocabulary.option?.(part.of, part.value) ?? part.text;
    if ('gpio' in part) return vocabulary.pin?.(part.gpio) ?? `GPIO ${part.gpio}`;
    return worded(part.parts, vocabulary.inside?.(part.inside));
  };
  return partsOf(said).map(wordsOf).join('');
}

/** The settings that a sentence names, in its order. */
export const settingsIn = (said: Phrase): string[] =>
  partsOf(said).flatMap((part) => (typeof part === 'object' && 'setting' in part ? part.setting : []));
