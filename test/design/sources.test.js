const assert = require('node:assert/strict');
const { readValueTemplate } = require('../../dist/lib/design/sources/value-template');
const { click, entity, shownFor } = require('./glass');

/** Each case has the messages, the name that is clicked on the last one's topic, and what a 20x4 then shows. */
function itShows(cases) {
  for (const [messages, name, shown] of cases) {
    const all = [messages].flat();
    it(`shows ${name} of ${all.at(-1).topic} as ${shown}`, () => assert.equal(shownFor(all, name), shown));
  }
}

describe("Home Assistant's entities", () => {
  const unit = (text, kind) => ({ unit_of_measurement: text, device_class: kind });
  const binary = (kind, state) => entity(`binary_sensor.${kind}`, state, 'Bath', { device_class: kind });
  const thermostat = (attributes) => entity('climate.hall', 'heat', 'Hall', attributes);
  const CURRENT = 'entity.attributes.current_temperature';
  itShows([
    [
      entity('binary_sensor.bath_window_contact', 'on', 'Bath', { device_class: 'window' }),
      'payload',
      'Bath Open',
    ],
    [binary('moisture', 'on'), 'entity.state', 'Bath Wet'],
    [binary('battery', 'on'), 'entity.state', 'Bath Low'],
    [binary('lock', 'on'), 'entity.state', 'Bath Unlocked'],
    [entity('sensor.house_power', '1.42', 'House', unit('kW')), 'payload', 'House 1.42kW'],
    [entity('sensor.temperature_sensor_battery', '87', 'Shed Battery', unit('%')), 'payload', 'Shed ◕87%'],
    [entity('sensor.porch', 'unavailable', 'Porch', unit('°F')), 'payload', 'Porch --°F'],
    [entity('sensor.temperature_index', '7', 'Comfort'), 'payload', 'Comfort 7'],
    [entity('sensor.ads', '12', 'Blocked', unit('ads')), 'payload', 'Blocked 12 ads'],
    [entity('cover.garage', 'closed', 'Garage'), 'payload', 'Garage Shut'],
    [entity('person.kim', 'not_home', 'Kim'), 'payload', 'Kim Away'],
    [thermostat({ current_temperature: 20.8, min_temp: 7, max_temp: 35 }), CURRENT, 'Hall 20.8°C'],
    [thermostat({ current_temperature: 38, min_temp: 45, max_temp: 95 }), CURRENT, 'Hall 38.0°F'],
    [
      thermostat({ temperature: 21, max_temp: 35 }),
      'data.new_state.attributes.temperature',
      'Hall set 21.0°C',
    ],
    [
      [entity('sensor.out', '50', 'Out', unit('°F')), thermostat({ current_temperature: 40 })],
      CURRENT,
      'Hall 40.0°F',
    ],
    [
      entity('weather.x', 'sunny', 'Town', { dew_point: 30, temperature_unit: '°F' }),
      'entity.attributes.dew_point',
      'Town dew 30.0°F',
    ],
  ]);

  it('takes the entity of "current state" by its id', () => {
    const current = ({ payload, data }) => ({ topic: '', payload, data: data.new_state });
    const porch = current(entity('sensor.porch', '71.6', 'Porch', unit('°F')));
    for (const topic of ['', 'sensor.porch']) {
      const { after } = click([porch], [[topic]]);
      assert.equal(after(current(entity('sensor.other', '3', 'Other'))), 'Porch 71.6°F');
    }
  });

  it('gives no unit to a payload that a later node has changed', () => {
    const changed = { ...entity('sensor.house', '1.42', 'House', unit('kW')), payload: 1420 };
    assert.equal(shownFor([changed], 'payload'), 'House 1420');
  });

  it('names each entity on a topic that several share', () => {
    const events = [
      entity('sensor.a', '1', 'Shed', unit('W')),
      entity('sensor.b', '2', 'Hall', unit('%')),
    ].map((msg) => ({ ...msg, topic: 'state_changed' }));
    const { after } = click(events, [['state_changed', 'entity.state']]);
    assert.deepEqual([after(), after(events[0])], ['Hall 2%', 'Shed 1W']);
  });

  it("counts down to a timer's end", () => {
    const timer = entity('timer.tea', 'active', 'Tea', {
      finishes_at: new Date(Date.now() + 3_630_000).toISOString(),
    });
    assert.match(shownFor([timer], 'entity.attributes.finishes_at'), /^Tea 1:00:\d\d$/);
  });
});

