import type { Node, NodeAPI } from 'node-red';
import { messageOf } from '../../lib/base/errors';
import { Outbox, type OutboxNode } from '../../lib/menu/outbox';
import type { SavedValues } from '../../lib/store/store';
import { deploysOf } from './deploys';

type Connection<Message> = Pick<OutboxNode<Message>, 'send'> & { memory: SavedValues | undefined };

/** The outboxes of the nodes of one type, each kept from one deploy to the next. Make it as the type is registered. */
export class Outboxes<Message> {
  private readonly byId = new Map<string, { outbox: Outbox<Message>; node: Node }>();

  /** `onGone` hears of each node that a deploy has deleted or disabled. */
  constructor(
    private readonly RED: NodeAPI,
    onGone?: (node: Node) => void,
  ) {
    deploysOf(RED).afterEach('sweep', (flowsAreRunning) => {
      if (!flowsAreRunning) return;
      for (const [id, { outbox, node }] of this.byId) {
        outbox.flush();
        if (RED.nodes.getNode(id) as Node | null) continue;
        this.byId.delete(id);
        if (outbox.unsent > 0) node.warn('It was deleted or disabled before its last message could be sent');
        onGone?.(node);
      }
    });
  }

  /** The node's outbox. It may hold messages from before a deploy. */
  of(node: Node): Outbox<Message> {
    const outbox = this.byId.get(node.id)?.outbox ?? new Outbox<Message>();
    this.byId.set(node.id, { outbox, node });
    return outbox;
  }

  /** Lets the messages leave through the node. Call the result when it stops: it saves what is unsaved. */
  connect(node: Node, { send, memory }: Connection<Message>): () => Promise<void> | undefined {
    const outbox = this.of(node);
    const deploys = deploysOf(this.RED);
    function sendOrReport(message: Message): void {
      try {
        send(message);
      } catch (error) {
        // Node-RED copies a message for each further wire, and one that is deep enough overflows the stack there.
        node.error(messageOf(error));
      }
    }
    outbox.connect({ send: sendOrReport, memory, isHeldUp: () => deploys.isDeploying });
    return () => {
      outbox.connect(undefined);
      return memory?.close();
    };
  }
}
