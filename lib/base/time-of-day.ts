import { fromWord } from './values';

export const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** Reads `6:30`, `06:30`, or `06:30:00` as Home Assistant sends it. */
function minutesSinceMidnight(word: string): number | undefined {
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::[0-5]\d)?$/.exec(word);
  return match ? Number(match[1]) * 60 + Number(match[2]) : undefined;
}

/** A time of day, as the minutes since midnight. */
export const MINUTE_OF_DAY = fromWord('a time of day such as 22:00', minutesSinceMidnight);

/** A time of day, as text such as `06:30`. */
export const TIME_OF_DAY = fromWord('a time of day such as 06:30', (word) => {
  const minutes = minutesSinceMidnight(word);
  return minutes === undefined
    ? undefined
    : `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
});
