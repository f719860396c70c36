// The part of Node-RED's editor API that these forms use. @types/node-red predates validators that give a
// reason, and types every node as `object`.

/** Settings as a flow stores them: in any accepted form, or missing. */
export type Raw = Record<string, unknown>;

export type Translate = (key: string, values?: Record<string, string | number>) => string;

export interface EditorNode extends Raw {
  id: string;
  type: string;
  /** The flow that holds the node; none for a config node that all flows share. */
  z?: string;
  /** Disabled. */
  d?: boolean;
  /** The nodes that use a config node. */
  users?: EditorNode[];
  /** Set to have the node drawn again. */
  dirty?: boolean;
  /** Node-RED fetches it when the form first opens. Of a stored password it has only `has_<name>`. */
  credentials?: Raw;
  _: Translate;
  _def: NodeEditor & { category: string };
}

export interface PropertyDefinition {
  value: string;
  type?: string;
  required?: boolean;
  validate?: (this: EditorNode, value: unknown, options: unknown) => true | string;
}

/** A node's definition, apart from what its palette.json says. build.config.mjs lists the parts that Node-RED gets. */
export interface NodeEditor {
  defaults: Record<string, PropertyDefinition>;
  outputLabels?(this: EditorNode, output: number): string;
  label(this: EditorNode): string;
  labelStyle?(this: EditorNode): string;
  /** Ours: what is probably not meant in a node that works. */
  warningsOf(node: EditorNode): string[];
  onadd?(this: EditorNode): void;
  oneditprepare(this: EditorNode): void;
  oneditsave(this: EditorNode): void;
  oneditcancel(this: EditorNode): void;
  oneditdelete(this: EditorNode): void;
  oneditresize?(this: EditorNode, size: { width: number; height: number }): void;
  onpaletteadd?(): void;
  onpaletteremove?(): void;
}

type NodeListener = (node: EditorNode) => void;
type Subscriber = (topic: string, data: never) => void;

interface SidebarTab {
  id: string;
  name: string;
  label: string;
  iconClass: string;
  content: HTMLElement;
  enableOnEdit: boolean;
  pinned: boolean;
  action: string;
}

/** A mark at the top of a node on the canvas. */
interface Badge {
  type: 'badge';
  class: string;
  element(): SVGElement;
  filter(node: EditorNode): boolean;
  show(node: EditorNode): boolean;
  tooltip(node: EditorNode): string;
}

export interface RedEditor {
  _: Translate;
  nodes: {
    node(id: string): EditorNode | null | undefined;
    eachNode(visit: NodeListener): void;
    eachConfig(visit: NodeListener): void;
    filterNodes(filter: { type: string } | { z: string }): EditorNode[];
    filterLinks(filter: { target: EditorNode }): { source: EditorNode }[];
    subflow(id: string): Raw | undefined;
    /** Whether there are changes to deploy. With an argument, it sets that. */
    dirty(isDirty?: boolean): boolean;
    workspace(id: string): { disabled?: boolean } | undefined;
  };
  editor: {
    validateNode(node: EditorNode): boolean;
    editConfig(property: string, type: string, id: string): void;
  };
  workspaces: { active(): string };
  view: {
    redraw(): void;
    annotations: { register(id: string, badge: Badge): void; unregister(id: string): void };
  };
  events: Record<'on' | 'off', (event: string, listener: NodeListener) => void> & {
    emit(event: string, node: EditorNode): void;
  };
  /** `changes` holds the values from before the edit. */
  history: {
    push(edit: { t: 'edit'; node: EditorNode; changes: Raw; changed: unknown; dirty: boolean }): void;
  };
  comms: Record<'subscribe' | 'unsubscribe', (topic: string, subscriber: Subscriber) => void>;
  actions: { add(name: string, run: () => void): void; remove(name: string): void };
  sidebar: { addTab(tab: SidebarTab): void; removeTab(id: string): void; show(id: string): void };
}
