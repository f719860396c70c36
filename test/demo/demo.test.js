const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const { EXAMPLES } = require('../examples/example-flows');
const { eventually } = require('../support/node-red');

const START = require.resolve('../../dist/demo/start');

describe('the demo', function () {
  this.timeout(120_000);
  let cwd;
  const stops = [];

  beforeEach(() => (cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'hd44780-demo-'))));
  afterEach(async () => {
    for (const stop of stops.splice(0)) await stop();
    fs.rmSync(cwd, { recursive: true });
  });

  function start(PORT) {
    const child = spawn(process.execPath, [START], { cwd, env: { ...process.env, PORT } });
    const demo = { output: '', exited: once(child, 'close').then(([code]) => code) };
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (demo.output += text));
    demo.prints = (pattern) => eventually(() => pattern.exec(demo.output) ?? assert.fail(demo.output));
    demo.url = async () => (await demo.prints(/The editor is at (http:\/\/127\.0\.0\.1:\d+\/)/))[1];
    demo.stop = () => (child.kill('SIGINT'), demo.exited);
    stops.push(demo.stop);
    return demo;
  }

  /** Makes sure that a port is taken, by this test if by no one else. */
  async function take(port) {
    const server = net.createServer().listen(port, '127.0.0.1');
    await once(server, 'listening').catch(() => {});
    stops.push(() => server.close());
    return server.address()?.port;
  }

  const post = (url, body) =>
    fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });

  it('serves the editor, prints the glass as it changes, and keeps an edit for the next run', async () => {
    const demo = start('0');
    const url = await demo.url();
    assert.match(await (await fetch(url)).text(), /<title>Node-RED/);
    await demo.prints(
      /┌Demo─+┐\n│ .*\d\d:\d\d:\d\d +│\n│ .*°C.*°C │\n│ Set 21.0°C {2}Pump off │\n│ .* \d\d% █+.* │\n└─+┘/,
    );

    const examples = await (await fetch(`${url}library/examples/flows/node-red-contrib-hd44780`)).json();
    assert.deepEqual(
      examples.map(({ fn }) => fn),
      Object.keys(EXAMPLES),
    );

    const flows = await (await fetch(`${url}flows`)).json();
    const press = (inject) => post(`${url}inject/${flows.find(({ name }) => name === inject).id}`, {});
    await press('Ask');
    await demo.prints(/│ What would you like\? │\n│ >Tea +│\n│ {2}Coffee +│/);
    await press('Doorbell');
    await demo.prints(/│ +Front door +│/);

    await post(
      `${url}flows`,
      flows.map((node) => (node.size ? { ...node, name: 'Mine' } : node)),
    );
    await demo.prints(/┌Mine─+┐/);
    // Windows has no signals, and kills the process instead.
    assert.equal(await demo.stop(), process.platform === 'win32' ? null : 0);
    assert.ok(!demo.output.includes('['), demo.output);

    await start('0').prints(/┌Mine─+┐/);
    assert.deepEqual(fs.readdirSync(cwd), ['.demo']);
  });

  it('takes a free port when the usual one is in use', async () => {
    await take(1880);
    assert.doesNotMatch(await start('').url(), /:1880\//);
  });

  it("says so when PORT is in use, or isn't a port", async () => {
    for (const [port, reason] of [
      [await take(0), /^Port \d+ is in use/],
      ['eighty', /^PORT is "eighty"/],
    ]) {
      const demo = start(String(port));
      assert.equal(await demo.exited, 1);
      assert.match(demo.output, reason);
    }
  });
});
