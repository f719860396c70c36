// What the wires tell of the messages that will reach a node.
import type { RedEditor, EditorNode } from './red';
import { editorOf } from './registry';
import { textOf } from './values';

declare const RED: RedEditor;

/** The nodes that are wired to a node's input. */
export const wiredInto = (target: EditorNode): EditorNode[] =>
  RED.nodes.filterLinks({ target }).map(({ source }) => source);

/** Messages come out of these from somewhere that the wires don't show. `subflow` is a subflow's own input. */
const hidesItsSource = ({ type }: EditorNode): boolean => /^(link (in|call)$|subflow)/.test(type);

/** A print also takes settings from a payload such as `{"text": "Hi", "max": 1050}`. */
const BRINGS_SETTINGS = /\.lcd\b|\blcd\\*["']?\s*:|^lcd\b|"lcd[".]|\btext\\*["']?\s*:/;

/** Not every type of node declares `defaults`. */
const mentionsSettings = (node: EditorNode): boolean =>
  Object.keys({ ...node._def.defaults }).some(
    (name) => name !== 'name' && BRINGS_SETTINGS.test(textOf(node[name])),
  );

/** Whether any node before this one may put settings into its messages, as a Change node that sets `msg.lcd` does. */
export function mayReceiveSettings(node: EditorNode): boolean {
  // A Set is walked to its end even as it grows, and a loop in the wires adds nothing twice.
  const before = new Set(wiredInto(node));
  for (const each of before) {
    // Our own nodes take `msg.lcd` off the messages that they pass on, apart from a screen.
    if (editorOf(each.type) && each.type !== 'lcd-screen') continue;
    if (hidesItsSource(each) || mentionsSettings(each)) return true;
    for (const source of wiredInto(each)) before.add(source);
  }
  return false;
}
