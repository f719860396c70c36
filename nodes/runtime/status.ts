import type { Node, NodeStatus } from 'node-red';
import type { Cancel } from '../../lib/base/clock';
import type { Display } from '../../lib/display/display';
import { joinNotes, type Status } from '../../lib/display/status';

const HIDDEN = "hidden: Show when doesn't hold";

export const problemStatus = (text: string): NodeStatus => ({ fill: 'red', shape: 'ring', text });

function displayStatus({ state, reason, via, repairs, note }: Status): NodeStatus {
  if (state === 'connecting') return { fill: 'yellow', shape: 'ring', text: 'connecting' };
  if (state === 'offline') return problemStatus(reason ?? 'offline');
  const repaired = repairs > 0 && `${repairs} ${repairs === 1 ? 'repair' : 'repairs'}`;
  return {
    fill: note ? 'yellow' : 'green',
    shape: 'dot',
    text: [via, repaired, note].filter(Boolean).join(', '),
  };
}

/** The status under a node: its display's, with the node's own notes, or why its last message was refused. */
export class NodeStatusLine {
  readonly stop: Cancel;
  private readonly notes = new Map<string, string | undefined>();
  private refusal: string | undefined;
  private isHidden = false;

  constructor(
    private readonly node: Node,
    private readonly display: Display,
  ) {
    this.stop = display.on('status', () => {
      this.refusal = undefined;
      this.show();
    });
    this.show();
  }

  /** Sets or, with no text, removes the note on one subject. */
  note(subject: string, text: string | undefined): void {
    this.notes.set(subject, text);
    this.show();
  }

  setHidden(isHidden: boolean): void {
    if (isHidden === this.isHidden) return;
    this.isHidden = isHidden;
    this.show();
  }

  /** Tells why a message was refused. With no text, a message was taken. */
  refuse(text: string | undefined): void {
    if (text === this.refusal) return;
    this.refusal = text;
    this.show();
  }

  private show(): void {
    const { refusal, display, notes } = this;
    const { status } = display;
    const note = joinNotes(this.isHidden ? HIDDEN : undefined, status.note, ...notes.values());
    if (refusal !== undefined) this.node.status({ fill: 'red', shape: 'dot', text: refusal });
    else if (note === HIDDEN && status.state === 'online')
      this.node.status({ fill: 'grey', shape: 'ring', text: note });
    else this.node.status(displayStatus({ ...status, note }));
  }
}
