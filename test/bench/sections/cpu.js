// The CPU time of a message, beside Node-RED's own template node. It is the whole process's, with all its threads.
const assert = require('node:assert/strict');
const { median, round, heading, row, target, noViolations } = require('../report');
const { flowNode, withChild, withNodeRed } = require('../rig');
const { topicFields } = require('../work');

const TOPICS = 200;
const ROUNDS = 5;
const IN_A_STREAM = { burst: 50, everyMs: 5, bursts: 100, firstTopic: 0 };
// Only the last 80 fields of a screen lie on top, where a message changes the glass.
const ONE_AT_A_TIME = { burst: 1, everyMs: 5, bursts: 120, firstTopic: TOPICS - 80 };
const IN_BURSTS = { burst: 100, everyMs: 50, bursts: 12, firstTopic: TOPICS - 100 };
/** `limit` is in times the template node's cost. */
const PACES = [
  { pace: IN_A_STREAM, limit: 3, title: 'In a stream of 10,000 messages a second, where many share a frame' },
  {
    pace: ONE_AT_A_TIME,
    limit: 4,
    title: 'One at a time, 200 a second, so that each has its own frame and its own write',
  },
  { pace: IN_BURSTS, limit: 3, title: 'In bursts of 100 messages on 100 topics, 20 bursts a second' },
];

const TEMPLATE_NODE = flowNode('subject', 'template', {
  template: 'Power {{payload}} W',
  syntax: 'mustache',
});
const SCREEN = flowNode('subject', 'lcd-screen', { fields: topicFields(TOPICS) });
/** `shows` tests the glass at the end. */
const CASES = {
  'a plain print': { node: flowNode('subject', 'lcd-print', { row: 1 }), shows: /^\d+ / },
  'a print with three filters': {
    node: flowNode('subject', 'lcd-print', {
      row: 1,
      template: 'Power {{payload|divide(10)|round(1)|right(6)}} W',
    }),
    shows: /^Power +\d+\.\d W/,
  },
  'a new time in a set time zone': {
    node: flowNode('subject', 'lcd-print', { row: 1, template: '{{payload|time("EEE HH:mm:ss")}}' }),
    sendsTimes: true,
    shows: /^\w+ \d\d:\d\d:\d\d /,
  },
  [`a screen of ${TOPICS} topics`]: { node: SCREEN, shows: /^\d{80}$/ },
  'the same, and the message fits no field': { node: SCREEN, prefix: 'other', shows: /^-{80}$/ },
};

/** The first round is a warm-up, and doesn't count. */
async function medianOfRounds(measure) {
  const rounds = [];
  for (let n = 0; n <= ROUNDS; n++) rounds.push(await measure());
  return median(rounds.slice(1));
}

/** Each has a Node-RED of its own, in which messages come to it over a wire and leave over another. */
function costsOf({ node, prefix = 'sensor', sendsTimes, shows }) {
  const nodes = [
    { id: 'source', type: 'junction', z: 'tab', wires: [['subject']] },
    { ...node, wires: [['sink']] },
    { id: 'sink', type: 'junction', z: 'tab', wires: [[]] },
  ];
  async function run(call, standIn) {
    const costs = [];
    for (const { pace } of PACES)
      costs.push(
        await medianOfRounds(() => call('pacedCpu', { ...pace, prefix, sendsTimes, topics: TOPICS })),
      );
    if (shows) assert.match(standIn.board.lines().join(''), shows);
    return { costs, panels: standIn.board.panels };
  }
  return withNodeRed(shows ? [{ connection: 'pcf8574', timeZone: 'Asia/Kathmandu' }] : [], run, { nodes });
}

function bareWriteCost() {
  return withChild([{ connection: 'pcf8574' }], (call) =>
    medianOfRounds(() => call('bareWriteCpu', ONE_AT_A_TIME)),
  );
}

module.exports = async function cpu() {
  const yardstick = await costsOf({ node: TEMPLATE_NODE });
  const bareWrite = await bareWriteCost();
  const results = [];
  for (const [what, each] of Object.entries(CASES)) results.push({ what, ...each, ...(await costsOf(each)) });
  PACES.forEach(({ pace, limit, title }, i) => {
    heading(`CPU time a message, on a PCF8574 with healing on. ${title}`);
    row("Node-RED's template node", `${round(yardstick.costs[i])} µs`);
    for (const { what, costs } of results)
      target(what, costs[i] / yardstick.costs[i], 'x', '<=', limit, `(${round(costs[i])} µs)`);
    if (pace === ONE_AT_A_TIME)
      row(
        'a write to the bus, and nothing else',
        `${round(bareWrite / yardstick.costs[i])} x (${round(bareWrite)} µs)`,
      );
  });
  noViolations(results.flatMap(({ panels }) => panels));
};
