// The nodes that turn each message into commands for their display, and pass it on once the glass shows them.
import type { Node, NodeAPI, NodeMessage } from 'node-red';
import type { Outcome } from '../../lib/display/completions';
import type { Reader, ReaderFactory } from '../../lib/messages/reader';
import type { Stop } from './display-node';
import type { Done, Send } from './inbox';
import { fail, registerInputNode, type InputNode, type Joined, type Service } from './input-node';
import { dropValues, forgetSaved, openMemory, takeOverValues } from './remembering';

const ROWS_ARE_CUT = "some rows don't fit: choose More rows";

/** Reads the node's settings. What it showed before a deploy stays only if they are unchanged. */
function adoptReader(joined: Joined, readerOf: ReaderFactory): Reader {
  const { node, config, display, surroundings } = joined;
  let reader: Reader;
  try {
    reader = readerOf(config, display.settings, surroundings);
  } catch (error) {
    display.adopt(node.id, 'refused');
    throw error;
  }
  // What a node draws by itself also depends on its display and its tab, so it is drawn anew if they change.
  const { geometry, rom, language, timeZone } = display.settings;
  const drawnFor = reader.atStart && [geometry, rom, language, timeZone, reader.readsContext && node.z];
  display.adopt(node.id, JSON.stringify([reader.settings, drawnFor]), reader.atDeploy);
  return reader;
}

/** Gives the node the values that it had before a deploy or a restart, and saves them as they change. */
function keepValues(
  { RED, node, status }: Joined,
  { memory: values, remembers = false }: Reader,
): Stop | undefined {
  if (!values) {
    dropValues(RED, node.id);
    return undefined;
  }
  const ranBefore = takeOverValues(node, values);
  if (!remembers) forgetSaved(RED, node.id);
  const file = remembers ? openMemory(RED, node, status) : undefined;
  if (!file) return undefined;
  const collect = () => values.exportToSave();
  values.onUnsaved = (patienceMs) => file.saveLater(collect, patienceMs);
  if (!ranBefore) file.load((saved) => values.restore(saved));
  // An edit may have dropped some values, or turned Remember on.
  else if (values.hasEverHeldAny) file.saveLater(collect);
  return () => {
    values.checkClock();
    return file.close();
  };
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
  const { node, display, status } = joined;
  const reader = adoptReader(joined, readerOf);
  const stopKeeping = keepValues(joined, reader);
  if (reader.note) status.note('settings', reader.note);
  /** Draws all of a node that draws itself, if it is new or has been cleared away. */
  const redrawn = () => (reader.atStart && !display.hasFieldOf(node.id) ? reader.atStart() : undefined);
  const atStart = redrawn();
  if (atStart) display.submit(atStart, node.id, () => undefined);
  const stopWatchingRows = display.cutRows.watch(node.id, (isCut) =>
    status.note('rows', isCut ? ROWS_ARE_CUT : undefined),
  );
  return {
    onInput(msg, send, done) {
      const commands = reader.commandsOf(msg);
      const whole = reader.isWholePage && commands.length > 0 ? redrawn() : undefined;
      display.submit(whole ?? commands, node.id, (outcome) => {
        if (outcome.forward && !options.keepsMessageSettings && 'lcd' in msg) delete msg.lcd;
        passOn(node, msg, send, done, outcome);
      });
    },
    stop() {
      stopWatchingRows();
      return stopKeeping?.();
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
