// From a message entering lcd-print to the last strobe, beside the peers.
const assert = require('node:assert/strict');
const { setTimeout: sleep } = require('node:timers/promises');
const { median, quantile, ms, heading, row, target, violationsOf, noViolations } = require('../report');
const { PINS, withChild, withNodeRed, installPeers } = require('../rig');
const { WORK } = require('../work');

/** One address and 80 cells. */
const TRANSFERS = 81;

/** Times each kind of work, and checks the glass after every message. */
async function measure(call, standIn, { warmUps, runs }) {
  const [panel] = standIn.board.panels;
  const bytesSent = () => standIn.board.backpack()?.bytes ?? 0;
  let strobes;
  panel.onExecute = (time) => strobes.push(time);
  const results = { panel };
  for (const [name, rowsOf] of Object.entries(WORK)) {
    const samples = [];
    for (let n = 0; n < warmUps + runs; n++) {
      // Messages come one at a time in a real flow, so none finds the panel still busy.
      await sleep(5);
      strobes = [];
      const before = bytesSent();
      const { start, cpu } = await call('print', 0, rowsOf(n));
      assert.deepEqual(standIn.board.lines(), rowsOf(n));
      const [first, time] = [strobes[0] - start, strobes.at(-1) - start];
      if (n >= warmUps)
        samples.push({ first, time, cpu, bytes: bytesSent() - before, transfers: strobes.length });
    }
    const medians = Object.keys(samples[0]).map((key) => [key, median(samples.map((sample) => sample[key]))]);
    results[name] = {
      ...Object.fromEntries(medians),
      p90: quantile(
        samples.map(({ time }) => time),
        0.9,
      ),
    };
  }
  return results;
}

const ours = (settings, counts) =>
  withNodeRed([{ healSeconds: 0, ...settings }], (call, standIn) => measure(call, standIn, counts));

const peer = (name, wiring, counts) =>
  withChild([wiring], async (call, standIn) => {
    await call('startPeer', name, installPeers(), PINS);
    // Only the work that is measured counts against it.
    const { violations } = standIn.board.panels[0];
    for (const kind of Object.keys(violations)) delete violations[kind];
    return measure(call, standIn, counts);
  });

function describe(what, { time, first, p90, cpu, transfers }, other) {
  row(what, `${ms(time)} (peer ${ms(other.time)})`);
  row('  90th percentile', ms(p90));
  row(`  until the first of ${transfers} transfers`, ms(first));
  row('  CPU time a message', `${ms(cpu)} (peer ${ms(other.cpu)})`);
}

async function i2c() {
  heading('PCF8574 at 100 kHz, beside raspberrypi-liquid-crystal');
  const wiring = { connection: 'pcf8574' };
  const theirs = await peer('raspberrypi-liquid-crystal', wiring, { warmUps: 1, runs: 5 });
  const { allCells, oneDigit, panel } = await ours(wiring, { warmUps: 30, runs: 61 });
  const floor = TRANSFERS * 4 * 90;
  describe('all 80 cells change', allCells, theirs.allCells);
  target(
    `  against the floor of ${ms(floor)}`,
    allCells.time / floor,
    'x',
    '<=',
    1.1,
    `(${allCells.bytes} bytes)`,
  );
  target('  faster than the peer', theirs.allCells.time / allCells.time, 'x', '>=', 12);
  describe('four rows again, one digit changed', oneDigit, theirs.oneDigit);
  target('  on the wire', oneDigit.bytes, 'bytes', '<=', 10, `(peer ${theirs.oneDigit.bytes})`);
  target('  faster than the peer', theirs.oneDigit.time / oneDigit.time, 'x', '>=', 200);
  noViolations([panel]);
  row("the peer's violations", violationsOf([theirs.panel]));
}

async function gpio() {
  const wiring = { connection: 'gpio', pins: PINS };
  const counts = { warmUps: 100, runs: 201 };
  const floor = TRANSFERS * 43;
  for (const gpioDriver of ['rpio', 'gpiochip']) {
    heading(`GPIO through ${gpioDriver} with fast timing, beside lcd on rpio's pins`);
    const theirs = await peer('lcd', wiring, counts);
    const { allCells, oneDigit, panel } = await ours({ ...wiring, gpioDriver, timing: 'fast' }, counts);
    describe('all 80 cells change', allCells, theirs.allCells);
    target(`  against the floor of ${ms(floor)}`, allCells.time / floor, 'x', '<=', 1.25);
    target('  faster than the peer', theirs.allCells.time / allCells.time, 'x', '>', 1);
    describe('four rows again, one digit changed', oneDigit, theirs.oneDigit);
    target('  faster than the peer', theirs.oneDigit.time / oneDigit.time, 'x', '>=', 10);
    noViolations([panel]);
    row("the peer's violations", violationsOf([theirs.panel]));
  }
}

module.exports = { i2c, gpio };
