// A machine with one lcd-screen and one lcd-watch for countdowns, on fake time and a modelled disk.
const assert = require('node:assert/strict');
const path = require('node:path');
const { RunningReader } = require('../../../dist/lib/display/running-reader');
const { watch } = require('../../../dist/lib/display/watch/watch');
const { screenReader } = require('../../../dist/lib/messages/screen');
const { Store } = require('../../../dist/lib/store/store');
const { ModelDisk } = require('../../store/model-disk');
const { rig } = require('../../support/rig');

const ROOT = path.resolve('/user');

class Machine {
  /** The topic of each end that the watcher has reported. */
  ends = [];
  disk = new ModelDisk(ROOT);
  /** What the true time was when the monotonic clock was at 0. */
  #bootedAt = Date.UTC(2026, 11, 25, 12);

  constructor(fields) {
    this.settings = { fields };
  }

  /** The true time, whatever the machine's clock says. */
  get now() {
    return this.#bootedAt + this.lcd.time.now();
  }

  async boot({ downMs = 0, behindMs = 0 } = {}) {
    const now = (this.lcd ? this.now : this.#bootedAt) + downMs;
    this.lcd = await rig({ size: '40x4', connection: 'virtual', panel: { connection: 'pcf8574' } });
    this.#bootedAt = now - this.lcd.time.now();
    this.setClock(behindMs);
    this.store = new Store(path.join(ROOT, 'hd44780'), this.lcd.time, this.disk);
    this.#startNodes();
    await this.pass(10);
    return this;
  }

  async restart(options) {
    await this.#stopNodes();
    await this.lcd.close();
    await this.boot(options);
  }

  powerCut(options) {
    this.disk = this.disk.afterPowerCut(() => 0);
    return this.boot(options);
  }

  /** `change` is made to the screen's settings. */
  async deploy(change, { withDisplay = true } = {}) {
    await this.#stopNodes();
    if (withDisplay) await this.lcd.redeploy();
    this.settings = { ...this.settings, ...change };
    this.#startNodes(this.reader.memory);
    await this.pass(10);
  }

  setClock(behindMs = 0) {
    this.lcd.time.setWallClock(this.now - behindMs);
  }

  send(topic, payload) {
    return this.lcd.time.finish(new Promise((done) => this.running.receive({ topic, payload }, done)));
  }

  pass = (ms) => this.lcd.pass(ms);
  lines = () => this.lcd.display.snapshot().lines.map((line) => line.trim());

  #startNodes(earlier) {
    const { display, time, surroundings } = this.lcd;
    this.reader = screenReader(this.settings, display.settings, surroundings);
    const file = this.store.open('screen', (problem) => assert.fail(problem.message));
    this.running = new RunningReader(this.reader, display, { id: 'screen', earlier, file }, time);
    // It starts after the screen, which is the harder order.
    this.stopWatching = watch(display, { event: 'countdown' }, { id: 'watch', clock: time }, ({ payload }) =>
      this.ends.push(payload),
    );
  }

  #stopNodes() {
    this.stopWatching();
    return this.running.stop();
  }
}

module.exports = { machineWith: (fields) => new Machine(fields).boot() };
