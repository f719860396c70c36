// The messages that the designer knows: those that the deployed node has received, and pasted samples.
import { messageOf } from '../../../../lib/base/errors';
import type { Bookmark, ReceivedTopic } from '../../../../lib/design/received-topics';
import { listedOf } from '../../../../lib/design/sample';
import { call } from '../../../editor/api';
import type { Form } from '../../../editor/form';
import type { EditorNode, Raw, RedEditor } from '../../../editor/red';
import { wiredInto } from '../../../editor/upstream';

declare const RED: RedEditor;

export interface KnownMessage extends Pick<ReceivedTopic, 'topic' | 'payload' | 'entity' | 'title'> {
  isCut?: boolean;
  isSample?: boolean;
}

interface Sample {
  whole: Raw;
  listed: KnownMessage;
}

const POLL_MS = 1000;
const MAX_SIBLINGS = 16;

/** By topic. Samples are no settings, but they are kept until the editor closes. */
const samplesByNode = new WeakMap<EditorNode, Map<string, Sample>>();

export class Messages {
  /** Why the received messages can't be had. */
  failure: string | undefined;
  hasAsked = false;
  /** The oldest is first. A sample hides what was received on its topic, until it is removed. */
  all: readonly KnownMessage[] = [];
  /** The same as the node would get them, without what the list has added. */
  whole: readonly Raw[] = [];
  private readonly received = new Map<string, ReceivedTopic>();
  private readonly samples: Map<string, Sample>;
  private bookmark: Bookmark | undefined;

  constructor(
    private readonly form: Form,
    private readonly onChange: () => void,
  ) {
    this.samples = samplesByNode.get(form.node) ?? new Map<string, Sample>();
    samplesByNode.set(form.node, this.samples);
    this.gather();
  }

  get isWired(): boolean {
    return wiredInto(this.form.node).length > 0;
  }

  /** Screens that are wired to the same node get the same messages, so a new one can be designed before its deploy. */
  get nodesToAsk(): string[] {
    const { node } = this.form;
    const sources = wiredInto(node);
    const siblings = RED.nodes
      .filterNodes({ type: node.type })
      .filter((other) => other.id !== node.id && wiredInto(other).some((source) => sources.includes(source)));
    return [node, ...siblings.slice(0, MAX_SIBLINGS)].map(({ id }) => id);
  }

  /** The samples as they were pasted. */
  get pasted(): Raw[] {
    return [...this.samples.values()].map(({ whole }) => whole);
  }

  addSamples(messages: readonly Raw[]): void {
    for (const whole of messages) {
      const listed = { ...listedOf(whole), isSample: true };
      this.samples.set(listed.topic, { whole, listed });
    }
    this.gather();
    this.onChange();
  }

  removeSample(topic: string): void {
    this.samples.delete(topic);
    this.gather();
    this.onChange();
  }

  /** Asks for news until the form has closed. */
  async poll(): Promise<void> {
    do {
      if (this.form.root.isConnected && !document.hidden) await this.fetch();
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    } while (this.form.isOpen);
  }

  private gather(): void {
    this.all = [
      ...[...this.received.values()].filter(({ topic }) => !this.samples.has(topic)),
      ...[...this.samples.values()].map(({ listed }) => listed),
    ];
    this.whole = this.all.map(
      ({ topic, payload, entity }) => this.samples.get(topic)?.whole ?? { topic, payload, entity },
    );
  }

  private async fetch(): Promise<void> {
    const before = JSON.stringify([this.hasAsked, this.failure, this.bookmark]);
    try {
      const { changes } = await call('received', { nodes: this.nodesToAsk, since: this.bookmark });
      if (changes?.bookmark.list !== this.bookmark?.list) this.received.clear();
      for (const entry of changes?.topics ?? []) {
        this.received.delete(entry.topic);
        this.received.set(entry.topic, entry);
      }
      for (const { topic, serial } of this.received.values())
        if (serial < (changes?.oldestSerial ?? 0)) this.received.delete(topic);
      this.bookmark = changes?.bookmark;
      this.failure = undefined;
    } catch (error) {
      this.failure = messageOf(error);
    }
    this.hasAsked = true;
    if (before === JSON.stringify([this.hasAsked, this.failure, this.bookmark])) return;
    this.gather();
    if (this.form.isOpen) this.onChange();
  }
}
