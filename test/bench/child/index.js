// The process that is measured. Its jobs return times in microseconds, on the clock that the stand-in uses.
const { setTimeout: sleep } = require('node:timers/promises');
const { serve } = require('../../stand-in/remote');
const { WORK } = require('../work');
const { now, cpuUs, collect } = require('./meters');
const { startNodeRed, stopNodeRed, setFlows, send } = require('./node-red');
const { startPeer } = require('./peers');

/** A loop turn shorter than this did nothing, and would only water down the percentiles. */
const EMPTY_TURN_US = 50;

const FIRST_FRAMES_MS = 30;

let print = (display, payload) => send(`print${display}`, { payload });

serve({
  startNodeRed,
  stopNodeRed,
  send,
  ...require('./burst'),
  ...require('./flood'),
  ...require('./limits'),
  ...require('./paced'),

  async startPeer(...args) {
    const show = await startPeer(...args);
    print = (_, rows) => show(rows);
  },

  async print(display, payload) {
    const cpu = cpuUs();
    const start = now();
    await print(display, payload);
    return { start, cpu: cpuUs() - cpu };
  },

  /** The lengths of the event loop's turns, while whole frames are printed one after another. */
  async turns(display, seconds) {
    const turns = [];
    let running = true;
    let last = now();
    const probe = () => {
      const time = now();
      if (time - last > EMPTY_TURN_US) turns.push(time - last);
      last = time;
      if (running) setImmediate(probe);
    };
    probe();
    for (let n = 0, end = now() + seconds * 1e6; now() < end; n++) {
      await print(display, WORK.allCells(n));
      await sleep(1);
    }
    running = false;
    return turns;
  },

  /** Prints to several displays in the same turn, as one inject node would. */
  async tick(displays, payload) {
    const start = now();
    await Promise.all(displays.map((display) => print(display, payload)));
    return start;
  },

  /** Keeps a display busy with whole frames, a new one each millisecond. */
  swamp(display) {
    let n = 0;
    setInterval(() => print(display, WORK.allCells(n++)), 1);
  },

  /** Gives the CPU time of a deploy, with its first frames, and the heap in use after it. */
  async deploy(flow) {
    const cpuBefore = cpuUs();
    await setFlows(flow);
    await sleep(FIRST_FRAMES_MS);
    return { cpu: cpuUs() - cpuBefore, heap: collect() };
  },

  /** The mean CPU time of messages that are sent one after another, each once the last is on the glass. */
  async cpuOfEach(messages) {
    const cpu = cpuUs();
    for (const { to = 'subject', msg } of messages) await send(to, msg);
    return (cpuUs() - cpu) / messages.length;
  },

  /** The share of a core that is used. */
  async idle(seconds) {
    const [cpu, start] = [cpuUs(), now()];
    await sleep(seconds * 1000);
    return (cpuUs() - cpu) / (now() - start);
  },

  async memory() {
    collect();
    // Freed pages go back to the system a little later.
    await sleep(500);
    return process.memoryUsage();
  },
});
