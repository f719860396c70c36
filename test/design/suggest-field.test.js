const assert = require('node:assert/strict');
const fc = require('fast-check');
const { nameOf } = require('../../dist/lib/design/value-path');
const { LANGUAGES, WORDS } = require('../../dist/lib/design/words');
const { touches } = require('../../dist/lib/screen/area');
const { areaOf, click, entity, shownFor } = require('./glass');

/** Picks values as `[topic, key, value, cell]`, one after the other. A key of `null` picks the whole payload. */
function design(size, picks) {
  const messages = picks.map(([topic, key, value]) => ({
    topic,
    payload: key === null ? value : { [key]: value },
  }));
  const named = picks.map(([topic, key, , at]) => [topic, nameOf(key === null ? [] : [key]), at]);
  return click(
    messages,
    named.filter(([, name]) => name),
    { size },
  );
}

describe('the field for a value that nothing describes', () => {
  const fiveMinutesAgo = () => Date.now() - 310_000;
  for (const [topic, key, value, shown] of [
    ['zigbee2mqtt/kitchen', 'temperature', 21.46, 'Kitchen 21.5°C'],
    ['zigbee2mqtt/living_room_sensor', 'local_temperature', -3, 'Living room -3.0°C'],
    ['home/garden/temperature', null, '4.5', 'Garden 4.5°C'],
    ['tele/porch/SENSOR', 'tempF', 70.3, 'Porch 70.3°F'],
    ['z/porch', 'temperature', 71.6, 'Porch 71.6'],
    ['rtl_433/shed', 'wind_avg_km_h', 12.24, 'Shed wind avg 12.2km/h'],
    ['z/bath', 'humidity', 48.3, 'Bath 💧48%'],
    ['z/door', 'battery', 80, 'Door ◕80%'],
    ['z/door', 'battery', 3.7, 'Door battery 3.7'],
    ['z/door', 'voltage', 2985, 'Door 2985mV'],
    ['z/plug', 'voltage', 231.2, 'Plug 231.2V'],
    ['z/door', 'linkquality', 255, 'Door ⣿255'],
    ['z/esp', 'RSSI', -67, 'Esp ⣾-67dBm'],
    ['z/washer', 'power', 1243, 'Washer 1243W'],
    ['z/washer', 'energy', 12345.67, 'Washer 12345.67'],
    ['zigbee2mqtt/washer', 'energy', 12345.67, 'Washer 12345.7kWh'],
    ['z/plug', 'power_outage_count', 7, 'Plug power outage 7'],
    ['meter', 'power_delivered', 0.35, 'Meter delivered 0.35'],
    ['meter', 'tariff', '0002', 'Meter tariff 0002'],
    ['z/lamp', 'state', 'ON', 'Lamp On'],
    ['z/lamp', 'color_temp', 370, 'Lamp color temp 370'],
    ['z/Front door', 'contact', true, 'Front door Shut'],
    ['z/hall', 'occupancy', true, 'Hall Motion'],
    ['z/sink', 'water_leak', false, 'Sink Dry'],
    ['z/shed', 'last_seen', () => new Date(fiveMinutesAgo()).toISOString(), 'Shed last seen 5 min ago'],
    ['z/shed', 'last_seen', fiveMinutesAgo, 'Shed last seen 5 min ago'],
    ['z/shed', 'updated', () => Math.floor(fiveMinutesAgo() / 1000), 'Shed updated 5 min ago'],
    ['z/shed', 'temperature', null, 'Shed --'],
    ['nas', 'ip', '192.168.100.120', 'Nas ip 192.168.100.120'],
    ['nas', 'free_bytes', 1234567890123, 'Nas free 1.2 TB'],
    ['player', 'artist', 'Pink Floyd', 'Pink Floyd'],
    ['home/weather', 'condition', 'rainy', 'Weather 🌧 rainy'],
    ['air', 'PM2.5', 7.25, 'Air PM2.5 7.25'],
    ['', null, 'Hello', 'Hello'],
    ['C#/a+b', 'count', 3, 'A B count 3'],
    ['z/{{odd}}', 'temperature', 1, 'Odd 1.0°C'],
  ]) {
    it(`shows ${key ?? 'the payload'} of "${topic}" as ${shown}`, () => {
      const given = typeof value === 'function' ? value() : value;
      assert.equal(design('40x2', [[topic, key, given]]).lines[0], shown);
    });
  }

  it('keeps its unit at -12.6', () => {
    const { after } = design('16x2', [['z/Conservatory', 'temperature', 1.5]]);
    assert.equal(after({ topic: 'z/Conservatory', payload: { temperature: -12.6 } }), 'Conserva -12.6°C');
  });

  it('keeps a title with line ends in its row', () => {
    const { after } = design('16x2', [['radio', 'title', 'News']]);
    assert.equal(after({ topic: 'radio', payload: { title: 'Song\nBand\nAlbum' } }), 'Song');
  });
});

