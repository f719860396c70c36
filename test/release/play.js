// Plays a release's cases against the published node files, and reports what a flow can see of them.
// It takes a process for itself, as it replaces the global clock and the time zone.
//
// A case has `nodes` (or `example`, a file) and `steps`. A node is on the display `lcd` unless it says otherwise.
// A step is one of these, with what came of it in `gave`:
//
//   {}                       nothing: what the deploy gave
//   { to, msg }              a message to the node with that id
//   { from, msg }            a message out of a stand-in for an MQTT or dashboard node
//   { press }                the button of the Inject node with that name
//   { wait }                 that many milliseconds
//   { route, body }          a request to an admin route
//
// With `anyText`, the step must put new text on the display `lcd`, but which is not promised.
process.env.TZ = 'UTC';

const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { setImmediate: turn } = require('node:timers/promises');
const RED = require('node-red');
const helper = require('node-red-node-test-helper');
const sinon = require('sinon');
const { casesOf } = require('./releases');

const OURS = Object.values(require('../../package.json')['node-red'].nodes).map((file) =>
  require(path.join('..', '..', file)),
);
const CORE = [
  'common/05-junction',
  'common/20-inject',
  'common/60-link',
  'function/10-function',
  'function/10-switch',
  'function/15-change',
  'function/89-trigger',
  'sequence/17-split',
].map((file) => require(`@node-red/nodes/core/${file}.js`));
/** Nodes of any other type get a stand-in, so nothing connects to a broker. */
const REAL_TYPES = /^(lcd-.*|tab|inject|function|junction|link in|link out|switch|change|trigger|join)$/;
const START = Date.parse('2025-03-09T14:05:00Z');
/** Each step but `wait` takes this long, which is enough for `lcd-watch` to report it. */
const STEP_MS = 250;
const TICK_MS = 10;
const TURNS_IN_A_TICK = 6;
const PATIENCE_MS = 10_000;

const realNow = Date.now;
let clock;
let admin;

async function pass(ms) {
  for (let passed = 0; passed < ms; passed += TICK_MS) {
    for (let n = 0; n < TURNS_IN_A_TICK; n++) await turn();
    clock.tick(TICK_MS);
  }
}

/** How a picture is drawn, how an error is worded, where a write ended and how changes are counted are not promised. */
function outline(key, value) {
  if (key === '_msgid') return undefined;
  // A bookmark in the list of messages names that list by a random id.
  if (key === 'bookmark') return { ...value, list: '<id>' };
  if (['address', 'version'].includes(key) && typeof value === 'number') return '<number>';
  if (value?.type === 'Buffer') return `<Buffer ${Buffer.from(value).toString('hex')}>`;
  if (typeof value !== 'string') return value;
  if (value && ['error', 'reason', 'allowed'].includes(key)) return '<text>';
  return value.replace(/^<svg.*/s, '<svg>').replace(/^(data:image\/svg\+xml;base64,).+/s, '$1<svg>');
}

const plain = (value) => JSON.parse(JSON.stringify(value, outline));
const revive = (_key, value) => (value?.type === 'Buffer' ? Buffer.from(value) : value);
const copy = (msg) => JSON.parse(JSON.stringify(msg), revive);

function flowOf(release, { example, nodes }) {
  if (example) {
    const saved = JSON.parse(fs.readFileSync(path.join(__dirname, release, 'examples', example), 'utf8'));
    return saved.map((node) => (REAL_TYPES.test(node.type) ? node : { ...node, type: 'helper' }));
  }
  const place = { z: 'tab', x: 0, y: 0, display: 'lcd', wires: [['out']] };
  return [
    { id: 'tab', type: 'tab' },
    ...(nodes.some(({ id }) => id === 'lcd') ? [] : [{ id: 'lcd', type: 'lcd-display' }]),
    ...nodes.map((node) => (node.type === 'lcd-display' ? node : { ...place, ...node })),
    { id: 'out', type: 'helper', z: 'tab', x: 0, y: 0 },
  ];
}

