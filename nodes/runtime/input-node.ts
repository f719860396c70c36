import type { Node, NodeAPI, NodeMessage } from 'node-red';
import { systemClock } from '../../lib/base/clock';
import { messageOf } from '../../lib/base/errors';
import type { Display } from '../../lib/display/display';
import type { Surroundings } from '../../lib/messages/reader';
import { joinDisplay, type Config, type Stop } from './display-node';
import { Inbox, type Done, type OnInput } from './inbox';
import { NodeStatusLine } from './status';

/** A flow node on its running display. */
export interface Joined {
  RED: NodeAPI;
  node: Node;
  config: Config;
  display: Display;
  status: NodeStatusLine;
  surroundings: Surroundings;
}

export interface Service {
  /** Throws to refuse a message, which then goes to Catch. */
  onInput: OnInput;
  stop: Stop;
}

export interface InputNode {
  /** Throws for a bad setting. It is called again whenever the node's display has been restarted. */
  start: (joined: Joined) => Service;
  /** Sees every message that arrives, even while the node can't work. It must not throw. */
  observe?: (node: Node, msg: NodeMessage) => void;
  /** The node's secrets, which Node-RED keeps apart from the flow. */
  credentials?: Record<string, { type: 'password' }>;
}

export function fail(node: Node, done: Done, error: unknown): void {
  try {
    done(error instanceof Error ? error : new Error(messageOf(error)));
  } catch {
    // Node-RED copies the message for Catch, and one that is deep enough overflows the stack there.
    node.error(messageOf(error));
  }
}

function serve(RED: NodeAPI, node: Node, config: Config, display: Display, type: InputNode): Service {
  const status = new NodeStatusLine(node, display);
  let service: Service;
  try {
    const surroundings = { clock: systemClock, context: node.context() };
    service = type.start({ RED, node, config, display, status, surroundings });
  } catch (error) {
    status.stop();
    throw error;
  }
  return {
    onInput(msg, send, done) {
      try {
        service.onInput(msg, send, done);
        status.refuse(undefined);
      } catch (error) {
        status.refuse(messageOf(error));
        fail(node, done, error);
      }
    },
    stop() {
      status.stop();
      return service.stop();
    },
  };
}

/** Registers a node type that takes messages for a display. */
export function registerInputNode(RED: NodeAPI, name: string, type: InputNode): void {
  function construct(this: Node, config: Config): void {
    RED.nodes.createNode(this, config);
    const inbox = new Inbox();
    this.on('close', () => inbox.abandon());
    joinDisplay(RED, this, config, {
      start: (display) => {
        const { onInput, stop } = serve(RED, this, config, display, type);
        inbox.deliverTo(onInput, () => !display.isClosed);
        return stop;
      },
      refuse: (error) => inbox.deliverTo((_msg, _send, done) => fail(this, done, error)),
    });
    this.on('input', (msg, send, done) => {
      type.observe?.(this, msg);
      inbox.receive(msg, send, done);
    });
  }
  RED.nodes.registerType(name, construct, { credentials: type.credentials });
}
