/** What a menu or a question needs of its node. */
export interface Outlet<Message> {
  send(message: Message): void;
  /** No message that is sent after this leaves before these values are on the disk. */
  saveNow(values: unknown): void;
  /** For values that may as well be saved a minute later, or after `patienceMs` if that is longer. */
  saveLater(collect: () => unknown, patienceMs?: number): void;
}

/** A running node, as its outbox sees it. */
export interface OutboxNode<Message> {
  send(message: Message): void;
  /** Where its values are remembered, if they are. A disk that fails is reported there, and no promise rejects. */
  memory?: { saveNow(values: unknown): Promise<unknown>; saveLater: Outlet<Message>['saveLater'] };
  /** A deploy is under way, so the nodes that it is wired to may not be running. */
  isHeldUp?: () => boolean;
}

/**
 * A node's messages on their way out, in order. One waits for the saves before it, and a deploy may come
 * meanwhile. So the outbox outlives its node, and the node's successor sends what is left.
 */
export class Outbox<Message> implements Outlet<Message> {
  private node: OutboxNode<Message> | undefined;
  private readonly queue: ({ message: Message } | { isSaved: boolean })[] = [];

  constructor(node?: OutboxNode<Message>) {
    this.node = node;
  }

  get unsent(): number {
    return this.queue.filter((entry) => 'message' in entry).length;
  }

  /** With no node, messages wait. */
  connect(node: OutboxNode<Message> | undefined): void {
    this.node = node;
  }

  send(message: Message): void {
    this.queue.push({ message });
    // It leaves once the key or the message that caused it has been dealt with, as the flow may answer at once.
    queueMicrotask(() => this.flush());
  }

  saveNow(values: unknown): void {
    const saved = this.node?.memory?.saveNow(values);
    if (!saved) return;
    const entry = { isSaved: false };
    this.queue.push(entry);
    void saved.then(() => {
      entry.isSaved = true;
      this.flush();
    });
  }

  saveLater(collect: () => unknown, patienceMs?: number): void {
    this.node?.memory?.saveLater(collect, patienceMs);
  }

  /** Sends all that may leave by now. */
  flush(): void {
    for (let entry = this.queue[0]; entry && this.node && !this.node.isHeldUp?.(); entry = this.queue[0]) {
      if ('isSaved' in entry && !entry.isSaved) return;
      this.queue.shift();
      if ('message' in entry) this.node.send(entry.message);
    }
  }
}
