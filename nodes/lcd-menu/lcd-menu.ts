import type { NodeAPI } from 'node-red';
import { systemClock } from '../../lib/base/clock';
import type { WrongPins } from '../../lib/menu/lock';
import type { MenuMessage } from '../../lib/menu/value-sender';
import { serveMenuValues, type RunningMenu } from '../admin/routes/menu-values';
import { registerInputNode, type Joined, type Service } from '../runtime/input-node';
import { Outboxes } from '../runtime/outbox';
import { dropValues, openMemory, takeOverValues } from '../runtime/remembering';

const LACKS_PIN = 'a locked submenu needs a PIN of 4 to 12 digits';

/** What is known of all menus, by their nodes' ids. All but `running` lasts over a deploy. */
interface Menus {
  outboxes: Outboxes<MenuMessage>;
  wrongPins: Map<string, WrongPins>;
  running: Map<string, RunningMenu>;
}

function start(joined: Joined, { outboxes, wrongPins, running }: Menus): Service {
  const { RED, node, config, display, status, surroundings } = joined;
  const { readMenu } = require('../../lib/menu/read-menu') as typeof import('../../lib/menu/read-menu');
  const { pin } = (node.credentials as { pin?: unknown } | undefined) ?? {};
  const menu = readMenu(config, display.settings, {
    ...surroundings,
    outlet: outboxes.of(node),
    pin,
    wrongPins: wrongPins.get(node.id),
  });
  wrongPins.set(node.id, menu.lock.wrongPins);
  const detach = display.keys.attachMenu(menu);
  running.set(node.id, { menu, keys: display.keys });
  if (menu.lacksPin) status.note('pin', LACKS_PIN);

  const { remember } = menu.settings;
  const memory = openMemory(RED, node, status, { remembers: remember });
  const disconnect = outboxes.connect(node, { send: (message) => node.send({ ...message }), memory });
  if (remember) {
    memory?.load((saved) => menu.values.restore(saved));
    takeOverValues(node, menu.values.store);
  } else {
    // It starts afresh, and its older values must not come back when Remember is turned on again.
    dropValues(RED, node.id);
    menu.sender.saveLater();
  }
  // The values wait a moment, as the nodes that this one is wired to may not be running yet.
  const cancelStartValues = systemClock.after(0, () => menu.sendStartValues());
  return {
    onInput(msg, _send, done) {
      display.keys.change((now) => menu.receive(msg, now));
      done();
    },
    stop() {
      cancelStartValues();
      running.delete(node.id);
      detach();
      return disconnect();
    },
  };
}

export = (RED: NodeAPI): void => {
  const wrongPins = new Map<string, WrongPins>();
  const outboxes = new Outboxes<MenuMessage>(RED, ({ id }) => wrongPins.delete(id));
  const running = new Map<string, RunningMenu>();
  serveMenuValues(RED, running);
  registerInputNode(RED, 'lcd-menu', {
    start: (joined) => start(joined, { outboxes, wrongPins, running }),
    credentials: { pin: { type: 'password' } },
  });
};
