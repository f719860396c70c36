/// <reference types="jquery" />
import type { SettingsTest } from '../../lib/base/setting';
import { type Control, shownText, typeInto, type Widget, widgetOf } from './controls';
import { explain, problemOf, storedNames, warningsOf } from './description';
import { el } from './dom';
import { EntryForms } from './entry-forms';
import type { Form, FormDescription, Problem } from './form';
import './form.css';
import type { EditorNode, Raw, Translate } from './red';
import { addRows } from './rows';
import { textOf } from './values';
import { WarningList } from './warning-list';
import type { Words } from './words';

interface Attached {
  widget: Widget;
  /** What the widget held when the form opened, as JSON. */
  opened: string;
  /** What to mark when the setting is at fault. */
  element?: HTMLElement;
}

/** Inner forms are numbered, so that their controls have ids of their own. */
let innerForms = 0;

export class OpenForm implements Form {
  readonly words: Words;
  readonly text: Translate;
  readonly messages: HTMLElement;
  private readonly idPrefix: string;
  private readonly problem = el('p', { class: 'lcd-problem', 'data-part': 'problem', role: 'alert' });
  private readonly warnings = new WarningList(this, 'warnings');
  private readonly sections = new Map<string, HTMLElement>();
  private readonly blocks: Map<string, HTMLElement>;
  private readonly attached = new Map<string, Attached>();
  private readonly controls = new Map<string, Control>();
  /** Changes to settings that have no widget. */
  private readonly changes: Raw = {};
  private readonly conditions = new Map<HTMLElement, SettingsTest>();
  /** Settings that were at fault while hidden. They stay in sight from then on. */
  private readonly revealed = new Set<string>();
  private readonly listeners: (() => void)[] = [];
  private readonly savers: (() => void)[] = [];
  private marked: HTMLElement[] = [];
  /** The values at the last refresh. */
  private current: Raw = {};
  private isReady = false;
  private isClosed = false;
  readonly entries: EntryForms = new EntryForms(this);

  constructor(
    readonly root: HTMLElement,
    readonly description: FormDescription,
    readonly node: EditorNode,
    readonly stored: Raw = node,
    private readonly outer?: Form,
  ) {
    this.words = description.words;
    this.text = description.words.text;
    const nodePrefix = node._def.category === 'config' ? 'node-config-input-' : 'node-input-';
    this.idPrefix = outer ? `lcd-inner-${++innerForms}-` : nodePrefix;
    const name = outer ? null : root.querySelector<Control>(`#${this.idOf('name')}`);
    if (name) this.attachControl('name', name);
    for (const section of ['main', ...(description.plainSections ?? [])]) this.section(section);
    this.messages = root.appendChild(
      el('div', { class: 'lcd-messages' }, this.problem, this.warnings.element),
    );
    this.blocks = addRows(this);
    // Node-RED announces a new choice of display, and a typed input's type, through jQuery alone.
    $(root).on('input change', (event) => {
      if (event.target.closest('.lcd-form') === root) this.refresh();
    });
    description.open?.(this);
    this.isReady = true;
    this.update();
    for (const section of (description.unfoldedIfSet ?? []).map((each) => this.section(each)))
      section.toggleAttribute('open', this.settingsInForce(section).length > 0);
  }

  openInner(host: HTMLElement, description: FormDescription, stored: Raw): Form {
    const root = el('div', { class: 'lcd-form lcd-inner' });
    host.replaceChildren(root);
    return new OpenForm(root, description, this.node, stored, this);
  }

  get isOpen(): boolean {
    return this.outer ? this.outer.isOpen && this.outer.root.contains(this.root) : !this.isClosed;
  }

  close(): void {
    this.isClosed = true;
  }

  get displayId(): string | undefined {
    return this.outer?.displayId ?? this.root.querySelector<Control>('#node-input-display')?.value;
  }

  section(name: string): HTMLElement {
    const known = this.sections.get(name);
    if (known) return known;
    const isPlain = name === 'main' || this.description.plainSections?.includes(name);
    const section = isPlain ? el('div') : el('details', {}, el('summary', {}, this.words.section(name)));
    section.dataset.section = name;
    this.sections.set(name, this.root.appendChild(section));
    return section;
  }

  block(setting: string): HTMLElement {
    return this.blocks.get(setting) ?? this.lacks(setting);
  }

  part(name: string): HTMLElement {
    const parts = [...this.root.querySelectorAll<HTMLElement>(`[data-part="${name}"]`)];
    return parts.find((part) => part.closest('.lcd-form') === this.root) ?? this.lacks(name);
  }

  control(setting: string): Control {
    return this.controls.get(setting) ?? this.lacks(setting);
  }

  idOf(name: string): string {
    return this.idPrefix + name;
  }

  attach(setting: string, widget: Widget, element?: HTMLElement): void {
    widget.write(this.stored[setting]);
    this.attached.set(setting, { widget, element, opened: JSON.stringify(widget.read()) });
  }

  attachControl(setting: string, control: Control): void {
    control.id = this.idOf(setting);
    this.controls.set(setting, control);
    this.attach(setting, widgetOf(control), control);
  }

