import type { Node, NodeAPI, NodeDef } from 'node-red';
import type { Display } from '../../lib/display/display';
import type { Raw } from '../../lib/settings/values';

export type Config = NodeDef & Raw;

/** An `lcd-display` as its flow nodes see it. */
export interface DisplayNode extends Node {
  lcd: {
    /** The display, or why its settings are refused. */
    display: Display | Error;
    /** The flow nodes that are running. */
    members: Set<string>;
  };
}

/** The display that a flow node names, which it is a member of until it closes. Throws the reason for none. */
export function joinDisplay(RED: NodeAPI, node: Node, config: Config): Display {
  const id = typeof config.display === 'string' ? config.display : '';
  if (id === '') throw new Error('No display is chosen: open this node and pick one');
  const { lcd } = (RED.nodes.getNode(id) as Partial<DisplayNode> | null) ?? {};
  if (!lcd) throw new Error('Its display is missing or disabled: open this node and pick one');
  if (lcd.display instanceof Error) throw new Error(`Its display can't start: ${lcd.display.message}`);
  lcd.members.add(node.id);
  node.on('close', () => {
    lcd.members.delete(node.id);
  });
  return lcd.display;
}
