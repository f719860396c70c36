const assert = require('node:assert/strict');
const { BOILER, menuOf, times } = require('./panel');

const editing = (item, settings) =>
  menuOf([{ label: 'It', topic: 't', ...item }], settings).press('select select');

describe('editing in a menu', () => {
  describe('a number', () => {
    it('shows the edit, sends once on confirming, and shows that too', () => {
      const lcd = menuOf(BOILER)
        .press('select select cw up up down')
        .shows('Target', '    [22.0°C]')
        .hasSent();
      lcd.press('select').hasSent(['target', 22]).shows('✔Target  22.0°C', ' Heating    off↓');
      lcd.pass(lcd.stack.dueAt - lcd.now).shows('>Target  22.0°C', ' Heating    off↓');
    });

    it('shows its range where there is room', () => {
      menuOf(BOILER, { size: '20x4' })
        .control('target')
        .shows('Target', '', '      [21.0°C]', '    5.0 .. 30.0');
    });

    it('goes round at its ends with wrap', () => {
      const lcd = editing({ type: 'number', max: 350, step: 10, unit: '°', wrap: true });
      lcd.press('ccw').shows('It', '     [350°]').press('cw cw select').hasSent(['t', 10]);
    });

    it('is sent unchanged too, but not when cancelled', () => {
      menuOf(BOILER).press('select select cw back select select').hasSent(['target', 21]);
    });

    it('has no rounding noise, and stops at its ends', () => {
      const lcd = editing({ type: 'number', min: -0.3, max: 0.35, step: 0.1 });
      lcd.press('cw cw cw select').hasSent(['t', 0.3]).press('select cw cw select').hasSent(['t', 0.35]);
      lcd.press('select ccw ccw ccw ccw select').hasSent(['t', 0]);
      lcd.press(`select ${times('ccw', 9)} select`).hasSent(['t', -0.3]);
    });

    it('strides when it has more than 100 steps and the knob is spun or the key held', () => {
      editing({ type: 'number' }).press(times('cw', 30), 20).press('select').hasSent(['t', 30]);
      const wide = { type: 'number', max: 10_000 };
      editing(wide).press(times('cw', 30)).press('select').hasSent(['t', 30]);
      editing(wide).press(times('cw', 30), 20).press('cw select').hasSent(['t', 301]);
      editing(wide).hold('up', 8000).press('select').hasSent(['t', 10_000]);
    });

    it('can be typed, and shows a correction before sending it', () => {
      const lcd = menuOf(BOILER).control('target').type('18,5x').shows('Target', '   [18.5_°C]');
      lcd.press('select').hasSent(['target', 18.5]);
      lcd.control('target').type('99').press('select').hasSent().shows('Target', '    [30.0°C]');
    });
  });

  it('sends typed payloads', () => {
    const lcd = editing({ type: 'switch', on: '{"a":[1]}', onType: 'json', off: '0', offType: 'num' });
    lcd.sent[0].payload.a.push('changed by a later node');
    lcd.press('select select').sent.shift();
    lcd.hasSent(['t', 0], ['t', { a: [1] }]);
    editing({ type: 'action' }).hasSent(['t', true]);
    editing({ type: 'action', payload: '1' }).hasSent(['t', '1']);
    editing({ type: 'action', payload: 'false', payloadType: 'bool' }).hasSent(['t', false]);
  });

  it("goes round a choice, and sends the option's value", () => {
    const options = [
      { label: 'Low', value: '1', valueType: 'num' },
      'Mid',
      { label: 'High', value: '3', valueType: 'num' },
    ];
    const lcd = editing({ type: 'choice', options }).press('ccw').shows('It', '     [High]');
    lcd.press('select').hasSent(['t', 3]).press('select').type('m').press('select').hasSent(['t', 'Mid']);
  });

  it('sets a time part by part', () => {
    const lcd = menuOf(BOILER).control('start').press(times('ccw', 7)).shows('Start', '    [23]:30');
    lcd.press('right right cw cw').shows('Start', '    23:[00]').press('left cw select').hasSent();
    lcd.press('ccw select').hasSent(['start', '00:45']);
    lcd.control('start').type('7:15').press('select').hasSent(['start', '07:15']);
  });

  it('asks before an action, starting on No', () => {
    const lcd = menuOf(BOILER)
      .control('reboot')
      .shows('Reboot now?', '   [No]  Yes')
      .press('select')
      .hasSent();
    lcd
      .control('reboot')
      .press('cw')
      .shows('Reboot now?', '    No  [Yes]')
      .press('select')
      .hasSent(['reboot', true]);
    lcd.control('reboot').hold('down', 700).press('select').hasSent(['reboot', true]);
  });

  it('keeps the question in view on a single row', () => {
    menuOf(BOILER, { size: '16x1' }).control('reboot').shows('Reboot now? [No]');
    menuOf(BOILER, { size: '8x1' }).control('reboot').shows('Reb [No]');
  });

  describe('a text', () => {
    it('is chosen place by place, and may end early', () => {
      const lcd = menuOf(BOILER).control('name').press('cw select').shows('Name', '     [BB__]');
      assert.deepEqual(lcd.snapshot().cursor, { row: 2, col: 8, style: 'underline' });
      lcd
        .press('select cw select')
        .shows('Name', '     [BBA↵]')
        .hasSent()
        .press('select')
        .hasSent(['name', 'BBA']);
      lcd
        .control('name')
        .press('right ccw ccw')
        .shows('Name', '     [B↵__]')
        .press('select')
        .hasSent(['name', 'B']);
    });

    it('is confirmed by the typed character that fills it', () => {
      menuOf(BOILER).control('name').type('Bo!b').hasSent().type('s').hasSent(['name', 'Bobs']);
    });

    it('is what was typed when select follows, and no more', () => {
      menuOf(BOILER)
        .control('name')
        .type('X')
        .shows('Name', '     [X↵__]')
        .press('select')
        .hasSent(['name', 'X']);
      menuOf(BOILER).control('name').type('XYZ').press('back right select').hasSent(['name', 'XY']);
    });

    it('can be ended only once it has minLength', () => {
      const lcd = editing({ type: 'text', length: 4, minLength: 2 }).shows('It', '     [A___]');
      lcd.press('select cw select').shows('It', '     [AB↵_]').press('select').hasSent(['t', 'AB']);
      lcd
        .press('select')
        .type('x')
        .press('select select')
        .hasSent()
        .type('y')
        .press('select')
        .hasSent(['t', 'xy']);
    });

    it('keeps the cursor in view when it is longer than the panel', () => {
      const lcd = editing({ type: 'text', length: 30 }, { size: '8x1' }).type('abcdefghij').shows('[ghij↵_]');
      assert.equal(lcd.snapshot().cursor.col, 6);
    });
  });

  describe('a masked text', () => {
    it('opens on a typed character, and closes when it is full', () => {
      const lcd = menuOf(BOILER).type('#').isClosed().type('471').shows('PIN', '     [***0]');
      lcd
        .type('1')
        .hasSent(['pin', '4711', { masked: true }])
        .isClosed();
    });

    it('gains no digit from select after typing', () => {
      const lcd = editing({ type: 'text', mask: true, length: 6 })
        .type('1234')
        .press('select select right')
        .hasSent();
      lcd
        .type('5')
        .press('back select select')
        .hasSent()
        .type('78')
        .hasSent(['t', '123478', { masked: true }]);
    });

    it('may be shorter with minLength, typed or on the knob', () => {
      const lcd = editing({ type: 'text', mask: true, length: 6, minLength: 2 });
      lcd
        .type('1')
        .press('select')
        .hasSent()
        .type('234')
        .press('select')
        .hasSent(['t', '1234', { masked: true }]);
      lcd.press('select cw select select').shows('It', '    [**↵___]').press('cw cw select select');
      lcd.hasSent(['t', '101', { masked: true }]);
    });

    it('shows only the character being chosen, and to watchers not even that', () => {
      const lcd = menuOf(BOILER).control('pin').press('ccw select cw cw').shows('PIN', '     [*2__]');
      assert.equal(lcd.snapshot({ concealed: true }).lines[1].trim(), '[**__]');
      lcd.press('back').shows('PIN', '     [0___]');
    });

    it('is in nothing but its message', () => {
      const pin = { type: 'text', label: 'PIN', topic: 'pin', mask: true, value: 'bad 4711' };
      const lcd = menuOf([pin])
        .press('select')
        .type('4711')
        .hasSent(['pin', '4711', { masked: true }])
        .receive('pin', 'bad 4711');
      lcd.shows('✔PIN', ' Back          ←').press('select').shows('PIN', '     [0___]');
      assert.deepEqual([lcd.remembered().items, lcd.startMessages()], [[], []]);
      assert.doesNotMatch(require('node:util').inspect(lcd.menu, { depth: 20 }), /4711/);
    });
  });
});