async function request({ route, body }) {
  const server = http.createServer(admin).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const options = { host: '127.0.0.1', port: server.address().port, path: `/${route}`, agent: false };
    const post = { method: 'POST', headers: { 'content-type': 'application/json' } };
    let reply;
    let hasAnswered = false;
    server.prependListener('request', (_, response) => response.on('finish', () => (hasAnswered = true)));
    const sent = http.request({ ...options, ...(body && post) }).end(body && JSON.stringify(body));
    const answered = once(sent, 'response').then(async ([response]) => {
      const text = Buffer.concat(await response.toArray()).toString();
      const isJson = response.headers['content-type']?.includes('json');
      reply = { status: response.statusCode, reply: isJson ? JSON.parse(text) : text };
    });
    // The clock stands still while the request and the reply are on their way.
    await once(server, 'request');
    await until(() => hasAnswered);
    await answered;
    return reply;
  } finally {
    server.close();
  }
}

async function until(isOver) {
  const deadline = realNow() + PATIENCE_MS;
  while (!isOver() && realNow() < deadline) await pass(TICK_MS);
}

async function play(release, each) {
  const flow = flowOf(release, each);
  const z = flow.find(({ type }) => type === 'tab').id;
  const probes = flow
    .filter(({ type, connection }) => type === 'lcd-display' && (connection || 'virtual') === 'virtual')
    .map(({ id, name }) => {
      const probe = { id: `probe-${id}`, type: 'lcd-watch', name: each.example ? name : id, display: id };
      return { ...probe, event: 'screen', z, x: 0, y: 0, wires: [['probed']] };
    });
  const screens = {};
  const finished = new Map();
  let out = [];
  let errors = 0;

  RED.hooks.add('onSend.release', (events) => {
    for (const { msg, source, destination } of events) {
      // Absent fields are written out, as only what is written down is compared.
      if (destination.id === 'probed') screens[source.node.name] = plain({ color: null, ...msg.payload });
      else if (destination.id === 'out') out.push(plain({ ...msg, ...(msg.lcd && { lcdWasLeft: true }) }));
    }
  });
  RED.hooks.add('onComplete.release', ({ msg, error }) => {
    finished.set(msg, error);
    if (error) errors++;
  });

  async function take(step) {
    if (step.route) return request(step);
    if (step.press)
      helper.getNode(flow.find(({ type, name }) => type === 'inject' && name === step.press).id).receive();
    if (step.from) helper.getNode(step.from).send(copy(step.msg));
    if (!step.to) return {};
    const msg = copy(step.msg);
    helper.getNode(step.to).receive(msg);
    await until(() => finished.has(msg));
    return finished.has(msg) ? {} : { hung: true };
  }

  clock.setSystemTime(START);
  const noteAdmin = (api) => void (admin = api.httpAdmin);
  const sink = { id: 'probed', type: 'helper', z, x: 0, y: 0 };
  await helper.load([...OURS, ...CORE, noteAdmin], [...flow, ...probes, sink]);
  // A node logs an error at the start if it refuses its settings.
  errors += helper
    .log()
    .args.filter(([{ level, type }]) => level === helper.log().ERROR && /^lcd-/.test(type)).length;
  const results = [];
  try {
    for (const step of each.steps) {
      const began = clock.now;
      const before = String(screens.lcd?.lines);
      const result = plain(await take(step));
      await pass(step.wait ?? Math.max(STEP_MS - (clock.now - began), STEP_MS / 2));
      const seen = structuredClone(screens);
      if (step.anyText && String(seen.lcd.lines) !== before) seen.lcd.lines = '<new text>';
      results.push({ ...result, screens: seen, out, errors });
      [out, errors] = [[], 0];
    }
  } finally {
    RED.hooks.remove('*.release');
    let isUnloaded = false;
    const unloaded = helper.unload().finally(() => (isUnloaded = true));
    await until(() => isUnloaded);
    await unloaded;
  }
  return results;
}

async function main(release) {
  helper.init(require.resolve('node-red'), { telemetry: { enabled: false } });
  const toFake = ['Date', 'performance', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'];
  clock = sinon.useFakeTimers({ now: START, toFake });
  const results = {};
  for (const [file, cases] of Object.entries(casesOf(release))) {
    results[file] = [];
    for (const each of cases) {
      results[file].push(await play(release, each).catch((error) => ({ failure: error.stack })));
    }
  }
  process.send(results, () => process.exit());
}

main(process.argv[2]);
