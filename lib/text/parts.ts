// Makes a tree of a template's words, tags and sections. The syntax is Mustache's, but a section may have filters.
import type { InputError } from '../base/errors';
import { overLimit } from '../base/limits';
import type { Name } from './name';
import { mistake, parseTag, type Tag } from './parse-tag';
import { delimitersOf, scanTags, wordsAround, type TypedTag } from './scan';

export interface Section extends Tag {
  /** `{{^name}}` shows its parts when `{{#name}}` wouldn't. */
  inverted: boolean;
  parts: readonly Part[];
}

/** A string is the template's own text. */
export type Part = string | Tag | Section;

export const MAX_DEPTH = 16;

export const tooDeep = (): InputError =>
  overLimit('the template or its value is circular or too deep', `${MAX_DEPTH} levels`);

export const isSection = (part: Tag | Section): part is Section => 'parts' in part;

/** All tags and sections, including those inside sections, in the order in which they are written. */
export function tagsIn(parts: readonly Part[]): (Tag | Section)[] {
  return parts.flatMap((part) =>
    typeof part === 'string' ? [] : isSection(part) ? [part, ...tagsIn(part.parts)] : [part],
  );
}

/** The name of a tag's value, and those among its filters' arguments. */
export function namesOf({ name, calls }: Tag): Name[] {
  const operands = calls.flatMap((call) => call.operands);
  return [name, ...operands.flatMap((operand) => ('name' in operand ? [operand.name] : []))];
}

/** The words and tags in their order. A line with nothing but a section's start or end takes no row. */
function piecesOf(source: string): (string | TypedTag)[] {
  const tags = scanTags(source);
  let line: (string | TypedTag)[] = [];
  const lines = [line];
  wordsAround(source, tags).forEach((words, place) => {
    for (const text of words.match(/[^\n]*\n|[^\n]+/g) ?? []) {
      line.push(text);
      if (text.endsWith('\n')) lines.push((line = []));
    }
    const tag = tags[place];
    if (tag) line.push(tag);
  });
  return lines.flatMap((pieces) => {
    const shows = pieces.some((piece) =>
      typeof piece === 'string' ? /\S/.test(piece) : piece.kind === 'value',
    );
    const tagsAlone = pieces.filter((piece) => typeof piece !== 'string');
    return shows || tagsAlone.length === 0 ? pieces : tagsAlone;
  });
}

function checkTag(tag: TypedTag, text: string): void {
  if (!tag.isClosed) throw mistake(text, `it must be closed with ${text.startsWith('{{{') ? '}}}' : '}}'}`);
  if (tag.kind === 'partial')
    throw mistake(text, "one template can't include another. To show a value, leave out the >");
  if (tag.kind === 'delimiters' && !delimitersOf(tag))
    throw mistake(
      text,
      'to show a value, leave out the =. To use other braces, name both, as in {{=<% %>=}}',
    );
}

/** Throws `InputError` for a mistake in the template. */
export function partsOf(source: string): Part[] {
  const top: Part[] = [];
  const open: { tag: TypedTag; parts: Part[] }[] = [];
  const textOf = ({ from, to }: TypedTag): string => source.slice(from, to);
  const neverEnds = (tag: TypedTag, where = 'after the text that belongs to it'): InputError =>
    mistake(textOf(tag), `that section must be ended with {{/${tag.name.trim().slice(0, 40)}}} ${where}`);

  for (const piece of piecesOf(source)) {
    const { tag: opener, parts = top } = open.at(-1) ?? {};
    if (typeof piece === 'string') {
      const last = parts.at(-1);
      if (typeof last === 'string') parts[parts.length - 1] = last + piece;
      else parts.push(piece);
      continue;
    }
    checkTag(piece, textOf(piece));
    if (piece.kind === 'value') parts.push(parseTag(piece));
    else if (piece.kind === 'section' || piece.kind === 'inverted') {
      if (open.length >= MAX_DEPTH) throw tooDeep();
      const inner: Part[] = [];
      parts.push({ ...parseTag(piece), inverted: piece.kind === 'inverted', parts: inner });
      open.push({ tag: piece, parts: inner });
    } else if (piece.kind === 'end') {
      if (!opener) throw mistake(textOf(piece), 'it ends a section, but none has begun before it');
      if (opener.name.trim() !== piece.name.trim())
        throw neverEnds(opener, `before ${textOf(piece).slice(0, 40)}`);
      open.pop();
    }
  }
  const unended = open.at(-1);
  if (unended) throw neverEnds(unended.tag);
  return top;
}
