import type { NodeAPI } from 'node-red';
import { systemClock } from '../../lib/clock';
import { Displays } from '../../lib/display/displays';
import { messageOf } from '../../lib/errors';
import { systemHost } from '../../lib/port/host';
import { parseDisplay } from '../../lib/settings/display';
import { registerAdmin } from '../admin/admin';
import type { Config, DisplayNode } from '../runtime/display-node';
import { displayStatus, problemStatus } from '../runtime/status';

export = (RED: NodeAPI): void => {
  const displays = new Displays(systemHost, systemClock);
  registerAdmin(RED, displays);

  // Only when a deploy is over is it known which nodes didn't come back.
  const sweeps = new Set<() => void>();
  const afterDeploy = (): void => sweeps.forEach((sweep) => sweep());

  function run(node: DisplayNode, config: Config): void {
    const settings = parseDisplay(config);
    const name = config.name || `${settings.geometry.cols}x${settings.geometry.rows} ${settings.connection}`;
    const display = displays.open(node.id, name, settings, (line) => node.warn(line));
    const members = new Set<string>();
    node.lcd = { display, members };

    const showStatus = (): void => node.status(displayStatus(display.status));
    const stopListening = display.on('status', showStatus);
    showStatus();
    const sweep = (): void => {
      display.kept.keepOnly(members);
      display.refresh();
    };
    if (sweeps.add(sweep).size === 1) RED.events.on('flows:started', afterDeploy);

    node.on('close', (removed: boolean, done: () => void) => {
      sweeps.delete(sweep);
      if (sweeps.size === 0) RED.events.removeListener('flows:started', afterDeploy);
      stopListening();
      displays.close(node.id, removed).then(done, done);
    });
  }

  RED.nodes.registerType('lcd-display', function (this: DisplayNode, config: Config) {
    RED.nodes.createNode(this, config);
    try {
      run(this, config);
    } catch (error) {
      this.lcd = { display: new Error(messageOf(error)), members: new Set() };
      this.status(problemStatus(messageOf(error)));
      this.error(messageOf(error));
    }
  });
};
