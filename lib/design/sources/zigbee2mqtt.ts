// Zigbee2MQTT, whose retained message on <base>/bridge/devices says what each device exposes.
import { isList, type Raw } from '../../base/values';
import { keyOf, type Described, type Description, type DeviceSource } from '../description';
import { binaryKindOf, binaryStates, namedStates } from '../state-words';
import { decimalsOfStep, numberIn, optionsIn, recordIn, recordsIn, textIn } from './parts';

const DEVICES = '/bridge/devices';
const BRIDGE =
  /\/bridge\/(devices|groups|info|logging|log|state|health|event|config|extensions|converters|definitions|(config|request|response)\/.+)$/;
/** The bit of `access` which says that a value can be set. */
const SETTABLE = 2;
const MAX_DEPTH = 4;

/** The units that nearly all devices use, for when their descriptions haven't come. */
const USUAL_UNITS: Partial<Record<string, string[]>> = {
  power: ['W', 'kW'],
  energy: ['kWh', 'Wh'],
  current: ['A', 'mA'],
  battery: ['%', 'V'],
};

function describeExpose(expose: Raw, path: readonly string[], holder: Raw): Description {
  const property = path.at(-1) ?? '';
  const key = textIn(expose.name) ?? property;
  const label = textIn(expose.label) ?? key;
  // A device with two relays labels both "State". Their properties have the name, and what tells them apart.
  const own = property.includes(key) ? property.replace(key, () => ` ${label} `) : `${label} ${property}`;
  const name = [...path.slice(0, -1), own].join(' ');
  if (expose.type === 'binary') {
    // A value that can be set, such as smoke_alarm, switches a feature on. It doesn't report a fire.
    const kind = Number(expose.access) & SETTABLE ? undefined : binaryKindOf(key);
    const [on = 'true', off = 'false'] = [textIn(expose.value_on), textIn(expose.value_off)];
    return { name, unit: '', states: binaryStates(kind, on, off), options: [on, off] };
  }
  const options = optionsIn(expose.values);
  const hasNamedStates = key.endsWith('state') && (holder.type === 'cover' || holder.type === 'lock');
  return {
    name,
    unit: textIn(expose.unit) ?? '',
    min: numberIn(expose.value_min),
    max: numberIn(expose.value_max),
    decimals: decimalsOfStep(expose.value_step),
    options,
    states: hasNamedStates && options ? namedStates(options) : undefined,
  };
}

/** A light or a thermostat only groups its features. A composite also has a property, which holds them. */
function exposed(holder: Raw, exposes: unknown, path: string[], depth = 0): [string[], Description][] {
  if (depth > MAX_DEPTH) return [];
  return recordsIn(exposes).flatMap((expose) => {
    const property = textIn(expose.property);
    const own = property === undefined ? path : [...path, property];
    if (expose.features) return exposed(expose, expose.features, own, depth + 1);
    return property === undefined ? [] : [[own, describeExpose(expose, own, holder)]];
  });
}

export const zigbee2mqtt: DeviceSource = {
  isChatter: (topic) => BRIDGE.test(topic),

  digest(topic, payload) {
    const devices = topic.endsWith(DEVICES) ? payload() : undefined;
    if (!isList(devices)) return undefined;
    // Most devices of a home expose the same few things, so each description is kept once.
    const kept = new Map<string, Description>();
    return recordsIn(devices).flatMap(({ friendly_name: friendlyName, definition }) => {
      const device = textIn(friendlyName);
      if (!device) return [];
      const stateTopic = `${topic.slice(0, -DEVICES.length)}/${device}`;
      return exposed({}, recordIn(definition).exposes, []).map(([path, made]): Described => {
        const text = JSON.stringify(made);
        const description = kept.get(text) ?? made;
        kept.set(text, description);
        return { topic: stateTopic, key: keyOf(path), device, description };
      });
    });
  },

  describe({ message: { topic }, path }, home) {
    // With the setting `output: attribute`, each value has a topic of its own under the device's.
    const lastSlash = topic.lastIndexOf('/');
    const [device, key] =
      path.length > 0 ? [topic, keyOf(path)] : [topic.slice(0, lastSlash), topic.slice(lastSlash + 1)];
    const described = path.length === 0 ? home.described(device, key.split('-')) : undefined;
    const usual = topic.startsWith('zigbee2mqtt/') && Object.hasOwn(USUAL_UNITS, key) && USUAL_UNITS[key];
    return described ?? (usual ? { unit: usual[0], likelyUnits: usual } : undefined);
  },
};
