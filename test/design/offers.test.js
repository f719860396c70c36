const assert = require('node:assert/strict');
const { sharedPattern } = require('../../dist/lib/design/offers/topic-pattern');
const { statesIn } = require('../../dist/lib/design/states');
const { offersFor } = require('../../dist/lib/design/suggest-field');
const { entity, linesOf } = require('./glass');

const display = { size: '20x4', timeZone: 'UTC' };

/** `find` gives the first offer that fits a description, and `shown` its glass after further messages. */
function offered(samples, ...picks) {
  const offers = offersFor({
    samples,
    display,
    taken: [],
    picks: picks.map(([topic, name]) => ({ topic, name })),
  });
  const find = (kind, fits = () => true) => offers.find((offer) => offer.kind === kind && fits(offer));
  const shown = ({ field }, ...later) =>
    linesOf([field], [...samples, ...later], display)
      .filter(Boolean)
      .join('\n');
  return { offers, find, shown };
}
const isExact = ({ pattern }) => !pattern;

describe('what one value offers', () => {
  const meter = (payload) => ({ topic: 'meter', payload });

  it('asks for a unit that nothing supports, and has room for each', () => {
    const { offers, shown } = offered(
      [meter({ power_delivered: 0.35 })],
      ['meter', 'payload.power_delivered'],
    );
    const { field, guess } = offers[0];
    assert.equal(guess.unit, '');
    const present = guess.choices.find(({ unit }) => unit === '').text;
    const each = guess.choices.map(({ text }) =>
      shown({ field: { ...field, template: field.template.replace(present, text) } }),
    );
    assert.deepEqual(each, ['Delivered 0.35W', 'Delivered 0.35kW', 'Delivered 0.35']);
  });

  it('marks a guessed unit, and none that is known', () => {
    const guessOf = (msg, name) => offered([msg], [msg.topic, name]).offers[0].guess;
    const { unit, choices } = guessOf(meter({ temperature: 20 }), 'payload.temperature');
    assert.deepEqual([unit, choices.map((choice) => choice.unit)], ['°C', ['°C', '°F', '']]);
    assert.equal(guessOf(entity('sensor.t', '20', 'T', { unit_of_measurement: '°C' }), 'payload'), undefined);
  });

  it("has today's lowest and highest, and a trend", () => {
    const shed = (temperature) => ({ topic: 'z/Shed', payload: { temperature } });
    const { offers, shown } = offered([shed(4)], ['z/Shed', 'payload.temperature']);
    const after = offers.map((offer) => shown(offer, shed(-2), shed(9), shed(7)));
    assert.deepEqual(after, ['Shed 7.0°C', 'Shed min -2.0°C', 'Shed max 9.0°C', 'Shed ↑']);
  });

  it('has its states under their words', () => {
    const { offers } = offered(
      [{ topic: 'z/door', payload: { contact: true } }],
      ['z/door', 'payload.contact'],
    );
    const states = [
      { value: 'false', word: 'Open' },
      { value: 'true', word: 'Shut' },
    ];
    assert.deepEqual(offers[0].states, states);
    assert.deepEqual(statesIn(offers[0].field.template, true), states.toReversed());
  });

  it("reads a template's states in the spelling that has come", () => {
    const values = (template, sample) =>
      statesIn(template, sample).map(({ value, word }) => `${value}=${word}`);
    assert.deepEqual(values('{{topic}} {{entity.name}} {{payload|onoff}}', 'OFF'), ['on=On', 'off=Off']);
    assert.deepEqual(values('{{payload|onoff("Wet", "Dry")}}', 0), ['1=Wet', '0=Dry']);
    assert.deepEqual(values('{{payload|map("heat", "Warm", 2, "Two", "?")}}'), ['heat=Warm', '2=Two']);
    assert.deepEqual(values('{{payload|add(1)|onoff}} {{payload|onoff'), []);
  });
});