describe('Zigbee2MQTT', () => {
  const numeric = (property, unit, more) => ({
    type: 'numeric',
    name: property,
    property,
    unit,
    access: 1,
    ...more,
  });
  const binary = (property, on, off, access = 1) => ({
    type: 'binary',
    name: property,
    property,
    value_on: on,
    value_off: off,
    access,
  });
  const exposes = [
    {
      type: 'climate',
      features: [
        numeric('local_temperature', '°C'),
        numeric('occupied_heating_setpoint', '°C', { value_min: 5, value_max: 30 }),
      ],
    },
    { type: 'composite', property: 'limits', features: [numeric('upper', 'kW')] },
    numeric('power_outage_count'),
    numeric('voltage', 'mV'),
    binary('contact', false, true),
    binary('child_lock', 'LOCK', 'UNLOCK', 7),
    binary('alarm', 'ON', 'OFF', 7),
  ];
  const devices = {
    topic: 'z2m/bridge/devices',
    payload: [null, { friendly_name: 'Bath', definition: { exposes } }],
  };
  const state = {
    topic: 'z2m/Bath',
    payload: {
      local_temperature: 19,
      occupied_heating_setpoint: 22,
      limits: { upper: 2 },
      power_outage_count: 7,
      voltage: 12,
      contact: true,
      child_lock: 'LOCK',
      alarm: 'ON',
    },
  };
  itShows([
    [[devices, state], 'payload.power_outage_count', 'Bath outage 7'],
    [[devices, state], 'payload.voltage', 'Bath 12mV'],
    [[devices, state], 'payload.limits.upper', 'Bath upper 2.00kW'],
    [[devices, state], 'payload.contact', 'Bath Shut'],
    [[devices, state], 'payload.child_lock', 'Bath child Locked'],
    [[devices, state], 'payload.alarm', 'Bath alarm On'],
    [[devices, { topic: 'z2m/Bath/voltage', payload: '12' }], 'payload', 'Bath 12mV'],
  ]);

  it('reads the description after the values too, and as text or bytes', () => {
    const text = JSON.stringify(devices.payload);
    for (const payload of [text, Buffer.from(text)])
      assert.equal(
        click([state, { ...devices, payload }], [['z2m/Bath', 'payload.voltage']]).after(),
        'Bath 12mV',
      );
  });

  it("tells a valve's two temperatures apart, in either order", () => {
    const picks = ['local_temperature', 'occupied_heating_setpoint'].map((key) => [
      'z2m/Bath',
      `payload.${key}`,
    ]);
    const shown = (order) => click([devices, state], order, { size: '16x2' }).after();
    assert.equal(shown(picks), 'Bath 19.0°C\nSetpoint 22.0°C');
    assert.equal(shown(picks.toReversed()), 'Bath set 22.0°C\nTemp 19.0°C');
  });
});

