// What becomes of a number that lies across a cut. It must never read as another number.
import { isGrouped, shortened } from './numbers';

/** What a cut takes from a text: a whole number, which becomes `###`; its decimals; its unit; or other text. */
export type Loss = 'number' | 'decimals' | 'unit' | 'text';

export interface NumberAtCut {
  start: number;
  end: number;
  text: string;
  /** It is a later part of something such as an IP address or a date, and can be left out. */
  isPart: boolean;
}

// A number, with its thousands marks and any power or fraction. A minus counts only where it can't be a hyphen.
const NUMBER = /(?:(?<![a-z\d])-)?\d+(?:[.,]\d+|['\xa0]\d{3})*(?:(?:e[-+]?|\^)\d+|\p{No}+)?/giu;
/** A time or a date: three or more parts with the same mark between them. */
const CHAIN = /(?<![\d.,])\d+([:/-])\d+(?:\1\d+)+(?![.,]?\d)/g;
const UNIT = /\d\s?[^\s\d]{1,5}(?=\s|$)/g;
const OVERFLOW_MARKS = '###';

function matchAcross(pattern: RegExp, text: string, at: number): RegExpExecArray | undefined {
  for (const match of text.matchAll(pattern)) {
    if (match.index >= at) break;
    if (match.index + match[0].length > at) return match;
  }
  return undefined;
}

const isIpAddress = (text: string): boolean =>
  /^\d+(\.\d+){3}$/.test(text) && text.split('.').every((part) => Number(part) <= 255);

const hasParts = (number: string): boolean =>
  /[.,].*[.,]/.test(number) && (isIpAddress(number) || !isGrouped(number));

/** The number that a cut before the character `at` would split. */
export function numberAcross(text: string, at: number): NumberAtCut | undefined {
  const whole = matchAcross(NUMBER, text, at);
  if (!whole) return undefined;
  const chain = hasParts(whole[0]) ? whole : matchAcross(CHAIN, text, at);
  const match = chain ? matchAcross(/\d+/g, text, at) : whole;
  if (!match) return undefined;
  const { index: start, 0: number } = match;
  return {
    start,
    end: start + number.length,
    text: number,
    isPart: chain !== undefined && start > chain.index,
  };
}

/** What stands in for a number that has no room. */
export const overflowMarks = (room: number): string => OVERFLOW_MARKS.slice(0, room);

/** What shows of a number in the room before the cut: it with fewer decimals, marks, or nothing of a part. */
export function inPlaceOf({ text, isPart }: NumberAtCut, room: number): { text: string; loss: Loss } {
  if (isPart) return { text: '', loss: 'text' };
  const shorter = shortened(text, room);
  return shorter === undefined
    ? { text: overflowMarks(room), loss: 'number' }
    : { text: shorter, loss: 'decimals' };
}

/** What is lost with the characters from `at` on, where that isn't inside a number. */
export function lossFrom(text: string, at: number): Loss | undefined {
  if (text.slice(at).trim() === '') return undefined;
  return matchAcross(UNIT, text, at) ? 'unit' : 'text';
}