describe('what several values offer', () => {
  const opening = (name, state, kind = 'window') =>
    entity(`binary_sensor.${name.toLowerCase()}_contact`, state, name, { device_class: kind });
  const battery = (name, level) => ({ topic: `zigbee2mqtt/${name}`, payload: { battery: level } });

  it('finds the pattern that topics share', () => {
    for (const [pattern, ...topics] of [
      ['binary_sensor.*_window', 'binary_sensor.bath_window', 'binary_sensor.bed_room_window'],
      ['home/+/temp', 'home/bath/temp', 'home/bed/temp'],
      ['shelly-*/status', 'shelly-a1/status', 'shelly-a2/status'],
      ['z/#', 'z/up/bath', 'z/shed'],
      ['#', 'solar', 'load'],
    ])
      assert.equal(sharedPattern(topics), pattern);
  });

  it('names and counts the open windows, also one that is added later', () => {
    const home = [
      opening('Bath', 'on'),
      opening('Kitchen', 'on'),
      opening('Hall', 'off'),
      opening('Front', 'on', 'door'),
    ];
    const { find, shown } = offered(home, ...home.slice(0, 2).map(({ topic }) => [topic, 'entity.state']));
    assert.deepEqual(find('namesOn').pattern, {
      topic: 'binary_sensor.*_contact',
      alsoTakes: ['binary_sensor.hall_contact'],
    });
    assert.equal(shown(find('namesOn')), 'Open: Bath, Kitchen');
    assert.equal(shown(find('namesOn'), opening('Bath', 'off'), opening('Kitchen', 'off')), 'All shut');
    const bathIsGone = opening('Bath', 'unavailable');
    assert.equal(shown(find('namesOn'), bathIsGone), 'Open: Kitchen');
    assert.equal(shown(find('namesOn'), bathIsGone, opening('Kitchen', 'off')), 'Bath --');
    assert.equal(shown(find('countOn'), opening('Bath', 'off'), opening('Kitchen', 'off')), 'Open 0');
    assert.equal(shown(find('countOn'), bathIsGone, opening('Kitchen', 'off')), 'Open --');
    assert.equal(shown(find('countOn'), opening('Attic', 'on')), 'Open 3');
    assert.equal(shown(find('countOn', isExact), opening('Attic', 'on')), 'Open 2');
  });

  it("counts Zigbee's contacts that are false as open", () => {
    const home = ['Bath', 'Shed'].map((name) => ({
      topic: `z/${name}`,
      payload: { contact: name === 'Bath' },
    }));
    const { find, shown } = offered(home, ['z/Bath', 'payload.contact'], ['z/Shed', 'payload.contact']);
    assert.equal(shown(find('namesOn')), 'Open: Shed');
  });

  it('names the lowest and the highest', () => {
    const home = [
      battery('Bath', 80),
      battery('Shed', 9),
      { topic: 'zigbee2mqtt/Lamp', payload: { state: 'ON' } },
    ];
    const { find, shown } = offered(
      home,
      ['zigbee2mqtt/Bath', 'payload.battery'],
      ['zigbee2mqtt/Shed', 'payload.battery'],
    );
    assert.deepEqual(
      ['lowest', 'highest', 'average'].map((kind) => shown(find(kind))),
      ['Low: Shed 9%', 'High: Bath 80%', 'Avg 45%'],
    );
    assert.equal(shown(find('lowest'), battery('Gate', 7)), 'Low: Gate 7%');
  });

  it('takes watts from kilowatts', () => {
    const power = (name, state, unit) =>
      entity(`sensor.${name.toLowerCase()}`, state, name, { unit_of_measurement: unit });
    const { find, shown } = offered(
      [power('Solar', '1.5', 'kW'), power('Load', '400', 'W')],
      ['sensor.solar', 'entity.state'],
      ['sensor.load', 'entity.state'],
    );
    assert.deepEqual([shown(find('difference')), shown(find('sum'))], ['Solar-Load 1100W', 'Sum 1900W']);
    assert.equal(shown(find('difference'), power('Load', '12000', 'W')), 'Solar-Load -10500W');
  });

  it('offers nothing for values that have nothing in common', () => {
    const home = [{ topic: 'z/a', payload: { temperature: 20, humidity: 50, contact: true } }];
    for (const other of ['humidity', 'contact'])
      assert.deepEqual(offered(home, ['z/a', 'payload.temperature'], ['z/a', `payload.${other}`]).offers, []);
  });
});

describe('what a list offers', () => {
  const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();
  const toCome = ({ onlyToCome }) => onlyToCome;

  it('has a graph and figures of plain numbers', () => {
    const { find, shown } = offered([{ topic: 'rain', payload: [1, 4, 8, 3] }], ['rain', 'payload']);
    const kinds = ['graph', 'first', 'min', 'max', 'sum', 'average', 'count'];
    assert.deepEqual(
      kinds.map((kind) => shown(find(kind))),
      ['▁▄█▃', 'Rain 1', 'Rain min 1', 'Rain max 8', 'Rain sum 16', 'Rain avg 4.00', 'Rain 4'],
    );
    assert.equal(find('graph', toCome), undefined);
  });

  it("keeps this hour's price among those to come", () => {
    const prices = [9, 0.25, 0.5, 0.75].map((total, hour) => ({
      total,
      startsAt: inMinutes(hour * 60 - 90).replace(/:\d\d\.\d+/, ':00'),
    }));
    const { find, shown } = offered([{ topic: 'price', payload: { prices } }], ['price', 'payload.prices']);
    assert.equal(find('graph', toCome).part, 'total');
    assert.match(shown(find('graph', toCome)), /^ ?▁.█$/u);
    assert.equal(shown(find('first', toCome)), 'Price total 0.25');
  });

  it('has a board of departures, without the bus that has left', () => {
    const buses = [
      ['7', 'Zoo', -2],
      ['M10', 'Hauptbahnhof Nord', 8],
      ['7', 'Zoo', 18],
    ].map(([line, to, minutes]) => ({ id: 'x1', line, to, at: inMinutes(minutes) }));
    const { find, shown } = offered([{ topic: 'stop', payload: JSON.stringify(buses) }], ['stop', 'payload']);
    const time = (place) => buses[place].at.slice(11, 16);
    assert.equal(shown(find('rows', toCome)), `${time(1)} M10 Hauptbahnh\n${time(2)} 7   Zoo`);
  });

  it("has the rows of Open-Meteo's columns, and a graph of one of them", () => {
    const daily = {
      time: ['2025-03-09', '2025-03-10'],
      weather_code: [0, 61],
      temperature_2m_max: [12.5, -3],
    };
    const samples = [
      {
        topic: 'town',
        payload: { daily_units: { weather_code: 'wmo code', temperature_2m_max: '°C' }, daily },
      },
    ];
    const whole = offered(samples, ['town', 'payload.daily']);
    assert.equal(whole.shown(whole.find('rows')), 'Sun ☀  12.5°C\nMon 🌧  -3.0°C');
    const one = offered(samples, ['town', 'payload.daily.temperature_2m_max']);
    assert.equal(one.shown(one.find('graph')).trim(), '█▁');
    assert.ok(one.find('graph', toCome));
  });
});
