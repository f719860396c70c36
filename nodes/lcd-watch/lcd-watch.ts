import type { Node, NodeAPI } from 'node-red';
import { systemClock } from '../../lib/clock';
import { parseWatch, watch } from '../../lib/display/watch';
import { messageOf } from '../../lib/errors';
import { joinDisplay, type Config } from '../runtime/display-node';
import { displayStatus, problemStatus } from '../runtime/status';

export = (RED: NodeAPI): void => {
  function run(node: Node, config: Config): void {
    const settings = parseWatch(config);
    const display = joinDisplay(RED, node, config);
    const hasNoButtons = settings.event === 'buttons' && display.settings.connection !== 'mcp23017';
    const showStatus = (): void =>
      node.status(
        displayStatus(
          hasNoButtons ? { ...display.status, note: 'this display has no buttons' } : display.status,
        ),
      );
    const stops = [
      display.on('status', showStatus),
      watch(display, settings, systemClock, (payload) => node.send({ payload })),
    ];
    showStatus();
    node.on('close', () => stops.forEach((stop) => stop()));
  }

  RED.nodes.registerType('lcd-watch', function (this: Node, config: Config) {
    RED.nodes.createNode(this, config);
    try {
      run(this, config);
    } catch (error) {
      this.status(problemStatus(messageOf(error)));
      this.error(messageOf(error));
    }
  });
};
