// The form's Scan and Test, through the real I2C port, on the stand-in for a Pi's devices.
const assert = require('node:assert/strict');
const { StandIn } = require('../stand-in');
const { eventually } = require('../support/node-red');
const { flowOf, says, shows, useEditor } = require('./support');

(process.platform === 'linux' ? describe : describe.skip)('setting up an I2C backpack', () => {
  const options = {};
  let pi;
  before(() => {
    pi = new StandIn({ panels: [{ connection: 'pcf8574', size: '16x2', address: 0x3f }] });
    options.env = pi.env;
  });
  const openEditor = useEditor(options);
  after(() => pi.close());

  it('finds it, shows the test pattern before any deploy, and then prints on it', async () => {
    const editor = await openEditor(
      flowOf(
        { id: 'lcd', type: 'lcd-display', name: 'LCD' },
        { id: 'inject', type: 'inject', name: 'Go', repeat: '', wires: [['print']] },
        { id: 'print', type: 'lcd-print', template: 'Wired' },
      ),
    );
    const form = await editor.open('lcd');
    await form.field('connection').selectOption('pcf8574');
    await form.part('scan').click();
    await says(form.part('scan-result'), /Found at 0x3F/);
    await form.part('test').click();
    await Promise.all([
      form.root.getByRole('button', { name: 'It is the display: go on' }).click(),
      eventually(() => assert.match(pi.board.lines()[0], /1 Test 16x2/)),
    ]);
    await says(form.part('test-result'), /contrast pot/);
    await form.done();

    await editor.deploy();
    await editor.showSidebar();
    await says(editor.card('LCD'), /online.*0x3F/);
    await editor.red.inject('Go');
    const rows = ['Wired           ', '                '];
    await shows(editor.card('LCD'), rows);
    await eventually(() => assert.deepEqual(pi.board.lines(), rows));
  });
});

(process.platform === 'linux' ? describe : describe.skip)(
  'Detect on a Pi 4 whose I2C is switched off',
  () => {
    const options = {};
    let pi;
    before(() => {
      const names = { 20: 'fef04500.i2c', 21: 'fef09500.i2c' };
      const files = Object.entries(names).flatMap(([bus, name]) => [
        [`dev/i2c-${bus}`, ''],
        [`sys/bus/i2c/devices/i2c-${bus}/name`, `${name}\n`],
      ]);
      pi = new StandIn({ without: ['i2c-1'], files: Object.fromEntries(files) });
      options.env = pi.env;
    });
    const openEditor = useEditor(options);
    after(() => pi.close());

    it('says how to switch it on, and neither blames the wires nor offers an HDMI socket', async () => {
      const editor = await openEditor(flowOf({ id: 'lcd', type: 'lcd-display', name: 'LCD' }));
      const form = await editor.open('lcd');
      await form.part('detect').click();
      await says(form.part('detect-step'), /turn I2C on with "sudo raspi-config".*check “Bus”/);
      assert.doesNotMatch(await form.part('detect-step').textContent(), /four wires|bus 2|built in/);
    });
  },
);
