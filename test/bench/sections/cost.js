// What the package costs when nothing is printed.
const { median, round, heading, row, target, noViolations } = require('../report');
const { PINS, withNodeRed } = require('../rig');
const { WORK } = require('../work');

const DISPLAYS = {
  pcf8574: { connection: 'pcf8574' },
  rpio: { connection: 'gpio', gpioDriver: 'rpio', pins: PINS },
  gpiochip: { connection: 'gpio', gpioDriver: 'gpiochip', pins: PINS },
};
/** Two healings. V8 tidies its heap in one of the first, with or without the package, so the median counts. */
const WINDOW_SECONDS = 10;

async function idle({ seconds = 90 }) {
  const windows = Math.ceil(seconds / WINDOW_SECONDS);
  heading(
    `Idle with the default timing and healing, and eight glyphs: share of a core, for the whole process, in ${windows} x ${WINDOW_SECONDS} s`,
  );
  const run = (displays) =>
    withNodeRed(displays, async (call, standIn) => {
      if (displays.length) await call('print', 0, WORK.oneDigit(0).with(0, 'æøåéèêëç'));
      const shares = [];
      while (shares.length < windows) shares.push(await call('idle', WINDOW_SECONDS));
      return { percent: median(shares) * 100, panels: standIn.board.panels };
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
