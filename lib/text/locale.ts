// What a display's language and time zone mean for its text. Making an Intl formatter is slow, so each is kept.
import { Cache } from '../base/cache';
import { lazy } from '../base/lazy';

export interface LocaleSettings {
  /** A tag such as `de`. Without it, the language is English. */
  language?: string;
  /** Without it, the time zone is the machine's. */
  timeZone?: string;
}

export interface Locale extends LocaleSettings {
  isEnglish: boolean;
  decimalSign: string;
  /** Puts words in the language's order, and "Room 9" before "Room 10". */
  compare(one: string, other: string): number;
  /** Words such as "5 min ago" for -5 minutes. An amount of 0 seconds is "now". */
  relativeTime(amount: number, unit: Intl.RelativeTimeFormatUnit): string;
}

/** Previews can ask for any number of locales, so the store is emptied when it holds this many. */
const MAX_LOCALES = 32;
const locales = new Cache<string, Locale>(MAX_LOCALES);

/** The tag with the digits 0 to 9 and the Gregorian calendar, as an LCD has no other digits. */
export const intlTagOf = (language = 'en'): string =>
  new Intl.Locale(language, { numberingSystem: 'latn', calendar: 'gregory' }).toString();

function decimalSignOf(language: string): string {
  const parts = new Intl.NumberFormat(intlTagOf(language)).formatToParts(0.5);
  return parts.find(({ type }) => type === 'decimal')?.value ?? '.';
}

function makeLocale({ language, timeZone }: LocaleSettings): Locale {
  const isEnglish = language === undefined || /^en\b/.test(language);
  const formatter = (numeric: 'auto' | 'always') =>
    lazy(() => new Intl.RelativeTimeFormat(intlTagOf(language), { style: 'short', numeric }));
  const [inWords, inNumbers] = [formatter('auto'), formatter('always')];
  const collator = lazy(() => new Intl.Collator(intlTagOf(language), { numeric: true }));
  return {
    language,
    timeZone,
    isEnglish,
    decimalSign: language === undefined ? '.' : decimalSignOf(language),
    compare: (one, other) => collator().compare(one, other),
    relativeTime(amount, unit) {
      const words = (amount === 0 ? inWords : inNumbers)().format(amount, unit).replace(/\s/g, ' ');
      // English needs no point after "min", and every cell counts.
      return isEnglish ? words.replaceAll('.', '') : words;
    },
  };
}

export function localeOf(settings: LocaleSettings): Locale {
  const key = `${settings.language ?? ''} ${settings.timeZone ?? ''}`;
  let locale = locales.get(key);
  if (!locale) {
    locales.set(key, (locale = makeLocale(settings)));
  }
  return locale;
}

export const DEFAULT_LOCALE = localeOf({});
