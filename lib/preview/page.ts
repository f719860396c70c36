// The preview of a whole page: several nodes print on one Screen, as they will after a deploy.
import { InputError } from '../base/errors';
import type { Raw } from '../base/values';
import type { Area } from '../screen/area';
import { MAIN_PAGE, type Print } from '../screen/commands';
import { keyOf } from '../screen/field';
import type { Screen } from '../screen/screen';
import { fieldsWipedBy, surveyPage } from '../screen/survey';
import { parseDisplay } from '../settings/display';
import type { Snapshot } from '../display/snapshot';
import { PreviewScreen, START } from './preview-screen';
import { printedBySource, type Owner, type Printed, type Source } from './sources';

export interface PageRequest {
  display: Raw;
  /** The page to show. Without it, that is the main page. */
  page?: string;
  /** They print in this order, so the last lies on top. */
  sources: Source[];
  /** The settings of the display's lcd-glyph nodes. */
  glyphs: Raw[];
}

export interface PreviewedField {
  owner: Owner;
  area: Area;
  /** A later print has removed it, so it isn't in the picture. `area` is where it would be by itself. */
  isWiped: boolean;
  /** It has rows that never show, and hasn't chosen what to do with them. */
  cutsRows: boolean;
}

/** Whenever `by` prints, the field of `wiped` is removed. */
export interface Wipe {
  by: Owner;
  wiped: Owner;
  /** Both have the same row, column, width and height, so each replaces the other. That is often meant. */
  isSamePlace: boolean;
}

export interface PageFacts {
  fields: PreviewedField[];
  wipes: Wipe[];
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

/** The screen knows each owner by its index in the list of all that is printed. */
class Printing {
  private readonly wipes = new Map<string, Wipe>();

  constructor(
    private readonly screen: Screen,
    private readonly all: readonly Printed[],
  ) {}

  /** Prints everything in order. An owner that hits one of the screen's limits gets that as its error. */
  printAll(): void {
    this.all.forEach((printed, index) => {
      try {
        this.noteWipes(printed, index);
        this.screen.apply({ kind: 'print', prints: printed.prints }, String(index), START);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        Object.assign(printed, { prints: [], error });
      }
    });
  }

  /** Messages come in any order, so it also asks what each print would do to the finished page. */
  findWipes(): Wipe[] {
    this.all.forEach((printed, index) => this.noteWipes(printed, index));
    return [...this.wipes.values()];
  }

  private noteWipes({ owner: by, prints }: Printed, index: number): void {
    for (const print of prints) {
      for (const field of this.wipedBy(print)) {
        const other = this.all[Number(field.owner)];
        if (!other || other.owner === by) continue;
        const isSamePlace = other.prints.some(({ place }) => keyOf(place) === keyOf(print.place));
        this.wipes.set(`${index} ${field.owner}`, { by, wiped: other.owner, isSamePlace });
      }
    }
  }

  private wipedBy(print: Print) {
    try {
      return fieldsWipedBy(this.screen, print, START);
    } catch (error) {
      // The page is full, so the print is refused and wipes nothing.
      if (error instanceof InputError) return [];
      throw error;
    }
  }
}

/** Throws `InputError` only for a bad display. A mistake in a source is among the `errors`. */
export function previewPage({ display, page = MAIN_PAGE, sources, glyphs }: PageRequest): PagePreview {
  const settings = parseDisplay(display);
  const screen = new PreviewScreen(settings, glyphs);
  const all = sources.flatMap((source) => printedBySource(source, settings));
  const previewed = new Printing(screen, all);
  previewed.printAll();
  screen.apply({ kind: 'page', to: page }, '', START);

  const rendered = screen.draw();
  const { fields: shown, shapes, slots } = surveyPage(screen, page, START);
  const cutting = screen.view(START).ownersWithCutRows();
  const fields = all.flatMap(({ owner, prints }, index): PreviewedField[] => {
    const cutsRows = cutting.has(String(index));
    const own = shown.filter((field) => field.owner === String(index));
    if (own.length > 0) return own.map(({ area }) => ({ owner, area, isWiped: false, cutsRows }));
    // An alert belongs to no page, but it is in the picture.
    const last = prints.findLast((print) => print.hold ?? (print.everyPage === true || print.page === page));
    return last ? [{ owner, area: screen.areaCoveredBy(last, START), isWiped: !last.hold, cutsRows }] : [];
  });
  const isTimed = rendered.followsWallClock && Number.isFinite(rendered.changesAt);
  return {
    snapshot: rendered.snapshot,
    fields,
    wipes: previewed.findWipes(),
    errors: all.flatMap(({ owner, error }) => (error ? [{ owner, error }] : [])),
    shapes,
    slots,
    staleInMs: isTimed ? rendered.changesAt - START : undefined,
  };
}
