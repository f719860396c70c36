// The topics that an lcd-screen has received, and the fields that suit their values. They are only ever sent in
// answer to a request, as the editor's websocket would also carry them to people who may not read.
import type { Node, NodeAPI, NodeMessage } from 'node-red';
import { systemClock } from '../../../lib/base/clock';
import { lazy } from '../../../lib/base/lazy';
import { badValue, isList, isRecord, type Raw } from '../../../lib/base/values';
import type { Cell } from '../../../lib/design/new-field';
import type { Offer } from '../../../lib/design/offer';
import type { Bookmark, ReceivedTopics, TopicChanges } from '../../../lib/design/received-topics';
import type { OffersRequest } from '../../../lib/design/suggest-field';
import { deploysOf } from '../../runtime/deploys';
import { objectIn, objectsIn, serve } from '../route';

declare module '../protocol' {
  interface Routes {
    /** Both are about the first of `nodes` that has received anything. */
    received: { request: { nodes: string[]; since?: Bookmark }; reply: { changes?: TopicChanges } };
    suggest: {
      request: { nodes: string[]; samples?: Raw[] } & Omit<OffersRequest, 'received' | 'samples'>;
      reply: { offers: Offer[] };
    };
  }
}

const receiving = lazy(
  () =>
    require('../../../lib/design/received-topics') as typeof import('../../../lib/design/received-topics'),
);
const suggesting = lazy(
  () => require('../../../lib/design/suggest-field') as typeof import('../../../lib/design/suggest-field'),
);

const MAX_SAMPLES = 256;
const MAX_PICKS = 64;
const MAX_AREAS = 1024;
const MAX_NODES = 64;

function idsIn(nodes: unknown): readonly string[] {
  if (isList(nodes) && nodes.length <= MAX_NODES && nodes.every((id) => typeof id === 'string')) return nodes;
  throw badValue('nodes', nodes, `a list of at most ${MAX_NODES} ids`);
}

const bookmarkIn = (since: unknown): Bookmark | undefined =>
  isRecord(since) && typeof since.list === 'string' && typeof since.serial === 'number'
    ? { list: since.list, serial: since.serial }
    : undefined;

function cellIn(name: string, { top, left }: Raw): Cell {
  const isIndex = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 0;
  if (isIndex(top) && isIndex(left)) return { top, left };
  throw badValue(name, { top, left }, 'a cell, whose top and left count from 0');
}

function requestIn(body: Raw): OffersRequest {
  return {
    samples: objectsIn(body, 'samples', MAX_SAMPLES),
    display: objectIn(body, 'display'),
    at: body.at === undefined ? undefined : cellIn('at', objectIn(body, 'at')),
    taken: objectsIn(body, 'taken', MAX_AREAS).map((area) => ({
      ...cellIn('taken', area),
      width: Number(area.width) || 1,
      height: Number(area.height) || 1,
      topic: area.topic,
    })),
    picks: objectsIn(body, 'picks', MAX_PICKS).map(({ topic, name }) => {
      if (typeof topic === 'string' && typeof name === 'string') return { topic, name };
      throw badValue('picks', { topic, name }, 'a list of values, each with a topic and a name');
    }),
  };
}

/** Serves the routes, and gives the function that must see each message of each lcd-screen. */
export function serveReceived(RED: NodeAPI): (node: Node, msg: NodeMessage) => void {
  /** By the node's id, so that a list outlives the deploys that make its node anew. */
  const lists = new Map<string, ReceivedTopics>();

  deploysOf(RED).afterEach('sweep', () => {
    for (const id of lists.keys()) if (!(RED.nodes.getNode(id) as Node | null)) lists.delete(id);
  });

  // A node in a subflow runs under the id of an instance, followed by the id that the editor knows.
  const listOf = (id: string) => lists.get(id) ?? [...lists].find(([key]) => key.endsWith(`-${id}`))?.[1];

  const firstList = (nodes: unknown) => idsIn(nodes).map(listOf).find(Boolean);

  serve(RED, {
    name: 'received',
    method: 'post',
    permission: 'read',
    answer: ({ nodes, since }) => ({ changes: firstList(nodes)?.since(bookmarkIn(since)) }),
  });

  serve(RED, {
    name: 'suggest',
    method: 'post',
    permission: 'read',
    answer: (body) => ({
      offers: suggesting().offersFor({ ...requestIn(body), received: firstList(body.nodes) }),
    }),
  });

  return ({ id }, msg) => {
    let list = lists.get(id);
    if (!list) lists.set(id, (list = new (receiving().ReceivedTopics)(() => systemClock.now())));
    list.record(msg);
  };
}
