// Real Node-RED, with no editor and no server.
const { once } = require('node:events');
const fs = require('node:fs');
const Module = require('node:module');
const os = require('node:os');
const path = require('node:path');
const { now } = require('./meters');

const ROOT = path.join(__dirname, '../../..');
const waiting = new Map();
let RED;
let onOtherComplete;

/** Adds up the time that Node-RED spends in requiring our nodes. */
function timeLoading() {
  const load = Module._load;
  const dist = path.join(ROOT, 'dist');
  let [total, inside] = [0, false];
  Module._load = (request, parent, ...rest) => {
    const ours = request.includes('dist/bundle/') || parent?.filename?.startsWith(dist);
    if (inside || !ours) return load(request, parent, ...rest);
    const start = now();
    inside = true;
    try {
      return load(request, parent, ...rest);
    } finally {
      inside = false;
      total += now() - start;
    }
  };
  return () => {
    Module._load = load;
    return total;
  };
}

/** With an empty flow, the package isn't installed at all. */
async function startNodeRed(flow) {
  const userDir = fs.mkdtempSync(path.join(os.tmpdir(), 'hd44780-bench-'));
  process.on('exit', () => fs.rmSync(userDir, { recursive: true }));
  fs.mkdirSync(path.join(userDir, 'node_modules'));
  if (flow.length) fs.symlinkSync(ROOT, path.join(userDir, 'node_modules/node-red-contrib-hd44780'));
  fs.writeFileSync(path.join(userDir, 'flows.json'), JSON.stringify([{ id: 'tab', type: 'tab' }, ...flow]));
  RED = require('node-red');
  RED.init({
    userDir,
    flowFile: 'flows.json',
    credentialSecret: false,
    uiHost: '127.0.0.1',
    httpAdminRoot: false,
    httpNodeRoot: false,
    telemetry: { enabled: false, updateNotification: false },
    externalModules: { palette: { allowInstall: false }, modules: { allowInstall: false } },
    editorTheme: { palette: { catalogues: [] } },
    logging: { console: { level: 'fatal' } },
  });
  RED.hooks.add('onComplete.bench', ({ msg, error }) => {
    const settle = waiting.get(msg);
    waiting.delete(msg);
    if (settle) settle(error);
    else onOtherComplete?.(msg, error);
  });
  const loading = timeLoading();
  const started = once(RED.events, 'flows:started', { signal: AbortSignal.timeout(60_000) });
  await RED.start();
  await started;
  return { loadUs: loading() };
}

/** Hands a message to a node, as a wire does. */
const deliver = (id, msg) => RED.nodes.getNode(id).receive(msg);

/** Settles when the node is done with the message. */
const send = (id, msg) =>
  new Promise((resolve, reject) => {
    waiting.set(msg, (error) => (error ? reject(error) : resolve()));
    deliver(id, msg);
  });

/** Hears of each completion that no `send` waits for, a second one of the same message included. */
const onComplete = (listener) => (onOtherComplete = listener);

module.exports = { startNodeRed, deliver, send, onComplete };
