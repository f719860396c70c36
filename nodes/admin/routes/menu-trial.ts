// Plays keys on a menu or a question that isn't deployed, for the glass in its form. Nothing is kept, and no flow hears of it.
import type { NodeAPI } from 'node-red';
import { lazy } from '../../../lib/base/lazy';
import { badValue, between, integer, isList, isRecord, read, type Raw } from '../../../lib/base/values';
import { svgOf } from '../../../lib/display/snapshot';
import type { MenuMessage } from '../../../lib/menu/value-sender';
import { keyCommand } from '../../../lib/messages/keys';
import type { TimedKey, Trial, TrialResult } from '../../../lib/preview/menu-trial';
import { parseDisplay } from '../../../lib/settings/display';
import { type KeypadInput, MOST_KEYS, type Picture } from '../protocol';
import { objectIn, objectsIn, serve } from '../route';

const trials = lazy(
  () => require('../../../lib/preview/menu-trial') as typeof import('../../../lib/preview/menu-trial'),
);

const MOST_MESSAGES = 64;

/** Times are in milliseconds since the trial began. */
interface KeysRequest {
  display: Raw;
  keys: { input: KeypadInput; at: number }[];
  now: number;
}

export interface TrialRequest extends KeysRequest {
  menu: Raw;
  /** The item on which the marker starts. */
  path: number[];
  /** What the menu is sent before the first key. */
  messages?: Raw[];
}

export interface AskTrialRequest extends KeysRequest {
  ask: Raw;
  message: Raw;
}

export interface TrialReply<Sent = MenuMessage> extends Picture {
  isOpen: boolean;
  /** What the node would have sent, oldest first. */
  sent: Sent[];
  /** When the glass will look different with no further key, if it ever will. */
  changesAt?: number;
}

/** A message, and the output of `lcd-ask` on which it leaves. */
export interface SentAnswer {
  output: 1 | 2;
  message: Raw;
}

declare module '../protocol' {
  interface Routes {
    'menu-trial': { request: TrialRequest; reply: TrialReply };
    'ask-trial': { request: AskTrialRequest; reply: TrialReply<SentAnswer> };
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

const trialIn = (body: Raw): Trial => ({
  keys: listIn(body, 'keys').map(timedKey),
  now: read('now', TIME, body.now),
});

const replyOf = <Sent>(
  { snapshot, isOpen, changesAt }: TrialResult<unknown>,
  sent: Sent[],
): TrialReply<Sent> => ({
  lines: snapshot.lines,
  svg: svgOf(snapshot),
  isOpen,
  sent,
  ...(changesAt < Infinity && { changesAt }),
});

function answerMenu(body: Raw): TrialReply {
  const result = trials().tryMenu(objectIn(body, 'menu'), parseDisplay(objectIn(body, 'display')), {
    ...trialIn(body),
    path: listIn(body, 'path').map((index) => read('path', integer(0, 9999), index)),
    messages: objectsIn(body, 'messages', MOST_MESSAGES),
  });
  return replyOf(result, result.sent);
}

function answerQuestion(body: Raw): TrialReply<SentAnswer> {
  const display = parseDisplay(objectIn(body, 'display'));
  const result = trials().tryQuestion(
    objectIn(body, 'ask'),
    display,
    objectIn(body, 'message'),
    trialIn(body),
  );
  return replyOf(
    result,
    result.sent.map(({ output, msg }) => ({ output, message: msg })),
  );
}

export function serveTrials(RED: NodeAPI): void {
  serve(RED, { name: 'menu-trial', method: 'post', permission: 'read', answer: answerMenu });
  serve(RED, { name: 'ask-trial', method: 'post', permission: 'read', answer: answerQuestion });
}
