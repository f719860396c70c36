import type { Node, NodeAPI } from 'node-red';
import { systemClock } from '../../lib/base/clock';
import type { Display } from '../../lib/display/display';
import { parseWatch } from '../../lib/display/watch/watch-settings';
import { joinDisplay, type Config, type Stop } from '../runtime/display-node';
import { NodeStatusLine } from '../runtime/status';

function start(node: Node, config: Config, display: Display): Stop {
  const { watch } =
    require('../../lib/display/watch/watch') as typeof import('../../lib/display/watch/watch');
  const settings = parseWatch(config);
  const status = new NodeStatusLine(node, display);
  const stopWatching = watch(display, settings, { id: node.id, clock: systemClock }, (msg) =>
    node.send({ ...msg }),
  );
  return () => {
    status.stop();
    stopWatching();
    return undefined;
  };
}

export = (RED: NodeAPI): void => {
  RED.nodes.registerType('lcd-watch', function (this: Node, config: Config) {
    RED.nodes.createNode(this, config);
    joinDisplay(RED, this, config, { start: (display) => start(this, config, display) });
  });
};
