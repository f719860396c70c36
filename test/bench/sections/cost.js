// What the package costs when nothing is printed.
const { median, round, heading, row, target, noViolations } = require('../report');
const { PINS, withNodeRed } = require('../rig');
const { WORK } = require('../work');

const DISPLAYS = {
  pcf8574: { connection: 'pcf8574' },
  rpio: { connection: 'gpio', gpioDriver: 'rpio', pins: PINS },
  gpiochip: { connection: 'gpio', gpioDriver: 'gpiochip', pins: PINS },
};
/** V8 tidies its heap for a while after start-up. */
const SETTLE_SECONDS = 15;

async function idle({ seconds = 30 }) {
  heading(
    `Idle for ${seconds} s with the default timing and healing: share of a core, for the whole process`,
  );
  const run = (displays) =>
    withNodeRed(displays, async (call, standIn) => {
      if (displays.length) await call('print', 0, WORK.oneDigit(0));
      await call('idle', Math.min(seconds, SETTLE_SECONDS));
      return { percent: (await call('idle', seconds)) * 100, panels: standIn.board.panels };
    });
  const [bare, ...runs] = await Promise.all([[], ...Object.values(DISPLAYS).map((one) => [one])].map(run));
  row('Node-RED alone', `${round(bare.percent)} %`);
  Object.keys(DISPLAYS).forEach((name, i) => target(name, runs[i].percent, '%', '<', 0.5));
  noViolations(runs.flatMap(({ panels }) => panels));
}

async function footprint() {
  heading('Loading the package, and the memory that it adds to Node-RED with one display at work');
  async function measure(displays) {
    const runs = [];
    for (let n = 0; n < 5; n++) {
      runs.push(
        await withNodeRed(displays, async (call, _, loadUs) => ({ loadUs, ...(await call('memory')) })),
      );
    }
    return (key) => median(runs.map((run) => run[key]));
  }
  const bare = await measure([]);
  for (const name of ['pcf8574', 'rpio']) {
    const ours = await measure([DISPLAYS[name]]);
    const added = (key) => (ours(key) - bare(key)) / 1e6;
    target(`${name}: requiring the nodes`, ours('loadUs') / 1000, 'ms', '<', 100);
    target(`${name}: resident memory`, added('rss'), 'MB', '<', 15, `(heap ${round(added('heapUsed'))} MB)`);
  }
}

module.exports = { idle, footprint };
