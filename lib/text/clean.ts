/* eslint-disable no-control-regex -- control characters are this file's subject */
import { badSetting } from '../base/errors';

// Windows-1252's characters at 0x80 to 0x9F, where Latin-1 has control codes. Node 20 decodes it as Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const NEVER_IN_TEXT = /[\0-\x06\x0e-\x1a\x1c-\x1f]/;
// The three forms of a terminal's escape code: colours and cursor moves, window titles and links, and the short ones.
const ANSI_ESCAPE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\)|[ -/]*[0-~])/g;
// Some serial devices end a line with \n\r, the wrong way round. That is one line end too.
const LINE_END = /\r*\n(?:\r(?!\r*\n))?|[\r\x85\u2028\u2029]/;
const LAST_LINE_END = /(?:\r{0,2}\n\r?|\r)$/;

/** The text in a buffer: UTF-8, UTF-16 with a byte-order mark, else Latin-1. */
export function decode(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const mark = buffer.length >= 2 && buffer.length % 2 === 0 ? buffer.readUInt16BE() : 0;
  if (mark === 0xfffe) return buffer.toString('utf16le', 2);
  if (mark === 0xfeff) return Buffer.from(buffer).swap16().toString('utf16le', 2);

  let end = buffer.length;
  // C programs end their text with zero bytes, which would otherwise show as the glyph in slot 0.
  while (end > 1 && buffer[end - 1] === 0) end--;
  const utf8 = buffer.toString('utf8', 0, end);
  if (!utf8.includes('\ufffd') || Buffer.from(utf8).equals(buffer.subarray(0, end))) return utf8;

  const latin1 = buffer.toString('latin1', 0, end);
  if (NEVER_IN_TEXT.test(latin1)) {
    throw badSetting('payload', 'is a buffer that is not text; it must be UTF-8 or Latin-1');
  }
  return latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}

/** A quick test for text with no line end and no escape code, which needs no splitting or cleaning. */
export const isOneLine = (text: string): boolean => !/[\x1b\r\n\x85\u2028\u2029]/.test(text);

/** Splits at every kind of line end, and drops terminal escape codes. */
export const linesOf = (text: string): string[] =>
  isOneLine(text)
    ? [text]
    : text
        .replace(ANSI_ESCAPE, '')
        .replace(/\r{3,}/g, '\r\r')
        .split(LINE_END);

/** A value without the spaces, line ends, byte-order mark and escape codes that came with it. */
export const bare = (text: string): string => text.replace(ANSI_ESCAPE, '').trim();

export const withoutLastLineEnd = (text: string): string =>
  text.endsWith('\n') || text.endsWith('\r') ? text.replace(LAST_LINE_END, '') : text;

/** V8 copies the characters of a slice that is shorter than this. */
const SHORTEST_SHARED_SLICE = 13;

/**
 * The same text, for keeping. A slice only points into the text that it was cut from, and so holds on to all
 * of it. Joining it to another text and cutting that makes V8 copy its characters.
 */
export const detached = (text: string): string =>
  text.length < SHORTEST_SHARED_SLICE ? text : ` ${text}`.slice(1);
