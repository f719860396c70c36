// Plays keys on a menu that isn't deployed, for the glass in lcd-menu's form. Nothing is kept, and no flow hears of it.
import type { NodeAPI } from 'node-red';
import { badValue, between, integer, isList, isRecord, read, type Raw } from '../../../lib/base/values';
import type { TimedKey } from '../../../lib/preview/menu-trial';
import { svgOf } from '../../../lib/display/snapshot';
import type { MenuMessage } from '../../../lib/menu/item-values';
import { keyCommand } from '../../../lib/messages/keys';
import { parseDisplay } from '../../../lib/settings/display';
import { type KeypadInput, MOST_KEYS, type Picture } from '../protocol';
import { objectIn, serve } from '../route';

/** Times are in milliseconds since the trial began. */
export interface TrialRequest {
  display: Raw;
  menu: Raw;
  /** The item on which the marker starts. */
  path: number[];
  keys: { input: KeypadInput; at: number }[];
  now: number;
}

export interface TrialReply extends Picture {
  isOpen: boolean;
  /** What the node would have sent, oldest first. */
  sent: MenuMessage[];
  /** When the glass will look different with no further key, if it ever will. */
  changesAt?: number;
}

declare module '../protocol' {
  interface Routes {
    'menu-trial': { request: TrialRequest; reply: TrialReply };
  }
}

const TIME = between(0, Number.MAX_SAFE_INTEGER);

function listIn(body: Raw, name: string): readonly unknown[] {
  const list = body[name];
  if (isList(list) && list.length <= MOST_KEYS) return list;
  throw badValue(name, list, `a list of at most ${MOST_KEYS} entries`);
}

function timedKey(entry: unknown): TimedKey {
  if (!isRecord(entry)) throw badValue('a key', entry, 'an object');
  return { command: keyCommand(entry.input), at: read('at', TIME, entry.at) };
}

function answer(body: Raw): TrialReply {
  const { tryMenu } =
    require('../../../lib/preview/menu-trial') as typeof import('../../../lib/preview/menu-trial');
  const { snapshot, isOpen, sent, changesAt } = tryMenu(
    objectIn(body, 'menu'),
    parseDisplay(objectIn(body, 'display')),
    {
      path: listIn(body, 'path').map((index) => read('path', integer(0, 9999), index)),
      keys: listIn(body, 'keys').map(timedKey),
      now: read('now', TIME, body.now),
    },
  );
  return {
    lines: snapshot.lines,
    svg: svgOf(snapshot),
    isOpen,
    sent,
    ...(changesAt < Infinity && { changesAt }),
  };
}

export function serveMenuTrial(RED: NodeAPI): void {
  serve(RED, { name: 'menu-trial', method: 'post', permission: 'read', answer });
}
