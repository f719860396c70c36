// Screens that combine topics or go through lists, and bursts of messages.
const { median, round, heading, target } = require('../report');
const { displayNode, flowNode, withNodeRed } = require('../rig');
const { topicFields } = require('../work');

const [FEW, MANY] = [100, 1000];
const MOST_TIMES = 12;
const ROUNDS = 5;
const HANDFUL = 5;
const VIRTUAL = { connection: 'virtual', healSeconds: 0 };

const screenOf = (fields) => flowNode('subject', 'lcd-screen', { fields, remember: false });
const lowestOf = (topic) => ({
  topic,
  template: '{{all|where("entity.state", "<", 90)|sort("entity.state")|first(2)|pick("entity.name")}}',
});
const LOWEST = screenOf([lowestOf('sensor.*_battery')]);
const HOMES = 8;
const LOWEST_OF_EACH = screenOf(
  topicFields(HOMES).map((field, home) => ({ ...field, ...lowestOf(`sensor.home${home}_*_battery`) })),
);
const LISTS = 16;
const PRICES = screenOf(
  topicFields(LISTS).map((field) => ({
    ...field,
    template: '{{payload|where("total", ">", 0)|sort("total")|first(12)|average("total")}}',
  })),
);

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const prices = (count, n) => ({
  topic: `sensor/${n % LISTS}`,
  payload: times(count, (hour) => ({ total: ((hour + n) * 37) % 101, level: 'NORMAL' })),
});

/** `fill(call, count, n)` gives a new node its values, and `one(count, n)` is a single message after that. */
const KINDS = {
  // A hundred topics or one list are too little to measure, so several fields have that many each.
  'topics in all': {
    node: LOWEST_OF_EACH,
    fill: (call, count, n) => call('burstOfEntities', count * HOMES, n, HOMES),
    one: (_, n) => ({ topic: 'sensor.home1_1_battery', payload: n, entity: { name: 'One', state: n } }),
  },
  'entries of a list': {
    node: PRICES,
    fill: (call, count) =>
      call(
        'burst',
        times(LISTS, (n) => prices(count, n)),
      ),
    one: prices,
  },
};

/** The median of each figure that `measure` gives, on a new node each time. The first round only warms up. */
async function medians(call, node, measure) {
  const rounds = [];
  for (let n = 0; n <= ROUNDS; n++) {
    await call('deploy', [displayNode(VIRTUAL)]);
    const { heap } = await call('deploy', [displayNode(VIRTUAL), node]);
    rounds.push(await measure(n, heap));
  }
  return (name) => median(rounds.slice(1).map((each) => each[name]));
}

const costsOf = (call, { node, fill, one }, count) =>
  medians(call, node, async (n, heapBefore) => {
    const { cpu, heap } = await fill(call, count, n);
    const message = await call(
      'cpuOfEach',
      times(20, (each) => ({ msg: one(count, each) })),
    );
    return { fill: cpu, message, memory: heap - heapBefore };
  });

module.exports = async function lists() {
  heading('Lists and bursts, on a virtual display');
  await withNodeRed([VIRTUAL], async (call) => {
    for (const [name, kind] of Object.entries(KINDS)) {
      const [few, many] = [await costsOf(call, kind, FEW), await costsOf(call, kind, MANY)];
      for (const [cost, what, unit] of [
        ['fill', 'CPU time to fill', 'ms'],
        ['message', 'CPU time a message', 'ms'],
        ['memory', 'memory', 'KB'],
      ]) {
        const note = `(${round(few(cost) / 1000)} to ${round(many(cost) / 1000)} ${unit})`;
        target(`${FEW} to ${MANY} ${name}: ${what}`, many(cost) / few(cost), 'x', '<=', MOST_TIMES, note);
      }
    }

    const entities = await medians(call, LOWEST, (n) => call('burstOfEntities', 3000, n));
    target(
      'a burst of 3,000 entities',
      entities('frames'),
      'frames',
      '<=',
      HANDFUL,
      `(${round(entities('cpu') / 1000)} ms of CPU time)`,
    );

    for (const [what, prefix] of [
      ['on 200 topics, a field each', 'sensor'],
      ['on topics that no field uses', 'other'],
    ]) {
      const messages = times(2000, (n) => ({ topic: `${prefix}/${n % 200}`, payload: n % 9 }));
      const cost = await medians(call, screenOf(topicFields(200)), () => call('burst', messages));
      target(`a burst ${what}`, cost('cpu') / messages.length, 'µs a message');
    }
  });
};
