import type { Key, KeyEvent } from '../base/keys';
import type { Raw } from '../base/values';
import type { Overlay } from './edit';
import type { EditStep } from './editors/item-editor';
import { HeldKeys, type Stroke } from './held-keys';
import type { Item } from './item';
import { ItemEdit } from './item-edit';
import { ItemValues } from './item-values';
import { READING_MS, type KeySession, type Obstacles, type SessionView } from './key-session';
import { Knob } from './knob';
import { panelOf, type Panel } from './layout/prints';
import type { Lock } from './lock';
import { OpenLists } from './open-lists';
import type { Outlet } from './outbox';
import type { MenuSettings } from './parse-menu';
import { trailTo, trailToMasked, trailToTopic } from './trails';
import { ValueSender, type MenuMessage } from './value-sender';

/** How long a tick stands in the marker's place after a confirmation. */
const CONFIRMED_MS = 1000;

/** A menu as a pure model: keys, messages and the time go in, and rows and messages come out. */
export class Menu implements KeySession {
  readonly values: ItemValues;
  readonly sender: ValueSender;
  private readonly panel: Panel;
  private readonly knob: Knob | undefined;
  private readonly keys = new HeldKeys();
  private readonly lists: OpenLists;
  private overlay: Overlay | undefined;
  private closesAt = Infinity;
  private confirmedUntil = -Infinity;
  private selectsFrom = -Infinity;
  private isBeneath = false;

  constructor(
    readonly settings: MenuSettings,
    outlet: Outlet<MenuMessage>,
    readonly lock: Lock,
  ) {
    const { items, context, knobItem } = settings;
    this.values = new ItemValues(items, context.store);
    this.sender = new ValueSender(this.values, outlet);
    this.lists = new OpenLists(this.values, context);
    this.panel = panelOf(context.display);
    this.knob = knobItem && new Knob(knobItem, this.values, this.sender);
  }

  get isOpen(): boolean {
    return this.lists.depth > 0;
  }

  /** It has a locked submenu, but no PIN that could open it. */
  get lacksPin(): boolean {
    return !this.lock.hasPin && trailTo(this.settings.items, (item) => this.needsPin(item)) !== undefined;
  }

  get isSecret(): boolean {
    return this.overlay?.edit.isSecret ?? false;
  }

  get dueAt(): number {
    const { keys, closesAt, sender, knob, overlay } = this;
    return Math.min(keys.dueAt, closesAt, sender.dueAt, knob?.dueAt ?? Infinity, overlay?.endsAt ?? Infinity);
  }

  wants(key: Key): boolean {
    return key === 'select' || (this.knob?.wants(key) ?? false);
  }

  key(event: KeyEvent): void {
    this.closeIfIdle(event.at);
    if (this.isOpen) {
      this.keepOpen(event.at);
      const stroke = this.keys.take(event);
      if (stroke) this.act(stroke, event.at);
    } else if (this.knob?.wants(event.key)) this.knob.key(event);
    else if (event.key === 'select' && event.pressed) this.open(event.at);
  }

  /** While the menu is closed, typing opens a masked text. */
  type(character: string, now: number): void {
    this.closeIfIdle(now);
    if (!this.isOpen) {
      const trail = trailToMasked(this.settings.items, character, this.values.isListed);
      if (!trail) return;
      this.openAt(trail, now);
    }
    this.keepOpen(now);
    const item = this.overlay ? undefined : this.lists.innermost?.item;
    if (item?.startsWith?.(character)) this.startEdit(item, false);
    else if (item && this.needsPin(item) && /\d/.test(character)) this.walk([item], false, now);
    if (this.overlay) this.followEdit(this.overlay.edit.type(character), now);
  }

  advance(now: number): void {
    const stroke = this.keys.advance(now);
    if (stroke) {
      this.keepOpen(now);
      this.act(stroke, now);
    }
    if (now >= (this.overlay?.endsAt ?? Infinity)) this.followEdit('cancel', now);
    this.closeIfIdle(now);
    this.knob?.advance(now);
    this.sender.advance(now);
  }

  /** Under a question the menu doesn't time out, so that an edit is still there afterwards. */
  follow({ isBeneath }: Obstacles, now: number): void {
    if (isBeneath === this.isBeneath) return;
    this.isBeneath = isBeneath;
    if (this.isOpen) this.keepOpen(now);
  }

  forgetKeys(): void {
    this.keys.forget();
  }

  view(now: number): SessionView | undefined {
    const { panel } = this;
    if (this.overlay) return this.overlay.edit.view(panel, now);
    return this.lists.innermost?.view(panel, this.confirmedUntil, now) ?? this.knob?.view(panel, now);
  }

  /** Takes a message from the flow. Throws `InputError` for a bad one, and then nothing has changed. */
  receive(msg: Raw, now: number): void {
    this.sender.receive(msg);
    this.followConditions(now);
  }

  sendStartValues(): void {
    if (this.settings.sendAtStart) this.sender.sendStartValues();
  }

  /** The items of a topic go back to what they start as, and tell the flow as they would at a start. */
  forget(topic: string, now: number): void {
    if (!this.values.forget(topic)) return;
    this.sender.saveNow();
    if (this.settings.sendAtStart) this.sender.sendStartValues((item) => item.topic === topic);
    this.followConditions(now);
  }

  /** `lcd-control`'s `menu` action: `open`, `close` or an item's topic. Throws `InputError` for anything else. */
  control(value: string, now: number): void {
    this.closeIfIdle(now);
    const given = value.trim();
    if (given.toLowerCase() === 'close') return this.close(now);
    if (given.toLowerCase() === 'open') return this.isOpen ? this.keepOpen(now) : this.open(now);
    this.openAt(trailToTopic(this.settings.items, given, this.values.isListed), now);
  }

