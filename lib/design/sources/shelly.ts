// Shelly's devices, whose values have fixed names.
import type { Description, KnownValue, DeviceSource } from '../description';
import { binaryStates, namedStates } from '../state-words';
import { entriesOf, valueAt } from '../value-path';

const WATT_MINUTES = { unit: 'kWh', scale: 1 / 60_000 };
const TEMPERATURE = { name: 'temperature' };
const PROBE = { name: 'probe', noReading: 999 };

/** The first generation has a topic for each value. These patterns are tried on what follows shellies/<id>/. */
const FIRST_GENERATION: [RegExp, Description][] = [
  [/^(relay|light|roller|emeter|color|white)(\/\d)?\/power$/, { unit: 'W' }],
  [/^(relay|light|roller|emeter|color|white)(\/\d)?\/(returned_)?energy$/, WATT_MINUTES],
  [/^emeter\/\d\/total(_returned)?$/, { unit: 'Wh' }],
  [/^emeter\/\d\/reactive_power$/, { unit: 'var' }],
  [/^(emeter\/\d\/)?voltage$|^adc\/\d$/, { unit: 'V' }],
  [/^emeter\/\d\/current$/, { unit: 'A' }],
  [/^relay\/\d\/overpower_value$/, { unit: 'W' }],
  [/^temperature$/, { ...TEMPERATURE, unit: '°C' }],
  [/^temperature_f$/, { ...TEMPERATURE, unit: '°F' }],
  [/^ext_temperature\/\d$/, { ...PROBE, unit: '°C' }],
  [/^ext_temperature_f\/\d$/, { ...PROBE, unit: '°F' }],
  [/^ext_humidity\/\d$/, { ...PROBE, unit: '%', kind: 'humidity' }],
  [/^(sensor\/(humidity|battery)|roller\/\d\/pos)$/, { unit: '%' }],
  [/^sensor\/lux$/, { unit: 'lx' }],
  [/^sensor\/tilt$/, { unit: '°' }],
  [/^sensor\/concentration$/, { unit: 'ppm' }],
  [/^sensor\/state$/, { states: namedStates(['open', 'close']) }],
  [/^(relay|light)\/\d$/, { name: '', states: binaryStates(undefined, 'on', 'off') }],
];

/** Later ones send an object for each part, such as switch:0. These are tried on the part's type and the keys in it. */
const LATER: [RegExp, Description][] = [
  [/\.apower$/, { name: 'power', unit: 'W' }],
  [/\.(\w+_)?act_power$/, { unit: 'W' }],
  [/\.(\w+_)?aprt_power$/, { unit: 'VA' }],
  [/\.([abc]_)?voltage$/, { unit: 'V' }],
  [/\.([abcn]_|total_)?current$/, { unit: 'A' }],
  [/\.([abc]_)?freq$/, { unit: 'Hz' }],
  [/\.([abc]_)?pf$/, { unit: '', min: -1, max: 1 }],
  [/\.aenergy\.total$/, { name: 'energy', unit: 'Wh' }],
  [/\.ret_aenergy\.total$/, { name: 'returned energy', unit: 'Wh' }],
  [/\.(ret_)?aenergy\.by_minute\.\d$/, { name: 'minute energy', unit: 'mWh' }],
  [/^em1?data\.(\w+_energy|total_act(_ret)?)$/, { unit: 'Wh' }],
  [/\.current_C$/, { ...TEMPERATURE, unit: '°C' }],
  [/\.target_C$/, { name: 'set temperature', unit: '°C' }],
  [/\.tC$/, { ...TEMPERATURE, unit: '°C' }],
  [/\.tF$/, { ...TEMPERATURE, unit: '°F' }],
  [/\.rh$/, { name: 'humidity', unit: '%' }],
  [/\.battery\.percent$/, { name: 'battery', unit: '%' }],
  [/\.battery\.V$/, { name: 'battery', unit: 'V' }],
  [/\.(brightness|current_pos|percent)$/, { unit: '%' }],
  [/\.lux$/, { unit: 'lx' }],
  [/^wifi\.rssi$/, { unit: 'dBm' }],
  [/^sys\.uptime$/, { kind: 'uptime' }],
  [/^sys\.(ram|fs)_\w+$/, { kind: 'bytes' }],
  [/^input\.state$/, { name: 'input' }],
  [/^thermostat\.output$/, { name: 'thermostat' }],
  [/\.output$/, { name: '', states: binaryStates(undefined, 'true', 'false') }],
  [/^cover\.state$/, { states: namedStates(['open', 'closed', 'opening', 'closing', 'stopped']) }],
  [/^smoke\.alarm$/, { name: 'smoke', states: binaryStates('smoke', 'true', 'false') }],
  [/^flood\.alarm$/, { name: 'flood', states: binaryStates('moisture', 'true', 'false') }],
];
const PART = /^([a-z][a-z\d]*:\d+|wifi|sys)$/;

const firstThatFits = (table: [RegExp, Description][], text: string): Description | undefined =>
  table.find(([pattern]) => pattern.test(text))?.[1];

/** Channels count from 0 in the messages, and from 1 on the device. The first needs no number. */
function onChannel(description: Description | undefined, key: string, channel = '0'): Description {
  const name = description?.name ?? key;
  return { ...description, name: channel === '0' ? name : `${name} ${(Number(channel) % 100) + 1}` };
}

function describeLater({ message: { topic, payload }, path }: KnownValue): Description | undefined {
  const [, device, ownPart] = /([^/]+)\/(?:status(?:\/([^/]+))?|events\/rpc|rpc)$/.exec(topic) ?? [];
  const keys = ownPart ? [ownPart, ...path] : path;
  const start = keys.findIndex((key) => PART.test(key));
  // A flow may have given the message a topic of its own. These keys are still Shelly's.
  const hasOwnKeys = () =>
    [payload, valueAt(payload, path.slice(0, -1))].some((holder) =>
      entriesOf(holder)?.some(([key]) => /^(apower|t[CF])$/.test(String(key))),
    );
  if (!(device && start >= 0) && !hasOwnKeys()) return undefined;
  // The first generation numbers the probes of its add-on.
  const [type = '', channel] =
    start < 0 ? ['', /^\d$/.exec(path[0] ?? '')?.[0]] : (keys[start]?.split(':') ?? []);
  const description = firstThatFits(LATER, [type, ...keys.slice(start + 1)].join('.'));
  return { device, ...onChannel(description, path.at(-1) ?? type, channel) };
}

export const shelly: DeviceSource = {
  isChatter: (topic) => /^shellies\/([^/]+\/)?announce$/.test(topic),

  describe(reading) {
    const { message, root, path } = reading;
    if (root !== 'payload') return undefined;
    const [, device, rest] = /(?:^|\/)shellies\/([^/]+)\/(.+)$/.exec(message.topic) ?? [];
    if (!rest || rest.includes(':') || path.length > 0) return describeLater(reading);
    const key = rest.split('/').findLast((level) => !/^\d+$/.test(level)) ?? '';
    return {
      device,
      ...onChannel(firstThatFits(FIRST_GENERATION, rest), key, /\/(\d)(\/|$)/.exec(rest)?.[1]),
    };
  },
};
