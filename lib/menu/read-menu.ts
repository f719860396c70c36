import type { Raw } from '../base/values';
import type { Surroundings } from '../messages/reader';
import type { DisplaySettings } from '../settings/display';
import { Lock, type WrongPins } from './lock';
import { Menu } from './menu';
import { isPin } from './menu-spec';
import type { Outlet } from './outbox';
import { parseMenu } from './parse-menu';
import type { MenuMessage } from './value-sender';

interface MenuSurroundings extends Surroundings {
  outlet: Outlet<MenuMessage>;
  pin?: unknown;
  wrongPins?: WrongPins;
}

/** The menu of an `lcd-menu` on this display. Throws `InputError` for a bad setting. A `pin` that is none is ignored. */
export function readMenu(
  node: Raw,
  display: DisplaySettings,
  { outlet, pin, wrongPins, ...surroundings }: MenuSurroundings,
): Menu {
  const digits = typeof pin === 'string' || typeof pin === 'number' ? String(pin).trim() : '';
  const settings = parseMenu(node, display, surroundings);
  const lock = new Lock(isPin(digits) ? digits : undefined, settings.context.words, wrongPins);
  return new Menu(settings, outlet, lock);
}
