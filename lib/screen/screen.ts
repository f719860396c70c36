import { Charset } from '../charset/charset';
import { GlyphTable } from '../charset/glyph-table';
import { Spelling } from '../charset/spelling';
import { Typesetter } from '../charset/typesetter';
import type { Geometry } from '../hd44780/geometry';
import type { RomName } from '../hd44780/rom-name';
import { Alerts } from './alerts';
import { areaOfPlace, type Area } from './area';
import { Backlight, type BacklightSettings, type LightOverrides } from './backlight';
import { Canvas } from './canvas';
import { MAIN_PAGE, type Print, type ScreenCommand, type ShownCountdown } from './commands';
import { Conditions } from './conditions';
import { Covers } from './covers';
import { NEW_CURSOR } from './cursor';
import { CursorState } from './cursor-state';
import { DeferredPrints } from './deferred-prints';
import { Field, type Stamp } from './field';
import type { Flaw } from './flaws';
import type { LayoutContext } from './layout-context';
import { Owned, type OwnerFilter } from './owned';
import { Page } from './page';
import { Pager } from './pager';
import { EMPTY_PAGE, Pages, paintLayers } from './pages';
import { RuleLights } from './rule-lights';
import { TEST_MS, testPattern } from './test-pattern';
import type { View } from './view';

export interface ScreenOptions extends BacklightSettings {
  geometry: Geometry;
  rom: RomName;
  pageSeconds: number;
}

/** The wall clock counts as set when it has moved this far against the monotonic one. */
const JUMP_MS = 1000;
/** It lifts a conditional field over all others, however late they were printed. */
const CONDITIONAL_Z = 2 ** 48;

/** Everything that a flow has told a display. It has no timers: commands and the time go in, and views come out. */
export class Screen {
  readonly glyphs = new GlyphTable();
  geometry: Geometry;
  typesetter: Typesetter;
  /** With the fields that a condition hides. */
  private allPages = new Pages();
  private readonly deferred = new DeferredPrints();
  private readonly conditions = new Conditions();
  private readonly ruleLights = new RuleLights();
  /** Most screens have never had such fields, and are spared the search for them at each change. */
  private mayRunUnseen = false;
  private mayCountDown = false;
  private alerts = new Alerts();
  private readonly covers = new Covers();
  private readonly pager = new Pager();
  private readonly cursor = new CursorState();
  private readonly shift = new Owned(0);
  private readonly on = new Owned(true);
  private readonly backlight: Backlight;
  private testEndsAt = -Infinity;
  private lastZOrder = 0;
  private wallClockVersion = 0;
  /** How far the wall clock was ahead of the monotonic one when it was last set. */
  private wallClockLead: number;

  /** `wallNow` gives the date and time, as `Date.now` does. */
  constructor(
    settings: ScreenOptions,
    now: number,
    private readonly wallNow: () => number = Date.now,
  ) {
    this.geometry = settings.geometry;
    this.typesetter = this.typesetterFor(settings);
    this.backlight = new Backlight(wallNow);
    this.wallClockLead = wallNow() - now;
    this.configure(settings, now);
  }

  /** The pages as they show. */
  get pages(): Pages {
    return this.conditions.shownOf(this.allPages);
  }

  /** `settle` has work to do. */
  get hasDeferredPrint(): boolean {
    return this.deferred.areOpen;
  }

  /** Takes a display's edited settings, and keeps all that still fits. */
  configure(settings: ScreenOptions, now: number): void {
    this.settle(now);
    const { geometry, rom, pageSeconds } = settings;
    const resized = JSON.stringify(geometry) !== JSON.stringify(this.geometry);
    this.geometry = geometry;
    this.pager.pageMs = pageSeconds * 1000;
    this.backlight.configure(settings, now);
    if (resized) this.covers.reset();
    else if (rom === this.typesetter.charset.name) return;
    this.typesetter = this.typesetterFor(settings);
    this.glyphs.remove(({ slot = 0 }) => slot >= geometry.slots);
    this.alerts = new Alerts();
    this.cursor.reset();
    this.shift.reset();
    // Appended text is dropped, because it holds the old ROM's codes and the old size's line breaks.
    this.allPages = this.allPages.map((page) =>
      new Page(page.fields).keeping(() => true, this.contextAt(now)),
    );
  }

