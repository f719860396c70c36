// MQTT discovery: the retained messages with which ESPHome and many others announce their values to Home Assistant.
import { isRecord, type Raw } from '../../base/values';
import { keyOf, type Described, type Description, type DeviceSource } from '../description';
import { binaryStates, namedStates } from '../state-words';
import { decimalsOfStep, numberIn, optionsIn, recordIn, textIn } from './parts';
import { readValueTemplate } from './value-template';

// prettier-ignore
const COMPONENTS = [
  'alarm_control_panel', 'binary_sensor', 'button', 'camera', 'climate', 'cover', 'date', 'datetime', 'device',
  'device_automation', 'device_tracker', 'event', 'fan', 'humidifier', 'image', 'lawn_mower', 'light', 'lock',
  'notify', 'number', 'scene', 'select', 'sensor', 'siren', 'switch', 'tag', 'text', 'time', 'update', 'vacuum',
  'valve', 'water_heater',
];
/** <prefix>/<component>/[<node>/]<object>/config */
const CONFIG = new RegExp(`/(${COMPONENTS.join('|')})/[^/]+(?:/[^/]+)?/config$`);

/** The long forms of the short keys that are read here. */
const LONG_KEYS = new Map(
  Object.entries({
    cmps: 'components',
    curr_temp_t: 'current_temperature_topic',
    curr_temp_tpl: 'current_temperature_template',
    dev: 'device',
    dev_cla: 'device_class',
    ops: 'options',
    p: 'platform',
    pl_off: 'payload_off',
    pl_on: 'payload_on',
    pos_t: 'position_topic',
    pos_tpl: 'position_template',
    stat_off: 'state_off',
    stat_on: 'state_on',
    stat_t: 'state_topic',
    stat_val_tpl: 'state_value_template',
    sug_dsp_prc: 'suggested_display_precision',
    temp_stat_t: 'temperature_state_topic',
    temp_stat_tpl: 'temperature_state_template',
    temp_unit: 'temperature_unit',
    unit_of_meas: 'unit_of_measurement',
    val_tpl: 'value_template',
  }),
);
const UNITLESS = /^(timestamp|date|enum|aqi|ph|power_factor)$/;
const MAX_DECIMALS = 6;

const withLongKeys = (config: unknown): Raw =>
  Object.fromEntries(
    Object.entries(recordIn(config)).map(([key, value]) => [LONG_KEYS.get(key) ?? key, value]),
  );

function describeState(component: string, config: Raw): Description {
  const kind = textIn(config.device_class);
  if (/^(binary_sensor|switch|light|fan|siren)$/.test(component)) {
    const on = textIn(config.state_on ?? config.payload_on) ?? 'ON';
    const off = textIn(config.state_off ?? config.payload_off) ?? 'OFF';
    return { states: binaryStates(component === 'binary_sensor' ? kind : undefined, on, off, true) };
  }
  if (component === 'lock') return { states: namedStates(['locked', 'unlocked', 'jammed']) };
  if (component === 'cover') return { states: namedStates(['open', 'closed', 'opening', 'closing']) };
  // Some firmware names a class, and takes its unit for granted.
  if (kind && !UNITLESS.test(kind) && config.unit_of_measurement === undefined) return {};
  const precision = numberIn(config.suggested_display_precision);
  return {
    kind,
    unit: textIn(config.unit_of_measurement) ?? '',
    min: numberIn(config.min),
    max: numberIn(config.max),
    decimals:
      precision === undefined
        ? decimalsOfStep(config.step)
        : Math.min(Math.abs(Math.round(precision)), MAX_DECIMALS),
    options: optionsIn(config.options),
  };
}

function describedBy(component: string, config: Raw): Described[] {
  const device = textIn(recordIn(config.device).name);
  // A name of null says that the value is the device's main one.
  const given = textIn(config.name) ?? (config.name === null ? '' : textIn(config.device_class));
  // Older firmware repeats the device's name.
  const name = device && given?.startsWith(device) ? given.slice(device.length).trim() : given;
  const base = textIn(config['~']) ?? '~';
  const scale = textIn(config.temperature_unit);
  const degrees = scale ? { unit: `°${scale}` } : {};

  function value(
    topicText: unknown,
    template: unknown,
    description: Description,
    part?: string,
  ): Described[] {
    const topic = textIn(topicText)?.replace(/^~|~$/, () => base);
    const read = readValueTemplate(textIn(template));
    if (!topic || !read) return [];
    // The unit and the states are those of the template's result, which may not be the value that comes.
    const known = read.scale === undefined ? {} : { ...description, scale: read.scale };
    const words = part ? `${name ?? ''} ${part}` : name;
    return [{ topic, key: keyOf(read.path), device, description: { ...known, name: words } }];
  }

  const isJsonLight = component === 'light' && config.schema === 'json';
  const template =
    config.state_value_template ?? config.value_template ?? (isJsonLight ? '{{value_json.state}}' : '');
  return [
    ...value(config.state_topic, template, describeState(component, config)),
    ...value(config.current_temperature_topic, config.current_temperature_template, degrees, 'temperature'),
    ...value(config.temperature_state_topic, config.temperature_state_template, degrees, 'set temperature'),
    ...value(config.position_topic, config.position_template, {}, 'position'),
  ];
}

export const discovery: DeviceSource = {
  isChatter: (topic) => CONFIG.test(topic),

  digest(topic, payload) {
    const [, component] = CONFIG.exec(topic) ?? [];
    if (!component) return undefined;
    // An empty message takes a description back, and so gives nothing.
    const config = withLongKeys(payload());
    if (!isRecord(config.components)) return describedBy(component, config);
    return Object.values(config.components)
      .map(withLongKeys)
      .flatMap((own) => describedBy(textIn(own.platform) ?? '', { ...config, ...own }));
  },
};
