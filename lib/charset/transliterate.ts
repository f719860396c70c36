import anyAscii from 'any-ascii';

/** The nearest ASCII, or `?`. */
export function transliterate(char: string): string {
  const ascii = anyAscii(char);
  // An emoji comes back as its :name:, which would fill a row.
  return ascii === '' || /^:.+:$/.test(ascii) ? '?' : ascii;
}
