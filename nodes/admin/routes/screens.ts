// Gives the sidebar the deployed displays, and has their changes announced for a while.
import type { NodeAPI } from 'node-red';
import { anyNumber, read } from '../../../lib/base/values';
import type { Displays } from '../../../lib/display/displays';
import { SCREENS_TOPIC } from '../protocol';
import { serve } from '../route';
import { ScreenFeed } from '../screen-feed';
import { serveKeys } from './keys';
import { serveTrials } from './menu-trial';

export function serveScreens(RED: NodeAPI, displays: Displays): void {
  const feed = new ScreenFeed(displays, () => RED.comms.publish(SCREENS_TOPIC, {}, false));
  serve(RED, { name: 'screens', method: 'get', permission: 'read', answer: () => feed.renew() });
  serve(RED, {
    name: 'screen-changes',
    method: 'post',
    permission: 'read',
    answer: ({ since }) => feed.renew(read('since', anyNumber, since)),
  });
  serveKeys(RED, displays);
  serveTrials(RED);
}