  /** Throws `InputError` past a limit, and then nothing has changed. `owner` is the node that sent the command. */
  apply(command: ScreenCommand, owner: string, now: number): void {
    if (command.kind !== 'print') this.settle(now);
    switch (command.kind) {
      case 'print':
        return this.print(command.prints, owner, now);
      case 'clear':
        return this.clear(command, now);
      case 'condition':
        return this.followCondition(command, owner, now);
      case 'glyph':
        return this.glyphs.define(command.glyph, owner);
      case 'backlight':
        return this.backlight.set(command.to, owner, now);
      case 'brightness':
        return this.backlight.setBrightness(command.percent, owner, now);
      case 'wake':
        return this.backlight.wake(now);
      case 'menuCover':
        return this.covers.setMenu(command.cover, owner, now);
      case 'frameCover':
        return this.covers.setFrame(command.cover, owner, now);
      case 'page':
        return this.pager.turnTo(command.to, owner, this.namesWithText(now), now);
      case 'rotate':
        return this.pager.rotate(command.to, owner);
      case 'cursor':
        return this.cursor.change(command.change, owner, this.pageInUse(now), this.geometry);
      case 'display':
        return this.on.set(command.to === 'toggle' ? !this.on.value : command.to, owner);
      case 'shift':
        return this.shift.set(
          { left: this.shift.value + 1, right: this.shift.value - 1, home: 0 }[command.to],
          owner,
        );
      case 'test':
        this.testEndsAt = now + TEST_MS;
    }
  }

  /** Undoes all that nodes have shown and set, except for the nodes that `wanted` picks. */
  keepOwners(wanted: OwnerFilter, now: number): void {
    this.settle(now);
    const { names } = this.pages;
    this.allPages = this.allPages.map((page) => page.keeping(wanted, this.contextAt(now)));
    this.conditions.keepOwners(wanted);
    for (const each of [this.covers, this.pager, this.cursor, this.shift, this.on, this.backlight])
      each.keepOwners(wanted);
    for (const name of names) if (this.pages.named(name).isEmpty) this.pager.removed(name);
    this.alerts = this.alerts.keeping(({ stamp }) => wanted(stamp.owner));
    this.glyphs.remove(({ owner }) => !wanted(owner));
  }

  endTest(): void {
    this.testEndsAt = -Infinity;
  }

  /** The machine's clock has been set, so self-updating fields are worked out anew. */
  wallClockJumped(): void {
    this.wallClockVersion++;
  }

  /** Makes the prints that were deferred. */
  settle(now: number): void {
    if (!this.hasDeferredPrint) return;
    this.allPages = this.deferred.settled(this.allPages, this.contextAt(now));
    this.mayCountDown ||= this.allPages.hasField(({ print }) => print.countdowns !== undefined);
  }

  /** Whether any page has a field of this node's, even a hidden one. */
  hasFieldOf(owner: string): boolean {
    return this.allPages.hasField(({ stamp }) => stamp.owner === owner);
  }

  /** Lets time pass: it turns the page if that is due, and drops the alerts that are over. Call it before each frame. */
  advance(now: number): void {
    // Nobody watches the wall clock for a field on a hidden page, so a jump is looked for here too.
    const lead = this.wallNow() - now;
    if (Math.abs(lead - this.wallClockLead) >= JUMP_MS) {
      this.wallClockLead = lead;
      this.wallClockJumped();
    }
    this.alerts = this.alerts.at(now);
    this.settle(now);
    this.followRuleLights(now);
    if (now < this.testEndsAt) return;
    const withText = this.namesWithText(now);
    this.pager.advance(withText, now);
    if (!this.cursor.hasPage) this.cursor.settleOn(this.pageInUse(now, withText));
  }

