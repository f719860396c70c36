import { LEASE_MS, type Screens } from '../../admin/protocol';
import { call } from '../../editor/api';
import { oneAtATime } from '../../editor/one-at-a-time';

/**
 * Fetches the displays' pictures while the sidebar can be seen. The runtime announces changes only while it is
 * being asked. One request is under way at a time, so an older picture can't replace a newer one.
 */
export class ScreenFollower {
  private renewal: number | undefined;
  /** The version of the last reply. */
  private version: number | undefined;
  private wantsAll = false;
  /** After a failure, such as a login that may not read, only the renewals ask again. */
  private hasFailed = false;
  private readonly ask = oneAtATime(
    () => this.fetch(),
    (error) => {
      this.version = undefined;
      this.hasFailed = true;
      this.onFailure(error);
    },
  );

  constructor(
    private readonly onScreens: (screens: Screens) => void,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  set isFollowing(isFollowing: boolean) {
    window.clearInterval(this.renewal);
    this.renewal = isFollowing ? window.setInterval(() => this.fetchAll(), LEASE_MS / 3) : undefined;
    if (isFollowing) this.fetchAll();
  }

  fetchChanges(): void {
    if (this.renewal !== undefined && !this.hasFailed) this.ask();
  }

  private fetchAll(): void {
    this.wantsAll = true;
    this.hasFailed = false;
    this.ask();
  }

  private async fetch(): Promise<void> {
    const since = this.wantsAll ? undefined : this.version;
    this.wantsAll = false;
    const screens = await (since === undefined
      ? call('screens', undefined)
      : call('screen-changes', { since }));
    this.version = screens.version;
    this.hasFailed = false;
    this.onScreens(screens);
  }
}