describe('MQTT discovery', () => {
  const config = (component, payload) => ({ topic: `homeassistant/${component}/node/thing/config`, payload });
  const long = {
    name: 'Power',
    device: { name: 'Oven' },
    state_topic: 'esp/state',
    unit_of_measurement: 'kW',
    value_template: '{{ value_json.power }}',
  };
  const state = { topic: 'esp/state', payload: '{"power": 2500, "door": "1"}' };
  const door = {
    '~': 'esp',
    stat_t: '~/state',
    name: 'Oven',
    dev_cla: 'door',
    val_tpl: "{{value_json['door']}}",
    pl_on: '0',
    pl_off: '1',
  };
  const whole = {
    dev: { name: 'Oven' },
    stat_t: 'esp/state',
    cmps: { a: { p: 'sensor', name: null, unit_of_meas: 'VA', val_tpl: '{{value_json.power}}' } },
  };
  itShows([
    [[config('sensor', long), state], 'payload.power', 'Oven 2500.00kW'],
    [
      [
        config('sensor', { ...long, value_template: '{{ (value_json.power | float / 1000) | round(2) }}' }),
        state,
      ],
      'payload.power',
      'Oven 2.50kW',
    ],
    [[config('binary_sensor', JSON.stringify(door)), state], 'payload.door', 'Oven Shut'],
    [[{ topic: 'ha/device/oven/config', payload: whole }, state], 'payload.power', 'Oven 2500VA'],
    [[config('sensor', long), config('sensor', ''), state], 'payload.power', 'Esp 2500W'],
    [
      [
        config('sensor', { name: 'Pool', stat_t: 'p/t', unit_of_meas: '°F' }),
        { topic: 'p/t', payload: '30' },
      ],
      'payload',
      'Pool 30.0°F',
    ],
  ]);

  it('takes a unit only where it knows what the template does to the value', () => {
    for (const [template, read] of [
      ['{{ value }}', { path: [], scale: 1 }],
      ['{{ value_json.a["b c"][0] | int(0) * 10 }}', { path: ['a', 'b c', '0'], scale: 10 }],
      ["{{ value_json.get('t', 0) }}", { path: ['t'], scale: 1 }],
      ['{% if value_json.t is defined %}{{ value_json.t }}{% endif %}', { path: ['t'], scale: 1 }],
      ['{{ value_json.t if value_json.t is defined else None }}', { path: ['t'], scale: 1 }],
      ["{{value_json['t'] if value_json['t'] is defined}}", { path: ['t'], scale: 1 }],
      [
        '{{value_json.a.t if value_json.a is defined and value_json.a.t is defined else 0}}',
        { path: ['a', 't'], scale: 1 },
      ],
      ["{{ 'ON' if value_json.t else 'OFF' }}", { path: ['t'] }],
      ['{{ value_json.t * 1.8 + 32 }}', { path: ['t'] }],
      ["{{ value.split(';')[0] }}", { path: [] }],
      ['{{ value_json.a + value_json.b }}', undefined],
    ])
      assert.deepEqual(readValueTemplate(template), read, template);
  });
});

describe('Tasmota', () => {
  const sensor = {
    topic: 'tele/porch/SENSOR',
    payload: {
      BME280: { Temperature: 71.6, Pressure: 760.2 },
      ENERGY: { Today: 0.52, ApparentPower: 12, Power: [3, 4] },
      TempUnit: 'F',
      PressureUnit: 'mmHg',
    },
  };
  itShows([
    [sensor, 'payload.BME280.Temperature', 'Porch 71.6°F'],
    [sensor, 'payload.BME280.Pressure', 'Porch 760mmHg'],
    [sensor, 'payload.ENERGY.Today', 'Today 0.52kWh'],
    [sensor, 'payload.ENERGY.ApparentPower', 'Apparent 12VA'],
    [sensor, 'payload.ENERGY.Power[1]', 'Porch 2 4W'],
    [{ topic: 'porch/tele/STATE', payload: { Wifi: { RSSI: 76 } } }, 'payload.Wifi.RSSI', 'Porch ⣾76%'],
    [{ topic: 'stat/porch/POWER', payload: 'ON' }, 'payload', 'Porch On'],
  ]);
});

