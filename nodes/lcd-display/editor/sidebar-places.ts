// Where in the flows each deployed display is used. The sidebar orders its cards by that, and tells twins apart.
import { isList, isRecord } from '../../../lib/base/values';
import type { RedEditor, EditorNode, Raw } from '../../editor/red';
import { textOf } from '../../editor/values';
import { shared } from '../../editor/words';

declare const RED: RedEditor & { nodes: { subflow(id: string): Raw | undefined } };

const SUBFLOW_PREFIX = 'subflow:';

export interface Listed {
  id: string;
  name: string;
}

/**
 * The editor's nodes behind a running display. One that is defined inside a subflow runs once for each instance,
 * under the ids of the instances and its own, joined by hyphens. Those instances then come first.
 */
function nodesBehind(id: string): EditorNode[] {
  const whole = RED.nodes.node(id);
  if (whole) return [whole];
  for (const { index } of id.matchAll(/-/g)) {
    const instance = RED.nodes.node(id.slice(0, index));
    if (instance) return [instance, ...nodesBehind(id.slice(index + 1))];
  }
  return [];
}

export const displayNodeOf = (id: string): EditorNode | undefined =>
  nodesBehind(id).find(({ type }) => type === 'lcd-display');

/** The flow nodes that name this display, and the subflow instances that get it as a property. */
export function usersOf(display: EditorNode): EditorNode[] {
  const users: EditorNode[] = [];
  RED.nodes.eachNode((node) => {
    const properties = isList(node.env) ? node.env.filter(isRecord) : [];
    if (node.display === display.id || properties.some(({ value }) => value === display.id)) users.push(node);
  });
  return users;
}

/** A node's flow and, if that is a subflow, the flows of its instances. */
function flowsAround({ z }: EditorNode): string[] {
  if (!z) return [];
  const instances = RED.nodes.subflow(z) ? RED.nodes.filterNodes({ type: SUBFLOW_PREFIX + z }) : [];
  return [z, ...instances.flatMap(flowsAround)];
}

function flowsOf(id: string): string[] {
  const nodes = nodesBehind(id);
  const [first] = nodes;
  if (!first) return [];
  const flows =
    nodes.length > 1 ? nodes.map(({ z }) => z ?? '') : [first, ...usersOf(first)].flatMap(flowsAround);
  return [...new Set(flows)];
}

const instanceName = ({ name, type }: EditorNode): string =>
  textOf(name) || textOf(RED.nodes.subflow(type.slice(SUBFLOW_PREFIX.length))?.name);

/** Such as "Kitchen, Garden", or "Kitchen › Left panel" for a display inside a subflow instance. */
function placeOf(id: string): string {
  const tabs = flowsOf(id).map((flow) => textOf((RED.nodes.workspace(flow) as Raw | undefined)?.label));
  const instances = nodesBehind(id).filter(({ type }) => type.startsWith(SUBFLOW_PREFIX));
  return [tabs.filter(Boolean).join(', ') || shared('sidebar.unused'), ...instances.map(instanceName)].join(
    ' › ',
  );
}

/** The open flow's displays come first. Otherwise they go by name, which a deploy doesn't disturb. */
export function inSidebarOrder<Entry extends Listed>(entries: readonly Entry[]): Entry[] {
  const open = RED.workspaces.active();
  const onOpenFlow = new Set(entries.filter(({ id }) => flowsOf(id).includes(open)));
  return [...entries].sort(
    (a, b) =>
      Number(onOpenFlow.has(b)) - Number(onOpenFlow.has(a)) ||
      a.name.localeCompare(b.name, undefined, { numeric: true }) ||
      a.id.localeCompare(b.id),
  );
}

/** What tells a display from others of the same name: where it is used, and failing that its id. */
export function distinctionOf({ id, name }: Listed, all: readonly Listed[]): string {
  const twins = all.filter((other) => other.id !== id && other.name === name);
  if (twins.length === 0) return '';
  const place = placeOf(id);
  return twins.some((twin) => placeOf(twin.id) === place) ? `${place} · ${id}` : place;
}
