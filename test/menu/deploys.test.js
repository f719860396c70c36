// Menus and questions in Node-RED's own runtime, on fake time, with a disk that takes a while to write.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const sinon = require('sinon');
const { sleep, systemClock } = require('../../dist/lib/base/clock');
const { systemDisk } = require('../../dist/lib/store/disk');
const { helper, useFlows } = require('../nodes/flow');
const { ModelDisk } = require('../store/model-disk');
const { FakeTime } = require('../support/time');

const WRITING_MS = 20;
/** Long enough for a save, and for the glass to catch up. */
const SETTLE_MS = 120;
const DISPLAY = { pageSeconds: 0 };

const MENU = {
  id: 'menu',
  type: 'lcd-menu',
  sendAtStart: false,
  items: [
    { type: 'switch', label: 'Pump', topic: 'pump' },
    { type: 'number', label: 'Target', topic: 'target', value: 20 },
  ],
};
const OTHERS = [
  { id: 'keys', type: 'lcd-control', action: 'key', wires: [] },
  { id: 'alert', type: 'lcd-print', hold: 1, wires: [] },
  { id: 'watch', type: 'lcd-watch', event: 'buttons', pressed: true, onlyUnused: true },
  ...['a', 'b'].map((page) => ({
    id: page,
    type: 'lcd-screen',
    page,
    fields: [{ template: `Page ${page}` }],
  })),
];
const ask = (id, settings) => ({
  id,
  type: 'lcd-ask',
  prompt: 'Q{{id}}',
  wires: [['out'], ['out']],
  ...settings,
});
const ASKS = {
  confirm: { timeoutSeconds: 2 },
  acknowledge: { question: 'acknowledge' },
  number: { question: 'number', timeoutSeconds: 5, priority: 1, answerProperty: 'answer', remember: true },
};

