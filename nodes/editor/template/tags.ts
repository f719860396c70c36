// Finds and changes the tags in a template's text while it is being typed, when it may not compile yet.

export interface TypedTag {
  /** Where the text between the braces starts and ends. */
  start: number;
  end: number;
  name: string;
  /** The rest, from the first `|` on. */
  filters: string;
}

/** A tag that shows a value. Sections, their ends and comments start with a sign of their own. */
const VALUE_TAG = /(\{\{[{&]?)(?![{&]|\s*[#^/!>=])((?:\[[^\]]*\]|[^|{}[])+)(\|[^]*?)?\}\}/g;

export function tagsOf(template: string): TypedTag[] {
  return [...template.matchAll(VALUE_TAG)].map(({ 1: braces = '', 2: name = '', 3: filters = '', index }) => {
    const start = index + braces.length;
    return { start, end: start + name.length + filters.length, name, filters };
  });
}

const withTag = (template: string, { start, end }: TypedTag, inside: string): string =>
  template.slice(0, start) + inside + template.slice(end);

/** Puts what `rewrite` gives between each tag's braces. */
export const rewriteTags = (template: string, rewrite: (tag: TypedTag) => string): string =>
  tagsOf(template).reduceRight((text, tag) => withTag(text, tag, rewrite(tag)), template);
