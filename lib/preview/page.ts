// The preview of a whole page: several nodes print on one screen, as they will after a deploy.
import type { InputError } from '../base/errors';
import type { Raw } from '../base/values';
import type { Snapshot } from '../display/snapshot';
import { cellsIn, GRID_COLS, type Area, type Size } from '../screen/area';
import { MAIN_PAGE } from '../screen/commands';
import { sizeOfAll } from './fit';
import { takesTurns } from '../screen/pager';
import { surveyPage, type SurveyedField } from '../screen/survey';
import { parseDisplay } from '../settings/display';
import type { Finding } from './findings';
import { checkLimits, withinBudget } from './limits';
import { PreviewScreen, START } from './preview-screen';
import { review, showsOn } from './review';
import type { Owner, Source } from './source';
import { printedBySource, type Printed } from './sources';
import { printAll, type Wipe } from './wipes';

export interface PageRequest {
  display: Raw;
  /** The page to show. Without it, that is the main page. */
  page?: string;
  /** They print in this order, so the last lies on top. They may be on any page. */
  sources: Source[];
  /** The settings of the display's lcd-glyph nodes. */
  glyphs: Raw[];
}

export interface PreviewedField {
  owner: Owner;
  area: Area;
  /** The size at which nothing of it is cut. For a node in focus, that goes for all its likely states. */
  needs: Size;
  everyPage: boolean;
  /** The display won't show just this: its value is a guess, or no message can reach it. */
  isMadeUp: boolean;
  /** A later print has removed it, so it isn't in the picture. `area` is where it would be by itself. */
  isWiped: boolean;
  /** It has rows that never show, and hasn't chosen what to do with them. */
  cutsRows: boolean;
}

export interface PageFacts {
  fields: PreviewedField[];
  /** The fields that aren't in the picture, on pages that take turns. A field on every page must keep clear of them. */
  elsewhere: { owner: Owner; area: Area; page: string }[];
  /** The ids of the screens whose condition doesn't hold now. Of these, only one in focus is drawn. */
  hidden: string[];
  wipes: Wipe[];
  /** About the nodes in focus, on all pages. */
  findings: Finding[];
  /** How many drawn shapes the page needs, and how many the panel can show at once. */
  shapes: number;
  slots: number;
  /** If the page shows the date or the time: in how many milliseconds the picture may be out of date. */
  staleInMs?: number;
}

export interface PagePreview extends PageFacts {
  snapshot: Snapshot;
  errors: { owner: Owner; error: InputError }[];
}

function fieldsOf(
  screen: PreviewScreen,
  page: string,
  drawn: readonly Printed[],
  shown: readonly SurveyedField[],
): PreviewedField[] {
  const cutting = screen.view(START).ownersWithCutRows();
  return drawn.flatMap(({ owner, prints, likely, isMadeUp }, index) => {
    const own = shown.filter((field) => field.owner === String(index));
    // An alert belongs to no page, but it is in the picture.
    const last = prints.findLast((print) => print.hold ?? (print.everyPage === true || print.page === page));
    if (!last) return [];
    const needs = sizeOfAll([...prints, ...likely], screen.contextAt(START));
    const facts = {
      owner,
      needs,
      everyPage: last.everyPage === true,
      isMadeUp,
      cutsRows: cutting.has(String(index)),
    };
    if (own.length > 0) return own.map(({ area }) => ({ ...facts, area, isWiped: false }));
    return [{ ...facts, area: screen.areaCoveredBy(last, START), isWiped: !last.hold }];
  });
}

function fieldsElsewhere(
  screen: PreviewScreen,
  page: string,
  all: readonly Printed[],
  drawn: readonly Printed[],
) {
  const isDrawn = new Set(drawn);
  return all.flatMap((printed) =>
    printed.prints
      .filter(
        (print) => !print.hold && takesTurns(print.page) && !(isDrawn.has(printed) && showsOn(page, print)),
      )
      .map((print) => ({ owner: printed.owner, area: screen.areaCoveredBy(print, START), page: print.page })),
  );
}

function drawPage({ display, page = MAIN_PAGE, sources, glyphs }: PageRequest): PagePreview {
  const screen = new PreviewScreen(parseDisplay(display), glyphs);
  const all = sources.flatMap((source) => printedBySource(source, screen.display));
  const findings = review(all, glyphs, screen.contextAt(START));
  const drawn = all.filter(({ isHidden, source }) => !isHidden || source.inFocus);
  const wipes = printAll(screen, drawn);
  screen.apply({ kind: 'page', to: page }, '', START);
  const { snapshot, changesAt, followsWallClock } = screen.draw();
  const { fields: shown, shapes, slots } = surveyPage(screen, page, START);
  return {
    snapshot,
    fields: fieldsOf(screen, page, drawn, shown),
    elsewhere: fieldsElsewhere(screen, page, all, drawn),
    hidden: [...new Set(all.filter(({ isHidden }) => isHidden).map(({ owner }) => owner.id))],
    wipes,
    findings,
    errors: all.flatMap(({ owner, error }) => (error ? [{ owner, error }] : [])),
    shapes,
    slots,
    staleInMs: followsWallClock && Number.isFinite(changesAt) ? changesAt - START : undefined,
  };
}

/** Throws `InputError` for a bad display, and past a limit. A mistake in a source is among the `errors`. */
export function previewPage(request: PageRequest): PagePreview {
  checkLimits(request.sources);
  return withinBudget(() => drawPage(request));
}

/** The cells of a page that show something made up. Each belongs to the last field that lies on it. */
export function madeUpCells(fields: readonly PreviewedField[]): Pick<Area, 'top' | 'left'>[] {
  const layers = [false, true].flatMap((isAbove) => fields.filter(({ everyPage }) => everyPage === isAbove));
  const cells = layers.flatMap(({ area, isMadeUp, isWiped }) =>
    isWiped ? [] : cellsIn(area).map((at) => [at, isMadeUp] as const),
  );
  return [...new Map(cells)]
    .filter(([, isMadeUp]) => isMadeUp)
    .map(([at]) => ({ top: Math.floor(at / GRID_COLS), left: at % GRID_COLS }));
}
