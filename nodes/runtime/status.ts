import type { NodeStatus } from 'node-red';
import type { Status } from '../../lib/display/display';

export const problemStatus = (text: string): NodeStatus => ({ fill: 'red', shape: 'ring', text });

/** A message was refused, though the display may be well. */
export const refusalStatus = (text: string): NodeStatus => ({ fill: 'red', shape: 'dot', text });

export function displayStatus({ state, reason, via, repairs, note }: Status): NodeStatus {
  if (state === 'connecting') return { fill: 'yellow', shape: 'ring', text: 'connecting' };
  if (state === 'offline') return problemStatus(reason ?? 'offline');
  const repaired = repairs > 0 && `${repairs} ${repairs === 1 ? 'repair' : 'repairs'}`;
  return {
    fill: note ? 'yellow' : 'green',
    shape: 'dot',
    text: [via, repaired, note].filter(Boolean).join(', '),
  };
}
