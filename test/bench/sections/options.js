// What a key costs in a list of options from a message, and how quickly a spin of the knob crosses a long one.
const { median, ms, heading, row, target, noViolations } = require('../report');
const { flowNode, withNodeRed } = require('../rig');

const [FEW, MANY] = [10, 1000];
const [WARM_UPS, ROUNDS, KEYS_A_ROUND] = [2, 7, 200];
const MOST_CLICKS = 60;

const NODES = [
  flowNode('menu', 'lcd-menu', {
    items: [{ type: 'choice', label: 'Station', topic: 'station', optionsTopic: 'stations', live: true }],
  }),
  flowNode('open', 'lcd-control', { action: 'menu' }),
  flowNode('subject', 'lcd-control', { action: 'key' }),
];

const stations = (count) =>
  Array.from({ length: count }, (_, n) => ({
    name: `Radio ${n + 1}`,
    url: `https://radio.example/${n + 1}`,
  }));

/** Opens a list on its last option, which a search would find last. Gives the CPU time of taking the list. */
async function openAtEnd(call, count) {
  const list = stations(count);
  await call('send', 'open', { payload: 'close' });
  const cpu = await call('cpuOfEach', [{ to: 'menu', msg: { topic: 'stations', payload: list } }]);
  await call('send', 'menu', { topic: 'station', payload: list.at(-1) });
  await call('send', 'open', { payload: 'station' });
  return cpu;
}

async function costOfKeys(call) {
  const toAndFro = Array.from({ length: KEYS_A_ROUND }, (_, n) => ({
    msg: { payload: n % 2 ? 'cw' : 'ccw' },
  }));
  const runs = { [FEW]: [], [MANY]: [] };
  // The two take turns, so that a busy spell of the machine hits both.
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
    for (const count of [FEW, MANY])
      runs[count].push({ list: await openAtEnd(call, count), key: await call('cpuOfEach', toAndFro) });
  }
  const medianOf = (count, what) => median(runs[count].slice(WARM_UPS).map((run) => run[what]));
  for (const count of [FEW, MANY])
    row(`CPU time of a key among ${count} options`, ms(medianOf(count, 'key')));
  target(`  ${MANY} against ${FEW}`, medianOf(MANY, 'key') / medianOf(FEW, 'key'), 'x', '<=', 1.25);
  row(`CPU time of taking a list of ${MANY}`, ms(medianOf(MANY, 'list')));
}

/** Each click follows as soon as the one before is on the glass. */
async function spin(call, { board }) {
  await openAtEnd(call, MANY);
  let clicks = 0;
  for (; clicks <= MANY && !board.lines().some((line) => line.startsWith('>Radio 1 ')); clicks++)
    await call('send', 'subject', { payload: 'ccw' });
  target(`a spin across ${MANY} options`, clicks, 'clicks', '<=', MOST_CLICKS);
  noViolations(board.panels);
}

module.exports = async function options() {
  heading('A live choice whose options come in a message');
  await withNodeRed([{ connection: 'virtual', healSeconds: 0 }], costOfKeys, { nodes: NODES });
  await withNodeRed([{ connection: 'pcf8574', healSeconds: 0 }], spin, { nodes: NODES });
};
