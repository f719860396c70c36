import type { Clock } from '../base/clock';
import { Renderer, type RenderedFrame } from '../screen/renderer';
import type { Frame } from '../hd44780/frame';
import { nextMomentUnhidden } from '../screen/blink';
import { wholeScreenPrint } from '../screen/test-pattern';
import { linesOf } from '../text/clean';
import { ChangeTimer } from './change-timer';
import type { RetainedState } from './retained-state';

export interface ShownFrame extends RenderedFrame {
  /** While a masked text is edited: the same frame with no character in the clear, for all but the glass. */
  concealed?: RenderedFrame;
}

/** Renders a display's screen for its writer, and says when the newest frame has gone out of date by itself. */
export class FrameSource {
  private readonly timer: ChangeTimer;
  private isFollowing = true;

  constructor(
    private readonly retained: RetainedState,
    private readonly clock: Clock,
    onOutOfDate: () => void,
  ) {
    this.timer = new ChangeTimer(clock, (wallClockJumped) => {
      if (wallClockJumped) retained.screen.wallClockJumped();
      onOutOfDate();
    });
  }

  /** The screen as it is now. */
  render(now = this.clock.now()): ShownFrame {
    const { screen, panel } = this.retained;
    screen.advance(now);
    const rendered: ShownFrame = panel.renderer.render(screen.view(now));
    // It has a renderer of its own, so that it doesn't disturb the panel's slots.
    if (screen.hasSecret)
      rendered.concealed = new Renderer(screen, screen.geometry).render(
        screen.view(now, { concealed: true }),
      );
    return rendered;
  }

  /** The same, with a timer set for when it will look different. */
  newest(): ShownFrame {
    const rendered = this.render();
    if (this.isFollowing) this.timer.follow(rendered);
    return rendered;
  }

  /** What stays after a stop: the stop text, or without one the screen, with whatever blinks showing. */
  frameToLeave(): Frame {
    const { screen, panel, settings } = this.retained;
    const now = nextMomentUnhidden(this.clock.now());
    if (settings.stopText === undefined) return this.render(now).frame;
    return panel.renderer.render(screen.viewOf(wholeScreenPrint(linesOf(settings.stopText)), now)).frame;
  }

  stopFollowing(): void {
    this.isFollowing = false;
    this.timer.cancel();
  }
}
