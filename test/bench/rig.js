// The parent's side of a measurement: a stand-in, and on it a child that runs the jobs in child/.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { StandIn } = require('../stand-in');
const { privateDir } = require('../stand-in/build');
const { connect } = require('../stand-in/remote');

const PINS = { rs: 25, e: 24, d4: 23, d5: 17, d6: 18, d7: 22 };

/** Runs `use(call, standIn)`, where `call(job, ...args)` runs a job in the child. Panels are 20x4. */
async function withChild(wirings, use) {
  const standIn = new StandIn({ panels: wirings.map((wiring) => ({ size: '20x4', ...wiring })) });
  try {
    // For instance --cpu-prof, to see where the time goes.
    const execArgv = ['--expose-gc', ...(process.env.BENCH_NODE_OPTIONS?.split(' ') ?? [])];
    const { call, end } = connect(
      standIn.fork(path.join(__dirname, 'child'), [], { execArgv, serialization: 'advanced' }),
    );
    const result = await use(call, standIn);
    await end();
    return result;
  } finally {
    await standIn.close();
  }
}

/** The same, with Node-RED running a display and a print node `print0`, `print1`… for each of `displays`. */
function withNodeRed(displays, use) {
  const wired = displays.filter(({ connection }) => connection !== 'virtual');
  const wirings = wired.map(({ connection, pins, i2cAddress }) => ({
    connection,
    pins,
    address: i2cAddress,
  }));
  const flow = displays.flatMap((settings, i) => [
    { id: `display${i}`, type: 'lcd-display', size: '20x4', ...settings },
    { id: `print${i}`, type: 'lcd-print', z: 'tab', display: `display${i}`, wires: [[]] },
    { id: `glyph${i}`, type: 'lcd-glyph', z: 'tab', display: `display${i}`, wires: [[]] },
  ]);
  return withChild(wirings, async (call, standIn) => {
    const { loadUs } = await call('startNodeRed', flow);
    // A message waits for the panel to be initialised.
    for (const i of displays.keys()) await call('print', i, 'ready');
    return use(call, standIn, loadUs);
  });
}

/** Installs the peers outside the project, once, and returns where. */
function installPeers() {
  const dir = privateDir(`bench-peers-node${process.versions.modules}`);
  const manifest = fs.readFileSync(path.join(__dirname, 'peers/package.json'), 'utf8');
  const done = path.join(dir, 'installed.json');
  if (!fs.existsSync(done) || fs.readFileSync(done, 'utf8') !== manifest) {
    console.log(`Installing the peers in ${dir}`);
    fs.writeFileSync(path.join(dir, 'package.json'), manifest);
    execFileSync('npm', ['install', '--prefix', dir, '--no-audit', '--no-fund', '--loglevel=error'], {
      stdio: 'inherit',
    });
    fs.writeFileSync(done, manifest);
  }
  return dir;
}

module.exports = { PINS, withChild, withNodeRed, installPeers };
