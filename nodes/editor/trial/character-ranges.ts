// A text's Characters lists each character that can be chosen. People also write ranges there, such as 0-9.
import type { Raw } from '../red';
import { textOf } from '../values';
import { shared } from '../words';

const RANGE = /\d-\d|[a-z]-[a-z]|[A-Z]-[A-Z]/g;

function speltOut(range: string): string {
  const [first, last] = [range.charCodeAt(0), range.charCodeAt(2)];
  if (last <= first + 1) return range;
  return String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, offset) => first + offset));
}

/** A warning if the characters seem to be meant as ranges, and the settings that spell those out. */
export function rangeWarning(
  characters: unknown,
): { message: string; label: string; changes: Raw } | undefined {
  const typed = textOf(characters);
  const range = typed.match(RANGE)?.find((each) => speltOut(each) !== each);
  if (!range) return undefined;
  return {
    message: shared('trial.range.message', { range, first: range.charAt(0), last: range.charAt(2) }),
    label: shared('trial.range.fix', { first: range.charAt(0), last: range.charAt(2) }),
    changes: { characters: typed.replace(RANGE, speltOut) },
  };
}