  /** Opens with the marker on an item, for the form's glass. `path` is as for `OpenLists.pointAt`. */
  pointAt(path: readonly number[], now: number): void {
    this.open(now);
    this.lists.pointAt(path);
  }

  /** The node stops. An unfinished edit is cancelled, and all that has still to be sent or saved is handed over. */
  stop(now: number): void {
    this.close(now);
    this.knob?.end();
    this.sender.flush();
  }

  private open(now: number): void {
    this.knob?.end();
    this.lists.enter(this.settings.items);
    this.keepOpen(now);
  }

  private openAt(trail: readonly Item[], now: number): void {
    this.close(now);
    this.open(now);
    this.walk(trail, true, now);
  }

  /**
   * Enters the submenus of a trail, asking for the PIN on the way, and edits the item at its end. Nothing is
   * sent until a key confirms it, so a switch gets an edit here, and a plain action only the marker.
   */
  private walk([item, ...rest]: readonly Item[], closesMenu: boolean, now: number): void {
    const list = this.lists.innermost;
    if (!item || !list) return;
    list.moveTo(item);
    if (list.item !== item) return;
    if (!item.submenu) return this.startEdit(item, closesMenu);
    if (this.needsPin(item)) return this.askForPin([item, ...rest], closesMenu, now);
    this.lists.enter(item.submenu.items);
    this.walk(rest, closesMenu, now);
  }

  private needsPin({ submenu }: Item): boolean {
    return submenu?.isLocked === true && !this.lock.isOpen;
  }

  private askForPin(trail: readonly Item[], closesMenu: boolean, now: number, isAfterWrongOne = false): void {
    const refusal = this.lock.refusal(now);
    if (refusal) return this.layOver({ ...refusal, closesMenu, follow: () => undefined });
    const edit = this.lock.prompt(isAfterWrongOne);
    const follow = (step: EditStep, at: number): void => {
      if (step !== 'confirm') return;
      this.lock.try(edit.value, at);
      if (this.lock.isOpen) this.walk(trail, closesMenu, at);
      else this.askForPin(trail, closesMenu, at, true);
    };
    this.layOver({ edit, follow, closesMenu });
  }

  private close(now: number): void {
    this.overlay?.follow('cancel', now);
    this.overlay = undefined;
    this.lists.leaveAll();
    this.lock.isOpen = false;
    this.closesAt = Infinity;
    this.confirmedUntil = -Infinity;
    this.keys.forget();
  }

  private keepOpen(now: number): void {
    const { timeoutSeconds } = this.settings;
    this.closesAt = timeoutSeconds > 0 && !this.isBeneath ? now + timeoutSeconds * 1000 : Infinity;
  }

  /** Somebody who holds a key is still there. */
  private closeIfIdle(now: number): void {
    if (now < this.closesAt) return;
    if (this.keys.dueAt === Infinity) this.close(now);
    else this.keepOpen(now);
  }

  private act(stroke: Stroke, now: number): void {
    this.confirmedUntil = -Infinity;
    if (this.overlay) return this.followEdit(this.overlay.edit.act(stroke), now);
    const list = this.lists.innermost;
    const item = list?.item;
    const { key } = stroke;
    if (key === 'select' && now < this.selectsFrom) return;
    if (key === 'cw' || key === 'down') list?.moveBy(1);
    else if (key === 'ccw' || key === 'up') list?.moveBy(-1);
    else if (key === 'back' || key === 'left' || (key === 'select' && !item)) {
      this.lists.leave();
      if (!this.isOpen) this.close(now);
    } else if (key === 'select' && item?.onSelect)
      this.confirm(item, item.onSelect(this.values.get(item)), now);
    else if (item && (key === 'select' || item.submenu)) this.walk([item], false, now);
  }

  private startEdit(item: Item, closesMenu: boolean): void {
    const editor = item.edit?.(this.values.get(item));
    if (!editor) return;
    const edit = new ItemEdit(item, editor, this.values, this.sender);
    const follow = (step: EditStep, now: number): void =>
      step === 'confirm' ? this.confirm(item, edit.value, now) : edit.followLive(step, now);
    this.layOver({ edit, follow, closesMenu });
  }

  private layOver(overlay: Overlay): void {
    this.overlay = overlay;
    this.confirmedUntil = -Infinity;
    this.keys.forget();
  }

  /** How many lists and overlays are open. */
  private get depth(): number {
    return this.lists.depth + (this.overlay ? 1 : 0);
  }

  private followEdit(step: EditStep, now: number): void {
    const { overlay } = this;
    if (!overlay) return;
    if (step === 'stay') return overlay.follow(step, now);
    const depth = this.depth;
    this.overlay = undefined;
    this.keys.forget();
    overlay.follow(step, now);
    // The right PIN leads on into a submenu, and a wrong one to the next try.
    if (overlay.closesMenu && this.depth < depth) this.close(now);
  }

  private confirm(item: Item, payload: unknown, now: number): void {
    this.sender.confirm(item, payload);
    this.confirmedUntil = now + CONFIRMED_MS;
    this.followConditions(now);
  }

  /** What a condition has hidden can't stay open: its edit is cancelled, and its submenu is left. */
  private followConditions(now: number): void {
    if (!this.lists.refresh()) return;
    this.confirmedUntil = -Infinity;
    // Nobody has seen the row that the marker is on now, so neither a key that is down
    // nor the push that was about to confirm the edit must choose it.
    this.keys.forget();
    if (this.overlay) this.selectsFrom = now + READING_MS;
    this.followEdit('cancel', now);
  }
}
