// Tries a menu with no display and no timer: it plays a list of keys from the start, and draws the result.
import { InputError } from '../base/errors';
import { isClick } from '../base/keys';
import type { Raw } from '../base/values';
import type { MenuMessage } from '../menu/item-values';
import type { Confirmation, Menu } from '../menu/menu';
import { readMenu } from '../messages/menu';
import type { KeyCommand } from '../screen/commands';
import type { DisplaySettings } from '../settings/display';
import type { Snapshot } from '../display/snapshot';
import { PreviewScreen } from './preview-screen';

/** A key that is never released would repeat for as long as the trial says that it has lasted. */
const MOST_REPEATS = 5000;

export interface TimedKey {
  command: KeyCommand;
  at: number;
}

/** Times are in milliseconds since the trial began. */
export interface Trial {
  /** The item on which the marker starts, as for `Menu.pointAt`. */
  path: readonly number[];
  keys: readonly TimedKey[];
  now: number;
}

export interface TrialResult {
  snapshot: Snapshot;
  isOpen: boolean;
  sent: MenuMessage[];
  changesAt: number;
}

function press(menu: Menu, { command, at }: TimedKey): (Confirmation | undefined)[] {
  if (command.kind === 'character') return [menu.type(command.character, at)];
  if (command.kind !== 'key') return [];
  const { key, pressed } = command;
  const states = pressed === undefined ? [true, false] : [pressed];
  return states
    .filter((state) => state || !isClick(key))
    .map((state) => menu.key({ key, pressed: state, at }));
}

/** Throws `InputError` for a bad setting. */
export function tryMenu(node: Raw, display: DisplaySettings, { path, keys, now }: Trial): TrialResult {
  const clock = { now: () => now, wallNow: () => Date.now() };
  // Until a key is pressed, the menu only shows the item that is being edited, and so it must stay open.
  const menu = readMenu(keys.length > 0 ? node : { ...node, timeoutSeconds: 0 }, display, { clock }).create();
  const confirmations: (Confirmation | undefined)[] = [];
  let repeats = 0;

  function advanceTo(time: number): void {
    while (menu.dueAt <= time) {
      if (++repeats > MOST_REPEATS) throw new InputError('keys were held for too long', 'keys');
      menu.advance(menu.dueAt);
    }
  }

  menu.pointAt(path, keys[0]?.at ?? 0);
  for (const key of keys) {
    advanceTo(key.at);
    confirmations.push(...press(menu, key));
  }
  advanceTo(now);

  const screen = new PreviewScreen(display);
  const cover = menu.view(now);
  // A long label begins to scroll when the last key has brought the marker to it.
  screen.apply({ kind: 'menuCover', cover }, '', Math.min(keys.at(-1)?.at ?? 0, now));
  const { snapshot, changesAt } = screen.draw(now);
  return {
    snapshot,
    isOpen: menu.isOpen,
    sent: confirmations.flatMap((confirmation) => confirmation?.message ?? []),
    changesAt: Math.min(changesAt, cover?.changesAt ?? Infinity, menu.dueAt),
  };
}
