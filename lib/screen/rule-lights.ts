import { sameLight } from '../base/light';
import type { RuleLight } from './commands';
import type { Field } from './field';
import type { LayoutContext } from './layout-context';

export interface LightOfRule {
  light: RuleLight;
  /** When its rule began to fit. */
  since: number;
}

const isSame = (one: RuleLight, other: RuleLight): boolean =>
  typeof one === 'string' || typeof other === 'string' ? one === other : sameLight(one, other);

/** Follows what the rules of all fields ask of the light. Of several, the one that began last wins. */
export class RuleLights {
  /** When a rule may begin or cease to fit with no new message, as when its value goes stale. */
  changesAt = Infinity;
  followsWallClock = false;
  /** By field, in the order in which they began. */
  private asked = new Map<string, LightOfRule>();

  get current(): LightOfRule | undefined {
    return this.asked.size > 0 ? [...this.asked.values()].at(-1) : undefined;
  }

  /** `fields` are those that run unseen. */
  follow(fields: readonly Field[], context: LayoutContext): void {
    this.changesAt = Infinity;
    this.followsWallClock = false;
    if (fields.length === 0 && this.asked.size === 0) return;
    const lights = new Map<string, RuleLight>();
    // After a restart all begin at once, and the newest message then decides.
    for (const field of fields.toSorted((one, other) => (one.print.order ?? 0) - (other.print.order ?? 0))) {
      const { light, changesAt, followsWallClock = false } = field.contentAt(context);
      if (light) lights.set(field.id, light);
      this.changesAt = Math.min(this.changesAt, changesAt);
      this.followsWallClock ||= followsWallClock;
    }
    for (const [id, { light }] of this.asked) {
      const now = lights.get(id);
      if (!now || !isSame(now, light)) this.asked.delete(id);
    }
    for (const [id, light] of lights)
      if (!this.asked.has(id)) this.asked.set(id, { light, since: context.now });
  }
}
