import { FULL_BRIGHTNESS, isBlack, WHITE, type Light, type Rgb } from '../base/light';
import { blinkPhase } from './blink';
import type { AlertLight, Switch } from './commands';
import { Night, type NightSettings } from './night';
import { Owned, type OwnerFilter } from './owned';
import type { LightOfRule } from './rule-lights';

export interface BacklightSettings {
  /** The light goes off this long after it was last switched on. 0 is never. */
  backlightSeconds: number;
  night?: NightSettings;
  /** The zone of the night's times, such as `Europe/Berlin`. Without it, the machine's. */
  timeZone?: string;
}

/** A light's colour and its level from 0 to 100. Off is no colour and level 0. */
export interface LightLevel {
  light: Light;
  brightness: number;
}

/** What has a say in the light, besides the commands that were sent to it. */
export interface LightOverrides {
  /** An alert that asks for light, and since when it shows. It goes before all else, the night limit included. */
  alert?: { light?: AlertLight; since: number };
  /** A rule that fits. Its colour is only for a light that is on, and it keeps to the night limit. */
  rule?: LightOfRule;
  /** The light of a remote frame. */
  remote?: LightLevel;
}

const OFF: LightLevel = { light: undefined, brightness: 0 };
/** How long a key lifts the night limit where the light has no timeout. */
const WAKE_MS = 30_000;

/** What the light was told, and what comes of that at any moment. It keeps its colour and level while it is off. */
export class Backlight {
  private readonly on = new Owned(true);
  private readonly colour = new Owned(WHITE);
  private readonly brightness = new Owned(FULL_BRIGHTNESS);
  private timeoutMs = 0;
  private lastOn = 0;
  private night: Night | undefined;
  private awakeUntil = -Infinity;

  constructor(private readonly wallNow: () => number) {}

  get followsWallClock(): boolean {
    return this.night !== undefined;
  }

  configure({ backlightSeconds, night, timeZone }: BacklightSettings, now: number): void {
    this.night = night && new Night(night, timeZone);
    if (backlightSeconds * 1000 === this.timeoutMs) return;
    this.timeoutMs = backlightSeconds * 1000;
    this.lastOn = now;
  }

  set(to: Switch | Rgb, owner: string, now: number): void {
    if (typeof to === 'object' && !isBlack(to)) this.colour.set(to, owner);
    this.on.set(typeof to === 'object' ? !isBlack(to) : to === 'toggle' ? !this.isOn(now) : to, owner);
    this.lastOn = now;
  }

  setBrightness(percent: number, owner: string, now: number): void {
    if (percent > 0) this.brightness.set(percent, owner);
    this.set(percent > 0, owner, now);
  }

  /** A key was pressed. */
  wake(now: number): void {
    this.on.reset();
    this.lastOn = now;
    this.awakeUntil = now + (this.timeoutMs || WAKE_MS);
  }

  keepOwners(wanted: OwnerFilter): void {
    for (const each of [this.on, this.colour, this.brightness]) each.keepOwners(wanted);
  }

  /** The light at `now`, and when it may next change by itself. */
  at(now: number, { alert, rule, remote }: LightOverrides = {}): LightLevel & { changesAt: number } {
    const lit = { light: this.colour.value, brightness: this.brightness.value };
    if (alert?.light === 'blink') {
      const { isHidden, changesAt } = blinkPhase(now, alert.since);
      return { ...(isHidden ? OFF : lit), changesAt };
    }
    const ruleColour = rule?.light === 'blink' ? undefined : rule?.light;
    if (alert?.light) {
      const light =
        alert.light === 'on' ? (ruleColour && !isBlack(ruleColour) ? ruleColour : lit.light) : alert.light;
      return { ...(isBlack(light) ? OFF : { ...lit, light }), changesAt: Infinity };
    }
    if (rule?.light === 'blink') {
      const { isHidden, changesAt } = blinkPhase(now, rule.since);
      return this.dimmedAtNight(isHidden ? OFF : lit, now, changesAt);
    }
    // A key lights even a remote frame that is dark, or no key could ever do more than try to.
    if (remote && !remote.light && now < this.awakeUntil) return { ...lit, changesAt: this.awakeUntil };
    if (!remote && !this.isOn(now)) return { ...OFF, changesAt: Infinity };

    let level = remote ?? lit;
    if (ruleColour && level.light) level = isBlack(ruleColour) ? OFF : { ...level, light: ruleColour };
    return this.dimmedAtNight(level, now, remote ? Infinity : this.offAt);
  }

  private dimmedAtNight({ light, brightness }: LightLevel, now: number, until: number) {
    const { limit, changesAt } = this.nightLimit(now);
    const level = Math.min(brightness, limit);
    return {
      light: level > 0 ? light : undefined,
      brightness: light ? level : 0,
      changesAt: Math.min(changesAt, until),
    };
  }

  private nightLimit(now: number): { limit: number; changesAt: number } {
    if (!this.night) return { limit: FULL_BRIGHTNESS, changesAt: Infinity };
    if (now < this.awakeUntil) return { limit: FULL_BRIGHTNESS, changesAt: this.awakeUntil };
    const wallTime = this.wallNow();
    const { limit, until } = this.night.at(wallTime);
    return { limit, changesAt: now + until - wallTime };
  }

  private isOn(now: number): boolean {
    return this.on.value && now < this.offAt;
  }

  private get offAt(): number {
    return this.timeoutMs > 0 ? this.lastOn + this.timeoutMs : Infinity;
  }
}
