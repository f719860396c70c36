const assert = require('node:assert/strict');
const { flowOf, says, shows, useEditor } = require('./support');

const LCD = { id: 'lcd', type: 'lcd-display', name: 'LCD' };
const SETTINGS = {
  'lcd-print':
    'row col width height template decimals time missing align overflow scrollMs format min max mode page hold ' +
    'priority light staleSeconds literal offscreen dialect',
  'lcd-clear': 'row col width height page only',
  'lcd-glyph': 'glyph rows char slot',
  'lcd-cursor': 'row col move style direction autoshift',
  'lcd-control': 'action value',
  'lcd-watch': 'event button pressed',
  'lcd-display':
    'size split connection pins numbering gpioDriver gpioChip i2cBus i2cAddress i2cKhz rgbAddress ' +
    'backlightInverted readBack rom font timing pulseUs execUs clearUs healSeconds pageSeconds backlightSeconds ' +
    'onStop stopText',
};
const FLOW_TYPES = Object.keys(SETTINGS).filter((type) => type !== 'lcd-display');

function assertBlank(saved) {
  for (const setting of ['name', ...SETTINGS[saved.type].split(' ')]) {
    assert.equal(saved[setting], '', `${saved.type} ${setting}`);
  }
}

describe('every form', () => {
  const openEditor = useEditor();

  it('saves "" for each untouched setting, and takes the only display by itself', async () => {
    const editor = await openEditor(flowOf(LCD));
    for (const [n, type] of FLOW_TYPES.entries()) {
      const id = await editor.drop(type, 500, 150 + 50 * n);
      await (await editor.open(id)).done();
      assertBlank(await editor.saved(id));
      assert.equal((await editor.saved(id)).display, 'lcd');
      assert.deepEqual(await editor.faults(id), []);
    }
  });

  it('takes, of several displays, the only one that its flow uses', async () => {
    const editor = await openEditor(flowOf({ ...LCD, id: 'other' }, LCD, { id: 'print', type: 'lcd-print' }));
    assert.equal((await editor.saved(await editor.drop('lcd-clear'))).display, 'lcd');
    await editor.page.evaluate(() => RED.actions.invoke('core:add-flow'));
    assert.equal((await editor.saved(await editor.drop('lcd-watch'))).display, '');
  });

  it('saves "" for each untouched setting of a new display', async () => {
    const editor = await openEditor(flowOf());
    const id = await editor.drop('lcd-print');
    const print = await editor.open(id);
    await editor.page.locator('#node-input-btn-display-add').click();
    await (await editor.form('lcd-display')).done();
    await print.done();
    assertBlank(await editor.saved((await editor.saved(id)).display));
  });

  it('has a control with a translated label and default for each setting, and help, and an icon', async () => {
    const editor = await openEditor(flowOf(LCD, ...FLOW_TYPES.map((type) => ({ id: type, type }))));
    for (const [type, settings] of Object.entries(SETTINGS)) {
      const form = await editor.open(type === 'lcd-display' ? 'lcd' : type);
      for (const setting of settings.split(' ')) {
        assert.equal(await form.field(setting === 'pins' ? 'pins.rs' : setting).count(), 1, setting);
      }
      const texts = await form.root
        .locator('label, option, summary, p, button, span, [placeholder]')
        .evaluateAll((all) => all.map((each) => each.placeholder ?? each.textContent));
      const keys = texts.filter(
        (text) => /^([\w/-]+:)?[a-z]\w+(\.[\w-]+)+$/.test(text) && text !== 'msg.payload',
      );
      assert.deepEqual(keys, [], type);
      await form.cancel();
      assert.match(await editor.page.evaluate((type) => RED.nodes.getNodeHelp(type), type), /<h3>/);
    }
    const { body: icons } = await editor.red.request('icons');
    assert.deepEqual(
      icons['node-red-contrib-hd44780'].sort(),
      [...FLOW_TYPES, 'lcd-screen', 'lcd-menu', 'lcd-ask'].map((type) => `${type}.svg`).sort(),
    );
  });

  describe('with values stored in other forms', () => {
    // The wired ones are disabled, so that nothing here reaches the pins of a real board.
    const display = (id, settings) => ({ id, type: 'lcd-display', d: true, ...settings });
    // prettier-ignore
    const STORED = [
      { ...LCD, size: ' 20X4 ', connection: 'Virtual', rom: 'a02', readBack: 'TRUE', healSeconds: 0, split: false,
        onStop: 'TEXT', stopText: ' Bye\r\nnow ' },
      display('numbers', { connection: 'GPIO', pins: { RS: 25, e: 24, d4: 23, d5: 17, d6: 18, d7: 22 } }),
      display('list', { connection: 'gpio', pins: '26,24,22,18,16,12' }),
      display('i2c', { connection: 'aip31068', i2cAddress: 62, rgbAddress: 98, i2cBus: 1, timing: '${TIMING}' }),
      { id: 'print', type: 'lcd-print', row: 2, col: ' 3', align: 'Centre', literal: 1, offscreen: false, hold: 0,
        template: ' a\r\nb ', missing: ' ', overflow: '${OVERFLOW}' },
      { id: 'clear', type: 'lcd-clear', row: 1, only: 'HOLDS' },
      { id: 'array', type: 'lcd-glyph', glyph: 'A', rows: [0, 10, 31, 31, 14, 4, 0], slot: 0 },
      { id: 'arduino', type: 'lcd-glyph', glyph: 'b', rows: '{0x0E, B10001, 0b11111, 0, 0, 0, 0, 0}' },
      { id: 'cursor', type: 'lcd-cursor', style: 'Blink', autoshift: false },
      { id: 'control', type: 'lcd-control', action: 'Backlight', value: false },
      { id: 'watch', type: 'lcd-watch', event: 'BUTTONS', pressed: true },
    ];

    it('changes nothing by being opened and closed', async () => {
      const editor = await openEditor(flowOf(...STORED));
      for (const { id } of STORED) {
        const before = await editor.saved(id);
        await (await editor.open(id)).done();
        assert.deepEqual(await editor.saved(id), before);
        assert.equal(await editor.page.evaluate(() => RED.nodes.dirty()), false, id);
      }
    });

    it('changes only the setting that was changed', async () => {
      const editor = await openEditor(flowOf(...STORED));
      for (const stored of STORED) {
        const form = await editor.open(stored.id);
        await form.field('name').fill('renamed');
        await form.done();
        const saved = await editor.saved(stored.id);
        assert.deepEqual(saved, { ...saved, ...stored, name: 'renamed' });
      }
    });

    it('shows what they mean', async () => {
      const editor = await openEditor(flowOf(...STORED));
      const shown = async (id, setting) => {
        const form = await editor.open(id);
        const value = await form.field(setting).inputValue();
        await form.cancel();
        return value;
      };
      assert.equal(await shown('i2c', 'i2cAddress'), '0x3E');
      assert.equal(await shown('list', 'pins.rs'), '7');
      assert.equal(await shown('lcd', 'rom'), 'A02');
      assert.equal(await shown('print', 'literal'), 'true');
      assert.match(await shown('array', 'rows'), /^\.{5}\n\.#\.#\.\n#{5}/);
    });
  });

  it('labels a node with what it does', async () => {
    const labelled = [
      ['row 2: In {{payload}}°C', { type: 'lcd-print', row: '2', template: 'In {{payload}}°C' }],
      ['print', { type: 'lcd-print' }],
      [
        'weather, row 1: big HH:mm',
        { type: 'lcd-print', page: 'weather', row: 1, format: 'big', time: 'HH:mm' },
      ],
      ['alert 5 s: Door', { type: 'lcd-print', hold: '5', template: 'Door' }],
      ['Mine', { type: 'lcd-print', name: 'Mine', row: '2' }],
      ['clear row 2, col 3', { type: 'lcd-clear', row: '2', col: '3' }],
      ['glyph :ghost:', { type: 'lcd-glyph', glyph: 'ghost' }],
      ['cursor row 1, blink', { type: 'lcd-cursor', row: '1', style: 'blink' }],
      ['backlight off', { type: 'lcd-control', action: 'backlight', value: 'off' }],
      ['up pressed', { type: 'lcd-watch', event: 'buttons', button: 'up', pressed: true }],
    ];
    const editor = await openEditor(
      flowOf(LCD, ...labelled.map(([, node], n) => ({ id: `n${n}`, ...node }))),
    );
    for (const [n, [label]] of labelled.entries()) {
      assert.equal(await editor.page.locator(`#n${n} .red-ui-flow-node-label`).textContent(), label);
    }
  });

  it('marks a node whose settings do not suit its display, until the display does', async () => {
    const editor = await openEditor(flowOf(LCD, { id: 'print', type: 'lcd-print', row: '4' }));
    assert.match((await editor.faults('print'))[0], /“Row” is "4"; it must be .* 1 to 2/);
    const form = await editor.open('lcd');
    await form.root.getByRole('button', { name: '20x4' }).click();
    await form.done();
    assert.deepEqual(await editor.faults('print'), []);
  });

  it('offers the values of a control action, and the pages that the flow has', async () => {
    const control = { id: 'control', type: 'lcd-control', action: 'backlight', value: 'red' };
    const editor = await openEditor(
      flowOf(LCD, control, { id: 'print', type: 'lcd-print', page: 'weather' }),
    );
    const form = await editor.open('control');
    await form.field('action').selectOption('page');
    await form.root.getByRole('button', { name: 'weather' }).click();
    await form.done();
    assert.equal((await editor.saved('control')).value, 'weather');
  });

  it('never takes text for markup', async () => {
    const text = '<img src=x id=bad>';
    const editor = await openEditor(
      flowOf(
        { ...LCD, name: text, size: '20x2' },
        { id: 'broken', type: 'lcd-display', size: text, rom: text },
        { id: 'inject', type: 'inject', payload: text, payloadType: 'str', once: true, wires: [['print']] },
        { id: 'print', type: 'lcd-print', template: `{{payload}}\n${text}`, page: text },
        { id: 'wrong', type: 'lcd-print', row: text, align: text },
        { id: 'glyph', type: 'lcd-glyph', glyph: text, rows: text },
        { id: 'control', type: 'lcd-control', action: 'page', value: text },
      ),
    );
    const assertNoMarkup = async () => assert.equal(await editor.page.locator('#bad').count(), 0);
    await editor.showSidebar();
    await shows(editor.card(text), [`${text}  `, `${text}  `]);
    await says(editor.card(text), /page <img/);
    for (const id of ['lcd', 'broken', 'print', 'wrong', 'glyph', 'control']) {
      const form = await editor.open(id);
      if (id === 'print') await shows(form.part('glass'), [`${text}  `, `${text}  `]);
      if (['broken', 'wrong', 'glyph'].includes(id)) await says(form.part('problem'), /<img src=x id=bad>/);
      await assertNoMarkup();
      await form.cancel();
    }
    assert.doesNotMatch((await editor.faults('broken')).join(), /</);
    await editor.page.evaluate(() => RED.sidebar.show('config'));
    await assertNoMarkup();
  });
});
