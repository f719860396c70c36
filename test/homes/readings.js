// Turns what a home's devices say about themselves into messages, and into the readings that one could click.
// A reading has what the judge expects of it: { topic, name, names, unit, values, meaning, message }.
const fs = require('node:fs');
const path = require('node:path');

/** The bits of an expose's `access`. */
const [PUBLISHED, SETTABLE] = [1, 2];
// prettier-ignore
const ROOMS = ['Kitchen', 'Living room plug', 'Upstairs/Bathroom', 'garage_door_2', 'Büro', 'Hall', 'Guest bedroom left', 'Shed'];

/** Everyday values, the first of them to be clicked, for a unit whose range a device leaves open. */
const EVERYDAY = {
  '°C': [21.46, -25.5, 105],
  '°F': [71.6, -13.5, 220],
  '%': [48, 0, 100],
  W: [0, 2150.4, -11000],
  kW: [1.42, -11.25, 44.5],
  kWh: [16.3, 0, 54321.12],
  Wh: [120, 0, 12345678],
  V: [231.2, 3.05, 400],
  A: [0, 12.5, 63.25],
  mV: [2985, 0, 12000],
  lx: [12, 0, 120000],
  ppm: [650, 0, 10000],
  hPa: [1013, 870],
};

/** What on and off mean, from the two systems' own documentation. */
const MEANINGS = {
  open: ['door', 'garage_door', 'opening', 'window', 'contact', 'garage_door_contact', 'window_open'],
  seen: ['motion', 'occupancy', 'sound', 'vibration'],
  wet: ['moisture', 'water_leak'],
  alarm: ['smoke', 'gas', 'carbon_monoxide', 'tamper', 'safety'],
  low: ['battery', 'battery_low'],
  online: ['connectivity'],
  unlocked: ['lock'],
  plugged: ['plug'],
};
const meaningOf = (kind) => Object.keys(MEANINGS).find((meaning) => MEANINGS[meaning].includes(kind));

function numbersOf(unit, min, max, otherwise = [7, 0, 250]) {
  const everyday = EVERYDAY[unit] ?? otherwise;
  const inRange = everyday.filter((value) => value >= (min ?? -Infinity) && value <= (max ?? Infinity));
  return [...inRange, min, max].filter(Number.isFinite);
}

function expected({ type, name, unit = '', access, value_min, value_max, value_on, value_off, values }) {
  if (type === 'numeric') return { unit: unit.trim(), values: numbersOf(unit.trim(), value_min, value_max) };
  if (type === 'enum') return { values: values.slice(0, 1) };
  if (type !== 'binary') return { values: ['abc'] };
  // Zigbee's `window` means different things on different devices.
  const meaning = access & SETTABLE || name === 'window' ? undefined : meaningOf(name);
  return { values: [value_on, value_off], meaning: meaning ?? 'on' };
}

function publishedIn(exposes, holders = []) {
  return exposes.flatMap((expose) => {
    const keys = expose.property ? [...holders, expose.property] : holders;
    if (expose.features) return publishedIn(expose.features, keys);
    return expose.access & PUBLISHED && expose.type !== 'list' ? { keys, expose } : [];
  });
}

const withValue = (holder, [key, ...inner], value) => ({
  ...holder,
  [key]: inner.length > 0 ? withValue(holder[key] ?? {}, inner, value) : value,
});

/** A home from a payload of bridge/devices. The description comes last, as it may on a real broker. */
function zigbeeHome(devices) {
  const messages = [];
  const readings = devices.flatMap(({ friendly_name: device, definition }) => {
    const topic = `zigbee2mqtt/${device}`;
    const published = publishedIn(definition?.exposes ?? []).filter(
      ({ keys }, place, all) => all.findIndex((other) => String(other.keys) === String(keys)) === place,
    );
    const own = published.map(({ keys, expose }) => ({
      keys,
      topic,
      name: `payload${keys.map((key) => `["${key}"]`).join('')}`,
      names: [device, expose.label, ...keys],
      ...expected(expose),
      message: (value) => ({ topic, payload: withValue({}, keys, value) }),
    }));
    messages.push({
      topic,
      payload: own.reduce((payload, { keys, values }) => withValue(payload, keys, values[0]), {}),
    });
    return own;
  });
  return { messages: [...messages, { topic: 'zigbee2mqtt/bridge/devices', payload: devices }], readings };
}

/** A home from a list of entities, each sent as the node "events: state" sends it. */
function homeAssistantHome(entities) {
  const distinct = [...new Map(entities.map((entity) => [entity.entity_id, entity])).values()];
  const readings = distinct.map((entity) => {
    const { entity_id: topic, state, attributes } = entity;
    const unit = (attributes.unit_of_measurement ?? '').trim();
    const isNumber = state !== '' && Number.isFinite(Number(state));
    const isBinary =
      /^(on|off)$/.test(state) &&
      !/^(climate|sensor|media_player|water_heater|select|input_select|input_text)\./.test(topic);
    // Only an entity that can be set has limits. On others, min and max are the lowest and highest that were seen.
    const { min, max } = /^(input_)?number\./.test(topic) ? attributes : {};
    const others = isNumber ? numbersOf(unit, min, max, []).map(String) : [];
    return {
      topic,
      name: 'payload',
      names: [attributes.friendly_name ?? topic.split('.')[1]],
      ...(isNumber && { unit }),
      values: isBinary ? ['on', 'off'] : [state, ...others],
      meaning: isBinary
        ? (topic.startsWith('binary_sensor.') && meaningOf(attributes.device_class)) || 'on'
        : undefined,
      message: (value) => ({
        topic,
        payload: value,
        data: { entity_id: topic, new_state: { ...entity, state: value } },
      }),
    };
  });
  return { messages: readings.map(({ message }, place) => message(distinct[place].state)), readings };
}

/** A file with a list of Home Assistant's entities, or with a payload of zigbee2mqtt/bridge/devices. */
function homeInFile(file) {
  const list = JSON.parse(fs.readFileSync(file, 'utf8'));
  return list.some((entry) => entry.entity_id) ? homeAssistantHome(list) : zigbeeHome(list);
}

/** A home for each device that Zigbee2MQTT knows. Devices that expose the same make one home, which counts for all. */
function zigbeeCatalogue() {
  const { prepareDefinition } = require('zigbee-herdsman-converters');
  const folder = path.join(path.dirname(require.resolve('zigbee-herdsman-converters')), 'devices');
  const counts = new Map();
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.js') && name !== 'index.js')) {
    for (const { exposes } of require(path.join(folder, file)).definitions.map(prepareDefinition)) {
      const all = typeof exposes === 'function' ? exposes({ isDummyDevice: true }, {}) : exposes;
      const text = JSON.stringify(all, (key, value) => (key === 'description' ? undefined : value));
      counts.set(text, (counts.get(text) ?? 0) + 1);
    }
  }
  return [...counts].map(([text, count], place) => ({
    ...zigbeeHome([
      { friendly_name: ROOMS[place % ROOMS.length], definition: { exposes: JSON.parse(text) } },
    ]),
    count,
  }));
}

module.exports = { homeInFile, zigbeeCatalogue };
