// Units that travel in the payload, beside their values.
import type { DeviceSource } from '../description';
import { entriesOf, valueAt } from '../value-path';
import { textIn } from './parts';

const PLAIN_VALUE = /^(value|val|v|state|reading|amount)$/i;
const NO_READING = /^(id|ts|time(stamp)?)$/i;
const UNIT_KEYS = ['unit', 'units', 'Unit', 'unit_of_measurement', 'uom', 'unitCode', 'u'];

/** How APIs and devices spell the units that have a sign. */
const SIGNS: [RegExp, string][] = [
  [/^(celsius|deg(rees?)?[ _]?c|cel)$/i, '°C'],
  [/^(fahrenheit|deg(rees?)?[ _]?f)$/i, '°F'],
  [/^percent(age)?$/i, '%'],
  [/^km_h-1$/, 'km/h'],
  // Open-Meteo gives these in the place of a unit, and others name a whole system.
  [/^(iso8601|unixtime|wmo code|undefined|none|metric|imperial|si|us)$/i, ''],
];

/** Where the unit of the value at a path may be. */
function placesOfUnit(payload: unknown, path: readonly string[]): string[][] {
  const named = path.findLastIndex((key) => !/^\d+$/.test(key));
  const [key, holder] = [path[named], path.slice(0, named)];
  if (key === undefined) return [];
  const [holderKey = '', outer] = [holder.at(-1), holder.slice(0, -1)];
  const numbers = entriesOf(valueAt(payload, holder))?.filter(
    ([name, value]) => typeof value === 'number' && !NO_READING.test(String(name)),
  );
  // A bare "unit" doesn't say which of several numbers it is for.
  const isTheValue = PLAIN_VALUE.test(key) || String(numbers?.map(([name]) => name)) === key;
  return [
    ...(isTheValue ? UNIT_KEYS.map((unit) => [...holder, unit]) : []),
    [...holder, `${key}_unit`],
    [...holder, `${key}Unit`],
    [...holder, 'units', key],
    // Open-Meteo has current_units beside current.
    [...outer, `${holderKey}_units`, key],
  ];
}

export const payloadUnits: DeviceSource = {
  describe({ message: { payload }, root, path }) {
    if (root !== 'payload') return undefined;
    const found = placesOfUnit(payload, path).map((place) => valueAt(payload, place));
    const given = textIn(found.find((each) => typeof each === 'string'))?.replace(/^\w+[uU]nit:/, '');
    if (given === undefined) return undefined;
    if (given === 'wmo code') return { kind: 'weather', unit: '' };
    const unit = SIGNS.find(([pattern]) => pattern.test(given))?.[1] ?? given;
    return { unit: /^[CF]$/.test(unit) ? `°${unit}` : unit };
  },
};
