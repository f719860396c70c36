// The lcd-display nodes as the editor has them, deployed or not.
import { type DisplaySettings, parseDisplay } from '../../lib/settings/display';
import { DISPLAY_SPEC } from '../../lib/settings/display-spec';
import { possibleValues } from './environment';
import type { Form } from './form';
import type { RedEditor, EditorNode, Raw } from './red';
import { usesEnvironment } from './values';

declare const RED: RedEditor;

/** Between them, these virtual displays allow whatever any display allows. The largest is first. */
const ANY_DISPLAY = [{ size: '40x4' }, { size: '20x2' }, { size: '20x1', font: '5x10' }].map((glass) =>
  parseDisplay({ ...glass, readBack: true }),
);

/** For a spec that depends on the display's size. Its rows and options are the same for every size. */
export const ANY_GEOMETRY = parseDisplay({}).geometry;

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
const displaysInReach = (): EditorNode[] =>
  allDisplays().filter((node) => !node.d && (!node.z || node.z === RED.workspaces.active()));

/** The display that a new node most likely means: the only one there is, or else the only one that the open flow uses. */
export function likelyDisplay(): EditorNode | undefined {
  const inReach = displaysInReach();
  const used = new Set(RED.nodes.filterNodes({ z: RED.workspaces.active() }).map(({ display }) => display));
  const candidates = inReach.length > 1 ? inReach.filter(({ id }) => used.has(id)) : inReach;
  return candidates.length === 1 ? candidates[0] : undefined;
}

export const displayById = (id: unknown): EditorNode | undefined =>
  (typeof id === 'string' && RED.nodes.node(id)) || undefined;

export const chosenDisplay = (form: Form): EditorNode | undefined => displayById(form.displayId);

/** A display's settings, unless they have a fault. */
export function settingsOf(display: Raw): DisplaySettings | undefined {
  try {
    return parseDisplay(display);
  } catch {
    return undefined;
  }
}

/**
 * What the display with this id might be after a deploy. Nothing is known of one that isn't chosen yet,
 * that is a subflow's property, or that has a fault of its own.
 */
export function possibleDisplays(id: unknown): DisplaySettings[] {
  const display = displayById(id);
  const known = display
    ? possibleValues(display, DISPLAY_SPEC).flatMap((each) => settingsOf(each) ?? [])
    : [];
  return known.length > 0 ? known : ANY_DISPLAY;
}

/** The other nodes of a type that are enabled, and that use the display which `values` name. */
export function neighboursOf(type: string, { display }: Raw, self: EditorNode): EditorNode[] {
  // A property of the same name in another subflow may well be another display.
  const isInReach = (node: EditorNode) => !usesEnvironment(display) || node.z === self.z;
  return RED.nodes
    .filterNodes({ type })
    .filter(
      (node) =>
        node.id !== self.id && display && node.display === display && isEnabled(node) && isInReach(node),
    );
}

/** The glass on which a form previews. Where its size is a `${NAME}`, one that is large enough is assumed. */
export function previewedGlass(form: Form): Raw {
  const display = chosenDisplay(form);
  const isUnknown = usesEnvironment(display ? display.size : form.displayId);
  const assumed = isUnknown && { size: Number(form.get('col')) > 20 ? '40x4' : '20x4' };
  return { ...glassSettingsOf(display), ...assumed };
}

/** The settings that decide what a display shows, without its wiring. */
export function glassSettingsOf(display: Raw | undefined): Raw {
  const panel = ['size', 'split', 'rom', 'font', 'language', 'timeZone'].map(
    (setting) => [setting, display?.[setting]] as const,
  );
  return Object.fromEntries(panel.filter(([, value]) => !usesEnvironment(value)));
}
