const assert = require('node:assert/strict');
const { cellsOf, prints, refuses } = require('../support/cases');
const { rig } = require('../support/rig');

const WIDE = { size: '40x2' };
/** A test of one tag's filters. The brackets around the result show its padding. */
const gives = (filters, payload, text, { display, ...settings } = {}) =>
  prints(
    `${JSON.stringify(payload)} with ${filters} is "${text}"`,
    payload,
    { template: `[{{payload|${filters}}}]`, display: { ...WIDE, ...display }, ...settings },
    `[${text}]`,
  );
const each = (filters, cases) => cases.forEach(([payload, text]) => gives(filters, payload, text));

describe('filters', () => {
  describe('for numbers', () => {
    gives('round', 21.5, '22');
    gives(' round( 2 ) ', '1.005', '1.01');
    gives('round(1)', 'warm', 'warm');
    gives('round(1)', [1, 2.25, null], '1.0, 2.3, --');
    gives('round(1)|multiply(2)', 21.46, '43');
    gives('divide(1000)|1', 1234, '1.2');
    gives('divide(1000)', '1234\n', '1.2', { decimals: 1 });
    gives('multiply(10)', Math.fround(21.7), '217');
    gives('multiply(2)', 'warm', '--');
    gives('multiply(2)', '', '--');
    for (const typed of ['1,234.5', '1.234,5', '1 234,5', "1'234.5"]) gives('multiply(2)', typed, '2469');
    gives('multiply(2)', '1,234,567', '2469134');
    gives('multiply(2)', '1,234', '--');
    gives('round(3)|multiply(2)', '1,2344', '2.468');
    gives('multiply(1e308)', 1e308, '--');
    gives('add(-273.15)', 273.25, '0.1');
    gives('subtract(by)', 293.15, '20', { msg: { by: '273.15' } });
    gives('abs', '-3,5', '3.5');
    gives('divide(by)', 6, '2', { msg: { by: '3' } });
    gives('divide(by)', 6, '--', { msg: { by: 0 } });
    each('si', [
      [950, '950'],
      [1234, '1.23k'],
      [2.5e6, '2.5M'],
      [999.6, '1k'],
      [-999_600, '-1M'],
      [0, '0'],
      [12.345, '12.3'],
      [0.99996, '1'],
      [0.0042, '4.2m'],
    ]);
    each('bytes', [
      [1234567890, '1.2 GB'],
      [512, '512 B'],
      [999_999, '1.0 MB'],
      [123_456, '123 kB'],
    ]);
    each('zeros(3)', [
      [87, '087'],
      [-5, '-005'],
      [1234, '1234'],
      [7.25, '007.25'],
      ['N', '--'],
    ]);
    gives('round(1)|zeros(2)', 7, '07.0');
  });

  describe('for lengths of time', () => {
    each('duration', [
      [273600, '3d 4h'],
      [83, '1m 23s'],
      [3600, '1h 0m'],
      [0, '0s'],
      [59.9, '59s'],
      [-83, '-1m 23s'],
    ]);
    each('duration("m:ss")', [
      [83, '1:23'],
      [3700, '61:40'],
    ]);
    gives('duration("HH:mm:ss")', 90061, '25:01:01');
    gives(`duration("d 'days' h'h'")`, 273600, '3 days 4h');
  });

  describe('for words', () => {
    const door = 'onoff("Open", "Shut")';
    for (const on of [true, 2, '1', 'ON', 'open', 'yes', 'home', 'Detected', 'true']) gives(door, on, 'Open');
    for (const off of [false, 0, '0', 'OFF\n', 'closed', 'no', 'not_home', 'away', 'clear'])
      gives(door, off, 'Shut');
    each(door, [
      ['jammed', 'jammed'],
      ['unavailable', '--'],
      [Buffer.from('on'), 'Open'],
    ]);
    each('map("heat_cool", "Auto", "heat", "Heat", "?")', [
      ['HEAT_COOL', 'Auto'],
      ['heat', 'Heat'],
      ['heating', '?'],
      [null, '--'],
    ]);
    each('map(1, "One", true, "Yes")', [
      ['1.0', 'One'],
      [true, 'Yes'],
      [2, '2'],
    ]);
    gives(`map('a|b', “x, (y)”)`, 'a|b', 'x, (y)');
    gives('upper', 'on', 'ON');
    gives('lower', 'ON', 'on');
    gives('unescape', '27&deg;C &amp; &#114;ising', '27°C & rising');
    each('default("x")', [
      [null, 'x'],
      ['unknown', 'x'],
      [0, '0'],
      ['', ''],
    ]);
    gives('multiply(2)|default(0)|round(1)', 'warm', '0.0');
    gives('default(topic)', null, 'Hall', { msg: { topic: 'Hall' } });
  });

  describe('for durations that come as text', () => {
    each('duration', [
      ['0:05:00', '5m 0s'],
      ['125:00:00.5\n', '5d 5h'],
      ['2 days, 3:04:05', '2d 3h'],
      ['-1 day, 23:59:00', '-1m 0s'],
      ['3T04:05:06', '3d 4h'],
      ['1.02:03:04', '1d 2h'],
      ['PT1H30M', '1h 30m'],
      ['P0Y0M1DT0.5H', '1d 0h'],
      ['P2W', '14d 0h'],
    ]);
    for (const unclear of ['5:00', 'P1M', 'P', 'PT', '0:75:00']) gives('duration', unclear, '--');
    gives('countdown', '0:05:00', '300');
    gives('countup', 'PT1M', '60');
  });

  describe('for icons', () => {
    for (const rain of [61, '61', 500, '10d', 'Rain', 'Drizzle']) gives('weather', rain, '🌧');
    each('weather', [
      [0, '☀'],
      ['01n', '🌙'],
      [804, '☁'],
      [75, '❄'],
      ['Thunderstorm', '⛈'],
      [42, '42'],
    ]);
    each('battery', [
      [0, '🪫'],
      [12, '🪫'],
      [30, '◔'],
      ['50', '◑'],
      [80, '◕'],
      [120, '▮'],
    ]);
    each('signal', [
      [-95, '⣀'],
      [-75, '⣴'],
      [-40, '⣿'],
      [25, '⣠'],
      [100, '⣿'],
    ]);
    each('weather', [
      ['sunny', '☀'],
      ['Partly cloudy', '⛅'],
      ['lightning-rainy', '⛈'],
      ['calm', 'calm'],
    ]);
    it('has its own icon for each weather condition of Home Assistant', async () => {
      const conditions =
        `clear-night cloudy exceptional fog hail lightning lightning-rainy partlycloudy pouring
        rainy snowy snowy-rainy sunny windy windy-variant`.split(/\s+/);
      const lcd = await rig();
      const drawings = new Set();
      for (const condition of conditions) {
        await lcd.print(condition, { template: '{{payload|weather}}' });
        const [icon, next] = cellsOf(lcd, 1, 2);
        assert.deepEqual([Array.isArray(icon), next], [true, 0x20], condition);
        drawings.add(String(icon));
      }
      assert.equal(drawings.size, conditions.length);
    });
    gives('battery', 50, '◑', { literal: true });
  });

  describe('for columns', () => {
    gives('left(5)', 'ab', 'ab   ');
    gives('right(5)', 21, ' 21.0', { decimals: 1 });
    gives('center(5)', 'ab', ' ab  ');
    gives('left(5)', 'Alexanderplatz', 'Alexa');
    gives('right(4)', 21.468, '21.5');
    gives('right(4)', 12500, ' ###');
    gives('left(6)', 'Bus 125', 'Bus ##');
    gives('left(4)', ':sun:ab', '☀ab ');
    gives('left(4)', 'a\nb', 'a b ');
    gives('round(1)|right(5)', null, '   --');
    gives('right(5)|default("x")', null, '    x');
    each('bar(4)', [
      [0, '    '],
      [50, '██  '],
      [999, '████'],
      [null, '--  '],
      ['high', '--  '],
    ]);
    gives('bar(2, 10, max)', 15, '█ ', { msg: { max: 20 } });
    gives('bar(2, 10, max)', 15, '  ', { msg: { max: 10 } });
    gives('bar(2, 10, max)', 15, '  ');
  });

  describe("and the display's language", () => {
    const display = { language: 'de' };
    gives('divide(1000)|3|multiply(2)', 1234, '2,468', { display });
    gives('round(1)|right(5)', 21, ' 21,0', { display });
    gives('si', 1234, '1,23k', { display });
    gives('upper', '21.50', '21,50', { display });
    gives('upper', 'v1.2', 'V1.2', { display });
    gives('time("dd.MM")|left(6)', '2025-03-09', '09.03 ', { display });
    prints(
      'puts its sign in a plain payload',
      [12345.5, '1.5', '1.2.3'],
      { display: { ...display, size: '20x4' } },
      '12345,5',
      '1,5',
      '1.2.3',
    );
    prints("doesn't confuse a bar", 1.234, { display, format: 'bar', max: 1.234, width: 2 }, '██');
  });

  describe('with a mistake', () => {
    for (const [filters, error] of [
      ['rund(1)', /no filter "rund"\. Did you mean round\?/],
      ['timestamp_custom("%H")', /Did you mean time\?/],
      ['round(99)', /decimals of round is 99; it must be a whole number from 0 to 20/],
      ['divide(0)', /divisor of divide is 0; it must be a number other than 0/],
      ['multiply("x")', /factor of multiply is "x"/],
      ['left', /left needs its width, as in left\(6\)/],
      ['si(3)', /si takes no argument/],
      ['time(HH:mm)', /pattern of time is HH:mm; .*"text in quotes"/],
      ['time("jam")', /pattern of time is "jam"/],
      ['duration("y")', /pattern of duration is "y"/],
      ['map("a" "b")', /arguments of map must be in brackets/],
      ['round(1', /arguments of round/],
      ['default("x)', /arguments of default/],
    ]) {
      refuses(filters, 1, { template: `{{payload|${filters}}}` }, error);
    }
  });
});
