// The topics that an lcd-screen has received. They are only ever sent in answer to a request, as the editor's
// websocket would also carry them to people who may not read.
import type { Node, NodeAPI, NodeMessage } from 'node-red';
import { systemClock } from '../../../lib/base/clock';
import { badValue, isList, isRecord } from '../../../lib/base/values';
import { type Bookmark, ReceivedTopics, type TopicChanges } from '../../../lib/design/received-topics';
import { deploysOf } from '../../runtime/deploys';
import { serve } from '../route';

declare module '../protocol' {
  interface Routes {
    /** The reply is about the first of `nodes` that has received anything. */
    received: { request: { nodes: string[]; since?: Bookmark }; reply: { changes?: TopicChanges } };
  }
}

const MAX_NODES = 64;

function idsIn(nodes: unknown): readonly string[] {
  if (isList(nodes) && nodes.length <= MAX_NODES && nodes.every((id) => typeof id === 'string')) return nodes;
  throw badValue('nodes', nodes, `a list of at most ${MAX_NODES} ids`);
}

const bookmarkIn = (since: unknown): Bookmark | undefined =>
  isRecord(since) && typeof since.list === 'string' && typeof since.serial === 'number'
    ? { list: since.list, serial: since.serial }
    : undefined;

/** Serves the route, and gives the function that must see each message of each lcd-screen. */
export function serveReceived(RED: NodeAPI): (node: Node, msg: NodeMessage) => void {
  /** By the node's id, so that a list outlives the deploys that make its node anew. */
  const lists = new Map<string, ReceivedTopics>();

  deploysOf(RED).afterEach('sweep', () => {
    for (const id of lists.keys()) if (!(RED.nodes.getNode(id) as Node | null)) lists.delete(id);
  });

  // A node in a subflow runs under the id of an instance, followed by the id that the editor knows.
  const listOf = (id: string) => lists.get(id) ?? [...lists].find(([key]) => key.endsWith(`-${id}`))?.[1];

  serve(RED, {
    name: 'received',
    method: 'post',
    permission: 'read',
    answer({ nodes, since }) {
      const list = idsIn(nodes).map(listOf).find(Boolean);
      return { changes: list?.since(bookmarkIn(since)) };
    },
  });

  return ({ id }, { topic, payload }) => {
    let list = lists.get(id);
    if (!list) lists.set(id, (list = new ReceivedTopics(() => systemClock.now())));
    list.record(topic, payload);
  };
}
