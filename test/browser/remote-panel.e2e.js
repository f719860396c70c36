const assert = require('node:assert/strict');
const { EXAMPLES, press, withKeys } = require('../examples/example-flows');
const { eventually } = require('../support/node-red');
const { useMosquitto, whileStopped } = require('./mosquitto');

describe('a panel on another machine, with two Node-REDs and mosquitto', () => {
  const mqtt = useMosquitto();
  const [PANEL, BLANK] = ['Hall, on the Pi', ' '.repeat(16)];
  let server, pi;
  let target = 21;

  before(async () => {
    [server, pi] = await Promise.all([
      mqtt.startNodeRed(EXAMPLES['13 Remote panel, on the server']),
      mqtt.startNodeRed(withKeys(EXAMPLES['14 Remote panel, on the Pi'])),
    ]);
  });
  afterEach(() => assert.doesNotMatch(server.log + pi.log, /\[(warn|error)\] \[lcd-/));

  const panelShowsHome = () => pi.shows(PANEL, [/^🏠 Hall +\d\d:\d\d$/, `Target    ${target.toFixed(1)}°C`]);

  /** Raises the target with the Pi's knob. Every step goes to the server, and comes back as a frame. */
  async function assertBothWaysWork() {
    await panelShowsHome();
    await press(pi, PANEL, 'select');
    await pi.shows(PANEL, [new RegExp(`^>Target +${target.toFixed(1)}°C`), /Back/]);
    await press(pi, PANEL, 'select', 'cw', 'cw', 'select', 'back');
    target += 1;
    await panelShowsHome();
  }

  it("shows the server's screen dot for dot, and works its menu", async () => {
    await assertBothWaysWork();
    await eventually(async () =>
      assert.equal((await pi.screen(PANEL)).svg, (await server.screen('Hall, on the server')).svg),
    );
  });

  it('works again after the Pi restarts', async () => {
    await pi.restart();
    await assertBothWaysWork();
  });

  it('goes blank when the server dies, and is back with its settings when it restarts', async () => {
    async function staysBlank() {
      await pi.shows(PANEL, [BLANK, BLANK]);
      // A Pi that restarted now would show whatever the broker had kept.
      assert.equal(await mqtt.broker.retained('lcd-example/hall/frame'), undefined);
    }
    await whileStopped(server, staysBlank, 'SIGKILL');
    await assertBothWaysWork();
  });

  it('works again after the broker restarts', async () => {
    await mqtt.broker.stop();
    await pi.shows(PANEL, [BLANK, BLANK]);
    // A key that is pressed meanwhile must not arrive later, or the menu would open by itself.
    await press(pi, PANEL, 'select');
    await mqtt.broker.start();
    await assertBothWaysWork();
  });
});
