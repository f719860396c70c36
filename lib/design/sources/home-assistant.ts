// Home Assistant's entities, which bring their name, unit and class with every message.
import { isSameCopy } from '../../messages/patience';
import { entityOf, type Entity } from '../../text/entity';
import { isSameValue, numberOf } from '../../text/value';
import type { Description, KnownValue, DeviceSource, HomeFacts } from '../description';
import { binaryStates, namedStates } from '../state-words';
import { parsed, valueAt } from '../value-path';
import { decimalsOfStep, numberIn, optionsIn, textIn } from './parts';

const COVER = namedStates(['open', 'closed', 'opening', 'closing']);
const PERSON = namedStates(['home', 'not_home']);

/** The domains whose states are the same few words for every entity. */
const DOMAINS: Partial<Record<string, Description>> = {
  cover: { states: COVER },
  valve: { states: COVER },
  lock: { states: namedStates(['locked', 'unlocked', 'open', 'jammed']) },
  person: { states: PERSON },
  device_tracker: { states: PERSON },
  weather: { kind: 'weather' },
  input_datetime: { kind: 'setTime' },
  datetime: { kind: 'setTime' },
  date: { kind: 'setTime' },
  time: { kind: 'setTime' },
  update: { states: binaryStates('update', 'on', 'off') },
};
const SWITCHES =
  /^(binary_sensor|switch|light|fan|input_boolean|automation|script|siren|remote|humidifier|calendar|schedule)$/;

const PERCENT = { unit: '%', min: 0, max: 100 };

/** Attributes whose unit never changes. */
const ATTRIBUTES: Partial<Record<string, Description>> = {
  battery: { ...PERCENT, kind: 'battery' },
  battery_level: { ...PERCENT, kind: 'battery' },
  humidity: PERCENT,
  current_humidity: PERCENT,
  current_position: PERCENT,
  current_tilt_position: PERCENT,
  percentage: PERCENT,
  cloud_coverage: PERCENT,
  brightness: { unit: '', min: 0, max: 255 },
  volume_level: { unit: '', min: 0, max: 1 },
  color_temp_kelvin: { unit: 'K' },
  wind_bearing: { unit: '°' },
  azimuth: { unit: '°' },
  elevation: { unit: '°' },
  gps_accuracy: { unit: 'm' },
  media_duration: { unit: 's', kind: 'length' },
  media_position: { unit: 's', kind: 'length' },
  finishes_at: { kind: 'deadline' },
};

/** A weather entity names one unit for several of its attributes. */
const UNIT_NAMES: Partial<Record<string, string>> = {
  apparent_temperature: 'temperature_unit',
  dew_point: 'temperature_unit',
  wind_gust_speed: 'wind_speed_unit',
};
const THERMOSTAT_READING = /^((current_)?temperature|target_temp_(low|high)|(min|max)_temp)$/;
const DEGREES = ['°C', '°F'];

const domainOf = ({ id }: Entity): string => id.split('.')[0] ?? '';

function describeState(entity: Entity): Description {
  const { attributes, unit } = entity;
  const [domain, kind] = [domainOf(entity), textIn(attributes.device_class)];
  const isSwitch = SWITCHES.test(domain) || (domain === 'group' && /^(on|off)$/.test(String(entity.state)));
  if (isSwitch) return { states: binaryStates(domain === 'binary_sensor' ? kind : undefined, 'on', 'off') };
  // On other entities, min and max may be the lowest and highest that were seen.
  const limits = domain.endsWith('number') && {
    min: numberIn(attributes.min),
    max: numberIn(attributes.max),
    decimals: decimalsOfStep(attributes.step),
  };
  const options = optionsIn(attributes.options ?? attributes.hvac_modes);
  return { kind, unit, options, ...limits, ...(Object.hasOwn(DOMAINS, domain) && DOMAINS[domain]) };
}

/** A thermostat's temperatures are in the unit of the whole home, which only newer versions name in an attribute. */
function thermostatUnit(entity: Entity, value: number, { messages }: HomeFacts): Description {
  const named = textIn(entity.attributes.temperature_unit);
  if (named) return { unit: named };
  const [min, max] = [numberOf(entity.attributes.min_temp), numberOf(entity.attributes.max_temp)];
  const heatsRoom = domainOf(entity) === 'climate';
  if (max <= 60) return { unit: '°C' };
  if (heatsRoom ? min >= 40 && max >= 85 && max < 100 : min >= 90) return { unit: '°F' };
  const others = messages.map((each) => each.entity?.attributes.temperature_unit ?? each.entity?.unit);
  const used = DEGREES.filter((unit) => others.includes(unit));
  const bySize = heatsRoom && value >= 50 ? '°F' : value <= 40 ? '°C' : '';
  return { unit: used.length === 1 ? used[0] : bySize, likelyUnits: DEGREES };
}

function describeAttribute(entity: Entity, key: string, value: unknown, home: HomeFacts): Description {
  const { attributes } = entity;
  const unit = textIn(attributes[UNIT_NAMES[key] ?? `${key}_unit`]);
  if (!/^(climate|water_heater)$/.test(domainOf(entity)) || !THERMOSTAT_READING.test(key))
    return unit ? { unit } : (ATTRIBUTES[key] ?? {});
  // What a thermostat calls its temperature is the one that it aims for.
  const name = key === 'temperature' ? 'set temperature' : key.replace('target', 'set');
  return { ...thermostatUnit(entity, numberOf(value), home), name };
}

/** The entity that a value belongs to, and the value's path inside it. */
function placeInEntity({ message, root, path, value }: KnownValue): [Entity, readonly string[]] | undefined {
  const { entity, payload } = message;
  if (entity && root === 'entity') return [entity, path];
  // The nodes send the state as the payload, and may cast it. A later node may have put anything there.
  const isState =
    typeof value === 'boolean' ||
    isSameValue(value, entity?.state) ||
    isSameCopy(value, parsed(entity?.state));
  if (entity && path.length === 0) return isState ? [entity, ['state']] : undefined;
  const start = path.findIndex((key) => key === 'state' || key === 'attributes');
  const inPayload = start < 0 ? undefined : entityOf(valueAt(payload, path.slice(0, start)));
  return inPayload && [inPayload, path.slice(start)];
}

export const homeAssistant: DeviceSource = {
  describe(reading, home) {
    const [entity, [part, ...inner] = []] = placeInEntity(reading) ?? [];
    if (!entity) return undefined;
    const device = entity.name;
    if (part === 'state') return { device, name: '', ...describeState(entity) };
    const [key = ''] = inner;
    const isAttribute = part === 'attributes' && inner.length === 1;
    return { device, ...(isAttribute && describeAttribute(entity, key, reading.value, home)) };
  },
};
