// Tells lcd-menu's form what the deployed menu holds in place of Starts as, and lets it forget that.
import type { NodeAPI } from 'node-red';
import { systemClock } from '../../../lib/base/clock';
import { InputError } from '../../../lib/base/errors';
import { read, text } from '../../../lib/base/values';
import type { DisplayKeys } from '../../../lib/display/keys/display-keys';
import type { Menu } from '../../../lib/menu/menu';
import { serve } from '../route';

export interface RunningMenu {
  menu: Menu;
  keys: DisplayKeys;
}

/** A value that was confirmed, reported or remembered. A masked text has none. */
export interface HeldValue {
  topic: string;
  /** The item's `stateProperty`. */
  path: string;
  value: unknown;
  /** As the glass shows it. */
  text: string;
}

declare module '../protocol' {
  interface Routes {
    'menu-values': { request: { id: string }; reply: { values: HeldValue[] } };
    'menu-forget': { request: { id: string; topic: string }; reply: object };
  }
}

const valuesOf = ({ values }: Menu): HeldValue[] =>
  values.itemsThatWereSet.map((item) => {
    const value = values.get(item);
    const shown = item.row?.(value, systemClock.now()).value ?? '';
    return { topic: item.topic, path: item.holding.stateProperty, value, text: shown };
  });

/** `running` holds the menus by their nodes' ids. */
export function serveMenuValues(RED: NodeAPI, running: ReadonlyMap<string, RunningMenu>): void {
  serve(RED, {
    name: 'menu-values',
    method: 'post',
    permission: 'read',
    answer({ id }) {
      const menu = running.get(read('id', text, id))?.menu;
      return { values: menu ? valuesOf(menu) : [] };
    },
  });
  serve(RED, {
    name: 'menu-forget',
    method: 'post',
    permission: 'write',
    answer({ id, topic }) {
      const found = running.get(read('id', text, id));
      if (!found) throw new InputError('This menu is not running');
      found.keys.change((now) => found.menu.forget(read('topic', text, topic), now));
      return {};
    },
  });
}
