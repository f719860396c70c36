const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const example = require('../../examples/9 MQTT to many displays.json');
const { eventually, startNodeRed } = require('../support/node-red');
const { findProgram } = require('./support');

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

describe('the MQTT example, with mosquitto', () => {
  const stops = [];
  let flows;

  before(async () => {
    const port = await freePort();
    const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'mosquitto-'));
    const config = path.join(dir, 'mosquitto.conf');
    fs.writeFileSync(config, `listener ${port} 127.0.0.1\nallow_anonymous true\nlog_dest stderr\n`);
    const broker = spawn(findProgram('mosquitto'), ['-c', config]);
    const exited = once(broker, 'exit');
    stops.push(async () => {
      broker.kill();
      await exited;
      fs.rmSync(dir, { recursive: true });
    });
    let log = '';
    broker.stderr.on('data', (text) => (log += text));
    await eventually(() => assert.match(log, /running/));
    flows = example.map((node) =>
      node.type === 'mqtt-broker' ? { ...node, broker: '127.0.0.1', port } : node,
    );
  });

  after(async () => {
    for (const stop of stops.reverse()) await stop();
  });

  async function start(nodes) {
    const red = await startNodeRed({ flows: nodes });
    stops.push(() => red.stop());
    return red;
  }

  it('feeds each display its own topic, and a Pi that starts later gets what was retained', async () => {
    const publisher = await start(flows);
    await publisher.shows('Kitchen', ['Kitchen   18.4°C', '                ']);
    await publisher.inject('To the kitchen');
    await publisher.inject('To the garage');
    await publisher.shows('Kitchen', ['Kitchen   18.4°C', 'Dinner at seven ']);
    await publisher.shows('Garage', ['Garage    18.4°C', 'Shut the door   ']);
    await publisher.stop();

    const latecomer = await start(flows.filter((node) => node.type !== 'mqtt out'));
    await latecomer.shows('Kitchen', ['Kitchen   18.4°C', 'Dinner at seven ']);
  });
});
