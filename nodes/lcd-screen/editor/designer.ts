/// <reference types="jquery" />
// Puts the parts of the designer together in the node's form.
import { messageOf } from '../../../lib/base/errors';
import { el } from '../../editor/dom';
import type { Form } from '../../editor/form';
import { livePage } from '../../editor/live-page';
import { addPageChips } from '../../editor/page-names';
import { pageContent } from '../../editor/pages';
import { Actions } from './actions';
import { Design } from './design';
import './designer.css';
import { addMoveToPage, addValueOffers } from './field-offers';
import { WORDS } from './fields';
import { FormatFollower } from './format-follower';
import { GlassKeyboard } from './glass-keyboard';
import { acceptDrops, followPointer } from './glass-pointer';
import { GlassView } from './glass-view';
import { Inspector } from './inspector';
import { MessagePanel } from './list/message-panel';
import { Messages } from './list/messages';
import { Measurer } from './measurer';
import { Notes } from './notes';
import { handOver, rearrangeOverPages } from './other-pages';
import { Page } from './page';
import { ShowWhen } from './show-when';
import { suggester } from './suggester';
import { Toolbar } from './toolbar';

const BEST_WIDTH = 1040;
/** The margins of Node-RED's tray, and the strip of the flow that it leaves in sight. */
const TRAY_MARGINS = 52;

/** The tray takes its width from its form as it opens. After that the form follows the tray. */
function askForWidth(root: HTMLElement): void {
  const room = $('#red-ui-editor-stack').position().left - TRAY_MARGINS;
  root.style.minWidth = `${Math.min(BEST_WIDTH, room)}px`;
  setTimeout(() => {
    root.style.minWidth = '';
    root.closest<HTMLElement>('.red-ui-tray-body')?.style.removeProperty('min-width');
  });
}

export function openDesigner(form: Form): void {
  const design = new Design(() => form.refresh());
  const page = new Page(form, design);
  const messages = new Messages(form, () => {
    panel.draw();
    form.refresh();
  });
  const suggest = suggester(form, page, messages);
  const measurer = new Measurer(form, messages);
  const say = (text: string) => notes.say(text);
  const sayFailure = (error: unknown) => say(messageOf(error));
  const select = (field: number) => {
    design.select(field);
    keyboard.focus();
  };

  const actions = new Actions(page, suggest, say);
  const formats = new FormatFollower(page, measurer, say);
  const view = new GlassView(page);
  const notes: Notes = new Notes(page, {
    select,
    moveToFreePlace({ field, needs }) {
      select(field);
      actions.moveToFreePlace(needs);
    },
    mend(field, settings) {
      select(field);
      design.replace({ ...design.field, ...settings });
    },
    rearrange() {
      keyboard.focus();
      rearrangeOverPages(form, page, measurer).catch(sayFailure);
    },
  });
  const inspector = new Inspector(form, page, measurer, {
    opened(inner) {
      addValueOffers(inner, messages, suggest, actions);
      addMoveToPage(inner, form, design, actions);
    },
    edited: (before, gesture) => void formats.follow(before, gesture).catch(sayFailure),
  });
  const keyboard: GlassKeyboard = new GlassKeyboard(page, view, {
    editTemplate: (text) => inspector.editTemplate(text),
    modeChanged: () => notes.showHint(keyboard.mode),
  });
  const toolbar = new Toolbar(page, actions, keyboard, inspector);
  const showWhen = new ShowWhen(form, page, messages, suggest, () => panel.pickFor('condition'));
  const panel: MessagePanel = new MessagePanel(form.node, messages, design, actions, suggest, {
    drag: acceptDrops(page, view, keyboard, actions, suggest),
    takeForCondition: (picked, value) => showWhen.take(picked, value),
    leave: () => keyboard.focus(),
  });
  followPointer(page, view, keyboard);
  addPageChips(form);

  const { root } = form;
  const nodeRows = el(
    'div',
    { class: 'lcd-node-rows' },
    el('b', {}, WORDS.text('thisScreen')),
    ...root.children,
  );
  const settings = el('div', { class: 'lcd-settings' }, inspector.root, nodeRows);
  const workbench = el('div', { class: 'lcd-workbench' }, notes.root, form.messages, settings);
  // For the keyboard the glass is first, so that it has the focus as the form opens, and the messages are next.
  root.append(el('div', { class: 'lcd-designer' }, view.root, panel.root, toolbar.root, workbench));
  toolbar.listenOn(root);
  askForWidth(root);
  form.attach('fields', design);
  form.onSave(() => handOver(form, design.moved));

  let drawn: { fields: unknown; selected?: number } | undefined;
  function draw(): void {
    page.update();
    for (const part of [view, keyboard, inspector, toolbar, notes, showWhen]) part.draw();
    // The notes say more about a field's mistake than the form's own line does.
    form.messages.hidden = page.findings.some(({ isMistake }) => isMistake);
    if (drawn?.fields !== design.fields) panel.draw();
    if (drawn?.selected !== design.selected) settings.scrollTop = 0;
    drawn = { fields: design.fields, selected: design.selected };
  }

  form.onChange(draw);
  let asked = design.fields;
  livePage(
    form,
    () => {
      asked = design.fields;
      return pageContent(form, messages.whole);
    },
    (picture) => {
      page.showPicture(picture, asked);
      draw();
    },
  );
  void messages.poll();
}
