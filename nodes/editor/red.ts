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
  _: Translate;
  _def: NodeDefinition;
}

export interface PropertyDefinition {
  value: string;
  type?: string;
  required?: boolean;
  validate?: (this: EditorNode, value: unknown, options: unknown) => true | string;
}

export interface NodeDefinition {
  category: string;
  defaults: Record<string, PropertyDefinition>;
  color?: string;
  icon?: string;
  inputs?: number;
  outputs?: number;
  paletteLabel?: string;
  label(this: EditorNode): string;
  labelStyle?(this: EditorNode): string;
  /** Ours, on lcd-display: throws an `InputError` for a node whose settings don't suit its display. */
  checkUser?(values: Raw, node: EditorNode): void;
  onadd?(this: EditorNode): void;
  oneditprepare(this: EditorNode): void;
  oneditsave(this: EditorNode): void;
  oneditcancel(this: EditorNode): void;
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

export interface Editor {
  _: Translate;
  nodes: {
    registerType(type: string, definition: NodeDefinition): void;
    getType(type: string): NodeDefinition | undefined;
    node(id: string): EditorNode | null | undefined;
    eachConfig(visit: NodeListener): void;
    filterNodes(filter: { type: string }): EditorNode[];
    filterLinks(filter: { target: EditorNode }): { source: EditorNode }[];
    workspace(id: string): { disabled?: boolean } | undefined;
  };
  editor: {
    validateNode(node: EditorNode): boolean;
    editConfig(property: string, type: string, id: string): void;
  };
  workspaces: { active(): string };
  view: { redraw(): void };
  events: Record<'on' | 'off', (event: string, listener: NodeListener) => void>;
  comms: Record<'subscribe' | 'unsubscribe', (topic: string, subscriber: Subscriber) => void>;
  actions: { add(name: string, run: () => void): void; remove(name: string): void };
  sidebar: { addTab(tab: SidebarTab): void; removeTab(id: string): void; show(id: string): void };
}
