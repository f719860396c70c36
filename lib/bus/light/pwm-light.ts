import { phraseOf } from '../../base/errors';
import { type Phrase, worded } from '../../base/phrase';
import type { PwmPort } from '../../port/port';
import { powerFor, type LightDriver, type Lighting } from './light-driver';

/**
 * A light that a PWM channel dims. Text matters more than light, so this never rejects and never keeps the panel
 * waiting. A channel that fails is reported in `problem`, and is tried again at each healing or change of light.
 */
export class PwmLight implements LightDriver {
  problem: Phrase | undefined;
  private port: PwmPort | undefined;
  private isOpening = false;
  private isClosed = false;
  private duty = 0;

  constructor(
    private readonly openPort: () => Promise<PwmPort>,
    /** The light is on while the pin is low. */
    private readonly inverted: boolean,
    private readonly onProblemChange?: () => void,
  ) {}

  prepare(lighting: Lighting): Promise<void> {
    return this.show(lighting);
  }

  show({ brightness }: Lighting): Promise<void> {
    this.duty = this.inverted ? 1 - powerFor(brightness) : powerFor(brightness);
    if (this.port) this.writeDuty(this.port);
    else if (!this.isOpening && !this.isClosed) void this.open();
    return Promise.resolve();
  }

  close(): void {
    this.isClosed = true;
    this.port?.close();
    this.port = undefined;
  }

  private async open(): Promise<void> {
    this.isOpening = true;
    try {
      const port = await this.openPort();
      if (this.isClosed) port.close();
      else this.writeDuty((this.port = port));
    } catch (error) {
      this.report(phraseOf(error));
    }
    this.isOpening = false;
  }

  private writeDuty(port: PwmPort): void {
    try {
      port.setDuty(this.duty);
      this.report(undefined);
    } catch (error) {
      port.close();
      this.port = undefined;
      this.report(phraseOf(error));
    }
  }

  private report(problem: Phrase | undefined): void {
    if (worded(problem ?? '') === worded(this.problem ?? '') || this.isClosed) return;
    this.problem = problem;
    this.onProblemChange?.();
  }
}
