// JSON that is still text, as MQTT delivers it. Most of it is never looked at, so it is parsed as rarely as can be.
import { isRecord } from '../base/values';
import { PayloadCopy } from './payload-copy';
import { parsed } from './value-path';

const [QUOTE, COLON, OPEN, CLOSE] = Array.from('":{}', (char) => char.charCodeAt(0));

const mixed = (hash: number, code: number): number => (Math.imul(hash, 31) + code) | 0;

/** A number that is the same for texts with the same keys in the same places. It is 0 for a text with no object. */
export function keysDigest(text: string): number {
  if (!text.includes('{')) return 0;
  let digest = 1;
  let lastQuoted = 0;
  let isQuoted = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      isQuoted = !isQuoted;
      if (isQuoted) lastQuoted = 0;
    } else if (isQuoted) lastQuoted = mixed(lastQuoted, code);
    else if (code === COLON) digest = mixed(digest, lastQuoted);
    else if (code === OPEN || code === CLOSE) digest = mixed(digest, code);
  }
  return digest;
}

/** An object's text with the values of an earlier one that it lacks. Any other text stays as it is. */
export function withEarlier(text: string, earlier: string): string {
  const [values, earlierValues] = [parsed(text), parsed(earlier)];
  if (!isRecord(values) || !isRecord(earlierValues)) return text;
  return JSON.stringify(new PayloadCopy().of(values, earlierValues));
}
