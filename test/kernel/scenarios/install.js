const assert = require('node:assert/strict');
const { guest } = require('../guest');
const { USER_DIR } = require('../node-red');

describe('installing the tarball', () => {
  it("needs no compiler: npm keeps this processor's koffi, and drops rpio", async () => {
    assert.equal(await guest.shell('which cc gcc g++ make cmake; true'), '');
    const installed = async (folder) =>
      (await guest.shell(`ls ${USER_DIR}/node_modules/${folder}`)).trim().split('\n');
    assert.deepEqual(await installed(''), ['@koromix', 'koffi', 'node-red-contrib-hd44780']);
    assert.deepEqual(await installed('@koromix'), [`koffi-linux-${guest.machine.architecture.npmCpu}`]);
  });
});
