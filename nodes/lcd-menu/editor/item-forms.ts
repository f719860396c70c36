// The form of each type of item, and what the runtime's reader says of one item by itself.
import { NestedError, type InputError } from '../../../lib/base/errors';
import type { Spec } from '../../../lib/base/values';
import type { ItemKind } from '../../../lib/menu/kinds/item-kind';
import { ITEM_KINDS, ITEM_TYPES, type ItemType } from '../../../lib/menu/kinds/kinds';
import { contextFor, parseItems } from '../../../lib/menu/parse-menu';
import type { DisplaySettings } from '../../../lib/settings/display';
import type { FormDescription } from '../../editor/form';
import type { Raw } from '../../editor/red';
import { textOf, usesEnvironment, wordOf } from '../../editor/values';
import { Words } from '../../editor/words';

export const WORDS = new Words('lcd-menu');

/** Most settings mean the same in every type of item, so their words stand once, under `item.any`. */
class ItemWords extends Words {
  private readonly common = WORDS.under('item.any');

  override find(...request: Parameters<Words['find']>): string | undefined {
    return super.find(...request) ?? this.common.find(...request);
  }
}

/** `undefined` for a type that doesn't exist, which only an imported flow can have. */
export const typeOf = (item: Raw): ItemType | undefined =>
  ITEM_TYPES.find((type) => type === wordOf(item.type));

function kindOf(item: Raw): ItemKind | undefined {
  const type = typeOf(item);
  return type && ITEM_KINDS[type];
}

/** What the display calls an item. */
export const labelOf = (item: Raw): string => textOf(item.label).trim() || textOf(item.topic).trim();

/** An Info item shows what comes on its topic. Any other item's topic is its own. */
export const followsTopic = (item: Raw): boolean => kindOf(item)?.followsTopic === true;

/** Whether its messages carry its label while its topic is blank. */
export const sendsUnderLabel = (item: Raw): boolean => !kindOf(item)?.hasItems && !followsTopic(item);

export const holdsValue = (item: Raw): boolean => kindOf(item)?.holdsValue === true;

export const topicOf = (item: Raw): string =>
  textOf(item.topic).trim() || (sendsUnderLabel(item) ? labelOf(item) : '');

/** What an item's form hides isn't saved. A masked text would otherwise keep what it started as. */
export function withoutHiddenSettings(item: Raw): Raw {
  const spec = kindOf(item)?.spec ?? {};
  const isShown = (name: string) => (spec[name]?.shownWhen ?? spec[name]?.appliesWhen)?.(item) ?? true;
  return Object.fromEntries(Object.entries(item).filter(([name]) => isShown(name)));
}

/** The mistakes in a tree of items, at most one for each item. */
export const mistakesIn = (items: unknown, display: DisplaySettings): InputError[] =>
  parseItems(items, contextFor(display)).errors;

/** A name from the environment isn't blank, so `${ROOM}` is taken as "ROOM". */
export function withKnownNames(item: Raw): Raw {
  const names = ['label', 'topic'].filter((name) => usesEnvironment(item[name]));
  return { ...item, ...Object.fromEntries(names.map((name) => [name, textOf(item[name]).slice(2, -1)])) };
}

/** A submenu's items are in the tree, so its form neither shows nor checks them. */
export function itemForm(type: ItemType): FormDescription {
  const spec: Spec = Object.fromEntries(
    Object.entries(ITEM_KINDS[type].spec).filter(([name]) => name !== 'items'),
  );
  return {
    spec,
    words: new ItemWords('lcd-menu', `item.${type}.`),
    assume: withKnownNames,
    check(values, display) {
      const [mistake] = mistakesIn([{ ...withoutHiddenSettings({ ...values, type }), items: [] }], display);
      if (mistake) throw mistake instanceof NestedError ? mistake.reason : mistake;
    },
  };
}
