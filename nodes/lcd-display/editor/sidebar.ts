// The LCD tab: every deployed display, live, with its keys.
import { isList, isRecord } from '../../../lib/base/values';
import { SCREENS_TOPIC } from '../../admin/protocol';
import { allDisplays, isEnabled } from '../../editor/displays';
import type { RedEditor, Raw } from '../../editor/red';
import { textOf } from '../../editor/values';
import { shared } from '../../editor/words';
import { isVirtual } from './conditions';
import { ScreenFollower } from './sidebar-follower';
import { ScreenList } from './sidebar-list';
import './sidebar.css';

declare const RED: RedEditor;

const TAB = 'hd44780';
const ACTION = 'hd44780:show-lcd-tab';

/** The displays that were ever deployed while this editor was open. */
const seen = new Set<string>();
/** The displays that run when the deployed flows do. */
let deployedIds: string[] = [];
/** Why the flows are stopped, if they are. It is blank for the short stop of a deploy. */
let whyStopped: string | undefined;
let isInView = false;
let isArrangingSoon = false;

const list: ScreenList = new ScreenList(() => follower.fetchChanges());
const follower = new ScreenFollower(
  (screens) =>
    list.show(screens, whyStopped === undefined ? undefined : { ids: deployedIds, reason: whyStopped }),
  (error) => list.showFailure(error),
);

const fetchChanges = (): void => follower.fetchChanges();

function followIfSeen(): void {
  follower.isFollowing = isInView && !document.hidden;
}

const visibility = new IntersectionObserver((entries) => {
  isInView = entries.at(-1)?.isIntersecting ?? false;
  followIfSeen();
});

export const showSidebar = (): void => RED.sidebar.show(TAB);

function noteDeployed(): void {
  for (const { id } of allDisplays()) seen.add(id);
  // A display inside a subflow runs under other ids, one for each instance.
  const running = allDisplays().filter((node) => isEnabled(node) && (!node.z || RED.nodes.workspace(node.z)));
  deployedIds = running.map(({ id }) => id);
  fetchChanges();
}

/** A virtual display shows nowhere else, so its first deploy opens the tab. */
function onDeploy(): void {
  if (allDisplays().some((display) => !seen.has(display.id) && isVirtual(display))) showSidebar();
  noteDeployed();
}

function onRuntimeState({ state, deploy, types, modules }: Raw): void {
  const missing = [types, modules].filter(isList).flat();
  const names = missing.map((each) => textOf(isRecord(each) ? each.module : each)).join(', ');
  if (state === 'start') whyStopped = undefined;
  else if (names) whyStopped = shared('sidebar.flows.missing', { names });
  else if (state === 'safe') whyStopped = shared('sidebar.flows.safe');
  else if (state === 'stop') whyStopped = deploy ? '' : shared('sidebar.flows.stopped');
  fetchChanges();
}

/** An import announces each of its nodes, so this waits until the editor has finished. */
function arrangeSoon(): void {
  if (isArrangingSoon) return;
  isArrangingSoon = true;
  queueMicrotask(() => {
    isArrangingSoon = false;
    list.arrange();
  });
}

function onFlowOpened(): void {
  arrangeSoon();
  list.element.scrollTop = 0;
}

const LISTENERS = Object.entries({
  'flows:loaded': noteDeployed,
  deploy: onDeploy,
  'runtime-state': onRuntimeState,
  'workspace:change': onFlowOpened,
  'flows:change': arrangeSoon,
  'nodes:add': arrangeSoon,
  'nodes:change': arrangeSoon,
  'nodes:remove': arrangeSoon,
});

export function addSidebar(): void {
  RED.actions.add(ACTION, showSidebar);
  RED.sidebar.addTab({
    id: TAB,
    label: shared('sidebar.label'),
    name: shared('sidebar.name'),
    content: list.element,
    action: ACTION,
    iconClass: 'fa fa-television',
    enableOnEdit: true,
    pinned: true,
  });
  RED.comms.subscribe(SCREENS_TOPIC, fetchChanges);
  for (const [event, listener] of LISTENERS) RED.events.on(event, listener);
  document.addEventListener('visibilitychange', followIfSeen);
  visibility.observe(list.element);
}

export function removeSidebar(): void {
  visibility.disconnect();
  follower.isFollowing = false;
  document.removeEventListener('visibilitychange', followIfSeen);
  for (const [event, listener] of LISTENERS) RED.events.off(event, listener);
  RED.comms.unsubscribe(SCREENS_TOPIC, fetchChanges);
  RED.sidebar.removeTab(TAB);
  RED.actions.remove(ACTION);
}
