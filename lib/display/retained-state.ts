import type { Clock } from '../base/clock';
import type { VirtualPanel } from '../panel/connect/virtual';
import { Renderer } from '../screen/renderer';
import { Screen } from '../screen/screen';
import type { DisplaySettings } from '../settings/display';
import { Countdowns } from './countdowns';
import { Owners } from './owners';

/** The same for all settings that lead to the same piece of glass. */
const panelIdentity = ({
  geometry,
  connection,
  pins,
  gpioChip,
  i2cBus,
  i2cAddress,
}: DisplaySettings): string => JSON.stringify([geometry, connection, pins, gpioChip, i2cBus, i2cAddress]);

/** What is known of one piece of glass. It starts afresh when a display is given another. */
interface PanelState {
  virtualPanel?: VirtualPanel;
  renderer: Renderer;
  /** The first initialisation wipes the panel. No later one does, so that a deploy doesn't flicker. */
  wasInitialised: boolean;
}

/** What a display keeps from one deploy to the next. */
export class RetainedState {
  readonly screen: Screen;
  readonly owners: Owners;
  readonly countdowns: Countdowns;
  panel: PanelState;

  constructor(
    /** The settings of the latest deploy. */
    public settings: DisplaySettings,
    private readonly clock: Clock,
  ) {
    this.screen = new Screen(settings, clock.now(), () => clock.wallNow());
    this.owners = new Owners(this.screen, clock);
    this.countdowns = new Countdowns(this.screen, clock);
    this.panel = this.newPanel();
  }

  configure(settings: DisplaySettings): void {
    const isSamePanel = panelIdentity(settings) === panelIdentity(this.settings);
    this.settings = settings;
    this.screen.configure(settings, this.clock.now());
    if (!isSamePanel) this.panel = this.newPanel();
  }

  private newPanel(): PanelState {
    return { renderer: new Renderer(this.screen, this.settings.geometry), wasInitialised: false };
  }
}
