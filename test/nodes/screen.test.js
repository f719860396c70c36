const assert = require('node:assert/strict');
const { helper, print, useFlows } = require('./flow');

const screen = (fields, settings) => ({ id: 'screen', type: 'lcd-screen', fields, ...settings });

describe('an lcd-screen', () => {
  const start = useFlows();

  it('passes on every message in order, with its msg.lcd, and reads context by itself', async () => {
    const fields = [
      { topic: 'home/+/t', row: 1, template: '{{payload}}°C' },
      { row: 2, template: 'Mode {{flow.mode}}' },
    ];
    const flow = await start([{ id: 'screen', type: 'lcd-screen', fields }]);
    await flow.shows(['--°C', 'Mode --']);
    const topics = ['home/hall/t', 'other', 'home/shed/t', 'other'];
    await Promise.all(
      topics.map((topic, payload) => flow.send('screen', { topic, payload, lcd: { row: 2 } })),
    );
    helper.getNode('screen').context().flow.set('mode', 'eco');
    await flow.shows(['2°C', 'Mode eco']);
    assert.deepEqual(
      flow.out.map(({ payload, lcd }) => [payload, lcd.row]),
      topics.map((_, n) => [n, 2]),
    );
  });

  it('keeps a later field on top of one that gets a message', async () => {
    const flow = await start([
      screen([
        { row: 1, template: '{{payload}}°C' },
        { row: 1, col: 13, template: 'Hall' },
      ]),
    ]);
    await flow.send('screen', { payload: 21 });
    assert.deepEqual(flow.lines(), ['21°C        Hall', '']);
  });

  it("keeps its values over a deploy with remember off, and leaves another node's print on top", async () => {
    const fields = [{ row: 1, template: '{{payload.a}} {{payload.b}}' }];
    const nodes = [screen(fields, { remember: false }), print('door', { row: 1, col: 12 })];
    const flow = await start(nodes);
    await flow.send('screen', { payload: { a: 1, b: 2 } });
    await flow.send('door', { payload: 'door' });
    await flow.deploy('full', nodes);
    await flow.hasStatus('lcd', 'green dot', /pcf8574/);
    assert.deepEqual(flow.lines(), ['1 2        door', '']);
    await flow.send('screen', { payload: { a: 3 } });
    assert.deepEqual(flow.lines(), ['3 2', '']);
  });

  it('keeps its values over an edit with remember off', async () => {
    const labelled = (label) => [screen([{ template: `${label} {{payload}}` }], { remember: false })];
    const flow = await start(labelled('Hal'));
    await flow.send('screen', { payload: 21 });
    await flow.deploy('nodes', labelled('Hall'));
    await flow.shows(['Hall 21', '']);
  });

  it('reads the context of the tab that it is moved to, and follows its highest on any page', async () => {
    const fields = [{ row: 1, template: '{{flow.x}} {{flow.x|highest}}' }];
    const on = (z) => [
      { id: 'other', type: 'tab', z: undefined },
      screen(fields, { z, wires: [[]] }),
      print('print', { z, wires: [[]], row: 2, template: '{{flow.x}}', atStart: 'template' }),
    ];
    const flow = await start(on('tab'));
    const setX = (x) => helper.getNode('screen').context().flow.set('x', x);
    setX(9);
    await flow.shows(['9 9', '9']);
    await flow.deploy('full', on('other'));
    setX(2);
    await flow.shows(['2 9', '2']);
  });

  it('is yellow for a field that has no room or shows ###, and not red for a picture', async () => {
    const flow = await start([
      screen([{ topic: '#', row: 1, width: 3, template: '{{payload.w}}' }, { row: 4 }]),
    ]);
    await flow.hasStatus('screen', 'yellow dot', /no room on a 16x2 for field 2$/);
    assert.equal(
      await flow.send('screen', { topic: 'camera', payload: Buffer.alloc(200_000, 0xff) }),
      undefined,
    );
    await flow.send('screen', { topic: 'plug', payload: { w: 2150 } });
    await flow.hasStatus('screen', 'yellow dot', /field 1 shows ###/);
    assert.deepEqual(flow.lines(), ['###', '']);
  });

  it('says so while it is hidden', async () => {
    const flow = await start([
      screen([{ template: 'Printing' }], { showWhen: { topic: 'printer', v: 'on' } }),
    ]);
    await flow.hasStatus('screen', 'grey ring', /^hidden/);
    await flow.send('screen', { topic: 'printer', payload: 'ON' });
    assert.deepEqual(flow.lines(), ['Printing', '']);
    await flow.hasStatus('screen', 'green dot', /pcf8574/);
  });

  it('comes back whole after a clear, with its next message or a deploy', async () => {
    const nodes = [screen([{ row: 1, template: 'Temp' }, { row: 2 }]), { id: 'clear', type: 'lcd-clear' }];
    const flow = await start(nodes);
    await flow.send('clear', {});
    assert.deepEqual(flow.lines(), ['', '']);
    await flow.send('screen', { payload: 21 });
    assert.deepEqual(flow.lines(), ['Temp', '21']);
    await flow.send('clear', {});
    await flow.deploy('full', nodes);
    await flow.shows(['Temp', '21']);
  });
});
