import type { Node, NodeAPI, NodeMessage } from 'node-red';
import type { Outcome } from '../../lib/display/completions';
import type { Display } from '../../lib/display/display';
import { messageOf } from '../../lib/errors';
import type { Reader, ReaderFactory } from '../../lib/messages/reader';
import { joinDisplay, type Config } from './display-node';
import { displayStatus, problemStatus, refusalStatus } from './status';

type Done = (error?: Error) => void;

function fail(node: Node, done: Done, error: unknown): void {
  try {
    done(error instanceof Error ? error : new Error(messageOf(error)));
  } catch {
    // Node-RED copies the message for Catch, and one that is deep enough overflows the stack there.
    node.error(messageOf(error));
  }
}

/** Reads the node's settings. What it showed before stays only if they are unchanged. */
function start(node: Node, config: Config, display: Display, readerOf: ReaderFactory): Reader {
  let reader: Reader | undefined;
  try {
    reader = readerOf(config, display.settings);
  } finally {
    display.kept.adopt(node.id, JSON.stringify(reader?.settings ?? null));
    display.refresh();
  }
  if (reader.atDeploy) display.apply(reader.atDeploy, node.id);
  return reader;
}

function serve(node: Node, display: Display, reader: Reader): void {
  let refusal: string | undefined;
  const showStatus = (): void =>
    node.status(refusal === undefined ? displayStatus(display.status) : refusalStatus(refusal));
  const noteRefusal = (text?: string): void => {
    if (text === refusal) return;
    refusal = text;
    showStatus();
  };
  const stopListening = display.on('status', () => {
    refusal = undefined;
    showStatus();
  });
  node.on('close', () => stopListening());
  showStatus();

  node.on('input', (msg: NodeMessage, send, done) => {
    const finish = ({ goesOn, error, memory }: Outcome): void => {
      try {
        if (memory) msg.payload = memory;
        if (goesOn) {
          if ('lcd' in msg) delete msg.lcd;
          send(msg);
        }
      } catch (sendError) {
        return fail(node, done, sendError);
      }
      if (error) fail(node, done, error);
      else done();
    };
    try {
      display.submit(reader.commandsOf(msg), node.id, finish);
      noteRefusal();
    } catch (error) {
      noteRefusal(messageOf(error));
      fail(node, done, error);
    }
  });
}

/** Registers a node that turns each message into commands for its display. */
export function registerCommandNode(RED: NodeAPI, type: string, readerOf: ReaderFactory): void {
  RED.nodes.registerType(type, function (this: Node, config: Config) {
    RED.nodes.createNode(this, config);
    try {
      const display = joinDisplay(RED, this, config);
      serve(this, display, start(this, config, display, readerOf));
    } catch (error) {
      this.status(problemStatus(messageOf(error)));
      this.error(messageOf(error));
      this.on('input', (_msg, _send, done) => fail(this, done, error));
    }
  });
}
