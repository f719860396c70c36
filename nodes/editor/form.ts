// What a node's editor tells the toolkit about its form, and what it can do with that form once it is open.
import type { SettingPath } from '../../lib/base/errors';
import type { Spec, ValueParser } from '../../lib/base/values';
import type { DisplaySettings } from '../../lib/settings/display';
import type { Control, Widget } from './controls';
import type { StandIns } from './environment';
import type { EditorNode, Raw, Translate } from './red';
import type { Words } from './words';

export interface Problem {
  message: string;
  /** The setting to mark. A part of one is written with a dot, as in `pins.rs`. */
  setting?: string;
  /** The whole way to it, where it lies in a list's entry or in a condition. */
  settingPath?: SettingPath;
  /** For a warning: a button in the form that puts it right. */
  fix?: { label: string; apply(form: Form): void };
}

export type Check = (values: Raw, display: DisplaySettings, node: EditorNode) => unknown;

export interface FormDescription {
  spec: Spec;
  words: Words;
  /** The sections, besides `main`, that have no heading and can't be folded. */
  plainSections?: readonly string[];
  /** The sections that start unfolded if something in them is set. */
  unfoldedIfSet?: readonly string[];
  /**
   * Throws an `InputError` for settings that can't work, which marks the node. It never sees a `${NAME}`.
   * Where the display or a value isn't known, it runs several times, and one success is enough.
   */
  check?: Check;
  /**
   * Like `check`, for settings that can't work unless a message fills in others. They mark the node too,
   * but give only a warning where a node before it may set `msg.lcd`.
   */
  checkAlone?: Check;
  /** What works, but is probably not what was meant. It is asked only when `check` passes. */
  warn?: (values: Raw, node: EditorNode) => Problem[];
  standIns?: StandIns;
  /** Puts a likely value in place of a `${NAME}` that can't be tried as blank, such as a needed pin. */
  assume?: (values: Raw) => Raw;
  /** What to call a GPIO in an error, if not by its GPIO number. */
  pinName?: (gpio: number, values: Raw) => string | undefined;
  /** Adds the form's own parts to the rows that the spec gave. */
  open?: (form: Form) => void;
  /** The last chance to tidy what was typed. */
  beforeSave?: (form: Form) => void;
}

/**
 * An open form for a node's settings, or for one plain object among them, such as an entry of a list.
 * It gives back only what the person changed, so stored values keep their spelling and their type.
 */
export interface Form {
  readonly root: HTMLElement;
  readonly description: FormDescription;
  /** The node being edited. */
  readonly node: EditorNode;
  /** The settings as they were: the node again, or the plain object of an inner form. */
  readonly stored: Raw;
  readonly words: Words;
  /** A text from the form's locale. */
  readonly text: Translate;
  /** Holds the problem and the warnings. A form may move it. */
  readonly messages: HTMLElement;
  readonly entries: Entries;
  /** It stays open while the form of its display lies over it, though Node-RED takes it out of the page then. */
  readonly isOpen: boolean;
  /** The id of the chosen display. In a subflow, it may be a `${NAME}`. */
  readonly displayId: string | undefined;

  /** Opens a form for a plain object in place of what `host` holds. Its changes refresh this form too. */
  openInner(host: HTMLElement, description: FormDescription, stored: Raw): Form;
  /** A section of the form. One that the spec doesn't name is added at the end. */
  section(name: string): HTMLElement;
  /** What holds a setting's row and hints, and hides with them. It starts empty for a `custom` control. */
  block(setting: string): HTMLElement;
  /** The element of this form that is marked `data-part="name"`. */
  part(name: string): HTMLElement;
  control(setting: string): Control;
  idOf(name: string): string;
  /** Lets a widget hold a setting from now on. It must call `refresh` for a change that fires no input event. */
  attach(setting: string, widget: Widget, element?: HTMLElement): void;
  attachControl(setting: string, control: Control): void;

  get(setting: string): unknown;
  /** Every setting as it is now, with '' for a missing one, and with the chosen display. */
  values(): Raw;
  /** The stored object with the person's changes. What the spec doesn't name stays as it was. */
  edited(): Raw;
  set(values: Raw): void;
  /** Types text at the caret of a setting's box, so that Ctrl+Z takes it back. */
  insertText(setting: string, text: string): void;
  /** Types over all of a setting's box, so that Ctrl+Z brings back what was there. */
  replaceText(setting: string, text: string): void;
  /** Shows a stored value in another way, without counting that as a change. */
  present(setting: string, text: string): void;

  showIf<Element extends HTMLElement>(element: Element, holds: (values: Raw) => boolean): Element;
  isShown(setting: string): boolean;
  /** Runs once as the form opens, and then after every change. */
  onChange(listener: () => void): void;
  /** Runs when the form is closed with Done. */
  onSave(listener: () => void): void;
  refresh(): void;
  /** An error of the runtime or of an admin route, in this form's words. */
  explain(error: unknown): Problem;
  /** Says what is wrong until the next change, and marks the control at fault. */
  showProblem(problem: Problem | undefined): void;
}

/** The inner forms that a form has made for the entries of its lists, and for its conditions. */
export interface Entries {
  open(setting: string, kind: ValueParser<unknown>, host: HTMLElement, entry: Raw): Form;
  /** The forms of a setting's entries, in the order in which they stand now. */
  of(setting: string): Form[];
  /** Runs for each entry of a setting, and later for each that is added. */
  each(setting: string, listener: (inner: Form) => void): void;
}
