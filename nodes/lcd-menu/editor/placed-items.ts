import { isList, isRecord } from '../../../lib/base/values';
import type { Raw } from '../../editor/red';
import { labelOf, typeOf, WORDS } from './item-forms';

export interface PlacedItem {
  item: Raw;
  /** Its place in each list from the top down, counted from 0. */
  path: number[];
  /** Such as "Water › Start". */
  name: string;
}

/** Every item of a tree as a flow stores it, in the order in which the form lists them. */
export function placedItems(list: unknown, submenu?: PlacedItem): PlacedItem[] {
  return (isList(list) ? list : []).flatMap((given, index) => {
    const item = isRecord(given) ? given : {};
    const label = labelOf(item) || WORDS.text('tree.unnamed');
    const placed = {
      item,
      path: [...(submenu?.path ?? []), index],
      name: submenu ? `${submenu.name} › ${label}` : label,
    };
    return [placed, ...(typeOf(item) === 'menu' ? placedItems(item.items, placed) : [])];
  });
}
