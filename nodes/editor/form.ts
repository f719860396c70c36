/// <reference types="jquery" />
import { type Control, prepare, read, shownText, write } from './controls';
import type { EditorNode, Raw } from './red';
import { wordOf } from './values';

export interface Problem {
  message: string;
  setting?: string;
}

/** A node's open edit form. It writes back only what the person changed, so stored values keep their form. */
export class Form {
  readonly root: HTMLElement;
  private readonly prefix: string;
  private readonly settings: string[];
  private readonly controls = new Map<string, Control>();
  /** What each control showed when the form opened. */
  private readonly opened = new Map<string, string>();
  /** Changes to settings that have no single control. */
  private readonly changes: Raw = {};
  private readonly listeners: (() => void)[] = [];

  constructor(readonly node: EditorNode) {
    this.prefix = node._def.category === 'config' ? 'node-config-input-' : 'node-input-';
    const root = document.getElementById(`${node.type}-form`);
    if (!root) throw new Error(`${node.type} has no form`);
    this.root = root;
    // Node-RED keeps `display` itself, as it tracks the users of each config node.
    this.settings = Object.keys(node._def.defaults).filter((setting) => setting !== 'display');
    for (const setting of this.settings) {
      const control = root.querySelector<Control>(`#${this.prefix}${setting}`);
      if (!control) continue;
      if (setting !== 'name') prepare(control, setting, node._);
      write(control, node[setting]);
      this.controls.set(setting, control);
      this.opened.set(setting, control.value);
    }
    // Node-RED announces a new choice of display through jQuery alone.
    $(root).on('input change', () => this.refresh());
  }

  /** The element of the template marked `data-part="name"`. */
  part(name: string): HTMLElement {
    const element = this.root.querySelector<HTMLElement>(`[data-part="${name}"]`);
    if (!element) throw new Error(`${this.node.type} has no ${name}`);
    return element;
  }

  control(setting: string): Control {
    const control =
      this.controls.get(setting) ?? this.root.querySelector<Control>(`#${this.prefix}${setting}`);
    if (!control) throw new Error(`${this.node.type} has no ${setting}`);
    return control;
  }

  get(setting: string): unknown {
    const control = this.controls.get(setting);
    if (control && control.value !== this.opened.get(setting)) return read(control);
    return setting in this.changes ? this.changes[setting] : this.node[setting];
  }

  /** The settings as they would be saved now, with the chosen display. */
  values(): Raw {
    const display = this.root.querySelector<Control>('#node-input-display')?.value;
    return { ...this.ownValues(), ...(display && { display }) };
  }

  set(values: Raw): void {
    for (const [setting, value] of Object.entries(values)) {
      const control = this.controls.get(setting);
      if (control) write(control, value);
      else this.changes[setting] = value;
    }
    this.refresh();
  }

  /** Shows a stored value in another way, without counting that as a change. */
  present(setting: string, text: string): void {
    const control = this.control(setting);
    control.value = text;
    this.opened.set(setting, control.value);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  refresh(): void {
    // `data-when="connection: gpio pcf8574"` shows an element for those values; "blank" stands for "".
    for (const element of this.root.querySelectorAll<HTMLElement>('[data-when]')) {
      const [setting = '', ...values] = element.dataset.when?.split(/:? /) ?? [];
      element.hidden = !values.includes(wordOf(this.control(setting).value) || 'blank');
    }
    for (const listener of this.listeners) listener();
    for (const fold of this.root.querySelectorAll('details')) this.summarise(fold);
  }

  /** Says what is wrong, and marks the control at fault. */
  showProblem(problem: Problem | undefined): void {
    this.part('problem').textContent = problem?.message ?? '';
    for (const marked of this.root.querySelectorAll('.lcd-invalid')) marked.classList.remove('lcd-invalid');
    const culprit = problem?.setting && document.getElementById(this.prefix + problem.setting);
    if (!culprit) return;
    culprit.classList.add('lcd-invalid');
    culprit.closest('details')?.classList.add('lcd-invalid');
  }

  save(isNew: boolean): void {
    const changed = this.settings.some((setting) => this.get(setting) !== this.node[setting]);
    if (changed || isNew) Object.assign(this.node, this.ownValues());
    // Node-RED would now copy every control that it finds by id over the node, as a string.
    for (const control of this.controls.values()) control.removeAttribute('id');
  }

  private ownValues(): Raw {
    return Object.fromEntries(this.settings.map((setting) => [setting, this.get(setting) ?? '']));
  }

  /** A folded section lists what is set inside it, so that nothing in force is out of sight. */
  private summarise(fold: HTMLDetailsElement): void {
    const inForce = [...this.controls].filter(
      ([, control]) => control.value !== '' && fold.contains(control) && !control.closest('[hidden]'),
    );
    const words = inForce.map(([name, control]) => `${this.node._(`${name}.label`)}: ${shownText(control)}`);
    fold.querySelector('summary')?.setAttribute('data-set', words.join(' · '));
  }
}
