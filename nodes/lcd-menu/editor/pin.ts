/// <reference types="jquery" />
// The menu's PIN is a Node-RED credential. The editor is told only whether there is one, and only when it asks.
import { InputError } from '../../../lib/base/errors';
import { isPin } from '../../../lib/menu/menu-spec';
import { el, hint, labelledRow } from '../../editor/dom';
import type { Form } from '../../editor/form';
import type { EditorNode, RedEditor } from '../../editor/red';
import { switchOf, textOf, usesEnvironment } from '../../editor/values';
import { WORDS } from './item-forms';
import { type PlacedItem, placedItems } from './placed-items';

declare const RED: RedEditor;

/** What Node-RED wants in a password's box while the stored one is to stay. */
const STORED = '__PWRD__';

const openBoxes = new WeakMap<EditorNode, { form: Form; box: HTMLInputElement }>();
/** What was last known of each node's PIN, as Node-RED takes the credentials off a node when it is deployed. */
const lastKnown = new WeakMap<EditorNode, string>();

const lockedSubmenu = (items: unknown): PlacedItem | undefined =>
  placedItems(items).find(({ item }) => switchOf(item.locked));

function askRuntime(node: EditorNode): void {
  void $.getJSON(`credentials/${node.type}/${node.id}`).done(({ has_pin: hasPin }: { has_pin?: boolean }) => {
    if (hasPin) return;
    lastKnown.set(node, '');
    RED.events.emit('nodes:change', node);
  });
}

/** The PIN as it was typed, `STORED`, or '' for none. Until the runtime has answered, there is taken to be one. */
function savedPin(node: EditorNode): string {
  const { credentials } = node;
  if (credentials) lastKnown.set(node, textOf(credentials.pin) || (credentials.has_pin ? STORED : ''));
  else if (!lastKnown.has(node)) {
    lastKnown.set(node, STORED);
    askRuntime(node);
  }
  return lastKnown.get(node) ?? STORED;
}

/** Throws if a submenu is locked, and the PIN is missing or couldn't be entered. */
export function checkPin(items: unknown, node: EditorNode): void {
  const locked = lockedSubmenu(items);
  if (!locked) return;
  const open = openBoxes.get(node);
  const pin = open?.form.isOpen ? open.box.value : savedPin(node);
  if (pin === '') throw new InputError(WORDS.text('problem.noPin', { item: locked.name }), 'pin');
  if (pin !== STORED && !usesEnvironment(pin) && !isPin(pin))
    throw new InputError(WORDS.text('problem.badPin'), 'pin');
}

/** The PIN's row, which shows while a submenu is locked. */
export function pinRow(form: Form): HTMLElement {
  const box = el('input', {
    type: 'password',
    id: form.idOf('pin'),
    autocomplete: 'new-password',
    inputmode: 'numeric',
    placeholder: WORDS.text('pin.blank'),
  });
  const opened = (box.value = form.node.credentials ? savedPin(form.node) : '');
  openBoxes.set(form.node, { form, box });
  // Typing must replace the stand-in for the stored PIN, and not add to it.
  box.addEventListener('focus', () => box.select());
  // Node-RED saves the box that has this id, and counts even an empty one as a change.
  form.onSave(() => {
    if (box.value === opened) box.removeAttribute('id');
  });
  const row = el('div', {}, labelledRow(WORDS.label('pin'), box), hint(WORDS.text('pin.hint')));
  return form.showIf(row, ({ items }) => lockedSubmenu(items) !== undefined);
}
