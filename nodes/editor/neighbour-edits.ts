import type { Source } from '../../lib/preview/source';
import type { Form } from './form';
import type { RedEditor, EditorNode, Raw } from './red';

declare const RED: RedEditor;

/** Changes that a form makes to other nodes. They show in its preview at once, and take effect with Done. */
export class NeighbourEdits {
  private readonly pending = new Map<string, Raw>();

  constructor(private readonly form: Form) {
    form.onSave(() => {
      for (const [id, changes] of this.pending) {
        const node = RED.nodes.node(id);
        if (node) editNode(node, changes);
      }
    });
  }

  get ids(): string[] {
    return [...this.pending.keys()];
  }

  change(id: string, changes: Raw): void {
    this.pending.set(id, { ...this.pending.get(id), ...changes });
    this.form.refresh();
  }

  drop(id: string): void {
    this.pending.delete(id);
    this.form.refresh();
  }

  appliedTo(source: Source): Source {
    return { ...source, settings: { ...source.settings, ...this.pending.get(source.id) } };
  }
}

/** Changes a node as its own form would, so that the editor's Undo takes it back. */
export function editNode(node: EditorNode, changes: Raw): void {
  const before = Object.fromEntries(Object.keys(changes).map((name) => [name, node[name]]));
  RED.history.push({ t: 'edit', node, changes: before, changed: node.changed, dirty: RED.nodes.dirty() });
  Object.assign(node, changes, { changed: true, dirty: true, resize: true });
  RED.nodes.dirty(true);
  RED.events.emit('nodes:change', node);
}
