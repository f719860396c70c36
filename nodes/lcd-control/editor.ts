import { KEYS } from '../../lib/base/keys';
import { isList, isRecord } from '../../lib/base/values';
import { CONTROL_SPEC, controlReader } from '../../lib/messages/control';
import type { DisplaySettings } from '../../lib/settings/display';
import { flowNode } from '../editor/definition';
import { neighboursOf, possibleDisplays } from '../editor/displays';
import type { Form, Problem } from '../editor/form';
import { unusedPageWarnings } from '../editor/page-names';
import { pageNames } from '../editor/pages';
import type { EditorNode, Raw } from '../editor/red';
import { addSuggestions } from '../editor/suggestions';
import { textOf, usesEnvironment, wordOf } from '../editor/values';
import { Words } from '../editor/words';

const words = new Words('lcd-control');

const SWITCHES = ['on', 'off', 'toggle'];
const COLOURS = ['red', 'green', 'blue', 'yellow', 'white'];
/** A large menu has more topics than a form has room for. */
const MOST_TOPICS = 24;

/** The topics of a menu's items, and of those in its submenus. */
const topicsIn = ({ items }: Raw): string[] =>
  (isList(items) ? items.filter(isRecord) : []).flatMap((item) => [
    textOf(item.topic).trim(),
    ...topicsIn(item),
  ]);

/** The values to offer for each action. */
const SUGGESTIONS: Partial<Record<string, (values: Raw, node: EditorNode) => readonly string[]>> = {
  backlight: ({ display }) =>
    possibleDisplays(display).some(({ hasColours }) => hasColours) ? [...SWITCHES, ...COLOURS] : SWITCHES,
  brightness: () => ['0', '10', '25', '50', '100'],
  display: () => SWITCHES,
  page: (values, node) => ['next', 'previous', ...pageNames(values, node)],
  rotate: () => SWITCHES,
  shift: () => ['left', 'right', 'home'],
  key: () => KEYS,
  menu(values, node) {
    const topics = neighboursOf('lcd-menu', values, node).flatMap(topicsIn).filter(Boolean);
    return [...new Set(['open', 'close', ...topics.slice(0, MOST_TOPICS)])];
  },
};

function describe(node: EditorNode): string {
  const action = wordOf(node.action);
  const value = CONTROL_SPEC.value.shownWhen(node) ? textOf(node.value).trim() : '';
  return action ? `${action} ${value}`.trim() : node._('label.plain');
}

function check(values: Raw, display: DisplaySettings): void {
  const reader = controlReader(values, display);
  // Reading needs no value, so any message shows whether it can work.
  if (wordOf(values.action) === 'read') reader.commandsOf({});
}

function warn(values: Raw, node: EditorNode): Problem[] {
  const action = wordOf(values.action);
  if (action === 'page') return unusedPageWarnings('value', values, node);
  const lacksMenu = !usesEnvironment(values.display) && neighboursOf('lcd-menu', values, node).length === 0;
  return action === 'menu' && lacksMenu ? [{ message: words.text('warning.noMenu'), setting: 'action' }] : [];
}

/** A change of action leaves the value as it is. If it doesn't suit the new action, the check says so. */
function open(form: Form): void {
  addSuggestions(
    form,
    'value',
    () => SUGGESTIONS[wordOf(form.get('action'))]?.(form.values(), form.node) ?? [],
  );
  addSuggestions(form, 'seconds', () => ['10', '30', '120']);
}

export const editor = flowNode({ spec: CONTROL_SPEC, words, check, warn, open }, describe);
