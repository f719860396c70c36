// Finding room on the glass for a field that has grown.
import { freePlace, isFree, type Room } from '../../../lib/design/new-field';
import { type Area, touches } from '../../../lib/screen/area';
import type { Raw } from '../../editor/red';
import { keptOnGlass, placed, type PlacedField } from './fields';

export const roomWithout = (room: Room, areas: readonly Area[]): Room => ({
  ...room,
  taken: [...room.taken, ...areas],
});

/** The area itself if it is free, or else a free one of its size, in the same rows or columns if there is one. */
export function freeAreaNear(room: Room, wanted: Area): Area | undefined {
  const near = keptOnGlass(wanted, room);
  if (isFree(room, near)) return near;
  const above = { top: Math.max(near.top - 1, 0), left: near.left };
  const cell = freePlace(room, near, [above, { top: near.top, left: 0 }]);
  return cell && { ...near, ...cell };
}

/** How wide an area can be before it meets the edge of the glass, or comes within `gap` cells of the next field. */
export function freeWidthOf({ cols, taken }: Room, area: Area, gap = 0): number {
  const toEdge = { ...area, width: cols - area.left };
  const inTheWay = taken.filter((other) => other.left > area.left && touches(other, toEdge));
  return Math.min(cols, ...inTheWay.map(({ left }) => left - gap)) - area.left;
}

/** These fields, with those that lie in `area` moved to free places where there are any. `room` knows none of them. */
export function clearedFrom(area: Area, fields: readonly PlacedField[], room: Room): Raw[] {
  const taken = [area, ...fields.map((each) => each.area).filter((other) => !touches(other, area))];
  return fields.map(({ field, area: from }) => {
    const to = touches(from, area) ? freeAreaNear(roomWithout(room, taken), from) : undefined;
    if (to) taken.push(to);
    return to ? placed(field, from, to) : field;
  });
}
