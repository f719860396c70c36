import { format } from 'date-fns/format';
import { parseISO } from 'date-fns/parseISO';

/** People write YYYY-MM-DD and mean the calendar's year and day, not the week's year and the year's day. */
const asMeant = (pattern: string): string =>
  pattern.replace(/'[^']*'|[YDA]/g, (token) => (token.length === 1 ? token.toLowerCase() : token));

/** Throws a RangeError for a letter that means nothing in a pattern. */
export const formatTime = (date: Date, pattern: string): string => format(date, asMeant(pattern));

export const dateOfIso = (text: string): Date => parseISO(text.toUpperCase());
