import type { ButtonKey, EncoderEdges, KeyContact, KeyEvent } from '../base/keys';
import { Debouncer, type ContactChange } from './debouncer';
import { Encoder } from './encoder';

/** Longer than the gaps within a contact's bounce, and half the time between two clicks at 100 a second. */
const SETTLE_MS = 5;

export interface EncoderSettings {
  encoderEdges: EncoderEdges;
  encoderReversed: boolean;
}

const isEncoderContact = (contact: KeyContact) => contact === 'encoderA' || contact === 'encoderB';

/** Turns the timestamped edges of a display's contacts into keys. It is pure: it has no clock and no timer. */
export class KeyDecoder {
  private readonly debouncer: Debouncer;
  private readonly encoder: Encoder;
  /** The buttons whose press was reported. One that was already down at the start has no release either. */
  private readonly pressed = new Set<ButtonKey>();

  /** `closed` tells for each of the `contacts` how it starts. An edge's `index` is a place in these lists. */
  constructor(
    private readonly contacts: readonly KeyContact[],
    closed: readonly boolean[],
    private readonly settings: EncoderSettings,
  ) {
    // Where every edge is a click, a bounce looks like turning back and forth, and only time tells them apart.
    const encoderSettleMs = settings.encoderEdges === 1 ? SETTLE_MS : 0;
    this.debouncer = new Debouncer(
      contacts.map((contact, index) => ({
        closed: closed[index] ?? false,
        settleMs: isEncoderContact(contact) ? encoderSettleMs : SETTLE_MS,
      })),
    );
    const isClosed = (contact: KeyContact) => closed[contacts.indexOf(contact)] ?? false;
    this.encoder = new Encoder(settings.encoderEdges, {
      encoderA: isClosed('encoderA'),
      encoderB: isClosed('encoderB'),
    });
  }

  /** When to call `settle` if no edge comes first. It is `Infinity` while every contact is at rest. */
  get settlesAt(): number {
    return this.debouncer.settlesAt;
  }

  edge(index: number, closed: boolean, at: number): KeyEvent[] {
    return this.keysOf(this.debouncer.edge(index, closed, at));
  }

  settle(now: number): KeyEvent[] {
    return this.keysOf(this.debouncer.settle(now));
  }

  /** Lets go of every button, for when the contacts can no longer be seen. */
  releaseAll(at: number): KeyEvent[] {
    const releases = [...this.pressed].map((key) => ({ key, pressed: false, at, isLost: true }));
    this.pressed.clear();
    return releases;
  }

  private keysOf(changes: readonly ContactChange[]): KeyEvent[] {
    const keys: KeyEvent[] = [];
    for (const change of changes) {
      const key = this.keyOf(change);
      if (key) keys.push(key);
    }
    return keys;
  }

  private keyOf({ index, closed, at }: ContactChange): KeyEvent | undefined {
    const contact = this.contacts[index];
    if (!contact) return undefined;
    if (isEncoderContact(contact)) {
      const turn = this.encoder.change(contact, closed) * (this.settings.encoderReversed ? -1 : 1);
      return turn === 0 ? undefined : { key: turn > 0 ? 'cw' : 'ccw', pressed: true, at };
    }
    if (closed) this.pressed.add(contact);
    else if (!this.pressed.delete(contact)) return undefined;
    return { key: contact, pressed: closed, at };
  }
}
