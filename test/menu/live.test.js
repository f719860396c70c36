const assert = require('node:assert/strict');
const { menuOf, times } = require('./panel');

const VOLUME = { type: 'number', label: 'Volume', topic: 'volume', unit: '%', value: 20 };
const volumes = (...payloads) => payloads.map((payload) => ['volume', payload]);

describe('a live item', () => {
  const editing = () => menuOf([{ ...VOLUME, live: true }]).press('select select');

  it('sends while the knob turns, ten times a second at most, and always the newest', () => {
    const lcd = editing()
      .press(times('cw', 11), 25)
      .hasSent(...volumes(21, 24, 28));
    lcd
      .pass(100)
      .hasSent(...volumes(31))
      .press('select')
      .hasSent(...volumes(31));
  });

  it('sends the old value again when it is cancelled in any way, whatever the device has reported', () => {
    for (const cancel of [
      (lcd) => lcd.press('back'),
      (lcd) => lcd.pass(31_000),
      (lcd) => lcd.control('close'),
      (lcd) => lcd.menu.stop(lcd.now),
    ]) {
      const lcd = editing().press('cw').receive('volume', 21);
      cancel(lcd);
      lcd
        .pass(100)
        .hasSent(...volumes(21, 20))
        .control('open')
        .shows('>Volume      20%', ' Back          ←');
    }
    editing().press('back').hasSent();
  });

  it('that had no value keeps the one that it last sent', () => {
    const lcd = menuOf([{ type: 'choice', label: 'Station', optionsTopic: 'list', live: true }]);
    lcd
      .receive('list', ['A', 'B'])
      .press('select select')
      .hasSent()
      .press('cw back')
      .hasSent(['Station', 'B']);
    lcd.shows('>Station       B', ' Back          ←');
  });
});

describe('a number on the knob', () => {
  const radio = (settings, item) =>
    menuOf([{ type: 'menu', label: 'Sound', items: [{ ...VOLUME, ...item }] }], {
      knobTopic: 'volume',
      ...settings,
    });

  it('changes at once while the menu is closed, and shows with a bar for 2 s', () => {
    const lcd = radio({}, { value: 48 })
      .press('cw cw')
      .hasSent(...volumes(49, 50))
      .shows('Volume       50%', '████████');
    assert.equal(lcd.saved, undefined);
    lcd.pass(1999).shows('Volume       50%', '████████').pass(1).isClosed();
    assert.equal(JSON.parse(lcd.saved).items[0].value, 50);
  });

  it('fits other sizes', () => {
    radio({ size: '20x4' }, { value: 51 }).press('ccw').shows('', 'Volume           50%', '██████████', '');
    radio({ size: '16x1' }, { value: 51 }).press('ccw').shows('██████       50%');
  });

  it("isn't pulled back by a late report, but follows one between turns", () => {
    const lcd = radio()
      .press('cw cw')
      .receive('volume', 21)
      .press('cw')
      .hasSent(...volumes(21, 22, 23));
    lcd
      .pass(2000)
      .receive('volume', 100)
      .press('cw')
      .hasSent()
      .press('ccw')
      .hasSent(...volumes(99));
  });

  it('gives way to the menu', () => {
    radio()
      .press('cw select cw')
      .shows(' Sound         →', '>Back          ←')
      .hasSent(...volumes(21));
  });
});
