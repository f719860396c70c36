// Turns a form's description into what Node-RED wants to know of a node. The build registers the result,
// together with the node's palette.json.
import { problemOf, storedNames, warningsOf } from './description';
import { likelyDisplay } from './displays';
import { hint } from './dom';
import type { FormDescription } from './form';
import { OpenForm } from './open-form';
import type { RedEditor, EditorNode, NodeEditor, PropertyDefinition } from './red';
import { textOf, usesEnvironment } from './values';
import { shared } from './words';

declare const RED: RedEditor;

const LONGEST_LABEL = 40;
/** What Node-RED's list of displays holds while none is chosen. */
const NO_DISPLAY = '_ADD_';

export function editable(description: FormDescription) {
  let form: OpenForm | undefined;
  const settings = ['name', ...storedNames(description.spec)];

  /**
   * Settings are judged together, so one of them gives the verdict for all. It is the first that isn't a
   * `${NAME}`, as Node-RED doesn't validate those. A node whose form is open is judged by the form.
   */
  const validatorOf = (setting: string) =>
    // Node-RED takes a reason only from a validator with two parameters.
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    function (this: EditorNode, _value: unknown, _options: unknown): true | string {
      if (form?.node === this || setting !== settings.find((each) => !usesEnvironment(this[each])))
        return true;
      // Some of Node-RED's tooltips read the reason as HTML.
      return problemOf(description, this, this)?.message.replaceAll('<', '‹') ?? true;
    };

  function close(): void {
    form?.close();
    form = undefined;
  }

  const defaults: Record<string, PropertyDefinition> = {};
  for (const setting of settings) {
    defaults[setting] = { value: description.spec[setting]?.initial ?? '', validate: validatorOf(setting) };
  }

  return {
    defaults,
    warningsOf: (node: EditorNode) => warningsOf(description, node, node).map(({ message }) => message),
    oneditprepare(this: EditorNode) {
      const root = document.getElementById(`${this.type}-form`);
      if (root) form = new OpenForm(root, description, this);
    },
    oneditsave(this: EditorNode) {
      form?.save(!RED.nodes.node(this.id));
      close();
    },
    oneditcancel() {
      const node = form?.node;
      close();
      if (node) RED.editor.validateNode(node);
    },
    oneditdelete(this: EditorNode) {
      // Node-RED also calls this for a node that is deleted on the canvas.
      if (form?.node === this) close();
    },
  } satisfies Partial<NodeEditor>;
}

/** A node that sits in a flow and names a display. `describe` says what it does, for its label. */
export function flowNode(description: FormDescription, describe: (node: EditorNode) => string): NodeEditor {
  const base = editable({
    ...description,
    open(form) {
      const advice = form.showIf(
        hint(shared('common.display.hint')),
        ({ display }) => display === NO_DISPLAY,
      );
      form.section('main').before(advice);
      description.open?.(form);
    },
  });
  return {
    ...base,
    defaults: { ...base.defaults, display: { value: '', type: 'lcd-display', required: true } },
    label() {
      const label = [...new Intl.Segmenter().segment(describe(this).replace(/\r?\n/g, ' ⏎ '))];
      const kept = label.slice(0, LONGEST_LABEL).map(({ segment }) => segment);
      return textOf(this.name) || kept.join('') + (label.length > LONGEST_LABEL ? '…' : '');
    },
    labelStyle() {
      return this.name ? 'node_label_italic' : '';
    },
    /** A new node starts with the likely display. An imported node, which already exists, is left alone. */
    onadd() {
      const likely = likelyDisplay();
      if (!RED.nodes.node(this.id) && likely) this.display = likely.id;
    },
  };
}
