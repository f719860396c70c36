import { textOf } from './values';

/** A glyph's name as text holds it, such as `:ring:`, whether or not it was typed with its colons. */
export function nameInText(glyph: unknown): string {
  const name = textOf(glyph).trim().replace(/^:|:$/g, '');
  return name && `:${name}:`;
}