  /** The screen at `now`. It changes nothing. A `concealed` view has no character of a masked text in the clear. */
  view(now: number, { concealed = false } = {}): View {
    if (now < this.testEndsAt) {
      const light = this.backlight.at(now, { alert: { light: 'on', since: now } });
      return { ...this.viewOf(testPattern(this.geometry), now), ...light, changesAt: this.testEndsAt };
    }
    const { pages } = this;
    const context = this.contextAt(now);
    const withText = pages.namesWithText(context);
    const { name, byName, turnsAt } = this.pager.at(withText, now);
    const alerts = this.alerts.at(now);
    const cover = this.covers.at(now, concealed);
    const underAlerts = cover?.page ?? pages.named(name);
    const light = this.backlight.at(now, this.lightOverrides(now));
    const { lineLength } = this.geometry;
    return {
      paint: painter(context, (canvas, spelled) => {
        if (cover) cover.paint(canvas, spelled);
        else paintLayers(canvas, pages.layersOf(name), spelled);
        alerts.paint(canvas, underAlerts, spelled);
      }),
      page: name,
      pageIsEmpty: byName && !withText.includes(name),
      ownersWithCutRows: () =>
        new Set([...pages.ownersWithCutRows(context), ...alerts.ownersWithCutRows(underAlerts, context)]),
      cursor: cover ? (alerts.isEmpty ? cover.cursor : NEW_CURSOR) : this.cursor.on(name),
      shift: cover ? 0 : ((this.shift.value % lineLength) + lineLength) % lineLength,
      // Keys change values in an open menu, so it must be seen even if the display was switched off.
      on: this.on.value || cover?.kind === 'menu',
      light: light.light,
      brightness: light.brightness,
      lightFollowsWallClock: this.backlight.followsWallClock || this.ruleLights.followsWallClock,
      changesAt: Math.min(
        cover?.endsAt ?? turnsAt,
        alerts.nextEnd,
        light.changesAt,
        this.ruleLights.changesAt,
      ),
    };
  }

  /** A view of one print alone, which leaves the screen as it is. */
  viewOf(print: Print, now: number): View {
    const page = new Page([new Field(print, { owner: '', now, zOrder: 1 })]);
    return {
      paint: painter(this.contextAt(now), (canvas, context) => page.paint(canvas, context)),
      page: MAIN_PAGE,
      pageIsEmpty: false,
      ownersWithCutRows: () => new Set(),
      cursor: NEW_CURSOR,
      shift: 0,
      on: true,
      ...this.backlight.at(now),
      lightFollowsWallClock: false,
      changesAt: Infinity,
    };
  }

  /** Whether the light is off, so that a key should only switch it on. A light that blinks for an alert isn't. */
  isDark(now: number): boolean {
    const overrides = this.lightOverrides(now);
    if (overrides.alert?.light === 'blink' || now < this.testEndsAt) return false;
    // No key could switch on what a rule has made black, so only a rule that blinks counts, as lit.
    const rule = overrides.rule?.light === 'blink' ? { ...overrides.rule, since: now } : undefined;
    return this.backlight.at(now, { ...overrides, rule }).light === undefined;
  }

  /** Until when an alert or the test pattern lies over the menu. That is in the past if none does. */
  get coveredUntil(): number {
    return Math.max(this.testEndsAt, this.alerts.lastEnd);
  }

  /** A masked text is being entered, so a concealed view differs from the glass. */
  get hasSecret(): boolean {
    return this.covers.hasSecret;
  }

  /** The countdowns of all pages and alerts, including those that have reached 0. */
  countdowns(): ShownCountdown[] {
    if (!this.mayCountDown) return [];
    return [...this.allPages.fields.flatMap(({ countdowns }) => countdowns), ...this.alerts.countdowns];
  }

  /** The fields of all pages and alerts that can't show their value. */
  flaws(now: number): Flaw[] {
    const context = this.contextAt(now);
    const page = this.pages.named(this.pager.at(this.namesWithText(now), now).name);
    return [...this.pages.flaws(context), ...this.alerts.at(now).flaws(page, context)];
  }

  /** The cells that a print would cover on an empty screen. */
  areaCoveredBy(print: Print, now: number): Area {
    if (print.append) return areaOfPlace(print.place, this.geometry, print.offscreen);
    return new Field(print, { owner: '', now, zOrder: 1 }).layOut(this.contextAt(now)).area;
  }

  /** What fields are laid out with at `now`, with all text as it is written. */
  contextAt(now: number): LayoutContext {
    const { geometry, typesetter, wallClockVersion } = this;
    return {
      geometry,
      typesetter,
      now,
      wallClockVersion,
      spelling: Spelling.AS_WRITTEN,
      atBusiestStep: false,
    };
  }

