// Finds the Home Assistant entity in a message of node-red-contrib-home-assistant-websocket.
import { isRecord, type Raw } from '../base/values';

/** What the name `entity` stands for in a template. */
export interface Entity {
  id: string;
  name: string;
  /** As Home Assistant gave it, also where a node has cast it. Cast, `unavailable` would read as false or true. */
  state: unknown;
  /** It is empty for an entity that has none. */
  unit: string;
  attributes: Raw;
  last_changed: unknown;
  last_updated: unknown;
}

const textIn = (value: unknown): string => (typeof value === 'string' ? value.trim() : '');

function asEntity(value: unknown): Entity | undefined {
  if (!isRecord(value) || typeof value.entity_id !== 'string' || !('state' in value)) return undefined;
  const id = value.entity_id;
  const attributes = isRecord(value.attributes) ? value.attributes : {};
  return {
    id,
    // Home Assistant names an entity in the same way when it has no friendly name.
    name: textIn(attributes.friendly_name) || id.slice(id.indexOf('.') + 1).replaceAll('_', ' '),
    state: value.original_state ?? value.state,
    unit: textIn(attributes.unit_of_measurement),
    attributes,
    last_changed: value.last_changed,
    last_updated: value.last_updated,
  };
}

/** An entity itself, the data of a change of state, or the whole event. */
function entityIn(value: unknown): Entity | undefined {
  if (!isRecord(value)) return undefined;
  return asEntity(value) ?? asEntity((isRecord(value.event) ? value.event : value).new_state);
}

/**
 * The entity that a message carries, or that an entry of a list is. Its attributes aren't copied.
 * The payload counts before `data`, which may be left over from a node earlier in the flow.
 */
export function entityOf(msg: unknown): Entity | undefined {
  return isRecord(msg) ? (entityIn(msg.payload) ?? entityIn(msg.data) ?? entityIn(msg)) : undefined;
}
