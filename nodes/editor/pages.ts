// What the nodes in the editor put on a display's pages, whether they are deployed or not.
import { parseSettings } from '../../lib/base/values';
import type { PageRequest } from '../../lib/preview/page';
import type { Source } from '../../lib/preview/source';
import { pageName } from '../../lib/messages/reader';
import { MAIN_PAGE } from '../../lib/screen/commands';
import { neighboursOf } from './displays';
import type { Form } from './form';
import type { EditorNode, Raw } from './red';
import { knownSettings, sourceOf } from './samples';
import { countOf, usesEnvironment, wordOf } from './values';

/** The page that settings name. A name that is unknown or not allowed counts as the main page. */
export function pageOf({ page }: Raw): string {
  try {
    return parseSettings({ page: pageName }, knownSettings({ page })).page ?? MAIN_PAGE;
  } catch {
    return MAIN_PAGE;
  }
}

const isAlert = (values: Raw): boolean => Number(values.hold) > 0;

const allPrinters = (values: Raw, self: EditorNode): EditorNode[] =>
  ['lcd-print', 'lcd-screen'].flatMap((type) => neighboursOf(type, values, self));

/** The other enabled nodes that put text on the pages of the display which `values` name. */
export const printersBeside = (values: Raw, self: EditorNode): EditorNode[] =>
  allPrinters(values, self).filter((node) => !isAlert(node));

/** The names of the pages that those nodes print on, in order. */
export function pageNames(values: Raw, self: EditorNode): string[] {
  const known = printersBeside(values, self).filter((node) => !usesEnvironment(node.page));
  return [...new Set(known.map(pageOf))].sort((a, b) => a.localeCompare(b, undefined, { numeric: true }));
}

/** Names for further pages after `own`, such as "main 2", that aren't taken. */
export const newPageNames = (own: string, taken: readonly string[], count = 1): string[] =>
  Array.from({ length: taken.length + count }, (_, n) => `${own} ${n + 2}`)
    .filter((name) => !taken.includes(name))
    .slice(0, count);

const glyphSettings = ({ glyph, rows, char, slot, code }: EditorNode): Raw =>
  knownSettings({ glyph, rows, char, slot, code });

/** The settings of the other enabled lcd-glyph nodes on the display that define a glyph at deploy. */
export const glyphsBeside = (values: Raw, self: EditorNode): Raw[] =>
  neighboursOf('lcd-glyph', values, self)
    .filter((node) => wordOf(node.rows) || wordOf(node.code))
    .map(glyphSettings);

/** Where a print is, only a deploy can tell, if its page, row or column is a `${NAME}`. */
const hasKnownPlace = ({ page, row, col }: EditorNode): boolean => !usesEnvironment([page, row, col]);

/** A print on the whole screen comes first, and then those on whole rows, so that they don't wipe the others. */
const printingOrder = ({ type, row, col }: EditorNode): number =>
  type === 'lcd-screen' || countOf(col) ? 2 : countOf(row) ? 1 : 0;

export type PageContent = Omit<PageRequest, 'display'>;

const contentOf = (printers: readonly EditorNode[], values: Raw, self: EditorNode): PageContent => ({
  sources: printers
    .filter(hasKnownPlace)
    .sort((one, other) => printingOrder(one) - printingOrder(other))
    .map((node) => sourceOf(node)),
  glyphs: neighboursOf('lcd-glyph', values, self).map(glyphSettings),
});

/**
 * The page of `self`, which has the settings `values`, with the other enabled prints, screens and glyphs of its
 * display. Alerts are left out, as they come and go.
 */
export const pageAround = (values: Raw, self: EditorNode): PageContent => ({
  page: pageOf(values),
  ...contentOf(printersBeside(values, self), values, self),
});

/** The page of a print's or a screen's open form, with that node on top. `known` are a screen's real messages, oldest first. */
export function pageContent(form: Form, known?: readonly Raw[]): PageContent {
  const values = form.values();
  const around = pageAround(values, form.node);
  return {
    ...around,
    sources: [...around.sources, { ...sourceOf(form.node, values, known), inFocus: true }],
  };
}

/** All that prints on a display, with each node in focus. What was only tried in a print's form doesn't count. */
export function wholeDisplay(display: EditorNode): PageContent {
  const values = { display: display.id };
  const { sources, glyphs } = contentOf(allPrinters(values, display), values, display);
  const inFocus = (source: Source) => ({
    ...source,
    inFocus: true,
    ...(source.type === 'lcd-print' && { messages: [] }),
  });
  return { sources: sources.map(inFocus), glyphs };
}
