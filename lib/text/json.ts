// A string, which stays; a failed reading as Python and C print it; and the comma after a last entry.
const SLIPS = /("(?:[^"\\]|\\.)*"?)|(-?\b(?:nan|inf|infinity)\b)|,(?=\s*[\]}])/gi;

/** The object or array that a text spells in JSON, if it does. The slips of sensor scripts are forgiven. */
export function parseJson(text: string): unknown {
  if (!/^[{[]/.test(text)) return undefined;
  try {
    return JSON.parse(
      text.replace(SLIPS, (_, string?: string, failed?: string) => string ?? (failed ? 'null' : '')),
    );
  } catch {
    return undefined;
  }
}
