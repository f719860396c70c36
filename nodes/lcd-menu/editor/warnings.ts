// What works in a menu, but is probably not what was meant.
import { parseWithDefaults } from '../../../lib/base/setting';
import { NUMBER_SETTINGS } from '../../../lib/menu/kinds/number';
import type { Raw } from '../../editor/red';
import { rangeWarning } from '../../editor/trial/character-ranges';
import { textOf, usesEnvironment } from '../../editor/values';
import { holdsValue, sendsUnderLabel, topicOf, typeOf, WORDS } from './item-forms';
import { type PlacedItem, placedItems } from './placed-items';

const RANGE_SPEC = { min: NUMBER_SETTINGS.min, max: NUMBER_SETTINGS.max, step: NUMBER_SETTINGS.step };

export interface MenuWarning {
  message: string;
  /** A button that changes the settings of the item at `path`. */
  fix?: { label: string; path: number[]; changes: Raw };
}

function emptySubmenu({ item, name }: PlacedItem): MenuWarning[] {
  const isEmpty = typeOf(item) === 'menu' && placedItems(item.items).length === 0;
  return isEmpty ? [{ message: WORDS.text('warning.emptySubmenu', { item: name }) }] : [];
}

function stepPastRange({ item, name }: PlacedItem): MenuWarning[] {
  if (typeOf(item) !== 'number' || usesEnvironment(item)) return [];
  const { min, max, step } = parseWithDefaults(RANGE_SPEC, item);
  // Binary fractions make 0.3 - 0.2 a little less than 0.1.
  const isTooLarge = step > (max - min) * (1 + 1e-9);
  return isTooLarge ? [{ message: WORDS.text('warning.step', { item: name, step, min, max }) }] : [];
}

function characterRange({ item, name, path }: PlacedItem): MenuWarning[] {
  const warning = rangeWarning(item.characters);
  if (!warning) return [];
  const { message: reason, ...fix } = warning;
  return [{ message: WORDS.text('problem.item', { item: name, reason }), fix: { ...fix, path } }];
}

/**
 * Items with one topic are one setting. Whoever types a topic twice means that, unless the items are of different
 * types. And a "Start" in each of two submenus gets the same topic only because a blank topic stands for the label.
 */
function twins(all: readonly PlacedItem[]): MenuWarning[] {
  const byTopic = new Map<string, PlacedItem[]>();
  return all.flatMap((second) => {
    const { item } = second;
    const topic = topicOf(item);
    if (!sendsUnderLabel(item) || !topic) return [];
    const earlier = byTopic.get(topic) ?? [];
    byTopic.set(topic, [...earlier, second]);
    const isUnnamed = (each: Raw) => !textOf(each.topic).trim();
    const namesake = earlier.find((first) => isUnnamed(first.item) && isUnnamed(item));
    const misfit = earlier.find(
      (first) => holdsValue(first.item) && holdsValue(item) && typeOf(first.item) !== typeOf(item),
    );
    const first = namesake ?? misfit;
    if (!first) return [];
    const key = namesake ? 'warning.sameTopic' : 'warning.otherType';
    return { message: WORDS.text(key, { first: first.name, second: second.name, topic }) };
  });
}

/** For items that have no mistake. */
export function warningsOf(items: unknown): MenuWarning[] {
  const all = placedItems(items);
  if (all.length === 0) return [{ message: WORDS.text('warning.noItems') }];
  return [
    ...[emptySubmenu, stepPastRange, characterRange].flatMap((check) => all.flatMap(check)),
    ...twins(all),
  ];
}
