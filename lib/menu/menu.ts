import type { KeyEvent } from '../base/keys';
import { badValue, type Raw } from '../base/values';
import { localeOf } from '../text/locale';
import type { ItemEditor, EditStep, Wording } from './editors/item-editor';
import { editorFor } from './editors/editors';
import { QuestionEditor } from './editors/option-editors';
import { characterFor } from './editors/text-editor';
import { HeldKeys, type Stroke } from './held-keys';
import { ItemValues, menuMessage, type MenuMessage, type RememberedValue } from './item-values';
import { allItems, hasValue, isMasked, type ActionItem, type Item, type ValueItem } from './items';
import type { Panel } from './layout';
import { ListPosition, positionsOf } from './list-position';
import { MenuViews, type MenuView } from './menu-views';
import type { MenuSettings } from './parse-menu';
import { wordsFor } from './words';

/** How long a tick stands in the marker's place after a confirmation. */
const CONFIRMED_MS = 1000;

export interface MenuSurroundings extends Panel {
  language?: string;
}

/** What a key or a typed character has confirmed. */
export interface Confirmation {
  message: MenuMessage;
  /** The menu's `toRemember()` must be on the disk before the message leaves. */
  mustSave: boolean;
}

interface Edit {
  item: ValueItem | ActionItem;
  editor: ItemEditor;
  /** The menu was opened for this edit alone. */
  closesMenu: boolean;
}

/**
 * A menu as a pure model: keys, state messages and the time go in, and rows and confirmations come out. It has no
 * timer and knows no input device. All times are in the milliseconds of `Clock.now()`.
 */
export class Menu {
  private readonly values: ItemValues;
  private readonly wording: Wording;
  private readonly views: MenuViews;
  private readonly keys = new HeldKeys();
  /** The open lists from the top down. There are none while the menu is closed. */
  private lists: ListPosition[] = [];
  private edit: Edit | undefined;
  private closesAt = Infinity;
  private confirmedUntil = -Infinity;

  /** `remembered` is what an earlier menu's `toRemember` gave. */
  constructor(
    private readonly settings: MenuSettings,
    private readonly surroundings: MenuSurroundings,
    remembered?: unknown,
  ) {
    const { language } = surroundings;
    const { decimalSign } = localeOf({ language });
    this.wording = { words: wordsFor(language, settings.words), decimalSign };
    this.values = new ItemValues(allItems(settings.items), settings.remember ? remembered : undefined);
    this.views = new MenuViews(this.values, this.wording, surroundings);
  }

  get isOpen(): boolean {
    return this.lists.length > 0;
  }

  /** While this holds, the keys that are pressed spell out a secret. */
  get isEditingSecret(): boolean {
    return isMasked(this.edit?.item);
  }

  /** When `advance` next has something to do: a held key acts, or the menu times out. */
  get dueAt(): number {
    return Math.min(this.keys.dueAt, this.closesAt);
  }

  startMessages(): MenuMessage[] {
    return this.settings.sendAtStart ? this.values.startMessages() : [];
  }

  toRemember(): RememberedValue[] {
    return this.settings.remember ? this.values.toRemember() : [];
  }

  /** Takes a state message, and tells whether `toRemember` has changed. Throws `InputError` for a bad value. */
  receive(msg: Raw, now: number): boolean {
    return this.values.receive(msg, now) && this.settings.remember;
  }

  /** A closed menu opens when `select` is pressed, and ignores every other key. */
  key(event: KeyEvent): Confirmation | undefined {
    this.closeIfIdle(event.at);
    if (!this.isOpen) {
      if (event.key === 'select' && event.pressed) this.open(event.at);
      return undefined;
    }
    this.keepOpen(event.at);
    const stroke = this.keys.take(event);
    return stroke && this.act(stroke, event.at);
  }

  /** Takes one character from a keypad. One that has no use at this point is ignored. */
  type(character: string, now: number): Confirmation | undefined {
    this.closeIfIdle(now);
    if (!this.isOpen) {
      const lists = positionsOf(this.settings.items, this.surroundings.rows, isMasked);
      const item = lists?.at(-1)?.item;
      if (!lists || !isMasked(item) || characterFor(item, character) === undefined) return undefined;
      this.openAt(lists, now);
    }
    this.keepOpen(now);
    const chosen = this.lists.at(-1)?.item;
    if (!this.edit && chosen?.type === 'text' && characterFor(chosen, character))
      this.startEdit(chosen, false);
    return this.edit && this.follow(this.edit, this.edit.editor.type?.(character) ?? 'stay', now);
  }

  /** Lets held keys and the time-out act. Neither can confirm anything. */
  advance(now: number): void {
    const stroke = this.keys.advance(now);
    if (stroke) {
      this.keepOpen(now);
      this.act(stroke, now);
    }
    this.closeIfIdle(now);
  }

  /** Call it when keys stop reaching the menu, as under an alert, or a key that is down would repeat for ever. */
  releaseKeys(): void {
    this.keys.forget();
  }