describe('the place of a field', () => {
  it('is beside the other values of its device, under one label', () => {
    const { lines } = design('20x4', [
      ['z/Kitchen', 'temperature', 21.5],
      ['z/Shed', 'temperature', 4.5],
      ['z/Kitchen', 'humidity', 48],
      ['z/Shed', 'battery', 80],
    ]);
    assert.deepEqual(lines, ['Kitchen 21.5°C 💧48%', 'Shed 4.5°C   ◕80%', '', '']);
  });

  it('is under its device where the row is full, which leaves room for another', () => {
    const { lines } = design('16x2', [
      ['z/Kitchen', 'temperature', 21.5],
      ['z/Kitchen', 'humidity', 48],
      ['z/Out', 'temperature', 14.5],
    ]);
    assert.deepEqual(lines, ['Kitchen 21.5°C', '💧48% Out 14.5°C']);
  });

  it('shortens the label, then puts it above or leaves it out, and then says that there is no room', () => {
    const { lines, fields } = design('16x1', [
      ['z/Conservatory', 'temperature', 21.5],
      ['z/Shed', 'temperature', 4.5],
    ]);
    assert.deepEqual([lines, fields.length], [['Conserva 21.5°C'], 1]);
    assert.deepEqual(design('8x2', [['z/Kitchen', 'temperature', 21.5]]).lines, ['Kitchen', '21.5°C']);
    assert.deepEqual(design('8x1', [['z/Kitchen', 'temperature', 21.5]]).lines, ['21.5°C']);
  });

  it('is where it was dropped, with as much of its label as fits', () => {
    const drop = (top, left) => design('16x2', [['z/Kitchen', 'temperature', 21.5, { top, left }]]).lines;
    assert.deepEqual(drop(1, 1), ['', ' Kitchen 21.5°C']);
    assert.deepEqual(drop(0, 4), ['    Kitc 21.5°C', '']);
    assert.deepEqual(drop(0, 15), ['         21.5°C', '']);
  });

  it('never overlaps, leaves the glass or makes a bad field, whatever the names are', () => {
    const name = fc.oneof(
      fc.string({ unit: 'grapheme' }),
      fc.string(),
      fc.constantFrom('temperature', 'battery', 'state'),
    );
    const pick = fc.tuple(name, name, fc.oneof(fc.double(), fc.string(), fc.boolean()));
    const size = fc.constantFrom('8x1', '16x2', '20x4', '40x4');
    let checked = 0;
    const holds = (panel, picks) => {
      const areas = design(panel, picks).fields.map(areaOf);
      const [cols, rows] = panel.split('x').map(Number);
      for (const area of areas) {
        checked++;
        assert.ok(area.left + area.width <= cols && area.top + area.height <= rows);
        assert.deepEqual(
          areas.filter((other) => touches(area, other)),
          [area],
        );
      }
    };
    fc.assert(fc.property(size, fc.array(pick), holds), { seed: 1, numRuns: 60 });
    assert.ok(checked > 100, `only ${checked} fields were checked`);
  });

  it('names a value as a template does, or not at all', () => {
    assert.equal(nameOf(['days', 0, 'PM2.5', 'a b']), 'payload.days[0]["PM2.5"]["a b"]');
    for (const key of ['a}}b', 'constructor', 'x'.repeat(300)]) assert.equal(nameOf([key]), undefined);
  });
});

describe('the words of a field', () => {
  const size = '16x2';

  it('keep what tells a long name from its neighbours', () => {
    const names = ['First floor east bedroom', 'First floor west bedroom', 'First floor landing'];
    const home = names.map((name, n) =>
      entity(`sensor.t${n}`, '20', `${name} temperature`, { unit_of_measurement: '°C' }),
    );
    const shown = home.map(({ topic }) => click(home, [[topic]], { size }).after());
    assert.deepEqual(shown, ['East bed 20.0°C', 'West bed 20.0°C', 'Landing 20.0°C']);
  });

  it('are measured as the glass spells them', () => {
    const { after } = click(
      [{ topic: 'z/北京', payload: { temperature: 1 } }],
      [['z/北京', 'payload.temperature']],
    );
    assert.equal(after({ topic: 'z/北京', payload: { temperature: -12.6 } }), 'BeiJing -12.6°C');
  });

  it("follow the display's language", () => {
    const window = [entity('binary_sensor.w', 'on', 'Bad', { device_class: 'window' })];
    const shown = ['de', 'pt-BR', 'fr', 'ja'].map((language) => shownFor(window, 'payload', { language }));
    assert.deepEqual(shown, ['Bad Offen', 'Bad Aberto', 'Bad Ouvert', 'Bad Open']);
  });

  it('are all there in every language', () => {
    for (const [language, words] of Object.entries(LANGUAGES))
      assert.equal(words.split(/,\s+/).length, WORDS.length, language);
  });
});
