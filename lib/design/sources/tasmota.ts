// Tasmota, whose values have fixed names. The units that can be chosen travel in the same payload.
import type { Description, DeviceSource } from '../description';
import { binaryStates } from '../state-words';
import { valueAt } from '../value-path';
import { textIn } from './parts';

/** tele/<name>/SENSOR, or <name>/tele/SENSOR. */
const TOPIC =
  /(?:^|\/)(?:(?:tele|stat)\/(?:.+\/)?([^/]+)|([^/]+)\/(?:tele|stat))\/(SENSOR|ENERGY|STATE|RESULT|STATUS\d*|POWER\d*)$/;

/** Each pattern is tried on a value's keys, with dots between them. */
const NAMES: [RegExp, Description][] = [
  [/^POWER\d*$/, { states: binaryStates(undefined, 'ON', 'OFF') }],
  [/ENERGY\.(Total|Today|Yesterday|TodaySum\w+|(Total|Export)Tariff|(Ex|Im)portActive)$/, { unit: 'kWh' }],
  [/ENERGY\.(Ex|Im)portReactive$/, { unit: 'kvarh' }],
  [/ENERGY\.Period$/, { unit: 'Wh' }],
  [/ENERGY\.Factor$/, { unit: '', min: -1, max: 1 }],
  [/\.ApparentPower$/, { unit: 'VA' }],
  [/\.ReactivePower$/, { unit: 'VAr' }],
  // A script for a smart meter, under any other name, chooses its own units.
  [/(ENERGY|INA\d+[-\w]*)\.(Active)?Power$/, { unit: 'W' }],
  [/(ENERGY|INA\d+[-\w]*)\.Current(Neutral)?$/, { unit: 'A' }],
  [/(\.Voltage|\bVcc)$/, { unit: 'V' }],
  [/\.Frequency$/, { unit: 'Hz' }],
  [/\.(PhaseAngle|Dir\.(Deg|Avg|Min|Max))$/, { unit: '°' }],
  [/(\.(Humidity|Moisture|Battery|BatteryPercentage)|^Dimmer\d*|^Shutter\d+\.Position)$/, { unit: '%' }],
  [/\.Illuminance$/, { unit: 'lx' }],
  [/\.(CarbonDioxide|eCO2)$/, { unit: 'ppm' }],
  [/\.TVOC$/, { unit: 'ppb' }],
  [/\.(PM|CF)(1|2\.5|10)$/, { unit: 'µg/m³' }],
  [/\.Distance$/, { unit: 'cm' }],
  [/\.Weight$/, { unit: 'kg' }],
  [/Wifi\.RSSI$/, { unit: '%', kind: 'signal_strength' }],
  [/Wifi\.Signal$/, { unit: 'dBm' }],
  [/\bUptimeSec$/, { kind: 'uptime', name: 'Uptime' }],
];

/** The values whose unit another key names. */
const CHOSEN_UNITS: [RegExp, string][] = [
  [/\.(Temperature\d*|DewPoint|HeatIndex|\w+Temp(erature)?)$/, 'TempUnit'],
  [/\.(Sea)?Pressure$/, 'PressureUnit'],
  [/\.Speed(\.(Act|Avg|Min|Max))?$/, 'SpeedUnit'],
];

export const tasmota: DeviceSource = {
  isChatter: (topic) => topic.startsWith('tasmota/discovery/'),

  describe({ message: { topic, payload }, root, path }) {
    const [, name, nameFirst, last] = TOPIC.exec(topic) ?? [];
    // A meter with several phases sends a list for each value.
    const named = path.filter((key) => !/^\d+$/.test(key));
    // Early firmware has a topic for its energy meter, in the place of a key.
    const keys = (last === 'ENERGY' || named.length === 0 ? [last, ...named] : named).join('.');
    const device = name ?? nameFirst;
    const [, unitKey] = CHOSEN_UNITS.find(([pattern]) => pattern.test(keys)) ?? [];
    const unit =
      unitKey && textIn(valueAt(payload, path[0] === 'StatusSNS' ? [path[0], unitKey] : [unitKey]));
    if (root !== 'payload') return undefined;
    if (unit) return { device, unit: /^[CF]$/.test(unit) ? `°${unit}` : unit };
    // A sample from the console, or a flow's own topic, may not look like Tasmota's. Its energy meter still does.
    if (!last && path[0] !== 'ENERGY') return undefined;
    return { device, ...NAMES.find(([pattern]) => pattern.test(keys))?.[1] };
  },
};
