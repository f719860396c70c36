// Node-RED in the guest, run by an ordinary user, with the package installed from its tarball.
const assert = require('node:assert/strict');
const { eventually } = require('./eventually');
const { guest } = require('./guest');

const USER_DIR = '/home/pi/.node-red';
const START_PATIENCE_MS = 600_000;
const SETTINGS = {
  uiHost: '127.0.0.1',
  flowFile: 'flows.json',
  credentialSecret: false,
  disableEditor: true,
  telemetry: { enabled: false, updateNotification: false },
  externalModules: { autoInstall: false, palette: { allowInstall: false } },
  editorTheme: { palette: { catalogues: [] } },
  // These core nodes load big libraries, which would slow every start.
  nodesExcludes: [
    '10-mqtt',
    '21-httpin',
    '21-httprequest',
    '22-websocket',
    '23-watch',
    '70-HTML',
    '70-JSON',
    '70-XML',
    '70-YAML',
    '10-file',
  ].map((file) => `${file}.js`),
};

/** A display, an `lcd-print` for it, and an Inject node that feeds that. The display's name is its connection. */
const nodesFor = (display) => {
  const name = display.connection;
  const onTab = { z: 'tab', x: 0, y: 0 };
  return [
    { size: '16x2', ...display, id: `${name}-display`, name, type: 'lcd-display' },
    { id: `${name}-print`, type: 'lcd-print', ...onTab, display: `${name}-display`, wires: [] },
    { id: `${name}-inject`, type: 'inject', ...onTab, wires: [[`${name}-print`]] },
  ];
};

class NodeRed {
  /** Installs the tarball with the npm and the options of Node-RED's palette manager. */
  async install() {
    const npm =
      'node /opt/node_modules/npm/bin/npm-cli.js --userconfig /opt/npmrc --cache /opt/npm-cache --offline';
    const options = '--no-audit --no-update-notifier --no-fund --save --omit=dev --engine-strict';
    const commands = [
      `echo '{}' > package.json`,
      `echo '[]' > flows.json`,
      `echo 'module.exports = ${JSON.stringify(SETTINGS)}' > settings.js`,
      'cp /opt/ports.js .',
      `${npm} install ${options} /opt/package.tgz`,
      // The guest has no compiler, so npm has left rpio out.
      ...(guest.machine.hasRpio ? ['cp -r /opt/rpio/node_modules .'] : []),
    ];
    await guest.shell(commands.join(' && '), { asUser: true });
  }

  async start() {
    await guest.run(({ kept, start }, dir) => {
      kept.red = start('node', ['/opt/node_modules/node-red/red.js', '--userDir', dir]);
    }, USER_DIR);
    await eventually(async () => assert.match(await this.log(), /Started flows/), START_PATIENCE_MS);
  }

  /** Returns the exit status. */
  stop() {
    return guest.run(({ kept }) => {
      kept.red.kill('SIGINT');
      return kept.red.ended;
    });
  }

  log() {
    return guest.run(({ kept }) => kept.red?.log);
  }

  /** Replaces all flows with these displays and any other nodes, and waits until they have started. */
  async deploy(displays, otherNodes = []) {
    const starts = async () => (await this.log()).split('Started flows').length;
    const before = await starts();
    await this.request('flows', [{ id: 'tab', type: 'tab' }, ...displays.flatMap(nodesFor), ...otherNodes]);
    await eventually(async () => assert.ok((await starts()) > before));
  }

  print(name, text) {
    return this.request(`inject/${name}-inject`, {
      __user_inject_props__: [{ p: 'payload', v: text, vt: 'str' }],
    });
  }

  /** Waits until the display's status, as the sidebar gets it, has these values or matches these patterns. */
  reports(name, expected) {
    return eventually(async () => {
      const status = JSON.parse(await this.request('hd44780/screens')).screens.find(
        (each) => each.name === name,
      );
      for (const [key, value] of Object.entries(expected)) {
        const fits = value instanceof RegExp ? value.test(status[key]) : status[key] === value;
        assert.ok(fits, `${key} should be ${value} in ${JSON.stringify({ ...status, svg: undefined })}`);
      }
    });
  }

  /** GETs a route of the admin API, or POSTs `body` to it, and returns the text of the answer. */
  async request(route, body) {
    const { status, answer } = await guest.run(({ request }, ...args) => request(...args), route, body);
    assert.ok(status < 300, `${route}: ${status} ${answer}`);
    return answer;
  }

  /** The devices that Node-RED has open. */
  async openDevices() {
    const files = await guest.run(({ kept, shell }) => shell(`ls -l /proc/${kept.red.pid}/fd; true`));
    return files.match(/gpio-line|gpiochip\d+|i2c-\d+/g) ?? [];
  }
}

module.exports = { red: new NodeRed(), USER_DIR };
