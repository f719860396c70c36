const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const path = require('node:path');

/** Runs in a child: loads the ports as if on another system, and tries each. */
function tryPorts(platform) {
  Object.defineProperty(process, 'platform', { value: platform });
  const { systemHost } = require('./dist/lib/port/host');
  const { virtualPort } = require('./dist/lib/port/virtual');
  const { Board } = require('./test/support/board');
  const failure = (action) => {
    try {
      action();
    } catch (error) {
      return error.message;
    }
  };
  const opening = platform !== 'linux' && [
    failure(() => systemHost.openGpio({ lines: [4], levels: 0, driver: 'auto' })),
    failure(() => systemHost.openI2c(1)),
  ];
  const { driver } = virtualPort(new Board({ panels: [{}] }).panels[0], 0, systemHost.delay);
  const native = Object.keys(require.cache).filter((file) => /node_modules.(rpio|koffi|bindings)/.test(file));
  console.log(JSON.stringify({ opening, driver, native }));
}

const on = (platform) =>
  JSON.parse(
    execFileSync(process.execPath, ['-e', `(${tryPorts})('${platform}')`], {
      cwd: path.join(__dirname, '../..'),
    }),
  );

describe('loading the ports', () => {
  it('loads no native code until one is opened', () => {
    assert.deepEqual(on('linux').native, []);
  });

  for (const platform of ['darwin', 'win32']) {
    it(`offers only the virtual display on ${platform}`, () => {
      const advice = `needs Linux, and this is ${platform}; set connection to virtual`;
      assert.deepEqual(on(platform), {
        opening: [`GPIO ${advice}`, `I2C ${advice}`],
        driver: 'virtual',
        native: [],
      });
    });
  }
});
