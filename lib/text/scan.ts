// Finds the tags in a template's text. The compiler and the forms both read templates with it.
// It refuses nothing, as a form also reads a template that is only half typed.

export interface TypedTag {
  kind: 'value' | 'section' | 'inverted' | 'end' | 'comment' | 'partial' | 'delimiters';
  /** Where the whole tag starts and ends, with its braces. */
  from: number;
  to: number;
  /** Where `name` and `filters` together start and end. */
  start: number;
  end: number;
  /** As it was typed, with the spaces around it. */
  name: string;
  /** The rest, from the first `|` on. */
  filters: string;
  /** A tag that isn't closed runs to the end of the text. */
  isClosed: boolean;
}

export interface TypedCall {
  /** In small letters. `|1` has the name `round`, and a `|` with nothing after it an empty one. */
  name: string;
  /** Each as it was typed, with its quotes. */
  args: string[];
  /** The arguments are in brackets with commas between them, or there are none. */
  isWellFormed: boolean;
  /** All that stands between its `|` and the next. */
  text: string;
}

const KIND_OF_SIGN: Partial<Record<string, TypedTag['kind']>> = {
  '#': 'section',
  '^': 'inverted',
  '/': 'end',
  '!': 'comment',
  '>': 'partial',
  '=': 'delimiters',
};
const SIGN = /\s*([#^/!>={&])/y;

/** A name ends at the first | that isn't inside a quoted key, such as ["a|b"]. */
const NAME = /^(?:\[\s*"[^"]{0,256}"\s*\]|\[\s*'[^']{0,256}'\s*\]|[^|])*/;
// Phones and word processors turn straight quotes into curly ones, so those are read too.
const QUOTED = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|[“„][^“”]*[“”]|‘[^’]*’`;
const TOKEN = new RegExp(String.raw`${QUOTED}|[|(),]|(?:\[(?:${QUOTED})\]|[^\s|(),"'“„‘])+|\S`, 'g');

export const isNumberToken = (token: string): boolean => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(token);
export const isQuoted = (token: string): boolean => token.length > 1 && /^["'“„‘]/.test(token);
/** An argument without its quotes, if it has any. */
export const unquoted = (token: string): string =>
  isQuoted(token) ? token.slice(1, -1).replace(/\\(["'\\])/g, '$1') : token;

function tagAt(source: string, from: number, open: string, close: string): TypedTag {
  SIGN.lastIndex = from + open.length;
  const [lead = '', sign = ''] = SIGN.exec(source) ?? [];
  const start = from + open.length + lead.length;
  const closer = sign === '{' ? `}${close}` : close;
  const closesAt = source.indexOf(closer, start);
  const isClosed = closesAt >= 0;
  const [end, to] = isClosed ? [closesAt, closesAt + closer.length] : [source.length, source.length];
  const inside = source.slice(start, end);
  const name = inside.includes('|') ? (NAME.exec(inside)?.[0] ?? '') : inside;
  const kind = KIND_OF_SIGN[sign] ?? 'value';
  return { kind, from, to, start, end, name, filters: inside.slice(name.length), isClosed };
}

/** What a tag such as `{{=<% %>=}}` puts in the place of the braces, unless it lacks one of the two. */
export function delimitersOf({ name, filters }: TypedTag): [string, string] | undefined {
  const inside = name + filters;
  const [open, close] = inside
    .slice(0, Math.max(inside.indexOf('='), 0))
    .trim()
    .split(/\s+/);
  return open && close ? [open, close] : undefined;
}

/** Every tag, in the order in which they are written. */
export function scanTags(source: string): TypedTag[] {
  const tags: TypedTag[] = [];
  let [open, close] = ['{{', '}}'];
  for (let from = source.indexOf(open); from >= 0;) {
    const tag = tagAt(source, from, open, close);
    tags.push(tag);
    if (tag.kind === 'delimiters') [open, close] = delimitersOf(tag) ?? [open, close];
    from = source.indexOf(open, tag.to);
  }
  return tags;
}

/** The finished tags that show a value. */
export const valueTags = (source: string): TypedTag[] =>
  scanTags(source).filter(({ kind, isClosed }) => kind === 'value' && isClosed);

/** Puts what `rewrite` gives between the braces of each tag that shows a value. */
export const rewriteTags = (source: string, rewrite: (tag: TypedTag) => string): string =>
  valueTags(source).reduceRight(
    (text, tag) => text.slice(0, tag.start) + rewrite(tag) + text.slice(tag.end),
    source,
  );

/** The template's own words: those before each tag, and those after the last. Any of them may be empty. */
export const wordsAround = (source: string, tags = scanTags(source)): string[] =>
  [...tags, undefined].map((tag, place) => source.slice(tags[place - 1]?.to ?? 0, tag?.from));

/** The template without its tags. */
export const wordsOf = (source: string): string => wordsAround(source).join('');

/** Changes the template's own words, and leaves its tags as they are. */
export function rewriteWords(source: string, rewrite: (words: string) => string): string {
  const tags = scanTags(source);
  const typed = tags.map(({ from, to }) => source.slice(from, to));
  return wordsAround(source, tags)
    .map((words, place) => rewrite(words) + (typed[place] ?? ''))
    .join('');
}

function callOf([name = '', ...rest]: readonly string[], text: string): TypedCall {
  if (isNumberToken(name) && rest.length === 0)
    return { name: 'round', args: [name], isWellFormed: true, text };
  const inside = rest.slice(1, -1);
  const isListed = inside.every((token, place) => (place % 2 === 1 ? token === ',' : !'(),'.includes(token)));
  return {
    name: name.toLowerCase(),
    args: rest.filter((token) => !'(),'.includes(token)),
    isWellFormed: rest.length === 0 || (rest[0] === '(' && rest.at(-1) === ')' && isListed),
    text,
  };
}

/** Takes a tag's `filters` apart. */
export function typedCalls(filters: string): TypedCall[] {
  const groups: { bar: number; tokens: string[] }[] = [];
  for (const { 0: token, index } of filters.matchAll(TOKEN)) {
    if (token === '|') groups.push({ bar: index, tokens: [] });
    else groups.at(-1)?.tokens.push(token);
  }
  return groups.map(({ bar, tokens }, place) =>
    callOf(tokens, filters.slice(bar + 1, groups[place + 1]?.bar)),
  );
}
