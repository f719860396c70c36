import { MAX_HOLDS, overLimit } from '../base/limits';
import { touches, type Area } from './area';
import type { Canvas } from './canvas';
import type { AlertLight, Print, ShownCountdown } from './commands';
import { Field, keyOf, type Layout, type Stamp } from './field';
import { flawsOf, type Flaw } from './flaws';
import type { LayoutContext } from './layout-context';
import { aligned } from './layout/fit';
import type { Page } from './page';

interface Alert {
  field: Field;
  priority: number;
  /** When it first showed. Printing it again doesn't change that. */
  since: number;
  endsAt: number;
  light?: AlertLight;
}

/** The prints with `hold`, which cover the pages for a while, lowest first. A change makes a new list. */
export class Alerts {
  /** The topmost alert that asks something of the light. */
  readonly lightRequest: Pick<Alert, 'light' | 'since'> | undefined;
  readonly nextEnd: number;
  readonly lastEnd: number;

  constructor(private readonly alerts: readonly Alert[] = []) {
    const ends = alerts.map(({ endsAt }) => endsAt);
    this.lightRequest = alerts.findLast(({ light }) => light);
    this.nextEnd = Math.min(...ends);
    this.lastEnd = Math.max(...ends);
  }

  get isEmpty(): boolean {
    return this.alerts.length === 0;
  }

  get fields(): Field[] {
    return this.alerts.map(({ field }) => field);
  }

  /** The countdowns that reach 0 before their alert is over. */
  get countdowns(): ShownCountdown[] {
    return this.alerts.flatMap(({ field, endsAt }) =>
      field.countdowns.filter(({ arrival, endsAtAge }) => arrival.at + endsAtAge <= endsAt),
    );
  }

  add(print: Print, hold: NonNullable<Print['hold']>, stamp: Stamp, { geometry }: LayoutContext): Alerts {
    const { ms, priority, light } = hold;
    const key = keyOf(print.place);
    const running = this.at(stamp.now).alerts;
    const last = running.find((each) => each.field.key === key && each.priority === priority);
    const others = running.filter((each) => each !== last);
    if (others.length >= MAX_HOLDS) throw overLimit('there are too many holds at once', MAX_HOLDS);

    const whole = new Field(print, stamp, last && [last.field]);
    const field = whole.without(whole.skippedCells(geometry));
    const alert = { field, priority, light, since: last?.since ?? stamp.now, endsAt: stamp.now + ms };
    return new Alerts([...others, alert].sort((a, b) => a.priority - b.priority));
  }

  /** Those that still run. */
  at(now: number): Alerts {
    return now < this.nextEnd ? this : new Alerts(this.alerts.filter(({ endsAt }) => endsAt > now));
  }

  keeping(wanted: (field: Field) => boolean): Alerts {
    return new Alerts(this.alerts.filter(({ field }) => wanted(field)));
  }

  /** Those that don't touch an area while they lie over `page`. */
  apartFrom(area: Area, page: Page, context: LayoutContext): Alerts {
    return this.keeping((field) => !touches(area, this.layOut(field, page, context).area));
  }

  ownersWithCutRows(page: Page, context: LayoutContext): string[] {
    return this.alerts
      .filter(({ field }) => field.cutsRows(context, () => this.layOut(field, page, context)))
      .map(({ field }) => field.stamp.owner);
  }

  flaws(page: Page, context: LayoutContext): Flaw[] {
    return flawsOf(this.fields, context, (field) => this.layOut(field, page, context));
  }

  paint(canvas: Canvas, page: Page, context: LayoutContext): void {
    if (this.isEmpty) return;
    canvas.startLayer();
    this.alerts.forEach(({ field }, level) =>
      canvas.paintField(field, this.layOut(field, page, context), level),
    );
  }

  private layOut(field: Field, page: Page, context: LayoutContext): Layout {
    if (!field.floats) return field.layOut(context);
    const starts = [
      ...page.starts(context),
      ...this.alerts.map((each) => each.field.bounds(context.geometry)),
    ];
    const layout = page.layOut(field, context, starts);
    // A short alert still hides all of the text that it stands in for.
    const beneath = page.fields.findLast(({ key }) => key === field.key);
    const width = Math.max(layout.area.width, beneath ? page.layOut(beneath, context, starts).area.width : 0);
    return {
      ...layout,
      area: { ...layout.area, width },
      lines: layout.lines.map((line) => aligned(line, width)),
    };
  }
}
