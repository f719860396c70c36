import { countGlyphs } from '../charset/cell';
import { areaOfPlace, cellsIn, type Area } from './area';
import { Canvas } from './canvas';
import type { Print } from './commands';
import type { LayoutContext } from './layout-context';
import { startsOn, type Page } from './page';
import { paintLayers } from './pages';
import type { Screen } from './screen';

/** A field, for the editor's previews. */
export interface SurveyedField {
  /** The node that printed it. */
  owner: string;
  /** The cells that it covers. For a field with no width, that depends on its text and its neighbours. */
  area: Area;
}

export interface PageSurvey {
  /** Its fields, with those that are on every page last. */
  fields: SurveyedField[];
  /** How many drawn shapes it needs, and how many the panel can show at once. */
  shapes: number;
  slots: number;
}

/** The fields and terminals of a page, each with what the editor needs to know of it. */
function partsOf(page: Page, starts: readonly Area[], context: LayoutContext) {
  return [
    ...page.fields.map((field) => ({
      id: field.stamp,
      surveyed: { owner: field.stamp.owner, area: page.layOut(field, context, starts).area },
    })),
    ...page.terminals.map(({ key, area, cells }) => ({
      id: key,
      surveyed: { owner: [...cells.values()].at(-1)?.owner ?? '', area },
    })),
  ];
}

/** What lies on a page, without any alert or cover. */
export function surveyPage(screen: Screen, name: string, now: number): PageSurvey {
  const context = screen.contextAt(now);
  const layers = screen.pages.layersOf(name);
  const starts = startsOn(layers, context);
  const busiest = { ...context, atBusiestStep: true };
  const canvas = new Canvas(busiest);
  paintLayers(canvas, layers, busiest);
  const visible = cellsIn(areaOfPlace({}, screen.geometry, false)).flatMap((at) => canvas.cells[at] ?? []);
  return {
    fields: layers.flatMap((page) => partsOf(page, starts, context).map(({ surveyed }) => surveyed)),
    shapes: countGlyphs([...visible, ...screen.glyphs.pinned.values()]),
    slots: screen.geometry.slots,
  };
}

/** The fields that a print would remove, including the one that it replaces. The screen stays as it is. */
export function fieldsWipedBy(screen: Screen, print: Print, now: number): SurveyedField[] {
  if (print.hold || print.append) return [];
  const context = screen.contextAt(now);
  const page = screen.pages.targetOf(print);
  const after = page.replace(print, { owner: '', now, zOrder: Infinity }, context);
  const kept = new Set([...after.fields.map(({ stamp }) => stamp), ...after.terminals.map(({ key }) => key)]);
  return partsOf(page, page.starts(context), context)
    .filter(({ id }) => !kept.has(id))
    .map(({ surveyed }) => surveyed);
}

/** What a node has on the pages at `now`, as prints that stand still. A graph is left out, as its past isn't in its print. */
export function stillPrintsOf(screen: Screen, owner: string, now: number): Print[] {
  const { pages } = screen;
  const context = screen.contextAt(now);
  return [...pages.names.map((name) => pages.named(name)), pages.shared]
    .flatMap(({ fields }) => fields)
    .filter(({ stamp, print }) => stamp.owner === owner && print.format !== 'sparkline')
    .map((field) => ({
      ...field.print,
      content: field.contentAt(context).content,
      live: undefined,
      stale: undefined,
    }));
}
