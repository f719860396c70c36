// The nodes that turn each message into commands for their display, and pass it on once the glass shows them.
import type { Node, NodeAPI, NodeMessage } from 'node-red';
import { systemClock } from '../../lib/base/clock';
import type { Outcome } from '../../lib/display/completions';
import { RunningReader } from '../../lib/display/running-reader';
import type { Reader, ReaderFactory } from '../../lib/messages/reader';
import type { Done, Send } from './inbox';
import { fail, registerInputNode, type InputNode, type Joined, type Service } from './input-node';
import { dropValues, forgetSaved, openMemory, swapValues } from './remembering';

/** Throws for a bad setting, and then what the node showed before the deploy goes. */
function readSettings({ node, config, display, surroundings }: Joined, readerOf: ReaderFactory): Reader {
  try {
    return readerOf(config, display.settings, surroundings);
  } catch (error) {
    display.adopt(node.id, 'refused');
    throw error;
  }
}

function passOn(node: Node, msg: NodeMessage, send: Send, done: Done, outcome: Outcome): void {
  try {
    if (outcome.memory) msg.payload = outcome.memory;
    if (outcome.forward) send(msg);
  } catch (sendError) {
    return fail(node, done, sendError);
  }
  if (outcome.error) fail(node, done, outcome.error);
  else done();
}

export interface CommandNodeOptions extends Pick<InputNode, 'observe'> {
  /** The node doesn't read `msg.lcd`, and so leaves it for the nodes after it. */
  keepsMessageSettings?: boolean;
}

function start(joined: Joined, readerOf: ReaderFactory, options: CommandNodeOptions): Service {
  const { RED, node, display, status } = joined;
  const { id, z: tab } = node;
  const reader = readSettings(joined, readerOf);
  const earlier = reader.memory && swapValues(id, reader.memory);
  if (!reader.memory) dropValues(RED, id);
  else if (!reader.remembers) forgetSaved(RED, id);
  const file = reader.remembers ? openMemory(RED, node, status) : undefined;
  const running = new RunningReader(reader, display, { id, tab, earlier, file }, systemClock);
  if (reader.note) status.note('settings', reader.note);
  status.setHidden(reader.isShown === false);
  const stopNoting = display.printNotes.watch(id, (note) => status.note('prints', note));
  return {
    onInput(msg, send, done) {
      running.receive(msg, (outcome) => {
        if (outcome.forward && !options.keepsMessageSettings && 'lcd' in msg) delete msg.lcd;
        passOn(node, msg, send, done, outcome);
      });
      status.setHidden(reader.isShown === false);
    },
    stop() {
      stopNoting();
      return running.stop();
    },
  };
}

export function registerCommandNode(
  RED: NodeAPI,
  type: string,
  readerOf: ReaderFactory,
  options: CommandNodeOptions = {},
): void {
  registerInputNode(RED, type, {
    start: (joined) => start(joined, readerOf, options),
    observe: options.observe,
  });
}
