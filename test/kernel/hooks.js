// Every scenario starts with the guest up, Node-RED running with no flows, and all devices permitted.
const { guest } = require('./guest');
const { MACHINES } = require('./machines');
const { red } = require('./node-red');

async function step(name, action) {
  const start = Date.now();
  await action();
  console.log(`  ${name} in ${Math.round((Date.now() - start) / 1000)} s`);
}

exports.mochaHooks = {
  async beforeAll() {
    await step('Built and booted the guest', () => guest.boot(MACHINES[process.env.HD44780_GUEST]));
    console.log(`  ${(await guest.shell('echo $(uname -srm), Node.js $(node --version)')).trim()}`);
    await guest.permitDevices();
    await step('Installed the package', () => red.install());
    await step('Started Node-RED', () => red.start());
  },
  async afterEach() {
    if (this.currentTest.state !== 'failed') return;
    console.log(`Node-RED's log ends:\n${(await red.log()).slice(-2000)}`);
    console.log(`The kernel's log ends:\n${await guest.shell('dmesg | tail')}`);
  },
  afterAll: () => guest.powerOff(),
};
