import { isList, isRecord } from '../../../lib/base/values';
import { MENU_SPEC } from '../../../lib/menu/menu-spec';
import { flowNode } from '../../editor/definition';
import type { RedEditor, EditorNode, NodeEditor, Raw } from '../../editor/red';
import { checkMenu, knownItems } from './checks';
import { labelOf, WORDS } from './item-forms';
import { openMenuForm } from './menu-form';
import { warningsOf } from './warnings';

declare const RED: RedEditor;

const ITEMS_IN_LABEL = 2;

/** A new node works at once, and shows what an item looks like. */
const firstItems = (): Raw[] => [
  {
    type: 'number',
    label: WORDS.text('first.target'),
    topic: 'target',
    min: '5',
    max: '30',
    step: '0.5',
    unit: '°C',
    value: '21',
  },
  { type: 'switch', label: WORDS.text('first.heating'), topic: 'heating' },
];

function describe({ items }: EditorNode): string {
  const labels = isList(items) ? items.filter(isRecord).map(labelOf).filter(Boolean) : [];
  if (labels.length === 0) return WORDS.text('label.plain');
  const rest = labels.length > ITEMS_IN_LABEL ? '…' : '';
  return WORDS.text('label.items', { items: labels.slice(0, ITEMS_IN_LABEL).join(', ') + rest });
}

const base = flowNode(
  {
    spec: MENU_SPEC,
    words: WORDS,
    assume: (values) => ({ ...values, items: knownItems(values.items, values.display) }),
    check: checkMenu,
    warn: ({ items }) => warningsOf(items).map(({ message }) => ({ message })),
    open: openMenuForm,
  },
  describe,
);

export const editor: NodeEditor = {
  ...base,
  onadd() {
    base.onadd?.call(this);
    // An imported node exists already, and keeps its items even if it has none.
    if (!RED.nodes.node(this.id)) this.items = firstItems();
  },
};
