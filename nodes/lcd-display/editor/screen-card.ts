import { messageOf } from '../../../lib/base/errors';
import type { Phrase } from '../../../lib/base/phrase';
import type { Screen } from '../../admin/protocol';
import { el, svgUrl } from '../../editor/dom';
import { Keypad } from '../../editor/keypad';
import type { RedEditor } from '../../editor/red';
import { switchOf, wordOf } from '../../editor/values';
import { shared } from '../../editor/words';
import { KeySender } from './key-sender';
import { displayNodeOf, usersOf } from './sidebar-places';
import { inDisplayWords } from './wording';

declare const RED: RedEditor & { user: { hasPermission(permission: string): boolean } };

/** Whether a key can do anything on this display, as far as the editor can tell. */
function mayUseKeys(id: string): boolean {
  const display = displayNodeOf(id);
  if (!display || switchOf(display.keysTurnPages)) return true;
  return usersOf(display).some(
    ({ type, event }) => type === 'lcd-menu' || type.startsWith('subflow:') || wordOf(event) === 'buttons',
  );
}

/** One display in the sidebar: its name, its state, its glass and its keys. */
export class ScreenCard {
  readonly element = el('section', { class: 'lcd-card' });
  private readonly title = el('button', { type: 'button', title: shared('sidebar.edit') });
  private readonly state = el('span', { class: 'lcd-state' });
  private readonly place = el('p', { class: 'lcd-place' });
  private readonly image = el('img', { hidden: '' });
  private readonly facts = el('p');
  private readonly reason = el('p', { class: 'lcd-reason' });
  private readonly keysNote = el('p', { class: 'lcd-keys-note', role: 'status' });
  private readonly keypad: Keypad;
  private wasAllowed = true;

  /** `onKeysSent` is a chance to fetch the picture sooner than its change is announced. */
  constructor(
    readonly id: string,
    onKeysSent: () => void,
  ) {
    const sender = new KeySender(id, (error) => {
      if (error) this.keysNote.textContent = shared('sidebar.keys.failed', { reason: messageOf(error) });
      else onKeysSent();
    });
    this.keypad = new Keypad((input) => {
      if (typeof input === 'string' || input.pressed)
        this.keysNote.textContent = mayUseKeys(id) ? '' : shared('sidebar.keys.unused');
      sender.send(input);
    });
    const { element, title, state, place, image, facts, reason, keypad, keysNote } = this;
    element.dataset.display = id;
    element.append(el('header', {}, title, state), place, image, facts, reason, keypad.element, keysNote);
    title.addEventListener('click', () => {
      const node = displayNodeOf(id);
      if (node) RED.editor.editConfig('', 'lcd-display', node.id);
    });
  }

  get name(): string {
    return this.title.textContent;
  }

  /** Tells this display from others of the same name. */
  set distinction(text: string) {
    this.place.textContent = text;
  }

  show({ name, state, svg, lines, via, page, repairs, noteParts, reasonParts, isPanelSilent }: Screen): void {
    const shownState = state === 'online' && isPanelSilent ? 'silent' : state;
    this.showState(name, shownState, state === 'offline' ? reasonParts : '');
    // Setting the same picture again would restart the cursor's blink.
    if (this.image.src !== svgUrl(svg)) this.image.src = svgUrl(svg);
    this.image.alt = lines.join('\n');
    this.image.hidden = this.keypad.element.hidden = false;
    const facts = [
      via,
      page !== 'main' && shared('sidebar.page', { page }),
      repairs > 0 && shared('sidebar.repairs', { repairs }),
      noteParts && this.inWords(noteParts),
    ];
    this.facts.textContent = facts.filter(Boolean).join(' · ');

    const isAllowed = (this.keypad.isEnabled = RED.user.hasPermission('lcd-display.write'));
    if (isAllowed !== this.wasAllowed)
      this.keysNote.textContent = isAllowed ? '' : shared('sidebar.keys.forbidden');
    this.wasAllowed = isAllowed;
  }

  /** A stopped display keeps its last picture, so that the cards don't jump about during a deploy. */
  showNotRunning(name: string, state: 'refused' | 'stopped', reason?: Phrase): void {
    this.showState(name, state, reason);
    this.keypad.isEnabled = false;
    if (state === 'refused') this.image.hidden = true;
    this.keypad.element.hidden = this.image.hidden;
    if (this.image.hidden) this.facts.textContent = '';
  }

  private showState(name: string, state: string, reason: Phrase = ''): void {
    const node = displayNodeOf(this.id);
    this.title.textContent = name || (node?._def.label.call(node) ?? this.id);
    this.element.dataset.state = state;
    this.state.textContent = shared(`sidebar.${state}`);
    this.reason.textContent = this.inWords(reason);
  }

  private inWords(said: Phrase): string {
    return inDisplayWords(said, displayNodeOf(this.id) ?? {});
  }
}
