const assert = require('node:assert/strict');
const { menuOf, times } = require('./panel');

const STATION = { type: 'choice', label: 'Station', topic: 'station', optionsTopic: 'stations' };
const radio = (item, settings) => menuOf([{ ...STATION, ...item }], settings);
const numbered = (count) => Array.from({ length: count }, (_, index) => `No ${index + 1}`);

describe('options from a message', () => {
  it('are a list to scroll through, which opens on the current one', () => {
    const lcd = radio().receive('station', 'News').receive('stations', ['Jazz', 'Pop', 'News', 'Rock']);
    lcd.press('select').shows('>Station    News', ' Back          ←');
    lcd.press('select').shows(' Pop           ↑', '>News          ↓');
    lcd.press('down cw up select').hasSent(['station', 'News']).press('select').type('j').press('select');
    lcd.hasSent(['station', 'Jazz']).shows('✔Station    Jazz', ' Back          ←');
  });

  it('have their label above them where there is room, and fit a single row', () => {
    const open = (size) => radio({}, { size }).receive('stations', numbered(5)).control('station');
    open('20x4').shows('Station', '>No 1', ' No 2', ' No 3              ↓');
    open('16x1').press('cw').shows('>No 2          ↕');
  });

  it('say that there are none, and send nothing at the start or from an empty list', () => {
    const lcd = radio({ value: 'Jazz' }, { language: 'de' })
      .press('select')
      .shows('>Station      --', ' Zurück        ←');
    lcd.press('select').shows('>(leer)', '').press('cw select').hasSent();
    assert.deepEqual(lcd.receive('stations', ['Jazz']).startMessages(), []);
    lcd.shows('>Station    Jazz', ' Zurück        ←');
  });

  it('find their labels, and send the whole entry or a part', () => {
    const lamp = { entity_id: 'light.desk', state: 'on', attributes: { friendly_name: 'Desk' } };
    const entries = [{ label: 'A', name: 'x' }, { name: 'B\nb' }, { title: 3 }, lamp];
    const lcd = radio({}, { size: '16x4' }).receive('stations', Buffer.from(JSON.stringify(entries)));
    lcd.control('station').press('cw cw cw').shows('Station', ' B b           ↑', ' 3', '>Desk');
    lcd.press('select').hasSent(['station', lamp]);

    const parts = { optionsProperty: 'payload.all', labelProperty: 'info.city', valueProperty: 'id' };
    const byId = radio(parts).receive('stations', { all: [{ id: 7, info: { city: 'Oslo' } }] });
    byId.receive('station', '7').press('select').shows('>Station    Oslo', ' Back          ←');
    byId.press('select select').hasSent(['station', 7]);
  });

  it("can come with the value, as Home Assistant's select has them", () => {
    const lcd = radio({ optionsTopic: 'station', optionsProperty: 'data.attributes.options' });
    lcd.receive('station', 'b', { data: { attributes: { options: ['a', 'b'] } } }).receive('station', 'a');
    lcd.press('select').shows('>Station       a', ' Back          ←');
    const shared = radio({ optionsTopic: 'station' }).receive('station', 'b').receive('station', ['a', 'b']);
    shared.press('select').shows('>Station       b', ' Back          ←');
  });

  it('keep the marker on its entry in a new list', () => {
    const lcd = radio()
      .receive('stations', [{ name: 'A' }, { name: 'B', listeners: 1 }])
      .control('station')
      .press('cw');
    lcd
      .receive('stations', [{ name: 'C' }, { name: 'A' }, { name: 'B', listeners: 2 }])
      .shows(' A             ↑', '>B');
    lcd.receive('stations', ['X']).shows('>X', '').receive('stations', []).shows('>(empty)', '');
  });

  it('refuse what is no list, or too long, and keep the old one', () => {
    const lcd = radio().receive('stations', ['Jazz']).control('station');
    const loop = { name: 'loop' };
    loop.self = loop;
    for (const [payload, message] of [
      ['Jazz', /^item "Station": payload is "Jazz"; it must be a list/],
      [undefined, /payload is missing/],
      [{ a: 1 }, /payload is an object/],
      [numbered(1001), /payload has 1001 entries; the limit is 1000/],
      [[{ id: 1 }], /entry 1 of payload has no label, name or title; say what to show in labelProperty/],
      [[{ name: 'deep', in: JSON.parse('['.repeat(999) + ']'.repeat(999)) }], /nested too deeply/],
      [Buffer.alloc(3e6), /too large/],
      [[loop], /can't be written as JSON/],
      [[{ name: 'big', logo: 'x'.repeat(3e6) }], /too large; the limit is 2 MiB/],
    ]) {
      assert.throws(() => lcd.receive('stations', payload), { message });
      lcd.shows('>Jazz', '');
    }
  });

  it('are remembered with the choice, unless they are read in another way', () => {
    const remembered = radio()
      .receive('stations', [{ name: 'A' }, { name: 'B' }])
      .control('station')
      .press('cw select')
      .remembered();
    radio({}, { remembered }).press('select select').shows(' A', '>B');
    radio({ labelProperty: 'title' }, { remembered }).press('select select').shows('>(empty)', '');
  });

  it('are crossed by a spin of fifty clicks when there are 1,000, and still by single steps', () => {
    const long = JSON.stringify(
      numbered(1000).map((name) => ({ name, url: `https://example.org/${'x'.repeat(80)}` })),
    );
    const lcd = radio({ valueProperty: 'name' }).receive('stations', long).control('station');
    lcd.press(times('cw', 50), 20).shows(' No 999        ↑', '>No 1000');
    lcd.press('ccw ccw select').hasSent(['station', 'No 998']);
  });

  it('go round with the lists of the menu', () => {
    radio({}, { wrap: true })
      .receive('stations', numbered(3))
      .control('station')
      .press('ccw')
      .shows(' No 2          ↑', '>No 3');
  });
});
