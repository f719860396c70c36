// What the nodes in the editor put on a display's pages, whether they are deployed or not.
import { isList, isRecord, parseSettings } from '../../lib/base/values';
import type { Source } from '../../lib/preview/sources';
import { pageName } from '../../lib/messages/reader';
import { MAIN_PAGE } from '../../lib/screen/commands';
import { takesTurns } from '../../lib/screen/pager';
import { neighboursOf } from './displays';
import type { EditorNode, Raw } from './red';
import { knownSettings, sourceOf } from './samples';
import { countOf, switchOf, usesEnvironment, wordOf } from './values';

/** The page that settings name. A name that is unknown or not allowed counts as the main page. */
export function pageOf({ page }: Raw): string {
  try {
    return parseSettings({ page: pageName }, knownSettings({ page })).page ?? MAIN_PAGE;
  } catch {
    return MAIN_PAGE;
  }
}

const isAlert = (values: Raw): boolean => Number(values.hold) > 0;

/** The other enabled nodes that put text on the pages of the display which `values` name. */
export const printersBeside = (values: Raw, self: EditorNode): EditorNode[] =>
  ['lcd-print', 'lcd-screen']
    .flatMap((type) => neighboursOf(type, values, self))
    .filter((node) => !isAlert(node));

/** The names of the pages that those nodes print on, in order. */
export function pageNames(values: Raw, self: EditorNode): string[] {
  const known = printersBeside(values, self).filter((node) => !usesEnvironment(node.page));
  return [...new Set(known.map(pageOf))].sort((a, b) => a.localeCompare(b, undefined, { numeric: true }));
}

/** The settings of the other enabled lcd-glyph nodes on the display that define a glyph at deploy. */
export const glyphsBeside = (values: Raw, self: EditorNode): Raw[] =>
  neighboursOf('lcd-glyph', values, self)
    .filter((node) => wordOf(node.rows) || wordOf(node.code))
    .map(({ glyph, rows, char, slot, code }) => knownSettings({ glyph, rows, char, slot, code }));

function showsOn(page: string, node: EditorNode): boolean {
  const fields = isList(node.fields) ? node.fields.filter(isRecord) : [node];
  if (takesTurns(page) && fields.some((field) => switchOf(field.everyPage))) return true;
  return !usesEnvironment(node.page) && pageOf(node) === page;
}

/** Where a print is, only a deploy can tell, if its row or column is a `${NAME}`. */
const hasKnownPlace = ({ row, col }: EditorNode): boolean => !usesEnvironment([row, col]);

/** A print on the whole screen comes first, and then those on whole rows, so that they don't wipe the others. */
const printingOrder = ({ type, row, col }: EditorNode): number =>
  type === 'lcd-screen' || countOf(col) ? 2 : countOf(row) ? 1 : 0;

/**
 * All that shares a page with `self`, which has the settings `values`: the enabled prints and screens on the
 * same display, each with its samples, and the display's glyphs. Alerts are left out, as they come and go.
 */
export function pageAround(
  values: Raw,
  self: EditorNode,
): { page: string; sources: Source[]; glyphs: Raw[] } {
  const page = pageOf(values);
  const sources = printersBeside(values, self)
    .filter((node) => showsOn(page, node) && hasKnownPlace(node))
    .sort((one, other) => printingOrder(one) - printingOrder(other))
    .map((node) => sourceOf(node));
  return { page, sources, glyphs: glyphsBeside(values, self) };
}
