// What values in each unit are like, for a source that doesn't say.

export interface UnitHabits {
  decimals: number;
  /** The range that a field leaves room for. */
  min: number;
  max: number;
  /** A small value gets more decimals, until it shows this many digits. */
  digits: number;
  /** The words of a name that the unit makes needless. */
  says?: RegExp;
}

const habits = (decimals: number, min: number, max: number, says?: RegExp, digits = 2): UnitHabits => ({
  decimals,
  min,
  max,
  digits,
  says,
});

const TEMPERATURE = /^(temp|tepl|lämpö|hőm|темп|current$|2m$)/;
const POWER = /^(power|leistung|vermogen|puissance|poten[zc]i?a|effekt|watts?)$/;
const ENERGY = /^([eé]nerg\p{L}*|kwh)$/u;
const VOLTAGE = /^(volt\p{L}*|spannung|sp[aä]nning|tensi[oó]ne?)$/u;
const CURRENT = /^(current|amps?|str[oö]m|stroom|courant|corri?ente)$/;
const PRESSURE = /^(press?(ure|i[oó]ne?)|atmos(ph|f)\p{L}+|(luft)?(druck|tryck)|(lucht)?druk)$/u;

/** Each row has the spellings of units that are alike, with spaces between them. */
const UNITS = new Map(
  Object.entries({
    '°C ºC ℃ C °F ºF ℉': habits(1, -99, 999, TEMPERATURE, 0),
    K: habits(0, -99, 99_999),
    '% ‰': habits(0, -99, 100, /^percent(age)?$/),
    'W w watt Watt': habits(0, -99_999, 99_999, POWER),
    'kW MW': habits(2, -99, 999, POWER),
    'VA var VAr VAR mW': habits(0, -99_999, 99_999, POWER),
    'kVA kvar': habits(2, -99, 999, POWER),
    'Wh mWh varh VArh': habits(0, -999_999, 99_999_999, ENERGY),
    'kWh kvarh kVArh': habits(1, -9999, 99_999, ENERGY),
    'MWh GJ': habits(3, -99, 999, ENERGY),
    'V volt Volt': habits(1, -99, 999, VOLTAGE, 3),
    mV: habits(0, -9999, 99_999, VOLTAGE),
    A: habits(2, -99, 999, CURRENT),
    mA: habits(0, -9999, 99_999, CURRENT),
    Hz: habits(1, 0, 999, /^freq/),
    'hPa mbar mmHg': habits(0, 0, 9999, PRESSURE),
    Pa: habits(0, -999, 999_999, PRESSURE),
    'kPa psi': habits(1, -99, 9999, PRESSURE),
    'bar inHg': habits(2, -9, 999, PRESSURE),
    'lx lux Lx': habits(
      0,
      0,
      999_999,
      /^((il)?lumina\p{L}+|éclairement|(beleuchtungs|verlichtings)\p{L}+|lux)$/u,
    ),
    'ppm ppb': habits(0, 0, 99_999),
    'µg/m³ μg/m³ ug/m3 W/m² µS/cm μS/cm': habits(0, 0, 9999),
    'dB dBm': habits(0, -120, 120, /^(rssi|signal|strength)$/),
    dBA: habits(0, 0, 140),
    lqi: habits(0, 0, 255, /^(link|quality|linkquality)$/),
    '°': habits(0, -180, 360),
    'mired rpm': habits(0, 0, 9999),
    'ms s sec min': habits(0, -99, 99_999),
    'h d': habits(1, -99, 9999),
    'mm cm km mi mm/h': habits(1, -99, 9999),
    'm in ft in/h': habits(2, -99, 999),
    'km/h m/s mph mp/h kn': habits(1, 0, 999, /^speed$/),
    'L l gal g': habits(0, -999, 999_999),
    'm³ m3 ft³': habits(2, 0, 99_999),
    'kg lb L/min L/h gal/min': habits(1, -99, 9999),
    'm³/h': habits(2, -9, 999),
    'B kB MB GB TB KiB MiB GiB TiB B/s kB/s MB/s KiB/s MiB/s kbit/s Mbit/s Gbit/s': habits(1, 0, 9999),
  }).flatMap(([spellings, each]) => spellings.split(' ').map((unit) => [unit, each] as const)),
);

export const habitsOf = (unit: string): UnitHabits | undefined => UNITS.get(unit);
