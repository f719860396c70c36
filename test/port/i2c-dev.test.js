const assert = require('node:assert/strict');
const { needsNative } = require('../stand-in/build');
const { standIns } = require('../stand-in/each');

const open = ({ host, failure }, bus = 1) => failure(() => host.openI2c(bus));

const KERNEL_DRIVER = {
  'sys/bus/i2c/devices/1-0027/name': 'pcf8574\n',
  'sys/bus/i2c/devices/1-0027/driver': '',
};

describe('the i2c-dev port', () => {
  needsNative();
  const standIn = standIns();
  const wired = (options) =>
    standIn({ panels: [{ connection: 'pcf8574' }], otherDevices: [0x48], ...options });

  it('writes and reads, and selects an address only when it changes', async () => {
    const pi = wired({ i2cKhz: 400 });
    const result = await pi.run(async ({ host }) => {
      const port = host.openI2c(1);
      await port.write(0x27, Uint8Array.of(0, 0xfb, 0x50).subarray(1));
      const read = await port.read(0x27, 2);
      await port.read(0x48, 1);
      return [port.khz, ...read];
    });
    assert.deepEqual(result, [400, 0x50, 0x50]);
    assert.deepEqual([pi.selects, pi.board.backpack().bytes, pi.board.devices.get(0x48).bytes], [2, 2, 0]);
  });

  it('lists the buses in order', async () => {
    const pi = standIn({ files: { 'dev/i2c-20': '', 'dev/i2c-3': '' } });
    assert.deepEqual(await pi.run(({ host }) => host.listI2c()), [1, 3, 20]);
  });

  it("leaves out the HDMI sockets' buses, and lists a Pi's own while it is switched off", async () => {
    // The names are as `i2cdetect -l` prints them on a Pi 3, 4 and 5. The last bus is a camera's.
    const names = {
      2: 'bcm2835 (i2c@7e805000)',
      13: '107d508200.i2c',
      14: '107d508280.i2c',
      20: 'fef04500.i2c',
      21: 'Broadcom STB : ',
      22: 'bcm2835 (i2c@7e205000)',
    };
    const files = Object.entries(names).flatMap(([bus, name]) => [
      [`dev/i2c-${bus}`, ''],
      [`sys/bus/i2c/devices/i2c-${bus}/name`, `${name}\n`],
    ]);
    const pi = standIn({ without: ['i2c-1'], files: Object.fromEntries(files) });
    assert.deepEqual(await pi.run(({ host }) => host.listI2c()), [1, 22]);
  });

  it("doesn't know the clock in Docker", async () => {
    assert.equal(await wired({ machine: 'docker' }).run(({ host }) => host.openI2c(1).khz), undefined);
  });

  it('fails on no answer, a byte that is refused, and a short write', async () => {
    const pi = wired();
    pi.board.nak(1);
    const said = await pi.run(async ({ host, failure, require }) => {
      const port = host.openI2c(1);
      const write = () => port.write(0x48, new Uint8Array(3));
      const outcomes = [await failure(() => port.read(0x3f, 1)), await failure(write), await failure(write)];
      require('node:fs').write = (...args) => setImmediate(args.at(-1), null, 2);
      return [...outcomes, await failure(write)];
    });
    assert.deepEqual(said, [
      'NoAnswerError: no answer from 0x3f on I2C bus 1',
      'NoAnswerError: no answer from 0x48 on I2C bus 1',
      'no error',
      'NoAnswerError: 0x48 on I2C bus 1 took 2 of 3 bytes',
    ]);
  });

  it('names the kernel driver that owns an address, and sends its bytes nowhere', async () => {
    const pi = wired({ files: KERNEL_DRIVER });
    const said = await pi.run(async ({ host, failure }) => {
      const port = host.openI2c(1);
      await port.read(0x48, 1);
      await failure(() => port.write(0x27, Uint8Array.of(0)));
      return failure(() => port.write(0x27, Uint8Array.of(0)));
    });
    assert.match(said, /^Error: a kernel driver \(pcf8574\) owns 0x27 on I2C bus 1; remove its dtoverlay/);
    assert.equal(pi.board.devices.get(0x48).bytes, 0);
  });

  it('lets a transfer end before it releases the device', async () => {
    const pi = wired();
    const result = await pi.run(async ({ host, failure, openDevices }) => {
      host.openI2c(1).close();
      const port = host.openI2c(1);
      const writing = port.write(0x48, new Uint8Array(50));
      const overlap = failure(() => port.read(0x27, 1));
      port.close();
      const during = openDevices();
      await writing;
      port.close();
      return [during, openDevices(), await overlap, await failure(() => port.read(0x27, 1))];
    });
    assert.deepEqual(result, [
      ['i2c-1'],
      [],
      'Error: I2C bus 1 is in the middle of a transfer',
      'Error: I2C bus 1 has been released',
    ]);
    assert.equal(pi.board.devices.get(0x48).bytes, 50);
  });

  it("puts the kernel's other errors into words", async () => {
    const said = await wired().run(async ({ host, failure, require }) => {
      const port = host.openI2c(1);
      const outcomes = [];
      for (const code of ['EAGAIN', 'ENODEV', 'ETIMEDOUT']) {
        require('node:fs').read = (...args) => setImmediate(args.at(-1), { code });
        outcomes.push(await failure(() => port.read(0x27, 1)));
      }
      return outcomes;
    });
    [/pulls SDA low; check/, /adapter has gone; plug/, /bus is stuck; check/].forEach((advice, i) =>
      assert.match(said[i], advice),
    );
  });

  describe('without koffi', () => {
    it('reaches each chip, and runs a helper once for each address however often the bus is reopened', async () => {
      const pi = wired();
      const result = await pi.run(async ({ host, hide, failure }, env) => {
        hide(/^koffi$/);
        // The helper has to see the stand-in too.
        Object.assign(process.env, env);
        let outcomes;
        for (let i = 0; i < 3; i++) {
          const port = host.openI2c(1);
          await port.write(0x27, Uint8Array.of(0x50));
          await port.write(0x48, Uint8Array.of(1, 2));
          outcomes = [...(await port.read(0x27, 1)), await failure(() => port.read(0x3f, 1))];
          port.close();
        }
        return outcomes;
      }, pi.env);
      assert.deepEqual(result, [0x50, 'NoAnswerError: no answer from 0x3f on I2C bus 1']);
      assert.deepEqual([pi.selects, pi.board.backpack().bytes, pi.board.devices.get(0x48).bytes], [3, 3, 6]);
    });

    it('names a kernel driver, and says what to install where there is no helper', async () => {
      const said = await wired({ files: KERNEL_DRIVER }).run(async ({ host, hide, failure, openDevices }) => {
        hide(/^koffi$/);
        process.env.PATH = '/nonexistent';
        const port = host.openI2c(1);
        return [
          await failure(() => port.read(0x27, 1)),
          await failure(() => port.read(0x48, 1)),
          openDevices(),
        ];
      });
      assert.match(said[0], /a kernel driver \(pcf8574\) owns 0x27/);
      assert.match(said[1], /0x48 on I2C bus 1: install perl \("sudo apt install perl"/);
      assert.deepEqual(said[2], []);
    });
  });

  const ADVICE = [
    [
      'I2C is off',
      { without: ['i2c-1'] },
      /\/dev\/i2c-1 doesn't exist; turn I2C on with "sudo raspi-config"/,
    ],
    ['permission is lacking', { forbidden: ['i2c-1'] }, /no permission for \/dev\/i2c-1; .* the group i2c/],
    [
      'Docker lacks the device',
      { machine: 'docker', without: ['i2c-1'] },
      /--device \/dev\/i2c-1 --group-add/,
    ],
    [
      'Docker lacks the group',
      { machine: 'docker', forbidden: ['i2c-1'] },
      /no permission .* --group-add .*i2c/,
    ],
  ];
  for (const [when, options, advice] of ADVICE) {
    it(`says what to do when ${when}`, async () => assert.match(await standIn(options).run(open), advice));
  }

  it('opens no path but /dev/i2c-N', async () => {
    const said = await standIn().run(({ host, failure }) =>
      Promise.all([-1, 1.5, NaN, '1/../gpiomem'].map((bus) => failure(() => host.openI2c(bus)))),
    );
    for (const message of said) assert.match(message, /isn't an I2C bus such as \/dev\/i2c-1$/);
  });
});
