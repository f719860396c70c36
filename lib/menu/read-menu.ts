import type { Raw } from '../base/values';
import type { Surroundings } from '../messages/reader';
import type { DisplaySettings } from '../settings/display';
import { Menu } from './menu';
import { isPin } from './menu-spec';
import type { Outlet } from './outbox';
import { parseMenu } from './parse-menu';
import type { MenuMessage } from './value-sender';

/** The menu of an `lcd-menu` on this display. Throws `InputError` for a bad setting. A `pin` that is none is ignored. */
export function readMenu(
  node: Raw,
  display: DisplaySettings,
  { outlet, pin, ...surroundings }: Surroundings & { outlet: Outlet<MenuMessage>; pin?: unknown },
): Menu {
  const digits = typeof pin === 'string' || typeof pin === 'number' ? String(pin).trim() : '';
  return new Menu(parseMenu(node, display, surroundings), outlet, isPin(digits) ? digits : undefined);
}