  get(setting: string): unknown {
    const attached = this.attached.get(setting);
    if (!attached) return setting in this.changes ? this.changes[setting] : this.stored[setting];
    const value = attached.widget.read();
    return JSON.stringify(value) === attached.opened ? this.stored[setting] : value;
  }

  values(): Raw {
    const { displayId: display } = this;
    return { ...this.ownValues(), ...(display && { display }) };
  }

  edited(): Raw {
    return { ...this.stored, ...this.changedValues() };
  }

  set(values: Raw): void {
    for (const [setting, value] of Object.entries(values)) {
      const attached = this.attached.get(setting);
      if (attached) attached.widget.write(value);
      else this.changes[setting] = value;
    }
    this.refresh();
  }

  insertText(setting: string, text: string): void {
    const box = this.control(setting);
    if (box instanceof HTMLSelectElement) this.set({ [setting]: text });
    else typeInto(box, text);
  }

  replaceText(setting: string, text: string): void {
    const box = this.control(setting);
    if (box.value === text) return;
    if (!(box instanceof HTMLSelectElement)) box.select();
    this.insertText(setting, text);
  }

  present(setting: string, text: string): void {
    const attached = this.attached.get(setting) ?? this.lacks(setting);
    attached.widget.write(text);
    attached.opened = JSON.stringify(attached.widget.read());
  }

  showIf<Element extends HTMLElement>(element: Element, condition: SettingsTest): Element {
    this.conditions.set(element, condition);
    return element;
  }

  isShown(setting: string): boolean {
    const { shownWhen, appliesWhen } = this.description.spec[setting] ?? {};
    if (appliesWhen && !appliesWhen(this.current)) return false;
    return this.revealed.has(setting) || (shownWhen?.(this.current) ?? true);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  onSave(listener: () => void): void {
    this.savers.push(listener);
  }

  refresh(): void {
    if (!this.isReady) return;
    this.update();
    this.outer?.refresh();
  }

  explain(error: unknown): Problem {
    return explain(this.description, error, this.values());
  }

  showProblem(problem: Problem | undefined): void {
    this.problem.textContent = problem?.message ?? '';
    for (const element of this.marked) element.classList.remove('lcd-invalid');
    const path = problem?.setting ?? '';
    const [setting = ''] = path.split(/[.[]/);
    if (!this.isShown(setting)) {
      this.revealed.add(setting);
      this.showAndHide();
    }
    const culprit =
      this.entries.controlAt(problem?.settingPath ?? []) ??
      document.getElementById(this.idOf(path)) ??
      this.attached.get(setting)?.element;
    this.marked = [culprit, culprit?.closest('details')].filter((element) => element instanceof HTMLElement);
    for (const element of this.marked) element.classList.add('lcd-invalid');
  }

  /** Writes the settings to the node. One that is left as it was isn't touched, so it needs no deploy. */
  save(isNew: boolean): void {
    this.description.beforeSave?.(this);
    for (const saver of this.savers) saver();
    if (isNew || Object.keys(this.changedValues()).length > 0) Object.assign(this.node, this.ownValues());
    // Node-RED would now copy every control that it finds by id over the node, as a string.
    for (const control of this.controls.values()) control.removeAttribute('id');
  }

  private update(): void {
    this.current = this.values();
    this.showAndHide();
    const problem = problemOf(this.description, this.current, this.node);
    this.showProblem(problem);
    this.warnings.show(problem ? [] : warningsOf(this.description, this.current, this.node));
    for (const listener of this.listeners) listener();
    // A folded section lists what is set inside it, so that nothing in force is out of sight.
    for (const section of this.sections.values())
      section
        .querySelector(':scope > summary')
        ?.setAttribute('data-set', this.settingsInForce(section).join(' · '));
  }

  private showAndHide(): void {
    for (const [element, condition] of this.conditions) element.hidden = !condition(this.current);
    for (const section of this.sections.values()) {
      section.hidden = !section.querySelector(':scope > :not(summary, [hidden])');
    }
  }

  private ownValues(): Raw {
    const settings = [...(this.outer ? [] : ['name']), ...storedNames(this.description.spec)];
    return Object.fromEntries(settings.map((setting) => [setting, this.get(setting) ?? '']));
  }

  private changedValues(): Raw {
    const changed = Object.entries(this.ownValues()).filter(
      ([name, value]) => value !== (this.stored[name] ?? ''),
    );
    return Object.fromEntries(changed);
  }

  /** Such as "Width: 5", for each setting of a section that is filled in. */
  private settingsInForce(section: HTMLElement): string[] {
    return [...this.attached].flatMap(([name, { element, widget }]) => {
      if (!element || !section.contains(element) || element.closest('[hidden]')) return [];
      const [control, value] = [this.controls.get(name), this.get(name)];
      // What every new node starts with is no news.
      if (value === this.description.spec[name]?.initial) return [];
      const text = widget.summary?.() ?? (control ? shownText(control) : textOf(value));
      return textOf(value) === '' || text === '' ? [] : `${this.words.label(name)}: ${text}`;
    });
  }

  private lacks(name: string): never {
    throw new Error(`the form of ${this.node.type} has no ${name}`);
  }
}
