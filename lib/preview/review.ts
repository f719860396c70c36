// Finds what a display's fields hide of each other, and what is cut, on all of its pages.
import type { Raw } from '../base/values';
import { areaAskedFor, digitRows, isWholeScreen, touches, type Area } from '../screen/area';
import { roomFor } from '../screen/canvas';
import { MAIN_PAGE, type Print } from '../screen/commands';
import { Field, keyOf } from '../screen/field';
import { fitOf, sizeOfAll, type Fit } from './fit';
import type { LayoutContext } from '../screen/layout-context';
import { takesTurns } from '../screen/pager';
import { areaOfField, formatIn } from './field-area';
import type { Finding } from './findings';
import { charge } from './limits';
import { ownerKey } from './source';
import type { Printed } from './sources';
import { unknownIcons } from './unknowns';

const MOST_FINDINGS = 256;
const LONGEST_QUOTE = 40;

/** One thing that a field may show, as it lies on a page. */
interface Laid {
  printed: Printed;
  print: Print;
  fit: Fit;
}

interface Start {
  printed: Printed;
  bounds: Area;
}

export const showsOn = (page: string, print: Print): boolean =>
  !print.hold && (print.everyPage ? takesTurns(page) : print.page === page);

/** Whether one node's field is meant to lie over another's. */
function takeTurns(one: Laid, other: Laid): boolean {
  const arePrints = [one, other].every(({ printed }) => printed.source.type === 'lcd-print');
  const isSameLayer = Boolean(one.print.everyPage) === Boolean(other.print.everyPage);
  // A screen with a condition is meant to come in front for a while.
  if (one.print.isConditional || (isSameLayer && other.print.isConditional)) return true;
  if (!arePrints || !isSameLayer) return false;
  // The usual ways to show one thing or another are two prints in the very same place, and one on the whole screen.
  const places = [one.print.place, other.print.place];
  return keyOf(one.print.place) === keyOf(other.print.place) || places.some(isWholeScreen);
}

/** A screen's own fields are left to its form, which knows their order. */
const hides = (over: Laid, under: Laid): boolean =>
  over.printed.source !== under.printed.source &&
  (over.print.everyPage === true || !under.print.everyPage) &&
  over.fit.covers.some((area) => under.fit.written.some((cells) => touches(area, cells))) &&
  !takeTurns(over, under);

const excerpt = (text: string): string =>
  text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;

/** The neighbour at whose start a field with no width of its own ends. */
function blockerOf({ print: { place }, fit: { area } }: Laid, starts: readonly Start[]): Start | undefined {
  if (place.col === undefined || place.width !== undefined) return undefined;
  const next = { ...area, left: area.left + area.width, width: 1 };
  return starts.find(({ bounds }) => bounds.left === next.left && touches(bounds, next));
}

function lossFindings(laid: Laid, page: string, starts: readonly Start[], context: LayoutContext): Finding[] {
  const { printed, print, fit } = laid;
  const { owner } = printed;
  if (!fit.loss || !printed.source.inFocus) return [];
  const blocker = blockerOf(laid, starts)?.printed;
  if (blocker && blocker.source !== printed.source)
    return [{ kind: 'covered', owner, by: blocker.owner, page }];
  const { text, shown, side } = fit.loss;
  const needs = sizeOfAll([print], context);
  const { geometry } = context;
  const { top, left, width, height } = areaAskedFor(print.place, geometry);
  const lacksGlass =
    side === 'width'
      ? fit.area.left + fit.area.width >= geometry.cols && Math.max(needs.width, left + width) > geometry.cols
      : Math.max(needs.height, top + height) > geometry.rows;
  return [{ kind: 'cut', owner, text: excerpt(text), shown: shown && excerpt(shown), needs, lacksGlass }];
}