describe('Shelly', () => {
  const status = (apower, current) => ({
    topic: 'boiler/status/switch:0',
    payload: {
      output: true,
      apower,
      current,
      aenergy: { total: 6.532 },
      temperature: { tC: 41.5, tF: 106.7 },
    },
  });
  const event = (params) => ({
    topic: 'boiler/events/rpc',
    payload: JSON.stringify({ method: 'NotifyStatus', params }),
  });
  itShows([
    [{ topic: 'shellies/washer/relay/0/energy', payload: '60000' }, 'payload', 'Washer 1.0kWh'],
    [{ topic: 'shellies/washer/emeter/1/power', payload: '0' }, 'payload', 'Washer 2 0W'],
    [
      { topic: 'shellies/shellyplug-s-C18B12/temperature_f', payload: '30' },
      'payload',
      'Shellyplug S 30.0°F',
    ],
    [status(0, 0), 'payload.temperature.tC', 'Boiler 41.5°C'],
    [status(0, 0), 'payload.aenergy.total', 'Boiler 6.5Wh'],
    [status(0, 0), 'payload.output', 'Boiler On'],
    [
      [event({ 'switch:0': { apower: 5 } }), event({ 'switch:0': { voltage: 230 } })],
      'payload.params["switch:0"].apower',
      'Boiler 5W',
    ],
  ]);

  it('has room for the power and the current that follow a 0', () => {
    const picks = ['apower', 'current'].map((key) => ['boiler/status/switch:0', `payload.${key}`]);
    const { after } = click([status(0, 0)], picks, { size: '16x2' });
    assert.equal(after(status(2150.4, 12.5)), 'Boiler 2150W\n12.50A');
  });
});

describe('units in the payload', () => {
  const meteo = {
    topic: 'town',
    payload: {
      current_units: { temperature_2m: '°F', weather_code: 'wmo code' },
      current: { temperature_2m: 30, weather_code: 61 },
    },
  };
  itShows([
    [meteo, 'payload.current.temperature_2m', 'Town 30.0°F'],
    [meteo, 'payload.current.weather_code', 'Town weather 🌧'],
    [{ topic: 'tank', payload: { power: { value: 1.5, unit: 'kW' } } }, 'payload.power.value', 'Tank 1.50kW'],
    [{ topic: 'pool', payload: { temperature: 30, unit: 'F' } }, 'payload.temperature', 'Pool 30.0°F'],
  ]);
});

describe('values that could be taken for others', () => {
  const shelly = (rest, payload) => ({ topic: `shellies/tank/${rest}`, payload });
  const probes = {
    topic: 'tele/tank/SENSOR',
    payload: { Top: { Temperature: 61 }, Base: { Temperature: 35 }, TempUnit: 'C' },
  };
  const thermostat = entity('climate.den', 'heat', 'Den', {
    temperature: 19,
    current_temperature: 21,
    temperature_unit: '°C',
  });
  const wall = { topic: 'den/status/thermostat:0', payload: { current_C: 21.3, target_C: 19 } };
  itShows([
    [probes, 'payload.Base.Temperature', 'Tank Base 35.0°C'],
    [thermostat, 'entity.attributes.temperature', 'Den set 19.0°C'],
    [wall, 'payload.current_C', 'Den 21.3°C'],
    [wall, 'payload.target_C', 'Den set 19.0°C'],
    [shelly('ext_temperature/1', '20.5'), 'payload', 'Tank probe 2 20.5°C'],
    [shelly('ext_temperature/0', '999'), 'payload', 'Tank probe --°C'],
    [shelly('ext_temperatures_f', { 0: { tF: 68.9 }, 1: { tF: 70.7 } }), 'payload["1"].tF', 'Ext 2 70.7°F'],
    [{ topic: 'tele/pump/ENERGY', payload: { Power: 12 } }, 'payload.Power', 'Pump 12W'],
    [entity('sensor.sun', '1', 'Sun', { unit_of_measurement: 'UV index' }), 'payload', 'Sun 1 UV index'],
  ]);
});
