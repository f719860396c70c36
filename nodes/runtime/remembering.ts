// Connects nodes to the files of remembered values, which lie in Node-RED's user directory.
import path from 'node:path';
import type { Node, NodeAPI } from 'node-red';
import type { SavedValues, Store } from '../../lib/store/store';
import { deploysOf } from './deploys';
import type { NodeStatusLine } from './status';

const DIRECTORY = 'hd44780';

const stores = new Map<string, Store>();

/** A Node-RED that is embedded in another program may have no user directory, and then nothing is remembered. */
function storeOf(RED: NodeAPI): Store | undefined {
  const { userDir } = RED.settings;
  if (!userDir) return undefined;
  const { Store } = require('../../lib/store/store') as typeof import('../../lib/store/store');
  const store = stores.get(userDir) ?? new Store(path.resolve(userDir, DIRECTORY));
  stores.set(userDir, store);
  return store;
}

/** Opens a node's file. Trouble with it gives a yellow status and one line in the log. */
export function openMemory(RED: NodeAPI, node: Node, status: NodeStatusLine): SavedValues | undefined {
  return storeOf(RED)?.open(node.id, (problem) => {
    if (problem) node.warn(problem.message);
    status.note('memory', problem?.status);
  });
}

/** Removes the values of nodes that a deploy deletes. Those of a node that is only disabled stay. */
export function forgetDeletedNodes(RED: NodeAPI): void {
  deploysOf(RED).onDeleted(
    ['lcd-print', 'lcd-screen', 'lcd-menu', 'lcd-ask'],
    (id) => void storeOf(RED)?.remove(id),
  );
}
