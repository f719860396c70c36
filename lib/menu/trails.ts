// Finds an item in a menu, together with the submenus that lead to it.
import { badSetting } from '../base/errors';
import { badValue, quote } from '../base/values';
import type { Item } from './item';

type Test = (item: Item) => boolean;

/** The submenus on the way to the first item that `wanted` picks, and then that item. Only `among` are searched. */
export function trailTo(items: readonly Item[], wanted: Test, among: Test = () => true): Item[] | undefined {
  for (const item of items.filter(among)) {
    const below = wanted(item) ? [] : item.submenu && trailTo(item.submenu.items, wanted, among);
    if (below) return [item, ...below];
  }
  return undefined;
}

/** The way to the item that `lcd-control` names by its topic. Throws `InputError` if no such item is listed. */
export function trailToTopic(items: readonly Item[], topic: string, isListed: Test): Item[] {
  const hasTopic: Test = (item) => item.topic === topic;
  // An Info row often shows the very topic that another item sets, and it is the other that can be edited.
  const takesKeys: Test = (item) =>
    hasTopic(item) && (item.edit ?? item.onSelect ?? item.submenu) !== undefined;
  const trail = trailTo(items, takesKeys, isListed) ?? trailTo(items, hasTopic, isListed);
  if (trail) return trail;
  if (trailTo(items, hasTopic))
    throw badSetting('menu', `is ${quote(topic)}, but a condition hides that item at the moment`);
  throw badValue('menu', topic, "open, close or the topic of one of the menu's items");
}

/** The way to the first masked text that needs no PIN, if that can start with this character. */
export function trailToMasked(items: readonly Item[], character: string, isListed: Test): Item[] | undefined {
  const isFree: Test = (item) => isListed(item) && !item.submenu?.isLocked;
  const trail = trailTo(items, ({ isMasked = false }) => isMasked, isFree);
  return trail?.at(-1)?.startsWith?.(character) ? trail : undefined;
}
