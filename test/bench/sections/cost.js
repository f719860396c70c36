// What the package costs when no message comes.
const { median, round, heading, row, target, noViolations } = require('../report');
const { KNOB, PINS, flowNode, untilGlass, withNodeRed } = require('../rig');
const { WORK, ROOM_SCREEN, menuItems } = require('../work');

const DISPLAYS = {
  pcf8574: { connection: 'pcf8574' },
  rpio: { connection: 'gpio', gpioDriver: 'rpio', pins: PINS },
  gpiochip: { connection: 'gpio', gpioDriver: 'gpiochip', pins: PINS },
};
const MENU = flowNode('menu', 'lcd-menu', { items: menuItems(8) });
const CLOCK = flowNode('clock', 'lcd-screen', { fields: [{ row: 4, template: '{{now|time("HH:mm:ss")}}' }] });
/** About two healings. */
const WINDOW_SECONDS = 10;
/**
 * At first, V8 also compiles the code that heals. And it tidies its heap once, with or without the package,
 * so of these windows the median counts.
 */
const FIRST_WINDOWS = 7;
/** Of the last windows, the mean counts, as that is what goes on all day. */
const LAST_WINDOWS = 9;
/** Resident memory differs by 3 MB from one start to the next. */
const FOOTPRINT_RUNS = 11;

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function idleShare(displays, nodes, windows) {
  async function run(call, standIn) {
    const [rows, ticks] = [WORK.oneDigit(0).with(0, 'æøåéèêëç'), nodes.includes(CLOCK)];
    if (displays.length) await call('print', 0, ticks ? rows.with(3, null) : rows);
    if (ticks) await untilGlass(standIn, (shown) => /^\d\d:\d\d:\d\d/.test(shown[3]));
    const shares = [];
    while (shares.length < windows) shares.push(await call('idle', WINDOW_SECONDS));
    const [first, last] = [median(shares.slice(0, FIRST_WINDOWS)), mean(shares.slice(-LAST_WINDOWS))];
    return { first: first * 100, last: last * 100, panels: standIn.board.panels };
  }
  return withNodeRed(displays, run, { nodes });
}

async function idle({ seconds = 180 }) {
  const windows = Math.ceil(seconds / WINDOW_SECONDS);
  const cases = Object.entries(DISPLAYS).flatMap(([name, display]) => [
    { name, display, nodes: [MENU], limit: 0.2 },
    { name: `${name}, with a clock that ticks`, display, nodes: [MENU, CLOCK], limit: 0.4 },
  ]);
  const [bare, ...runs] = await Promise.all([
    idleShare([], [], windows),
    ...cases.map(({ display, nodes }) => idleShare([{ ...display, keys: KNOB }], nodes, windows)),
  ]);
  for (const [part, count] of Object.entries({ first: FIRST_WINDOWS, last: LAST_WINDOWS })) {
    heading(
      'Idle with the default timing and healing, a full screen with eight glyphs, a knob and a menu: ' +
        `share of a core above Node-RED's own, in the ${part} ${Math.min(count, windows) * WINDOW_SECONDS} s ` +
        `of ${windows * WINDOW_SECONDS}`,
    );
    row('Node-RED alone', `${round(bare[part])} %`);
    cases.forEach(({ name, limit }, i) => target(name, runs[i][part] - bare[part], '%', '<=', limit));
  }
  noViolations(runs.flatMap(({ panels }) => panels));
}

async function footprintOf(displays, nodes) {
  async function run(call, _, { loadUs }) {
    if (displays.length) await call('print', 0, WORK.oneDigit(0));
    return { loadUs, ...(await call('memory')) };
  }
  const runs = [];
  while (runs.length < FOOTPRINT_RUNS) runs.push(await withNodeRed(displays, run, { nodes }));
  return (key) => median(runs.map((each) => each[key]));
}

async function footprint() {
  heading('Loading the package, and the memory that it adds to Node-RED with one display at work');
  const bare = await footprintOf([], []);
  const cases = {
    pcf8574: [DISPLAYS.pcf8574, [], { ms: 38, mb: 9.7 }],
    rpio: [DISPLAYS.rpio, [], { ms: 50, mb: 10 }],
    'pcf8574, screen, clock, menu': [
      { ...DISPLAYS.pcf8574, keys: KNOB },
      [ROOM_SCREEN, CLOCK, MENU],
      { ms: 50, mb: 10 },
    ],
  };
  for (const [name, [display, nodes, limits]] of Object.entries(cases)) {
    const ours = await footprintOf([display], nodes);
    const added = (key) => (ours(key) - bare(key)) / 1e6;
    target(`${name}: loading`, ours('loadUs') / 1000, 'ms', '<=', limits.ms);
    target(
      `${name}: resident memory`,
      added('rss'),
      'MB',
      '<=',
      limits.mb,
      `(heap ${round(added('heapUsed'))} MB)`,
    );
  }
}

module.exports = { idle, footprint };
