import type { NodeAPI } from 'node-red';
import { systemClock, type Cancel } from '../../lib/base/clock';
import { Displays } from '../../lib/display/displays';
import { messageOf } from '../../lib/base/errors';
import { systemHost } from '../../lib/port/host';
import { parseDisplay } from '../../lib/settings/display';
import { registerAdmin } from '../admin/admin';
import { deploysOf } from '../runtime/deploys';
import type { Config, DisplayNode } from '../runtime/display-node';
import { forgetDeletedNodes } from '../runtime/remembering';
import { NodeStatusLine, problemStatus } from '../runtime/status';

export = (RED: NodeAPI): void => {
  const displays = new Displays(systemHost, systemClock);
  const deploys = deploysOf(RED);
  deploys.afterEach('sweep', (flowsAreRunning) => displays.finishDeploy(flowsAreRunning));
  forgetDeletedNodes(RED);
  registerAdmin(RED, displays);

  function start(node: DisplayNode, config: Config): Cancel[] {
    const settings = parseDisplay(config);
    const name = config.name || `${settings.geometry.cols}x${settings.geometry.rows} ${settings.connection}`;
    const display = displays.open(node.id, name, settings, (line) => node.warn(line));
    const members = new Set<string>();
    node.lcd = { display, members };

    return [
      new NodeStatusLine(node, display).stop,
      deploys.afterEach('sweep', (flowsAreRunning) => {
        if (flowsAreRunning) display.keepOnly(members);
      }),
    ];
  }

  RED.nodes.registerType('lcd-display', function (this: DisplayNode, config: Config) {
    RED.nodes.createNode(this, config);
    let stops: Cancel[] = [];
    try {
      stops = start(this, config);
    } catch (error) {
      this.lcd = { display: new Error(messageOf(error)), members: new Set() };
      displays.refuse(this.id, config.name, error);
      this.status(problemStatus(messageOf(error)));
      this.error(messageOf(error));
    }
    this.on('close', (removed: boolean, done: () => void) => {
      for (const stop of stops) stop();
      const reason = deploys.isDeploying ? 'deploy' : 'stop';
      displays.close(this.id, removed ? 'removal' : reason).then(done, done);
    });
  });
};
