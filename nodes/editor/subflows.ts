// A subflow may take its display as a property. An export leaves that display behind, and Node-RED doesn't notice.
import { isList, isRecord } from '../../lib/base/values';
import { displayById, isEnabled } from './displays';
import type { RedEditor, EditorNode, Raw } from './red';
import { textOf, usesEnvironment } from './values';
import { shared } from './words';

declare const RED: RedEditor;

const INSTANCE = 'subflow:';

export const isSubflowInstance = ({ type }: EditorNode): boolean => type.startsWith(INSTANCE);

const propertiesOf = (owner: Raw | undefined): Raw[] =>
  isList(owner?.env) ? owner.env.filter(isRecord) : [];

/** A warning for each of an instance's display properties that names no working display. */
export function instanceWarnings(instance: EditorNode): string[] {
  const declared = propertiesOf(RED.nodes.subflow(instance.type.slice(INSTANCE.length)));
  return declared
    .filter(({ type }) => type === 'lcd-display')
    .flatMap((property) => {
      const { value } = propertiesOf(instance).find(({ name }) => name === property.name) ?? property;
      const display = displayById(value);
      // An instance within another subflow may pass on that subflow's own property.
      if (usesEnvironment(value) || (display && isEnabled(display))) return [];
      return shared('common.instanceLacksDisplay', { property: textOf(property.name) });
    });
}
