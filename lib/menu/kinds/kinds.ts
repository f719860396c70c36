import { action } from './action';
import { choice } from './choice';
import { info } from './info';
import type { ItemKind } from './item-kind';
import { number } from './number';
import { submenu } from './submenu';
import { onOff } from './switch';
import { textKind } from './text';
import { time } from './time';

/** The kinds of item by their `type`, in the order of the form's list. */
export const ITEM_KINDS = {
  menu: submenu,
  number,
  switch: onOff,
  choice,
  time,
  text: textKind,
  action,
  info,
} satisfies Record<string, ItemKind>;

export type ItemType = keyof typeof ITEM_KINDS;
export const ITEM_TYPES = Object.keys(ITEM_KINDS) as ItemType[];
