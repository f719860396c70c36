const assert = require('node:assert/strict');
const fc = require('fast-check');
const { previewPage } = require('../../dist/lib/preview/page');
const { fieldFor } = require('../../dist/lib/design/new-field');
const { nameOf } = require('../../dist/lib/design/value-path');
const { touches } = require('../../dist/lib/screen/area');

const areaOf = ({ topic, row, col, width }) => ({
  topic,
  top: row - 1,
  left: col - 1,
  width: Number(width),
  height: 1,
});

/** Picks values as `[topic, key, value, cell]`, one after the other. A key of `null` picks the whole payload. */
function design(size, picks) {
  const [cols, rows] = size.split('x').map(Number);
  const fields = [];
  const messages = [];
  for (const [topic, key, value, at] of picks) {
    const room = { cols, rows, taken: fields.map(areaOf) };
    const field = fieldFor({ topic, path: key === null ? [] : [key], value }, room, Date.now(), at);
    if (field) fields.push(field);
    messages.push({ topic, payload: key === null ? value : { [key]: value } });
  }
  const sources = [{ id: 'screen', type: 'lcd-screen', settings: { fields }, messages }];
  const { snapshot, errors } = previewPage({ display: { size }, sources, glyphs: [] });
  assert.deepEqual(errors, []);
  return { fields, lines: snapshot.lines.map((line) => line.trimEnd()) };
}

describe('the field for a value that is picked', () => {
  const fiveMinutesAgo = () => Date.now() - 310_000;
  for (const [topic, key, value, shown] of [
    ['zigbee2mqtt/kitchen', 'temperature', 21.46, 'Kitchen 21.5°C'],
    ['zigbee2mqtt/living_room_sensor', 'local_temperature', -3, 'Living room -3.0°C'],
    ['home/garden/temperature', null, '4.5', 'Garden 4.5°C'],
    ['tele/porch/SENSOR', 'tempF', 70.3, 'Porch 70°F'],
    ['z/bath', 'humidity', 48.3, 'Bath 💧48%'],
    ['z/door', 'battery', 80, 'Door ◕80%'],
    ['z/door', 'voltage', 2985, 'Door 2.99V'],
    ['z/plug', 'voltage', 231.2, 'Plug 231V'],
    ['z/door', 'linkquality', 255, 'Door ⣿255'],
    ['z/esp', 'RSSI', -67, 'Esp ⣾-67'],
    ['z/washer', 'power', 1243, 'Washer 1.24kW'],
    ['z/washer', 'energy', 12345.67, 'Washer 12345.7kWh'],
    ['z/lamp', 'state', 'ON', 'Lamp On'],
    ['z/lamp', 'color_temp', 370, 'Color temp 370'],
    ['z/Front door', 'contact', true, 'Front door Shut'],
    ['z/hall', 'occupancy', true, 'Hall Motion'],
    ['z/sink', 'water_leak', false, 'Sink Dry'],
    ['z/shed', 'last_seen', () => new Date(fiveMinutesAgo()).toISOString(), 'Shed 5 min ago'],
    ['z/shed', 'last_seen', fiveMinutesAgo, 'Shed 5 min ago'],
    ['z/shed', 'updated', () => Math.floor(fiveMinutesAgo() / 1000), 'Shed 5 min ago'],
    ['z/shed', 'temperature', null, 'Shed --°C'],
    ['nas', 'ip', '192.168.100.120', 'Ip 192.168.100.120'],
    ['nas', 'free', 1234567890123, 'Free 1.2 TB'],
    ['player', 'artist', 'Pink Floyd', 'Pink Floyd'],
    ['pi', 'uptime', 273600, 'Uptime 3d 4h'],
    ['home/weather', 'condition', 'rainy', '🌧 rainy'],
    ['air', 'PM2.5', 7.25, 'PM2.5 7.3'],
    ['', null, 'Hello', 'Hello'],
    ['C#/a+b', 'count', 3, 'Count 3'],
    ['z/{{odd}}', 'temperature', 1, 'Odd 1.0°C'],
  ]) {
    it(`shows ${key ?? 'the payload'} of "${topic}" as ${shown}`, () => {
      const given = typeof value === 'function' ? value() : value;
      assert.equal(design('40x2', [[topic, key, given]]).lines[0], shown);
    });
  }

  it('puts the values of one device side by side, under one label', () => {
    const { lines } = design('20x4', [
      ['z/Kitchen', 'temperature', 21.5],
      ['z/Shed', 'temperature', 4.5],
      ['z/Kitchen', 'humidity', 48],
      ['z/Shed', 'battery', 80],
    ]);
    assert.deepEqual(lines, ['Kitchen 21.5°C 💧48%', 'Shed 4.5°C  ◕80%', '', '']);
  });

  it('goes under its device where the row is full, which leaves room for another', () => {
    const { lines } = design('16x2', [
      ['z/Kitchen', 'temperature', 21.5],
      ['z/Kitchen', 'humidity', 48],
      ['z/Out', 'temperature', 14.5],
    ]);
    assert.deepEqual(lines, ['Kitchen 21.5°C', '💧48%  Out 14.5°C']);
  });

  it('shortens the label, then leaves it out, and then says that there is no room', () => {
    const { lines, fields } = design('16x1', [
      ['z/Conservatory', 'temperature', 21.5],
      ['z/Shed', 'temperature', 4.5],
    ]);
    assert.deepEqual([lines, fields.length], [['Conservat 21.5°C'], 1]);
    assert.deepEqual(design('8x1', [['z/Kitchen', 'temperature', 21.5]]).lines, ['21.5°C']);
  });

  it('lands where it is dropped, with as much of its label as fits', () => {
    const drop = (top, left) => design('16x2', [['z/Kitchen', 'temperature', 21.5, { top, left }]]).lines;
    assert.deepEqual(drop(1, 1), ['', ' Kitchen 21.5°C']);
    assert.deepEqual(drop(0, 5), ['     Kitc 21.5°C', '']);
    assert.deepEqual(drop(0, 15), ['          21.5°C', '']);
  });

  it('never overlaps, leaves the glass or makes a bad field, whatever the names are', () => {
    const name = fc.oneof(
      fc.string({ unit: 'grapheme' }),
      fc.string(),
      fc.constantFrom('temperature', 'battery', 'state'),
    );
    const pick = fc.tuple(name, name, fc.oneof(fc.double(), fc.string(), fc.boolean()));
    const size = fc.constantFrom('8x1', '16x2', '20x4', '40x4');
    const holds = (panel, picks) => {
      const areas = design(panel, picks).fields.map(areaOf);
      for (const area of areas) {
        assert.ok(area.left + area.width <= parseInt(panel));
        assert.deepEqual(
          areas.filter((other) => touches(area, other)),
          [area],
        );
      }
    };
    fc.assert(fc.property(size, fc.array(pick), holds), { seed: 1, numRuns: 60 });
  });

  it('names a value as a template does, or not at all', () => {
    assert.equal(nameOf(['days', 0, 'PM2.5', 'a b']), 'payload.days[0]["PM2.5"]["a b"]');
    for (const key of ['a}}b', 'constructor', 'x'.repeat(300)]) assert.equal(nameOf([key]), undefined);
  });
});
