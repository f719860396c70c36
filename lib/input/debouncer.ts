export interface ContactChange {
  /** The contact's place among those that the debouncer was given. */
  index: number;
  closed: boolean;
  /** The time of the first edge of the change, in milliseconds. */
  at: number;
}

interface Contact {
  settleMs: number;
  /** The level that was last reported. */
  settled: boolean;
  /** The level after the last edge. */
  closed: boolean;
  /** While it bounces: the times of the first and the last edge so far. */
  bounce?: { from: number; to: number };
}

/**
 * Reports a contact's change once it has had no edge for its settling time. It goes by the times of the edges, not by
 * when it is told of them, so a late batch gives the same changes as edges that come one by one. A spike that
 * is over within the settling time, as a neighbouring wire can cause, gives none.
 */
export class Debouncer {
  private readonly contacts: Contact[];

  constructor(contacts: readonly { closed: boolean; settleMs: number }[]) {
    this.contacts = contacts.map(({ closed, settleMs }) => ({ closed, settleMs, settled: closed }));
  }

  /** When the next contact will have settled if no further edge comes, or `Infinity`. */
  get settlesAt(): number {
    return this.contacts.reduce((first, contact) => Math.min(first, settlingTimeOf(contact)), Infinity);
  }

  /** Takes an edge, and gives the changes that are complete by then. Edges must come in the order of their times. */
  edge(index: number, closed: boolean, at: number): ContactChange[] {
    const earlier = this.settle(at);
    const contact = this.contacts[index];
    if (!contact) return earlier;
    contact.closed = closed;
    contact.bounce = { from: contact.bounce?.from ?? at, to: at };
    if (contact.settleMs === 0) earlier.push(...this.settle(at));
    return earlier;
  }

  /** Gives the changes that are complete at `now`, oldest first. Every edge up to then must have been given. */
  settle(now: number): ContactChange[] {
    const changes: ContactChange[] = [];
    this.contacts.forEach((contact, index) => {
      const { bounce, closed, settled } = contact;
      if (!bounce || settlingTimeOf(contact) > now) return;
      if (closed !== settled) changes.push({ index, closed, at: bounce.from });
      contact.settled = closed;
      contact.bounce = undefined;
    });
    return changes.length > 1 ? changes.sort((a, b) => a.at - b.at) : changes;
  }
}

const settlingTimeOf = ({ bounce, settleMs }: Contact): number => (bounce ? bounce.to + settleMs : Infinity);
