const assert = require('node:assert/strict');
const { once } = require('node:events');
const { eventually, startNodeRed } = require('../support/node-red');
const { adminAuth, PASSWORD } = require('./logins');

/** The client that Node-RED brings along, as Node.js 20 has none. */
const WebSocket = require(require.resolve('ws', { paths: [require.resolve('node-red')] }));

const STRANGER = { ...adminAuth.users[0], username: 'stranger', permissions: ['flows.read', 'status.read'] };
const ITEMS = [{ type: 'number', label: 'Secret', value: 7 }];
const FLOWS = [
  { id: 'tab', type: 'tab' },
  { id: 'lcd', type: 'lcd-display', name: 'Vault', size: '16x1' },
  { id: 'idle', type: 'lcd-display', name: 'Idle' },
  { id: 'menu', z: 'tab', type: 'lcd-menu', display: 'lcd', items: ITEMS, remember: false, wires: [[]] },
];
const TRIAL = { display: { size: '16x1' }, menu: { items: ITEMS }, path: [0], keys: [], now: 0 };

describe('the routes of the sidebar and of the menu’s form', function () {
  this.timeout(120_000);
  const tokens = {};
  let red;
  const ask = (user, route, body) =>
    red.request(`hd44780/${route}`, body, { authorization: `Bearer ${tokens[user]}` });
  const press = (...keys) => ask('writer', 'keys', { id: 'lcd', keys });
  const glass = async () =>
    (await ask('reader', 'screens')).body.screens.find(({ id }) => id === 'lcd').lines[0];

  before(async () => {
    const users = [...adminAuth.users, STRANGER];
    red = await startNodeRed({ flows: FLOWS, settings: { adminAuth: { ...adminAuth, users } } });
    for (const { username, permissions } of users) {
      const scope = [permissions].flat().join(' ');
      const login = {
        client_id: 'node-red-admin',
        grant_type: 'password',
        scope,
        username,
        password: PASSWORD,
      };
      tokens[username] = (await red.request('auth/token', login)).body.access_token;
    }
  });
  afterEach(() => press('back', 'back'));
  after(() => red?.stop());

  it('keep a screen’s text from a login that may not read it', async () => {
    const socket = new WebSocket(`${red.url.replace('http', 'ws')}comms`);
    let heard = '';
    socket.on('message', (data) => (heard += data));
    try {
      await once(socket, 'open');
      socket.send(JSON.stringify({ auth: tokens.stranger }));
      await eventually(() => assert.match(heard, /"auth":"ok"/));
      socket.send(JSON.stringify({ subscribe: 'hd44780/screens' }));
      await glass();
      await press('select');
      await eventually(async () => assert.match(await glass(), /Secret/));
      await eventually(() => assert.match(heard, /{"topic":"hd44780\/screens","data":{}}/));
      assert.doesNotMatch(heard, /Secret|Vault|svg/);
    } finally {
      socket.close();
    }
  });

  it('let a reader look and try a menu, and only a writer press keys', async () => {
    const requests = [
      ['screens'],
      ['screen-changes', { since: 0 }],
      ['menu-trial', TRIAL],
      ['keys', { id: 'lcd', keys: [] }],
    ];
    const statuses = (user) =>
      Promise.all(requests.map(async (request) => (await ask(user, ...request)).status));
    assert.deepEqual(await statuses('stranger'), [401, 401, 401, 401]);
    assert.deepEqual(await statuses('reader'), [200, 200, 200, 401]);
    assert.deepEqual(await statuses('writer'), [200, 200, 200, 200]);
  });

  it('give only the screens that have changed', async () => {
    const { version: since } = (await ask('reader', 'screens')).body;
    await press('select');
    await eventually(async () => {
      const { ids, screens } = (await ask('reader', 'screen-changes', { since })).body;
      assert.deepEqual([ids.sort(), screens.map(({ id }) => id)], [['idle', 'lcd'], ['lcd']]);
    });
  });

  it('press no key of a request that has a bad one', async () => {
    const refused = await press('select', 'sideways');
    assert.equal(refused.status, 400);
    assert.match(refused.body.error, /is no key's name; it must be a key \(up, down/);
    // What was sent might be a PIN.
    assert.doesNotMatch(refused.body.error, /sideways/);
    assert.match((await ask('writer', 'keys', { id: 'gone', keys: [] })).body.error, /not running/);
    await press('select');
    await eventually(async () => assert.match(await glass(), /^>Secret/));
  });

  it('refuse a trial that is not well formed, or whose key is never released', async () => {
    const held = { keys: [{ input: { button: 'up', pressed: true }, at: 0 }], now: 1e12 };
    for (const wrong of [{ menu: 1 }, { path: ['x'] }, { keys: [1] }, { now: -1 }, held]) {
      assert.equal(
        (await ask('reader', 'menu-trial', { ...TRIAL, ...wrong })).status,
        400,
        JSON.stringify(wrong),
      );
    }
  });
});