describe('menus and questions over deploys', () => {
  let flow, time;
  let disks = 0;
  /** Lets time pass until `work` is done. Node-RED itself runs on real time, so there may be no timer to wait for. */
  async function finish(work) {
    let isOver = false;
    const end = () => (isOver = true);
    work.then(end, end);
    while (!isOver) await time.pass(1);
    return work;
  }
  // This hook runs before the one that stops the flow, which needs time to pass.
  afterEach(async () => {
    await finish(helper.clearFlows());
    helper.settings({});
  });
  const startFlow = useFlows();

  async function start(nodes) {
    time = new FakeTime();
    for (const name of Object.keys(systemClock)) sinon.replace(systemClock, name, time[name]);
    const userDir = `/user-${++disks}`;
    const disk = new ModelDisk(userDir);
    for (const name of Object.keys(systemDisk)) {
      const call = (...args) => disk[name](...args);
      sinon.replace(
        systemDisk,
        name,
        name === 'rename' ? (...args) => sleep(time, WRITING_MS).then(() => call(...args)) : call,
      );
    }
    helper.settings({ userDir });
    flow = await finish(startFlow(nodes, DISPLAY));
    await time.pass(500);
  }
  const send = (id, msg) => helper.getNode(id).receive(msg);
  const deploy = async (kind, nodes) => (await finish(flow.deploy(kind, nodes, DISPLAY)), time.pass(500));
  async function press(...keys) {
    for (const payload of keys) {
      send('keys', { payload });
      await time.pass(SETTLE_MS);
    }
  }
  const payloads = () => flow.out.splice(0).map(({ payload }) => payload);

  it('send a value that is confirmed just before a deploy, once', async () => {
    await start([MENU, ...OTHERS]);
    for (const [kind, payload] of [
      ['full', true],
      ['nodes', false],
      ['flows', true],
    ]) {
      await press('select');
      send('keys', { payload: 'select' });
      await time.pass(1);
      assert.deepEqual(payloads(), [], 'it is still being saved');
      await deploy(kind, [{ ...MENU, name: kind }, ...OTHERS]);
      assert.deepEqual(payloads(), [payload]);
    }
  });

  it('never send an old value after Remember was off', async () => {
    const menu = (remember) => [{ ...MENU, sendAtStart: true, items: [MENU.items[1]], remember }];
    await start(menu(true));
    send('menu', { topic: 'target', payload: 25 });
    await deploy('nodes', menu(false));
    send('menu', { topic: 'target', payload: 18 });
    await deploy('nodes', menu(true));
    await deploy('nodes', menu(false));
    await deploy('nodes', menu(true));
    assert.deepEqual(payloads(), [20, 20, 18, 20, 20]);
  });

  it('go on counting wrong PINs, and go on waiting after five', async () => {
    const service = { type: 'menu', label: 'Service', locked: true, items: MENU.items };
    const nodes = () => [{ ...MENU, items: [service], credentials: { pin: '1029' } }, ...OTHERS];
    await start(OTHERS);
    await deploy('full', nodes());
    await press('select', ...'1111'.repeat(4));
    await deploy('full', nodes());
    await press('select', ...'1111');
    assert.deepEqual(flow.lines(), ['Locked 60s', '      [OK]']);
    await deploy('full', nodes());
    await press('select', ...'1029');
    assert.match(flow.lines()[0], /^Locked \d\ds$/);
    await time.pass(60_000);
    await press('select', ...'1029');
    assert.deepEqual(flow.lines(), ['>Pump       off', ' Target      20↓']);
  });

  it('pass each message on exactly once, and give each key to one taker, whatever happens', async () => {
    const is = fc.constantFrom;
    const step = (weight, ...parts) => ({ weight, arbitrary: fc.tuple(...parts) });
    const [anyAsk, anyTopic, anyDeploy] = [
      is(...Object.keys(ASKS)),
      is('', 'x', 'y'),
      is('full', 'flows', 'nodes'),
    ];
    const steps = fc.oneof(
      step(6, is('ask'), anyAsk, anyTopic),
      step(18, is('key'), is('select', 'select', 'select', 'cw', 'cw', 'back', 'down')),
      step(8, is('pass'), is(400, 400, 400, 1500, 5000)),
      step(1, is('reset'), anyAsk, anyTopic),
      step(1, is('alert')),
      step(1, is('outage'), is(300, 2500)),
      step(1, is('editMenu'), anyDeploy),
      step(1, is('answerAndDeploy'), anyDeploy),
      step(1, is('editOrDelete'), anyDeploy, anyAsk, fc.boolean()),
    );
    const seen = {};
    const count = (what) => (seen[what] = (seen[what] ?? 0) + 1);
    /** The messages that have gone in and not come out, by their ids. */
    const waiting = new Map();
    const edits = { menu: 0, confirm: 0, acknowledge: 0, number: 0 };
    let [lastId, dropped] = [0, 0];
    const nodes = (without) => [
      { ...MENU, timeoutSeconds: 30 + edits.menu },
      ...Object.entries(ASKS).flatMap(([id, settings]) =>
        id === without ? [] : ask(id, { ...settings, prompt: `Q{{id}} v${edits[id]}` }),
      ),
      ...OTHERS,
    ];

    /** Checks what has come out, and tells who sent it. */
    function takeOutput() {
      return flow.out.splice(0).map(({ id, reason, answer, _msgid, ...rest }) => {
        if (id === undefined) return rest.topic ? 'menu' : 'watch';
        const { node, topic } =
          waiting.get(id) ?? assert.fail(`message ${id} left twice, or after it was dropped`);
        waiting.delete(id);
        assert.deepEqual(
          [rest, answer !== undefined],
          [{ topic, payload: 'kept' }, node === 'number' && !reason],
          _msgid,
        );
        if (node === 'acknowledge') assert.ok([undefined, 'replaced', 'withdrawn'].includes(reason), reason);
        count(reason ?? 'answered');
        return reason === 'timeout' ? 'time' : 'question';
      });
    }

    const ACTIONS = {
      ask(node, topic) {
        waiting.set(++lastId, { node, topic });
        send(node, { id: lastId, topic, payload: 'kept' });
      },
      async key(key) {
        const [before] = flow.lines();
        await press(key);
        const takers = takeOutput();
        const [after] = flow.lines();
        if (/^Page/.test(before) && /^Page/.test(after) && before !== after) takers.push('page');
        // A time-out may have uncovered another taker while the key was on its way.
        if (takers.includes('time')) return;
        assert.ok(takers.length <= 1, `${key} reached ${takers}`);
        if (/^Q\d/.test(before))
          assert.ok(
            takers.every((taker) => taker === 'question'),
            `${key} reached ${takers}`,
          );
        else assert.ok(!takers.includes('question'), `${key} answered a question that didn't show`);
        if (/Pump|Target|Back/.test(before + after))
          assert.ok(!takers.includes('watch'), `${key} worked the menu`);
        for (const taker of takers) count(`key to ${taker}`);
      },
      pass: (ms) => time.pass(ms),
      async reset(node, topic) {
        send(node, { reset: true, topic });
        await time.pass(SETTLE_MS);
        takeOutput();
        assert.ok(
          ![...waiting.values()].some((each) => each.node === node && (!topic || each.topic === topic)),
        );
      },
      alert: () => send('alert', { payload: 'Alert' }),
      async outage(ms) {
        flow.board.unplug();
        // The display notices within a second.
        await time.pass(1100);
        takeOutput();
        await press('select', 'cw', 'select');
        assert.ok(!takeOutput().includes('question'), 'a question was answered unseen');
        await time.pass(ms);
        flow.board.plug();
        await time.pass(1500);
      },
      editMenu: (kind) => (edits.menu++, deploy(kind, nodes())),
      async answerAndDeploy(kind) {
        await time.pass(400);
        send('keys', { payload: 'select' });
        await time.pass(1);
        await this.editMenu(kind);
      },
      async editOrDelete(kind, node, deletes) {
        edits[node]++;
        await deploy(kind, nodes(deletes && node));
        if (deletes) await deploy(kind, nodes());
        takeOutput();
        for (const [id, each] of waiting) if (each.node === node) dropped += Number(waiting.delete(id));
      },
    };

    await start(nodes());
    async function run(sequence) {
      for (const [action, ...args] of sequence) {
        await ACTIONS[action](...args);
        await time.pass(SETTLE_MS);
        takeOutput();
      }
      for (const node of Object.keys(ASKS)) await ACTIONS.reset(node, '');
      assert.deepEqual([...waiting.keys()], []);
    }
    const sequences = fc.array(steps, { minLength: 40, maxLength: 60 });
    await fc.assert(fc.asyncProperty(sequences, run), { seed: 26, numRuns: 15, endOnFailure: true });

    const logged = flow
      .logged('WARN')
      .map((line) => /^(A|\d+) waiting questions? w\w+ dropped/.exec(line)?.[1] ?? 0);
    assert.equal(
      logged.reduce((sum, each) => sum + (each === 'A' ? 1 : Number(each)), 0),
      dropped,
    );
    assert.deepEqual(
      flow.caught.filter(({ id }) => id),
      [],
    );
    const outcomes = ['answered', 'no', 'cancel', 'timeout', 'replaced', 'withdrawn'];
    const takers = ['question', 'menu', 'page', 'watch'].map((taker) => `key to ${taker}`);
    for (const what of [...outcomes, ...takers])
      assert.ok(seen[what] >= 2, `${what} was hardly tried: ${JSON.stringify(seen)}`);
    assert.ok(dropped >= 2, `only ${dropped} were dropped`);
  }).timeout(120_000);
});
