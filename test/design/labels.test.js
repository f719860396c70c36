const assert = require('node:assert/strict');
const { click, entity } = require('./glass');

const size = '16x2';
const PROBLEM = { device_class: 'problem' };
const unit = (unit_of_measurement, device_class) => ({ unit_of_measurement, device_class });

/** A home from rows of `[name, state, attributes, domain]`. */
const homeOf = (...rows) =>
  rows.map(([name, state, attributes, domain], n) =>
    entity(
      `${domain ?? (/^(on|off)$/.test(state) ? 'binary_sensor' : 'sensor')}.e${n}`,
      state,
      name,
      attributes,
    ),
  );

/** What one click on each entity shows, each time on an empty glass. */
const shownIn = (home, display = { size }) =>
  home.map(({ topic }) => click(home, [[topic]], display).after());

describe("an entity's label", () => {
  it('keeps what the value is before whose it is', () => {
    const home = homeOf(
      ['Pantry Light Overheated', 'off'],
      ['Tumble dryer Cycles', '19'],
      ['House Guest Away', 'on'],
      ['House Cleaning', 'off'],
    );
    assert.deepEqual(shownIn(home), ['Overheated Off', 'Cycles 19', 'House Away On', 'House Cleani Off']);
  });

  it('keeps the words that make a switch another thing than its device', () => {
    const shown = (name) => shownIn(homeOf([name, 'on']))[0];
    assert.equal(shown('Yard Motion Enabled'), 'Yard Motion On');
    assert.equal(shown('Mac Audio Output In Use'), 'Mac Output On');
    assert.equal(shown("Alarm paused (it won't come back by itself)"), 'Alarm paused On');
  });

  it('keeps whose it is where the unit or the state says the rest, also in other languages', () => {
    const home = homeOf(
      ['Terrace motion sensor Temperature', '10.2', unit('°C')],
      ['Forno Tensione', '230', unit('V')],
      ['Couloir Occupation', 'off', { device_class: 'occupancy' }],
    );
    assert.deepEqual(shownIn(home), ['Terrace 10.2°C', 'Forno 230.0V', 'Couloir Clear']);
  });

  it('takes the row above where one row would leave a doubt, and no more than one row where it need not', () => {
    const home = homeOf(
      ['Pantry Light Overheated', 'off', PROBLEM],
      ['Landing Light Overheated', 'on', PROBLEM],
    );
    assert.deepEqual(shownIn(home), ['Pantry Overheate\nOK', 'Landing Overheat\nProblem']);
    assert.deepEqual(shownIn(home, { size: '40x2' }), ['Pantry Overheated OK', 'Landing Overheated Problem']);
  });

  it('stays in one row where it is dropped on a cell, or where no two rows are free', () => {
    const home = homeOf(['Gate Last activity', new Date(Date.now() - 330_000).toISOString()], ['Gate', 'on']);
    assert.deepEqual(click(home, [['sensor.e0']], { size }).lines, ['Gate activity', '5 min ago']);
    const dropped = click(home, [['sensor.e0', 'payload', { top: 1, left: 0 }]], { size });
    assert.deepEqual(dropped.lines, ['', 'Gate 5 min ago']);
    const second = click(home, [['binary_sensor.e1'], ['sensor.e0']], { size });
    assert.deepEqual(second.lines, ['Gate On', 'Gate 5 min ago']);
  });

  it('gets room from the decimals of a large value, which still fits with its unit', () => {
    const charged = (state) => entity('sensor.e', state, 'Wall charger Session energy', unit('kWh'));
    const { after } = click([charged('16.3')], [['sensor.e']], { size });
    assert.equal(after(), 'Session  16.3kWh');
    assert.equal(after(charged('54321.12')), 'Session 54321kWh');
  });

  it('keeps a number with its word, and a word that a person wrote in one piece', () => {
    const home = homeOf(
      ['Lawn Zone 1 Watering', 'off'],
      ['Lawn Zone 2 Watering', 'off'],
      ['WallPanel update', 'off', {}, 'update'],
    );
    assert.deepEqual(shownIn(home, { size: '20x4' }), [
      'Zone 1 Watering Off',
      'Zone 2 Watering Off',
      'WallPanel OK',
    ]);
  });

  it('has a serial number only where nothing else tells two devices apart', () => {
    const probe = (serial) => [`Probe ${serial} temperature`, '21', unit('°C')];
    assert.deepEqual(shownIn(homeOf(probe('7bb34c05'))), ['Probe 21.0°C']);
    assert.deepEqual(shownIn(homeOf(probe('7bb34c05'), probe('a4b34c05'))), [
      'Probe 7bb34c05\n21.0°C',
      'Probe a4b34c05\n21.0°C',
    ]);
  });

  it('stays in view over a text that is longer than the glass', () => {
    const home = homeOf(['Phone Trigger', 'Significant Location Change']);
    assert.deepEqual(shownIn(home), ['Phone Trigger\nSignificant Loca']);
  });

  it('is its name also where its state is JSON', () => {
    assert.deepEqual(shownIn(homeOf(['Remote', '{"a":1}', {}, 'input_text'])), ['Remote {"a":1}']);
  });
});

describe('a time that somebody has set', () => {
  it('shows as it was set, and not as an age', () => {
    const set = (state) => shownIn(homeOf(['Wake', state, {}, 'input_datetime']), { size: '20x4' })[0];
    assert.equal(set('06:30:00'), 'Wake 06:30');
    assert.equal(set('2021-03-09'), 'Wake 9 Mar');
    assert.equal(set('2021-03-09 06:30:00'), 'Wake 9 Mar 06:30');
  });
});

describe("a Zigbee value's label", () => {
  it('is told from a like name on another device', () => {
    const home = [
      { topic: 'z/Greenhouse', payload: { sampling_interval: 7 } },
      { topic: 'z/Conservatory', payload: { measurement_interval: 7 } },
    ];
    assert.equal(
      click(home, [['z/Greenhouse', 'payload.sampling_interval']], { size }).after(),
      'Sampling 7',
    );
  });
});
