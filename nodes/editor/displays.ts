// The lcd-display nodes as the editor has them, deployed or not.
import type { Form } from './form';
import type { Editor, EditorNode, Raw } from './red';
import { usesEnvironment } from './values';

declare const RED: Editor;

export function allDisplays(): EditorNode[] {
  const displays: EditorNode[] = [];
  RED.nodes.eachConfig((node) => {
    if (node.type === 'lcd-display') displays.push(node);
  });
  return displays;
}

export const isEnabled = (node: EditorNode): boolean =>
  !node.d && !(node.z && RED.nodes.workspace(node.z)?.disabled);

/** The displays that a node on the open flow can use. */
export const displaysInReach = (): EditorNode[] =>
  allDisplays().filter((node) => !node.d && (!node.z || node.z === RED.workspaces.active()));

export const displayById = (id: unknown): EditorNode | undefined =>
  (typeof id === 'string' && RED.nodes.node(id)) || undefined;

export const chosenDisplay = (form: Form): EditorNode | undefined =>
  displayById(form.control('display').value);

/** The settings that decide what a display shows, without its wiring. */
export function panelOf(display: Raw | undefined): Raw {
  const panel = ['size', 'split', 'rom', 'font'].map((setting) => [setting, display?.[setting]] as const);
  return Object.fromEntries(panel.filter(([, value]) => !usesEnvironment(value)));
}
