import { format } from 'date-fns/format';
import { parseISO } from 'date-fns/parseISO';

/** What people write from habit, and what they mean. Taken at its word, HH:MM would show the month. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/d{4}/g, 'EEEE'],
  [/ddd/g, 'EEE'],
  [/Y/g, 'y'],
  [/D/g, 'd'],
  [/A/g, 'a'],
  [/(?<=[Hh]:)MM/g, 'mm'],
  [/(?<=mm:)SS/g, 'ss'],
  [/(?<=[dy][-./])mm|mm(?=[-./][dy])/g, 'MM'],
];

const asMeant = (pattern: string): string =>
  pattern.replace(/'[^']*'|[^']+/g, (part) =>
    part.startsWith("'") ? part : HABITS.reduce((text, [habit, meant]) => text.replace(habit, meant), part),
  );

/** Throws a RangeError for a letter that means nothing in a pattern. */
export const formatTime = (date: Date, pattern: string): string => format(date, asMeant(pattern));

export const dateOfIso = (text: string): Date => parseISO(text.toUpperCase());
