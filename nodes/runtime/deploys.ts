// Follows Node-RED's deploys. It tells a node's `close` neither whether a deploy or a stop caused it, nor
// whether the node will be back, so that is read from the runtime's events.
import type { NodeAPI } from 'node-red';
import type { Cancel } from '../../lib/base/clock';
import { runtimeIdsOf, type SavedNode } from './node-ids';

/**
 * What happens when a deploy is over, in this order. Flow nodes find their displays first. Only then is it
 * known which nodes didn't come back.
 */
const STAGES = ['rejoin', 'sweep'] as const;

type Stage = (typeof STAGES)[number];
type Action = (flowsAreRunning: boolean) => void;

interface FlowsEvent {
  config?: { flows?: readonly SavedNode[] };
  /** Only a deploy has this. A start, and a switch to another project, don't. */
  diff?: { removed?: readonly string[] };
}

export class Deploys {
  /** The flows that are stopping are about to be replaced. It is false while they stop for good. */
  isDeploying = false;
  /** Hears when the flows stop, and no deploy is the cause. */
  onStop: (() => void) | undefined;
  /** The flows as they were last started. */
  private config: FlowsEvent['config'];
  private readonly actions: Record<Stage, Set<Action>> = { rejoin: new Set(), sweep: new Set() };
  private deleted: { types: readonly string[]; listener: (id: string) => void } | undefined;

  constructor(events: NodeAPI['events']) {
    events.on('flows:starting', ({ config, diff }: FlowsEvent) => {
      if (diff) this.tellDeleted(this.config?.flows ?? [], config?.flows ?? [], diff.removed ?? []);
      this.config = config;
    });
    // A deploy has stored the new flows before it stops the old ones. A stop still has the old.
    events.on('flows:stopping', ({ config }: FlowsEvent) => {
      this.isDeploying = config !== this.config;
      if (!this.isDeploying) this.onStop?.();
    });
    events.on('flows:started', () => this.finish(true));
    // Where a node type is missing, the new flows are never started.
    events.on('runtime-event', ({ id, payload }: { id?: string; payload?: { error?: string } }) => {
      if (this.isDeploying && id === 'runtime-state' && payload?.error) this.finish(false);
    });
  }

  /** Tells `listener` of each node of these types that a deploy deletes, even one that was disabled. */
  onDeleted(types: readonly string[], listener: (id: string) => void): void {
    this.deleted = { types, listener };
  }

  afterEach(stage: Stage, action: Action): Cancel {
    this.actions[stage].add(action);
    return () => void this.actions[stage].delete(action);
  }

  private tellDeleted(
    before: readonly SavedNode[],
    after: readonly SavedNode[],
    removed: readonly string[],
  ): void {
    if (!this.deleted) return;
    const { types, listener } = this.deleted;
    // The flows that last ran may be another project's, if this one's couldn't start. Its nodes aren't deleted.
    const accounted = new Set([...after.map(({ id }) => id), ...removed]);
    const remaining = runtimeIdsOf([...after, ...before.filter(({ id }) => !accounted.has(id))], types);
    for (const id of runtimeIdsOf(before, types)) if (!remaining.has(id)) listener(id);
  }

  private finish(flowsAreRunning: boolean): void {
    this.isDeploying = false;
    for (const stage of STAGES) for (const action of [...this.actions[stage]]) action(flowsAreRunning);
  }
}

const byEvents = new WeakMap<object, Deploys>();

/** All nodes share one, as Node.js warns of more than ten listeners. Ask for it as the node type is registered. */
export function deploysOf({ events }: NodeAPI): Deploys {
  const deploys = byEvents.get(events) ?? new Deploys(events);
  byEvents.set(events, deploys);
  return deploys;
}
