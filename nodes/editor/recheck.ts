// Node-RED checks a node only when that node is edited. Ours also depend on their display and on each
// other, so they are all checked again after any change, and get a badge where they have warnings.
import { allDisplays, isEnabled } from './displays';
import { PageReview } from './page-review';
import type { RedEditor, EditorNode } from './red';
import { editorOf } from './registry';
import { instanceWarnings, isSubflowInstance } from './subflows';

declare const RED: RedEditor;

const CHANGES = [
  'nodes:add',
  'nodes:change',
  'nodes:remove',
  'flows:change',
  'subflows:change',
  'links:add',
  'links:remove',
];
const BADGE = 'hd44780-warning';
const SVG = 'http://www.w3.org/2000/svg';

const warnings = new WeakMap<EditorNode, string>();
const review = new PageReview(markAll);
let isDue = false;

/** Gives true if the node must be drawn again. */
function recheck(node: EditorNode): boolean {
  const editor = editorOf(node.type);
  if (!editor && !isSubflowInstance(node)) return false;
  const [wasValid, oldWarnings] = [node.valid, warnings.get(node) ?? ''];
  const isValid = editor ? RED.editor.validateNode(node) : wasValid;
  const found = editor ? (isValid ? editor.warningsOf(node) : []) : instanceWarnings(node);
  const newWarnings = isEnabled(node) ? [...found, ...review.warningsOf(node)].join('\n') : '';
  warnings.set(node, newWarnings);
  if (newWarnings !== oldWarnings) node.dirty = true;
  return isValid !== wasValid || newWarnings !== oldWarnings;
}

function markAll(): void {
  // Displays go first, as a node is invalid while its display is.
  const nodes = allDisplays();
  RED.nodes.eachNode((node) => void nodes.push(node));
  if (nodes.map(recheck).includes(true)) RED.view.redraw();
}

function recheckAll(): void {
  isDue = false;
  markAll();
  review.update();
}

/** An import announces each of its nodes, so the check waits until the editor has finished. */
function recheckSoon(): void {
  if (!isDue) queueMicrotask(recheckAll);
  isDue = true;
}

function createBadge(): SVGElement {
  const badge = document.createElementNS(SVG, 'g');
  badge.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', 'M5 -1l6 6l-6 6l-6 -6z');
  badge.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', 'M5 2v3.5m0 1v1.5');
  return badge;
}

export function startRechecking(): void {
  for (const event of CHANGES) RED.events.on(event, recheckSoon);
  RED.events.on('deploy', review.renew);
  review.start();
  RED.view.annotations.register(BADGE, {
    type: 'badge',
    class: 'lcd-badge',
    element: createBadge,
    filter: (node) => editorOf(node.type) !== undefined || isSubflowInstance(node),
    show: (node) => Boolean(warnings.get(node)),
    tooltip: (node) => warnings.get(node) ?? '',
  });
}

export function stopRechecking(): void {
  for (const event of CHANGES) RED.events.off(event, recheckSoon);
  RED.events.off('deploy', review.renew);
  review.stop();
  RED.view.annotations.unregister(BADGE);
}
