// The messages that the designer knows: those that the deployed node has received, and pasted samples.
import type { Bookmark, ReceivedTopic } from '../../../lib/design/received-topics';
import { entriesOf } from '../../../lib/design/value-path';
import { messageOf } from '../../../lib/base/errors';
import { call } from '../../editor/api';
import type { Form } from '../../editor/form';
import type { RedEditor, EditorNode } from '../../editor/red';
import { parseSample, typedSamples } from '../../editor/samples';

declare const RED: RedEditor;

export interface KnownMessage extends Pick<ReceivedTopic, 'topic' | 'payload'> {
  isCut?: boolean;
  isSample?: boolean;
}

const POLL_MS = 1000;
const MAX_SIBLINGS = 16;
const EARLIER_A_TOPIC = 3;

const keysOf = ({ payload }: KnownMessage): string => String(entriesOf(payload)?.map(([key]) => key));

const sourcesOf = (target: EditorNode): EditorNode[] =>
  RED.nodes.filterLinks({ target }).map(({ source }) => source);

/** Screens that are wired to the same node get the same messages, so a new one can be designed before its deploy. */
function nodesToAsk(node: EditorNode): string[] {
  const sources = sourcesOf(node);
  const siblings = RED.nodes
    .filterNodes({ type: node.type })
    .filter((other) => other.id !== node.id && sourcesOf(other).some((source) => sources.includes(source)));
  return [node, ...siblings.slice(0, MAX_SIBLINGS)].map(({ id }) => id);
}

export class Messages {
  /** Why the received messages can't be had. */
  failure: string | undefined;
  hasAsked = false;
  /** The oldest is first. */
  private readonly received = new Map<string, ReceivedTopic>();
  /** Some devices take turns with several kinds of message on one topic. These are the kinds before the last. */
  private readonly earlier = new WeakMap<KnownMessage, KnownMessage[]>();
  private bookmark: Bookmark | undefined;

  constructor(
    private readonly form: Form,
    private readonly onChange: () => void,
  ) {}

  get isWired(): boolean {
    return sourcesOf(this.form.node).length > 0;
  }

  /** A sample hides what was received on its topic, until it is removed. */
  get all(): KnownMessage[] {
    const samples = typedSamples(this.form.node);
    return [
      ...[...this.received.values()].filter(({ topic }) => !samples.has(topic)),
      ...[...samples].map(([topic, typed]) => ({ topic, payload: parseSample(typed), isSample: true })),
    ];
  }

  /** Like `all`, but with the earlier messages that had other values, which a field would still be showing. */
  get withEarlier(): KnownMessage[] {
    return this.all.flatMap((message) => [...(this.earlier.get(message) ?? []), message]);
  }

  /** With no `payload`, the topic's sample is removed. */
  setSample(topic: string, payload?: string): void {
    const samples = typedSamples(this.form.node);
    if (payload === undefined) samples.delete(topic);
    else samples.set(topic, payload);
    this.onChange();
  }

  /** Asks for news until the form has closed. */
  async poll(): Promise<void> {
    // While the display's own form is open, Node-RED takes this one off the page, and brings it back later.
    do {
      if (this.form.root.isConnected && !document.hidden) await this.fetch();
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    } while (this.form.root.isConnected || document.getElementById('node-config-dialog-edit-form'));
  }

  private receive(entry: ReceivedTopic): void {
    const last = this.received.get(entry.topic);
    const before = last
      ? [...(this.earlier.get(last) ?? []), { topic: last.topic, payload: last.payload }]
      : [];
    this.earlier.set(entry, before.filter((each) => keysOf(each) !== keysOf(entry)).slice(-EARLIER_A_TOPIC));
    this.received.delete(entry.topic);
    this.received.set(entry.topic, entry);
  }

  private async fetch(): Promise<void> {
    const before = JSON.stringify([this.hasAsked, this.failure, this.bookmark]);
    try {
      const { changes } = await call('received', { nodes: nodesToAsk(this.form.node), since: this.bookmark });
      if (changes?.bookmark.list !== this.bookmark?.list) this.received.clear();
      for (const entry of changes?.topics ?? []) this.receive(entry);
      for (const { topic, serial } of this.received.values())
        if (serial < (changes?.oldestSerial ?? 0)) this.received.delete(topic);
      this.bookmark = changes?.bookmark;
      this.failure = undefined;
    } catch (error) {
      this.failure = messageOf(error);
    }
    this.hasAsked = true;
    const hasChanged = before !== JSON.stringify([this.hasAsked, this.failure, this.bookmark]);
    if (hasChanged && this.form.root.isConnected) this.onChange();
  }
}
