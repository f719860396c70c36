// What the preview of a page has found out about a node's neighbours, in words.
import type { Wipe } from '../../lib/preview/page';
import type { Owner } from '../../lib/preview/sources';
import type { Area } from '../../lib/screen/area';
import type { PageReply } from '../admin/routes/preview';
import { titleOf } from './live-page';
import type { Problem } from './problems';
import { shared } from './words';

/** Gives the fix that confines a field to an area in which it wipes nobody, if the form can do that. */
export type Confine = (owner: Owner, to: Area) => Problem['fix'];

const keyOf = ({ id, field }: Owner): string => `${id} ${field ?? ''}`;

/** The largest rectangle of `area` that lies beside `spared`. */
function largestPartBeside(area: Area, spared: Area): Area {
  const [below, right] = [spared.top + spared.height, spared.left + Math.max(spared.width, 1)];
  const clipped = (top: number, left: number, bottom: number, end: number): Area => {
    [top, left] = [Math.max(top, area.top), Math.max(left, area.left)];
    const height = Math.max(0, Math.min(bottom, area.top + area.height) - top);
    return { top, left, height, width: Math.max(0, Math.min(end, area.left + area.width) - left) };
  };
  return [
    clipped(0, 0, spared.top, Infinity),
    clipped(below, 0, Infinity, Infinity),
    clipped(0, 0, Infinity, spared.left),
    clipped(0, right, Infinity, Infinity),
  ].reduce((best, part) => (part.width * part.height > best.width * best.height ? part : best));
}

/** Where a field could lie without wiping those others, if any of its area is left for it. */
function roomLeft({ fields }: PageReply, by: Owner, wiped: readonly Owner[]): Area | undefined {
  const areasOf = (owner: Owner) =>
    fields.filter((each) => keyOf(each.owner) === keyOf(owner)).map(({ area }) => area);
  const [area] = areasOf(by);
  const room = area && wiped.flatMap(areasOf).reduce(largestPartBeside, area);
  return room && room.width * room.height > 0 ? room : undefined;
}

/** Two prints in the very same place are the usual way to show one thing or another there. */
const isMeant = ({ by, wiped, isSamePlace }: Wipe): boolean =>
  isSamePlace && by.field === undefined && wiped.field === undefined;

/** The warnings about the fields that `isOwn` picks: whom they wipe, who wipes them, and a shortage of slots. */
export function pageWarnings(
  reply: PageReply,
  isOwn: (owner: Owner) => boolean,
  confine?: Confine,
): Problem[] {
  const nameOf = (owner: Owner): string => {
    if (!isOwn(owner)) return `“${titleOf(owner)}”`;
    return owner.field === undefined
      ? shared('page.thisPrint')
      : shared('page.field', { number: owner.field + 1 });
  };
  const wipes = reply.wipes.filter((wipe) => !isMeant(wipe) && (isOwn(wipe.by) || isOwn(wipe.wiped)));
  const wipers = new Map(wipes.map(({ by }) => [keyOf(by), by]));
  const warnings = [...wipers].map(([key, by]): Problem => {
    const wiped = wipes.filter((wipe) => keyOf(wipe.by) === key).map((wipe) => wipe.wiped);
    const room = roomLeft(reply, by, wiped);
    const message = shared('page.wipes', { by: nameOf(by), wiped: wiped.map(nameOf).join(', ') });
    return { message, fix: room && confine?.(by, room) };
  });
  const { shapes, slots } = reply;
  return shapes > slots
    ? [...warnings, { message: shared('page.shortOfSlots', { shapes, slots }) }]
    : warnings;
}
