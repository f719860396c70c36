// From the last edge of a knob's click to the last strobe, through the edge events of the GPIO character device.
const { setTimeout: sleep } = require('node:timers/promises');
const { median, quantile, ms, heading, row, target, noViolations } = require('../report');
const { KNOB, flowNode, untilGlass, withNodeRed } = require('../rig');

const [FIRST_CLICKS, RUNS] = [40, 101];
const MS_PER_EDGE = 2;
const ITEMS = [
  { type: 'number', label: 'Target', topic: 'target', value: 20, unit: 'C' },
  { type: 'switch', label: 'Heating', topic: 'heating' },
  { type: 'choice', label: 'Mode', topic: 'mode', options: ['Auto', 'Day', 'Night'] },
  { type: 'time', label: 'Start', topic: 'start', value: '06:30' },
];

async function pressSelect({ switches }) {
  for (const closed of [true, false]) {
    switches.set(KNOB.select, closed);
    await sleep(50);
  }
}

/** Gives the time of the click's last edge. */
async function click({ switches }, clockwise) {
  const lines = clockwise ? [KNOB.encoderA, KNOB.encoderB] : [KNOB.encoderB, KNOB.encoderA];
  let lastEdgeAt;
  for (const closed of [true, false]) {
    for (const line of lines) {
      await sleep(MS_PER_EDGE);
      lastEdgeAt = switches.set(line, closed);
    }
  }
  return lastEdgeAt;
}

/** Turns the knob one click to and fro, and leaves it where it was. */
async function turnToAndFro(what, standIn) {
  const { board } = standIn;
  const [[panel], chip] = [board.panels, board.backpack()];
  let strobes;
  panel.onExecute = (time) => strobes.push(time);
  const samples = [];
  for (let n = 0; n < 2 * Math.ceil((FIRST_CLICKS + RUNS) / 2); n++) {
    const [before, bytes, cells] = [board.lines().join(), chip.bytes, panel.counts.cellChanges];
    strobes = [];
    const start = await click(standIn, n % 2 === 0);
    await sleep(15);
    await untilGlass(standIn, (rows) => rows.join() !== before);
    const wire = board.wireTime(0x27, chip.bytes - bytes);
    samples.push({ time: strobes.at(-1) - start, wire, cells: panel.counts.cellChanges - cells });
  }
  const column = (key) => samples.slice(FIRST_CLICKS).map((sample) => sample[key]);
  const [time, wire, cells] = ['time', 'wire', 'cells'].map((key) => median(column(key)));
  row(what, `${ms(time)} (90th percentile ${ms(quantile(column('time'), 0.9))})`);
  target(`  against its wire time of ${ms(wire)}`, time / wire, 'x', '<=', 1.5);
  return { time, cells, first: samples.slice(0, FIRST_CLICKS) };
}

module.exports = async function knob() {
  heading("From a click's last edge to the glass, in a menu on a PCF8574 at 100 kHz");
  const display = { connection: 'pcf8574', healSeconds: 0, keys: KNOB };
  const nodes = [flowNode('menu', 'lcd-menu', { items: ITEMS })];
  async function run(_, standIn) {
    await pressSelect(standIn);
    await untilGlass(standIn, ([first]) => first.includes('Target'));
    const { time, cells, first } = await turnToAndFro('the marker moves', standIn);
    target('  its time', time / 1000, 'ms', '<', 3);
    target('  cells that change', cells, '', '<=', 2);
    row('  the first click after the start', ms(first[0].time));
    const early = median(first.map((sample) => sample.time / sample.wire));
    target(`  the first ${FIRST_CLICKS} clicks, against their wire time`, early, 'x', '<=', 1.6);
    await pressSelect(standIn);
    await turnToAndFro('a number changes', standIn);
    noViolations(standIn.board.panels);
  }
  await withNodeRed([display], run, { nodes });
};
