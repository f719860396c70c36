// Puts the tree, the selected item's settings and the trial into lcd-menu's form, and keeps them in step.
import { NestedError } from '../../../lib/base/errors';
import { MENU_SPEC } from '../../../lib/menu/menu-spec';
import { itemPathOf } from '../../../lib/menu/parse-menu';
import { inputOf } from '../../../lib/preview/source';
import { explain } from '../../editor/description';
import { possibleDisplays, previewedGlass } from '../../editor/displays';
import { el } from '../../editor/dom';
import type { Form, Problem } from '../../editor/form';
import type { Raw } from '../../editor/red';
import { addSuggestions } from '../../editor/suggestions';
import { wiredInto } from '../../editor/upstream';
import { usesEnvironment } from '../../editor/values';
import { WarningList } from '../../editor/warning-list';
import { knownItems, standInFor } from './checks';
import { DraftItem } from './draft-item';
import { DraftMenu } from './draft-menu';
import { HeldValues } from './held-values';
import { holdsValue, itemForm, mistakesIn, topicOf, typeOf, WORDS } from './item-forms';
import { ItemPanel } from './item-panel';
import { menuTrial } from './menu-trial';
import './menu.css';
import { pinRow } from './pin';
import { Tree } from './tree';
import { type MenuWarning, warningsOf } from './warnings';

/** What is wrong with each item that has a mistake, and the items as the glass can show them despite that. */
function review(form: Form, menu: DraftMenu): { mistakes: Map<DraftItem, string>; shownItems: unknown } {
  const items = knownItems(menu.toStored(), form.displayId);
  const known = new DraftItem({ type: 'menu', items });
  const [display] = possibleDisplays(form.displayId);
  const mistakes = new Map<DraftItem, string>();
  // A submenu's own mistake hides those of its items, so the search goes on until it finds no more.
  for (let hasFound = true; hasFound && display;) {
    hasFound = false;
    for (const error of mistakesIn(known.toStored().items, display)) {
      if (!(error instanceof NestedError)) continue;
      const [item, shown] = [menu.top.at(itemPathOf(error)), known.at(itemPathOf(error))];
      if (!item || !shown || mistakes.has(item)) continue;
      const type = typeOf(item.settings);
      mistakes.set(
        item,
        type ? explain(itemForm(type), error.reason, item.settings).message : error.reason.message,
      );
      shown.settings = standInFor(shown.settings);
      hasFound = true;
    }
  }
  return { mistakes, shownItems: known.toStored().items };
}

/** The menu's own settings, but for those that only a deploy can fill in. */
const knownSettings = (form: Form): Raw =>
  Object.fromEntries(
    Object.keys(MENU_SPEC)
      .map((name) => [name, form.get(name)] as const)
      .filter(([name, value]) => name !== 'items' && !usesEnvironment(value)),
  );

/** The items that were submenus, and whose own items would be lost by Done. */
const setAsideWarnings = (menu: DraftMenu): Problem[] =>
  menu.top.descendants
    .filter(({ itemsSetAside }) => itemsSetAside > 0)
    .map((item) => ({
      message: WORDS.text('warning.setAside', { item: item.label, count: item.itemsSetAside }),
      fix: { label: WORDS.text('warning.setAsideFix'), apply: () => menu.changeType(item, 'menu') },
    }));

function withButton({ message, fix }: MenuWarning, menu: DraftMenu): Problem {
  const item = fix && menu.top.at(fix.path);
  if (!item) return { message };
  const apply = () => {
    menu.history.endGesture();
    menu.edit(item, { ...item.settings, ...fix.changes });
    menu.select(item);
  };
  return { message, fix: { label: fix.label, apply } };
}

const MOST_SUGGESTIONS = 8;

const topicsOf = (menu: DraftMenu, fits: (item: DraftItem) => boolean): string[] =>
  [...new Set(menu.top.descendants.filter(fits).map((item) => topicOf(item.toStored())))]
    .filter(Boolean)
    .slice(0, MOST_SUGGESTIONS);

export function openMenuForm(form: Form): void {
  const menu = new DraftMenu(() => form.refresh());
  const heldValues = new HeldValues(form);
  const panel = new ItemPanel(form, menu, (inner, item) => {
    heldValues.addNote(inner, item);
    const others = () => topicsOf(menu, (each) => each !== item && holdsValue(each.settings));
    inner.entries.each('showWhen', (test) => addSuggestions(test, 'topic', others));
  });
  const tree = new Tree(menu, () => panel.editLabel());
  const trial = menuTrial(form);
  // The node's warnings can't reach into the tree, so the form lists them itself, with their buttons.
  const warnings = new WarningList(form, 'warnings');
  form.part('warnings').replaceWith(warnings.element);
  form.root.classList.add('lcd-menu-form');
  form
    .block('items')
    .append(el('div', { class: 'lcd-menu-items' }, tree.element, panel.element), form.messages, pinRow(form));
  form.attach('items', { read: () => menu.toStored(), write: (items) => menu.load(items) });
  addSuggestions(form, 'knobTopic', () => topicsOf(menu, ({ settings }) => typeOf(settings) === 'number'));

  // The form opens on the first mistake, as that is most likely why it was opened.
  const [firstMistake] = review(form, menu).mistakes.keys();
  menu.selected = firstMistake ?? menu.selected;

  form.onChange(() => {
    const { mistakes, shownItems } = review(form, menu);
    tree.draw(mistakes);
    panel.show(menu.selected);
    // The item's own form shows its mistake, so the node's needn't say the same.
    const problem = form.part('problem');
    const own = menu.selected && typeOf(menu.selected.settings) && mistakes.get(menu.selected);
    problem.hidden = Boolean(own && problem.textContent.endsWith(own));
    const found = mistakes.size > 0 ? [] : warningsOf(menu.toStored());
    warnings.show([...setAsideWarnings(menu), ...found.map((warning) => withButton(warning, menu))]);
    trial.follow({
      display: previewedGlass(form),
      menu: { ...knownSettings(form), items: shownItems },
      path: menu.selected?.path ?? [],
      messages: inputOf(form.node, wiredInto).injected,
    });
  });
}