  /** `lcd-control`'s `menu` action: `open`, `close` or an item's topic. Throws `InputError` for anything else. */
  control(value: unknown, now: number): void {
    this.closeIfIdle(now);
    const given = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
    if (given.toLowerCase() === 'close') return this.close();
    if (given.toLowerCase() === 'open') return this.isOpen ? this.keepOpen(now) : this.open(now);
    const find = (wanted: (item: Item) => boolean) =>
      positionsOf(
        this.settings.items,
        this.surroundings.rows,
        (item) => item.topic === given && wanted(item),
      );
    // An info item often shows the very topic that another item sets, and it is the other that can be edited.
    const lists = given === '' ? undefined : (find(({ type }) => type !== 'info') ?? find(() => true));
    if (!lists) throw badValue('menu', value, "open, close or the topic of one of the menu's items");
    this.openAt(lists, now);
  }

  /** Opens with the marker on an item. `path` holds the item's place in each list from the top down, from 0. */
  pointAt(path: readonly number[], now: number): void {
    this.close();
    this.open(now);
    for (const [depth, index] of path.entries()) {
      const item = this.lists.at(-1)?.moveTo(index).item;
      if (item?.type !== 'menu' || depth === path.length - 1) return;
      this.enter(item.items);
    }
  }

  /** What covers the pages, or `undefined` while the menu is closed. */
  view(now: number): MenuView | undefined {
    const list = this.lists.at(-1);
    if (!list) return undefined;
    if (this.edit) return this.views.ofEdit(this.edit.item, this.edit.editor);
    return this.views.ofList(list, this.confirmedUntil, now);
  }

  private open(now: number): void {
    this.enter(this.settings.items);
    this.keepOpen(now);
  }

  /** Nothing is sent until a key confirms it, so a switch gets an edit here, and a plain action only the marker. */
  private openAt(lists: ListPosition[], now: number): void {
    this.close();
    this.lists = lists;
    this.keepOpen(now);
    const item = lists.at(-1)?.item;
    if (item?.type === 'menu') this.enter(item.items);
    else if (item && (hasValue(item) || (item.type === 'action' && item.confirm))) this.startEdit(item, true);
  }

  private close(): void {
    this.lists = [];
    this.edit = undefined;
    this.closesAt = Infinity;
    this.confirmedUntil = -Infinity;
    this.keys.forget();
  }

  private keepOpen(now: number): void {
    const { timeoutSeconds } = this.settings;
    this.closesAt = timeoutSeconds > 0 ? now + timeoutSeconds * 1000 : Infinity;
  }

  /** Somebody who holds a key is still there. */
  private closeIfIdle(now: number): void {
    if (now < this.closesAt) return;
    if (this.keys.dueAt === Infinity) this.close();
    else this.keepOpen(now);
  }

  private enter(items: readonly Item[]): void {
    this.lists.push(new ListPosition(items, this.surroundings.rows));
  }

  private leaveList(): void {
    this.lists.pop();
    if (!this.isOpen) this.close();
  }

  private act(stroke: Stroke, now: number): Confirmation | undefined {
    this.confirmedUntil = -Infinity;
    const list = this.lists.at(-1);
    if (this.edit) return this.follow(this.edit, editStepOf(this.edit.editor, stroke), now);
    if (!list) return undefined;
    const { key } = stroke;
    const { item } = list;
    if (key === 'cw' || key === 'down') list.moveTo(list.index + 1);
    else if (key === 'ccw' || key === 'up') list.moveTo(list.index - 1);
    else if (key === 'back' || key === 'left' || (key === 'select' && !item)) this.leaveList();
    else if (item?.type === 'menu') this.enter(item.items);
    else if (key === 'select' && item && item.type !== 'info') return this.choose(item, now);
    return undefined;
  }

  private choose(item: ValueItem | ActionItem, now: number): Confirmation | undefined {
    if (item.type === 'switch')
      return this.confirm(item, this.values.get(item) === item.on ? item.off : item.on, now);
    if (item.type === 'action' && !item.confirm) return this.confirm(item, item.payload, now);
    this.startEdit(item, false);
    return undefined;
  }

  private startEdit(item: ValueItem | ActionItem, closesMenu: boolean): void {
    const editor =
      item.type === 'action'
        ? new QuestionEditor(item.payload, this.wording.words)
        : editorFor(item, this.values.get(item), this.wording);
    this.edit = { item, editor, closesMenu };
    this.confirmedUntil = -Infinity;
    this.keys.forget();
  }

  private follow({ item, editor, closesMenu }: Edit, step: EditStep, now: number): Confirmation | undefined {
    if (step === 'stay') return undefined;
    const confirmation = step === 'confirm' ? this.confirm(item, editor.value, now) : undefined;
    this.edit = undefined;
    this.keys.forget();
    if (closesMenu) this.close();
    return confirmation;
  }

  private confirm(item: ValueItem | ActionItem, payload: unknown, now: number): Confirmation {
    const isKept = hasValue(item) && !isMasked(item);
    if (isKept) this.values.confirm(item, payload);
    this.confirmedUntil = now + CONFIRMED_MS;
    return { message: menuMessage(item.topic, payload), mustSave: isKept && this.settings.remember };
  }
}

function editStepOf(editor: ItemEditor, { key, run }: Stroke): EditStep {
  if (key === 'select') return editor.select();
  if (key === 'back' || key === 'left') return editor.back?.() ?? 'cancel';
  if (key === 'right') editor.next?.();
  else if (editor instanceof QuestionEditor && (key === 'up' || key === 'down')) {
    // A held key must not flicker between No and Yes.
    if (run === 0) editor.toggle();
  } else editor.adjust(key === 'cw' || key === 'up' ? 1 : -1, run);
  return 'stay';
}
