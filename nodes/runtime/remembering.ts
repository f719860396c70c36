// Connects nodes to the files of remembered values, which lie in Node-RED's user directory.
import path from 'node:path';
import type { Node, NodeAPI } from 'node-red';
import { systemClock } from '../../lib/base/clock';
import type { ValueStore } from '../../lib/messages/value-store';
import type { SavedValues, Store, StoreProblem } from '../../lib/store/store';
import { deploysOf } from './deploys';
import type { NodeStatusLine } from './status';

const DIRECTORY = 'hd44780';

const stores = new Map<string, Store>();
/** The values of each node that runs, or that ran before a deploy, by its id. */
const valuesById = new Map<string, ValueStore>();

/** A Node-RED that is embedded in another program may have no user directory, and then nothing is remembered. */
function storeOf(RED: NodeAPI): Store | undefined {
  const { userDir, readOnly } = RED.settings as { userDir?: string; readOnly?: unknown };
  if (!userDir) return undefined;
  const { Store } = require('../../lib/store/store') as typeof import('../../lib/store/store');
  const store =
    stores.get(userDir) ??
    new Store(path.resolve(userDir, DIRECTORY), systemClock, undefined, Boolean(readOnly));
  stores.set(userDir, store);
  return store;
}

/** Opens a node's file. Trouble with it gives a yellow status and one line in the log. */
export function openMemory(
  RED: NodeAPI,
  node: Node,
  status: NodeStatusLine,
  options?: { remembers: boolean },
): SavedValues | undefined {
  const onProblem = (problem: StoreProblem | undefined): void => {
    if (problem) node.warn(problem.message);
    status.note('memory', problem?.status);
  };
  return storeOf(RED)?.open(node.id, onProblem, options);
}

/** Notes which values a node has from now on. It gives those that the node had before a deploy. */
export function swapValues(id: string, values: ValueStore): ValueStore | undefined {
  const earlier = valuesById.get(id);
  valuesById.set(id, values);
  return earlier;
}

/** Gives `values` those that the node had before a deploy, and tells whether it ran before. */
export function takeOverValues(node: Node, values: ValueStore): boolean {
  const earlier = swapValues(node.id, values);
  if (earlier) values.takeOver(earlier);
  return earlier !== undefined;
}

/** For a node that doesn't remember. Its file would bring back old values if it were to remember again. */
export function forgetSaved(RED: NodeAPI, id: string): void {
  void storeOf(RED)?.remove(id);
}

/** For a node that keeps no values, if it did before a deploy. */
export function dropValues(RED: NodeAPI, id: string): void {
  if (valuesById.delete(id)) forgetSaved(RED, id);
}

/** A node's values as `ValueStore.restore` takes them, for a preview. */
export const keptValuesOf = (RED: NodeAPI, id: string): unknown =>
  valuesById.get(id)?.export() ?? storeOf(RED)?.peek(id);

/** Removes the values of nodes that a deploy deletes. Those of a node that is only disabled stay. */
export function forgetDeletedNodes(RED: NodeAPI): void {
  // After a stop that is no deploy, the next node to have an id may be another project's.
  deploysOf(RED).onStop = () => valuesById.clear();
  deploysOf(RED).onDeleted(['lcd-print', 'lcd-screen', 'lcd-menu', 'lcd-ask'], (id) => {
    valuesById.delete(id);
    forgetSaved(RED, id);
  });
}