  /** Works on copies until the last print is done, so that a message which hits a limit changes nothing. */
  private print(prints: readonly Print[], owner: string, now: number): void {
    if (prints[0]?.deferred && this.deferred.canTake(prints, owner, this.allPages)) {
      for (const print of prints) this.deferred.take(print, this.stampFor(print, owner, now));
      return;
    }
    const context = this.contextAt(now);
    this.allPages = this.deferred.placedOn(this.allPages, context);
    let { allPages: pages, alerts } = this;
    let { cursor } = this.cursor;
    let lastAppend: Print | undefined;
    let shift = 0;
    for (const print of prints) {
      const stamp = this.stampFor(print, owner, now);
      const page = pages.targetOf(print);
      if (print.hold) alerts = alerts.add(print, print.hold, stamp, context);
      else if (!print.append) pages = pages.withTarget(print, page.replace(print, stamp, context), context);
      else {
        const appended = page.append(print, stamp, cursor, context);
        pages = pages.withTarget(print, appended.page, context);
        cursor = appended.typing.cursor;
        shift += appended.typing.shift;
        lastAppend = print;
      }
    }
    this.allPages = pages;
    this.alerts = alerts;
    // Several messages may come before the next frame, and the order in which their rules began counts.
    if (this.mayRunUnseen && !this.hasDeferredPrint && prints.some(({ runsUnseen }) => runsUnseen))
      this.followRuleLights(now);
    if (lastAppend)
      this.cursor.followTyping(cursor, owner, lastAppend.everyPage ? undefined : lastAppend.page);
    if (shift !== 0) this.shift.set(this.shift.value + shift, owner);
  }

  /** It also notes which kinds of field the screen has had. */
  private stampFor(print: Print, owner: string, now: number): Stamp {
    this.mayRunUnseen ||= print.runsUnseen === true;
    this.mayCountDown ||= print.countdowns !== undefined;
    this.deferred.areOpen ||= print.deferred !== undefined;
    return { owner, now, zOrder: ++this.lastZOrder + (print.isConditional ? CONDITIONAL_Z : 0) };
  }

  private clear({ place, page, onlyHolds }: ScreenCommand & { kind: 'clear' }, now: number): void {
    const context = this.contextAt(now);
    const area = Object.values(place).some(Boolean) ? areaOfPlace(place, this.geometry, true) : undefined;
    if (onlyHolds) {
      const shown = this.pages.named(this.pager.at(this.namesWithText(now), now).name);
      this.alerts = area ? this.alerts.apartFrom(area, shown, context) : new Alerts();
    } else if (area) {
      // A clear that names no page erases from the main page, and from the fields that are on every page.
      const isMeant = (name?: string) => name === page || (page === undefined && name === MAIN_PAGE);
      this.allPages = this.allPages.map((each, name) => (isMeant(name) ? each.erase(area, context) : each));
    } else if (page !== undefined) {
      this.allPages = this.allPages.map((each, name) => (name === page ? EMPTY_PAGE : each));
      this.pager.removed(page);
    } else {
      this.allPages = new Pages();
      this.alerts = new Alerts();
      this.shift.reset();
      this.cursor.reset();
      this.endTest();
      this.pager.removed();
    }
  }

  private lightOverrides(now: number): LightOverrides {
    const cover = this.covers.at(now);
    const alert = this.alerts.at(now).lightRequest ?? cover?.lightRequest;
    return { alert, rule: this.ruleLights.current, remote: cover?.light };
  }

  private followRuleLights(now: number): void {
    if (!this.mayRunUnseen) return;
    const fields = [...this.pages.fields, ...this.alerts.fields].filter(({ print }) => print.runsUnseen);
    this.ruleLights.follow(fields, this.contextAt(now));
  }

  private followCondition(command: ScreenCommand & { kind: 'condition' }, owner: string, now: number): void {
    const { holds, page, whenShown } = command;
    if (!this.conditions.set(owner, holds)) return;
    const withText = this.namesWithText(now);
    if (!holds) this.pager.sendAway(page, owner, withText);
    else if (whenShown !== 'turn') this.pager.bring(page, owner, whenShown === 'stay', withText, now);
  }

  private namesWithText(now: number): readonly string[] {
    return this.pages.namesWithText(this.contextAt(now));
  }

  /** The page that shows, unless the screen is blank and no page has been asked for. */
  private pageInUse(now: number, withText = this.namesWithText(now)): string | undefined {
    const { name, byName } = this.pager.at(withText, now);
    return byName || withText.includes(name) ? name : undefined;
  }

  private typesetterFor({ rom, geometry }: ScreenOptions): Typesetter {
    return new Typesetter(new Charset(rom, geometry.dotRows), this.glyphs);
  }
}

/** Makes a view's `paint` from what draws on a fresh canvas. */
function painter(base: LayoutContext, draw: (canvas: Canvas, context: LayoutContext) => void): View['paint'] {
  return (spelling, atBusiestStep = false) => {
    const isAsGiven = spelling === base.spelling && !atBusiestStep;
    const context = isAsGiven ? base : { ...base, spelling, atBusiestStep };
    const canvas = new Canvas(context);
    draw(canvas, context);
    return canvas;
  };
}
