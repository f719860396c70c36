// A menu's item once its settings have been checked. Its kind, in kinds/, decides which of these parts it has.
import type { Subscription } from '../messages/subscription';
import type { Instant } from '../text/readings';
import type { Condition } from '../text/rules';
import type { ItemEditor } from './editors/item-editor';
import type { ListRow } from './layout/list';
import type { OptionFeed } from './option-feed';

/** How an item holds a value. A value is always the payload that the item would send. */
export interface Holding {
  /** Its value until another is confirmed, reported or remembered. */
  initial: unknown;
  /** The value that `given` stands for. Throws `InputError`, about `name`, if the item can't hold it. */
  read: (name: string, given: unknown) => unknown;
  /** Whether a reading says nothing. Without an answer, blank text and words such as "unknown" say nothing. */
  isMissing?: (reading: unknown) => boolean | undefined;
  stateTopic: string | undefined;
  stateProperty: string;
  sendAtStart: boolean;
}

/** What stands after the label in a list, and when that will next be different by itself. */
export type RowValue = Omit<ListRow, 'label'> & { changesAt?: number };

/** In each of its functions, `value` is what the item holds, or `undefined` if it holds none. */
export interface Item {
  /** Its row in the table of kinds. */
  type: string;
  label: string;
  topic: string;
  showWhen?: Condition;
  row?: (value: unknown, now: number) => RowValue;
  /** What `select` sends at once, with no edit. */
  onSelect?: (value: unknown) => unknown;
  /** What `select` starts, unless it sends at once. `lcd-control` starts it either way. */
  edit?: (value: unknown) => ItemEditor;
  /** What stands above the edit, if that isn't the label. */
  title?: string;
  /** Whether typing this character on its row starts the edit. */
  startsWith?: (character: string) => boolean;
  /** It also sends while it is being edited. */
  isLive?: boolean;
  /** What is entered is a secret. Such an item holds nothing, so no secret can get out later. */
  isMasked?: boolean;
  holding?: Holding;
  /** How far through its range a value lies, from 0 to 1. The knob can be given an item that has this. */
  fractionOf?: (value: unknown) => number;
  /** Where its options come from, if messages bring them. */
  feed?: OptionFeed;
  /** Follows a message that the store of values is taking. Throws `InputError` if it can't show that. */
  take?: (changed: readonly Subscription[], instant: Instant) => void;
  submenu?: { items: readonly Item[]; isLocked: boolean };
}

export type ValueItem = Item & { holding: Holding };

export const hasValue = (item: Item): item is ValueItem => item.holding !== undefined;

/** Every item, with those of the submenus, in the order of the form. */
export const allItems = (items: readonly Item[]): Item[] =>
  items.flatMap((item) => [item, ...allItems(item.submenu?.items ?? [])]);
