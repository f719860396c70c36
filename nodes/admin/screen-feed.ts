import { type Cancel, systemClock } from '../../lib/base/clock';
import { throttle } from '../../lib/base/throttle';
import type { Displays, NamedDisplay } from '../../lib/display/displays';
import { svgOf } from '../../lib/display/snapshot';
import { LEASE_MS, type Screen, type Screens } from './protocol';

/** Each announcement makes every open sidebar ask for pictures, so this limits how often they are drawn. */
const ANNOUNCE_MS = 200;

function screenOf({ id, name, display }: NamedDisplay): Screen {
  const snapshot = display.publicSnapshot();
  return { id, name, ...display.status, lines: snapshot.lines, page: snapshot.page, svg: svgOf(snapshot) };
}

/**
 * Gives the displays' pictures, and for a while after each request announces that they have changed. That while
 * is the lease. With no lease it listens to no display, as a small board has little time to spare.
 */
export class ScreenFeed {
  private lease?: NodeJS.Timeout;
  private listening: Cancel[] = [];
  private version = 0;
  /** For each display, the version at which it last changed. */
  private readonly changedAt = new Map<string, number>();
  private readonly announcer;

  constructor(
    private readonly displays: Displays,
    announce: () => void,
  ) {
    this.announcer = throttle(systemClock, ANNOUNCE_MS, announce);
    displays.onChange(() => {
      if (!this.lease) return;
      this.listen();
      this.announcer.ask();
    });
  }

  /** Starts or extends the lease. Gives every display, or only those that changed after the version `since`. */
  renew(since = 0): Screens {
    if (!this.lease) this.listen();
    clearTimeout(this.lease);
    this.lease = setTimeout(() => this.expire(), LEASE_MS).unref();

    const { version } = this;
    const all = this.displays.all();
    const isFromBeforeRestart = since > version;
    const changed = all.filter(
      ({ id }) => isFromBeforeRestart || (this.changedAt.get(id) ?? version) > since,
    );
    const refused = this.displays.allRefused();
    const stopped = this.displays.stoppedIds();
    return { ids: all.map(({ id }) => id), screens: changed.map(screenOf), refused, stopped, version };
  }

  /** Nothing is known of what the displays did before, so each counts as changed. */
  private listen(): void {
    this.stopListening();
    this.listening = this.displays.all().flatMap(({ id, display }) => {
      this.changedAt.set(id, ++this.version);
      const noteChange = () => {
        this.changedAt.set(id, ++this.version);
        this.announcer.ask();
      };
      let lastConcealed: string | undefined;
      const noteFrame = () => {
        // Counting every frame would count the clicks that choose a PIN's digits.
        const concealed = display.retained.screen.hasSecret ? svgOf(display.publicSnapshot()) : undefined;
        if (concealed === undefined || concealed !== lastConcealed) noteChange();
        lastConcealed = concealed;
      };
      return [display.on('frame', noteFrame), display.on('status', noteChange)];
    });
  }

  private stopListening(): void {
    for (const cancel of this.listening.splice(0)) cancel();
    this.changedAt.clear();
  }

  private expire(): void {
    this.lease = undefined;
    this.stopListening();
    this.announcer.cancel();
  }
}
