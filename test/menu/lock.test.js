const assert = require('node:assert/strict');
const { inspect } = require('node:util');
const { BOILER, menuOf } = require('./panel');

const SERVICE = {
  type: 'menu',
  label: 'Service',
  topic: 'service',
  locked: true,
  items: [BOILER[0], BOILER[4]],
};
const boiler = (settings) => menuOf([SERVICE, BOILER[1]], { pin: '1029', ...settings });
const INSIDE = ['>Target  21.0°C', ' PIN           ↓'];

describe('a locked submenu', () => {
  it('opens with the last digit of the PIN, on a knob or a keypad, until the menu closes', () => {
    const lcd = boiler().press('select select').shows('PIN', '     [0___]');
    lcd.press('cw select select cw cw select ccw').shows('PIN', '     [***9]');
    assert.equal(lcd.snapshot({ concealed: true }).lines[1].trim(), '[****]');
    lcd
      .press('select')
      .shows(...INSIDE)
      .press('back right')
      .shows(...INSIDE)
      .press('back back')
      .isClosed();
    lcd
      .press('select right')
      .shows('PIN', '     [0___]')
      .press('back')
      .type('1029')
      .shows(...INSIDE);
    lcd.pass(30_000).press('select select').shows('PIN', '     [0___]').hasSent();
    assert.doesNotMatch(inspect([lcd.menu, lcd.saved], { depth: 30, showHidden: true }), /1029/);
  });

  it('asks also when an item in it is opened, and typing opens nothing in it', () => {
    const lcd = boiler()
      .type('1')
      .isClosed()
      .control('target')
      .shows('PIN', '     [0___]')
      .press('back')
      .isClosed();
    lcd
      .control('target')
      .type('1029')
      .shows('Target', '    [21.0°C]')
      .press('select')
      .hasSent(['target', 21])
      .isClosed();
    lcd
      .control('service')
      .type('1029')
      .shows(...INSIDE)
      .control('target')
      .shows('PIN', '     [0___]');
  });

  it('waits a minute after five wrong PINs in a row, even for the right one', () => {
    const lcd = boiler().control('service').type('1111'.repeat(4)).shows('Wrong PIN', '     [0___]');
    lcd
      .type('1029')
      .control('service')
      .type('1111'.repeat(4))
      .control('close')
      .control('service')
      .type('1111');
    lcd.shows('Locked 60s', '      [OK]').pass(1000).type('1029').shows('Locked 59s', '      [OK]');
    lcd.pass(58_000).isClosed().press('select select').shows('Locked 1s', '      [OK]');
    lcd
      .pass(600)
      .shows('>Service      →', ' Heating    off↓')
      .type('1029')
      .shows(...INSIDE);
  });

  it('stays shut with no PIN, or one that is none', () => {
    for (const pin of [undefined, '', '123', 'abcd', '1234567890123']) {
      const lcd = boiler({ pin }).press('select select').shows('Locked', '      [OK]').type('123');
      lcd.press('select').shows('>Service      →', ' Heating    off↓');
      assert.equal(lcd.menu.lacksPin, true);
    }
    assert.deepEqual([boiler().menu.lacksPin, menuOf(BOILER).menu.lacksPin], [false, false]);
  });
});