/** `isOnPage` picks the prints that show together. */
function reviewPage(
  all: readonly Printed[],
  page: string,
  isOnPage: (print: Print) => boolean,
  context: LayoutContext,
): Finding[] {
  const stamp = { owner: '', now: context.now, zOrder: 1 };
  // Appended text has no place of its own, and moves on when it is full.
  const own = (prints: readonly Print[]) => prints.filter((print) => isOnPage(print) && !print.append);
  const starts = all.flatMap((printed) =>
    own(printed.prints).map((print) => ({
      printed,
      bounds: new Field(print, stamp).bounds(context.geometry),
    })),
  );
  const bounds = starts.map((start) => start.bounds);
  const count = all.reduce((sum, { likely }) => sum + own(likely).length, 0);
  charge('layout', count);
  charge('comparison', count * count);
  const laid = all.flatMap((printed) =>
    own(printed.likely).map((print) => ({
      printed,
      print,
      fit: fitOf(print, context, (area) => roomFor(area, bounds)),
    })),
  );
  const covered = laid.flatMap((under) => {
    const inFocus = (over: Laid) => under.printed.source.inFocus === true || over.printed.source.inFocus;
    const by = laid.find((over) => inFocus(over) && hides(over, under))?.printed.owner;
    return by ? [{ kind: 'covered', owner: under.printed.owner, by, page } as const] : [];
  });
  return [...covered, ...laid.flatMap((each) => lossFindings(each, page, starts, context))];
}

function isOffGlass({ settings, error }: Printed, { geometry }: LayoutContext): boolean {
  if (!['row', 'col', 'format'].includes(error?.setting ?? '')) return false;
  const { top, left } = areaOfField(settings, geometry);
  return top + (digitRows(formatIn(settings)) ?? 1) > geometry.rows || left >= geometry.cols;
}

/** What went wrong with a field's real values inside its template. */
function valueFindings({ owner, prints, gaps, isMadeUp }: Printed): Finding[] {
  const overflows = isMadeUp ? [] : prints.flatMap((print) => print.overflows ?? []);
  return [
    ...gaps.map((gap) => ({ kind: 'missing', owner, gap }) as const),
    ...overflows.map((name) => ({ kind: 'overflow', owner, name }) as const),
  ];
}

/** One for each field and kind: the same loss is found on every page, and in several of a field's states. */
function keyOfFinding(finding: Finding): string {
  const detail = 'by' in finding ? finding.by.id : 'typed' in finding ? finding.typed : '';
  return `${ownerKey(finding.owner)} ${finding.kind} ${detail}`;
}

/** The findings about the nodes that are in focus. `glyphs` are the settings of the display's lcd-glyph nodes. */
export function review(all: readonly Printed[], glyphs: readonly Raw[], context: LayoutContext): Finding[] {
  const inFocus = all.filter(({ source }) => source.inFocus);
  if (inFocus.length === 0) return [];
  const onPages = all.flatMap(({ prints }) => prints).filter(({ hold, everyPage }) => !hold && !everyPage);
  const pages = new Set([...onPages.map(({ page }) => page), MAIN_PAGE]);
  const found = [
    ...inFocus.flatMap((each): Finding[] =>
      isOffGlass(each, context) ? [{ kind: 'offGlass', owner: each.owner }] : [],
    ),
    ...[...pages].flatMap((page) => reviewPage(all, page, (print) => showsOn(page, print), context)),
    // An alert is meant to cover the rest, so each is looked at by itself.
    ...inFocus.flatMap((each) => reviewPage([each], MAIN_PAGE, ({ hold }) => hold !== undefined, context)),
    ...inFocus.flatMap(({ owner, settings, unknowns }) =>
      [...unknowns, ...unknownIcons(settings, glyphs)].map((unknown) => ({ ...unknown, owner })),
    ),
    ...inFocus.flatMap(valueFindings),
  ];
  const firsts = new Map<string, Finding>();
  for (const finding of found)
    if (!firsts.has(keyOfFinding(finding))) firsts.set(keyOfFinding(finding), finding);
  return [...firsts.values()].slice(0, MOST_FINDINGS);
}
