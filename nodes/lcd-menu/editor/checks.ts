// What marks an lcd-menu before it is deployed.
import { InputError, NestedError } from '../../../lib/base/errors';
import { isList, isRecord } from '../../../lib/base/values';
import { itemPathOf, parseMenu } from '../../../lib/menu/parse-menu';
import type { DisplaySettings } from '../../../lib/settings/display';
import { explain } from '../../editor/description';
import { displayById, isEnabled, neighboursOf, possibleDisplays } from '../../editor/displays';
import { mayComeFromEnvironment, possibleValues } from '../../editor/environment';
import type { RedEditor, EditorNode, Raw } from '../../editor/red';
import { usesEnvironment } from '../../editor/values';
import { itemForm, labelOf, mistakesIn, typeOf, withKnownNames, WORDS } from './item-forms';
import { checkPin } from './pin';
import { placedItems } from './placed-items';

declare const RED: RedEditor;

/** A row that holds an item's place on the glass when the item itself can't be shown. */
export function standInFor(item: Raw): Raw {
  const label = labelOf(item) || '?';
  return typeOf(item) === 'menu' ? { type: 'menu', label } : { type: 'info', label, template: '?' };
}

/** An item with no `${NAME}` left in it. It has a mistake only if the item has one whatever the environment holds. */
function withoutEnvironment(given: Raw, displayId: unknown): Raw {
  const type = typeOf(given);
  const [display] = possibleDisplays(displayId);
  if (!type || !display) return { type: given.type, label: given.label };
  const { spec } = itemForm(type);
  const item = withKnownNames(given);
  const [blanked = item] = possibleValues(item, spec);
  const [mistake] = mistakesIn([blanked], display);
  const isInDoubt = mistake instanceof NestedError && mayComeFromEnvironment(mistake.reason, item, spec);
  return isInDoubt ? standInFor(item) : blanked;
}

/** The same for a whole tree. Without this, one `${NAME}` would excuse the mistakes of every other item. */
export function knownItems(items: unknown, displayId: unknown): unknown {
  if (!isList(items) || !usesEnvironment(items)) return items;
  return items.map((item) => {
    if (!isRecord(item)) return item;
    const children = typeOf(item) === 'menu' ? knownItems(item.items, displayId) : undefined;
    return { ...withoutEnvironment({ ...item, items: undefined }, displayId), items: children };
  });
}

function inItemWords(error: NestedError, items: unknown): InputError {
  const { reason: problem } = error;
  const path = String(itemPathOf(error));
  const { item = {}, name = '' } = placedItems(items).find((each) => String(each.path) === path) ?? {};
  const type = typeOf(item);
  const reason = type ? explain(itemForm(type), problem, item).message : problem.message;
  return new InputError(WORDS.text('problem.item', { item: name, reason }), 'items');
}

/** How many times a node runs: once on a tab, and in a subflow once for each instance. */
function copiesOf(node: EditorNode): number {
  if (!isEnabled(node)) return 0;
  if (!node.z || RED.nodes.workspace(node.z)) return 1;
  return RED.nodes.filterNodes({ type: `subflow:${node.z}` }).reduce((sum, each) => sum + copiesOf(each), 0);
}

function checkIsOnlyMenu(values: Raw, node: EditorNode): void {
  const display = displayById(values.display);
  const copies = copiesOf(node);
  if (!display || copies === 0) return;
  const other = neighboursOf('lcd-menu', values, node).find((each) => copiesOf(each) > 0);
  if (other) throw new InputError(WORDS.text('problem.secondMenu', { other: other._def.label.call(other) }));
  // A display that is defined in the same subflow is copied along with the menu.
  if (copies > 1 && display.z !== node.z) throw new InputError(WORDS.text('problem.instances'));
}

export function checkMenu(values: Raw, display: DisplaySettings, node: EditorNode): void {
  checkIsOnlyMenu(values, node);
  try {
    parseMenu(values, display);
  } catch (error) {
    throw error instanceof NestedError ? inItemWords(error, values.items) : error;
  }
  checkPin(values.items, node);
}
