const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { eventually, startNodeRed } = require('../support/node-red');

const SECRET = 'only-in-memory';
const inject = (wires) => ({
  id: 'inject',
  type: 'inject',
  name: 'send',
  z: 'tab',
  props: [{ p: 'payload' }, { p: 'topic', vt: 'str' }],
  topic: 'shed',
  payload: SECRET,
  payloadType: 'str',
  wires: [wires],
});
const SCREEN = { id: 'screen', type: 'lcd-screen', z: 'tab', display: 'lcd', wires: [[]] };
const BASE = [{ id: 'tab', type: 'tab' }, { id: 'lcd', type: 'lcd-display' }, inject(['screen'])];

describe('the route of received topics', function () {
  this.timeout(120_000);
  let red;
  before(async () => (red = await startNodeRed()));
  after(() => red?.stop());

  // Node-RED takes a node with no position for a config node.
  const deploy = (nodes) => red.deploy(nodes.map((node) => (node.z ? { x: 0, y: 0, ...node } : node)));

  async function topicsOf(...nodes) {
    const { body } = await red.request('hd44780/received', { nodes });
    return body.changes?.topics.map(({ topic, payload }) => [topic, payload]);
  }

  async function receive(flows) {
    await deploy(flows);
    await red.inject('send');
    await eventually(async () => assert.deepEqual(await topicsOf('new', 'screen'), [['shed', SECRET]]));
  }

  it('keeps them over a deploy, off the disk, and frees them with their node', async () => {
    await receive([...BASE, SCREEN]);
    const withoutInject = BASE.slice(0, 2);
    await deploy([...withoutInject, { ...SCREEN, page: 'other' }]);
    assert.deepEqual(await topicsOf('screen'), [['shed', SECRET]]);
    const dir = path.join(red.dir, 'hd44780');
    for (const file of fs.existsSync(dir) ? fs.readdirSync(dir) : [])
      assert.doesNotMatch(fs.readFileSync(path.join(dir, file), 'utf8'), new RegExp(SECRET));

    await deploy(withoutInject);
    await eventually(async () => assert.equal(await topicsOf('screen'), undefined));
  });

  it('has them even while the node has a mistake or no display', async () => {
    await deploy([]);
    await receive([...BASE, { ...SCREEN, display: '', fields: [{ row: 99 }] }]);
  });

  it('finds a node in a subflow by the id that the editor knows', async () => {
    await deploy([]);
    await receive([
      ...BASE.slice(0, 2),
      inject(['instance']),
      { id: 'sub', type: 'subflow', name: 'Sub', in: [{ wires: [{ id: 'screen' }] }], out: [] },
      { ...SCREEN, z: 'sub' },
      { id: 'instance', type: 'subflow:sub', z: 'tab', wires: [] },
    ]);
  });

  it('suggests a field from what was received, and refuses a request that it cannot read', async () => {
    await deploy([]);
    await receive([...BASE, SCREEN]);
    const request = {
      nodes: ['screen'],
      display: { size: '20x4' },
      picks: [{ topic: 'shed', name: 'payload' }],
    };
    const { body } = await red.request('hd44780/suggest', {
      ...request,
      taken: [{ top: 0, left: 0, width: 20, height: 1 }],
    });
    const { topic, row, template } = body.offers[0].field;
    assert.deepEqual([topic, row, template], ['shed', '2', 'Shed {{payload}}']);
    for (const bad of [{ picks: [{ topic: 1 }] }, { at: { top: -1 } }, { display: { size: 'big' } }])
      assert.equal((await red.request('hd44780/suggest', { ...request, ...bad })).status, 400);
  });

  it('refuses a request that names no nodes', async () => {
    const { status, body } = await red.request('hd44780/received', { nodes: 'screen' });
    assert.equal(status, 400);
    assert.match(body.error, /^nodes is/);
  });
});
