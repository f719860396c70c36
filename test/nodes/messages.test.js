const assert = require('node:assert/strict');
const { eventually } = require('../support/node-red');
const { print, useFlows } = require('./flow');

describe('the nodes in Node-RED', () => {
  const start = useFlows();

  it('print, clear, draw and place the cursor, in the order that messages arrive', async () => {
    const flow = await start([
      print('print', { row: '', col: '', align: '', literal: '' }),
      { id: 'clear', type: 'lcd-clear', row: '2', col: '1', width: '4' },
      { id: 'glyph', type: 'lcd-glyph', glyph: 'bars', rows: '{0,31,0,31,0,31,0,0}' },
      { id: 'cursor', type: 'lcd-cursor', row: '2', col: ' 2', style: 'Blink' },
      { id: 'control', type: 'lcd-control', action: 'backlight' },
    ]);
    const messages = [
      ['print', 'Hello :bars:\nOld news'],
      ['clear', 1],
      ['cursor', 2],
      ['control', 'off'],
    ];
    await Promise.all(messages.map(([id, payload]) => flow.send(id, { payload })));
    assert.deepEqual(flow.lines(), ['Hello ≡', '    news']);
    const { cells, cursors } = flow.panel.glass();
    assert.deepEqual(cells[0][6], [0, 31, 0, 31, 0, 31, 0, 0]);
    assert.deepEqual(cursors, [{ row: 1, col: 1, underline: false, blink: true }]);
    assert.deepEqual([flow.board.light(), flow.panel.violations], [{ backlight: 0 }, {}]);
    for (const reached of [flow.out, flow.completed]) {
      await eventually(() =>
        assert.deepEqual(
          reached.map(({ payload }) => payload),
          messages.map(([, payload]) => payload),
        ),
      );
    }
    await flow.hasStatus('print', 'green dot', /^pcf8574 0x27$/);
  });

  it('send a message on without msg.lcd, and otherwise unchanged', async () => {
    const flow = await start([print('print', { align: 'right' })]);
    await flow.send('print', {
      _msgid: 'm',
      payload: 21.5,
      topic: 't',
      row: 1,
      lcd: { row: 2, align: 'left', display: 'x' },
    });
    assert.deepEqual(flow.lines(), ['', '21.5'.padStart(16)]);
    await eventually(() => assert.deepEqual(flow.out, [{ _msgid: 'm', payload: 21.5, topic: 't', row: 1 }]));
  });

  it('put what is read in the payload', async () => {
    const flow = await start([print('print'), { id: 'read', type: 'lcd-control', action: 'read' }], {
      readBack: true,
    });
    void flow.send('print', { payload: 'A' });
    await flow.send('read', {});
    await eventually(() => assert.equal(flow.out[1].payload.ddram[0], 0x41));
  });

  it('read no character of a masked text, which the panel then shows again', async () => {
    const menu = { id: 'menu', type: 'lcd-menu', items: [{ type: 'text', label: 'PIN', mask: true }] };
    const keys = { id: 'keys', type: 'lcd-control', action: 'key', wires: [] };
    const flow = await start([menu, keys, { id: 'read', type: 'lcd-control', action: 'read' }], {
      readBack: true,
    });
    for (const payload of ['1', 'ccw']) await flow.send('keys', { payload });
    await flow.shows(['PIN', '     [*9__]']);
    await flow.send('read', {});
    await eventually(() => assert.match(String.fromCharCode(...flow.out[0].payload.ddram), /\[\*\*__]/));
    await flow.shows(['PIN', '     [*9__]']);
  });

  it('hand a bad message to Catch alone, and show the next good one', async () => {
    const flow = await start([print('print')]);
    await flow.send('print', { payload: 'Before' });
    await flow.send('print', { payload: 'Bad', lcd: { row: 3 } });
    assert.deepEqual(flow.lines(), ['Before', '']);
    await flow.hasStatus('print', 'red dot', /^row is 3/);
    await flow.send('print', { payload: 'Good' });
    assert.deepEqual(flow.lines(), ['Good', '']);
    await flow.hasStatus('print', 'green dot', /pcf8574/);
    await eventually(() => {
      const payloads = [flow.out, flow.completed, flow.caught].map((each) =>
        each.map(({ payload }) => payload),
      );
      assert.deepEqual(payloads, [['Before', 'Good'], ['Before', 'Good'], ['Bad']]);
    });
    assert.equal(flow.caught[0].error.message, 'row is 3; it must be a whole number from 1 to 2');
    assert.deepEqual(flow.caught[0].lcd, { row: 3 });
  });

  it('survive messages that are circular, very deep, frozen or that throw', async () => {
    const flow = await start([print('print')]);
    const circular = {};
    circular.text = circular;
    const deep = Array.from({ length: 1e5 }).reduce((inner) => [inner], []);
    const throwing = {
      get text() {
        throw new Error('no text here');
      },
    };
    for (const payload of [circular, deep, throwing, Symbol('s'), () => {}]) {
      assert.ok(await flow.send('print', { payload }));
    }
    await flow.send('print', { payload: 'Alive', lcd: Object.freeze({ row: 2 }) });
    assert.deepEqual(flow.lines(), ['', 'Alive']);
  });

  it('pass messages on in an outage, the first to Catch too, with a red status and one log line', async () => {
    const flow = await start([print('print'), { id: 'state', type: 'lcd-watch', event: 'state', wires: [] }]);
    await flow.send('print', { payload: 'Up' });
    flow.board.unplug();
    for (const payload of ['One', 'Two']) await flow.send('print', { payload });
    for (const id of ['print', 'state'])
      await flow.hasStatus(id, 'red ring', /^No answer from 0x27 on I2C bus 1/);
    flow.board.plug();
    await flow.shows(['Two', '']);
    await flow.hasStatus('print', 'green dot', /pcf8574/);
    assert.deepEqual(
      flow.out.map(({ payload }) => payload),
      ['Up', 'One', 'Two'],
    );
    assert.deepEqual(
      flow.caught.map(({ payload }) => payload),
      ['One'],
    );
    assert.equal(flow.logged('WARN').length, 1);
  });

  it('send the screen from lcd-watch', async () => {
    const flow = await start([print('print', { wires: [] }), { id: 'watch', type: 'lcd-watch' }]);
    await flow.send('print', { payload: 'Küche' });
    await eventually(() => assert.equal(flow.out.at(-1).payload.lines[0], 'Küche'.padEnd(16)));
  });

  const BROKEN = {
    'is not chosen': [{ display: '' }, {}, /^No display is chosen/],
    'is missing': [{}, null, /^Its display is missing or disabled/],
    'is disabled': [{}, { d: true }, /^Its display is missing or disabled/],
    'has a bad setting': [{}, { size: '99x9' }, /^Its display can't start: size is "99x9"/],
    'is too small for the node': [{ row: '4' }, {}, /^row is "4"/],
  };
  for (const [name, [settings, display, text]] of Object.entries(BROKEN)) {
    it(`say so when the display ${name}`, async () => {
      const flow = await start([print('print', settings)], display);
      await flow.hasStatus('print', 'red ring', text);
      assert.match((await flow.send('print', { payload: 'x' })).message, text);
      assert.deepEqual([flow.out, flow.lines()], [[], ['', '']]);
    });
  }
});
