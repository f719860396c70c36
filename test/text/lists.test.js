const assert = require('node:assert/strict');
const { Budget } = require('../../dist/lib/base/limits');
const { parseTemplate } = require('../../dist/lib/text/parse-template');
const { deployScreen } = require('../messages/deployed');
const { prints, refuses } = require('../support/cases');
const { rig } = require('../support/rig');
const { kept, NOON, render } = require('./support');

const WIDE = { size: '40x2' };
const SENSORS = [
  { name: 'Shed', state: 'on', power: { battery: 9 } },
  { name: 'Bath', state: 'ON', power: { battery: '100' } },
  { name: 'Hall', state: 'unavailable', power: { battery: null } },
  { name: 'Attic', state: 'off', power: { battery: 35.5 } },
];

/** A plain print reads the message itself. One with a clock keeps a copy of the parts that it names. */
function shows(template, payload, text, { display, ...settings } = {}) {
  it(`${template} gives "${text}"`, async () => {
    const lcd = await rig({ ...WIDE, ...display });
    for (const given of [payload, JSON.stringify(payload), Buffer.from(JSON.stringify(payload))]) {
      for (const clock of ['', '{{^now}}{{/now}}']) {
        await lcd.clear({});
        await lcd.print(given, { template: template + clock, ...settings });
        lcd.shows([text]);
      }
    }
  });
}
const gives = (filters, payload, text, settings) => shows(`{{payload|${filters}}}`, payload, text, settings);

describe('filters of lists', () => {
  gives('where("state", "on")|pick("name")|join', SENSORS, 'Shed, Bath');
  gives('where(state, !=, "on")|pick(name)', SENSORS, 'Attic');
  gives('where("power.battery", "<", 20)|count', SENSORS, '1');
  gives('where("state", "open")|pick("name")|join|default("All shut")', SENSORS, 'All shut');
  gives('where("name", "==", "Bath", "Attic")|pick("name")', SENSORS, 'Bath, Attic');
  gives('where("name", "!=", "Bath", "Attic")|pick("name")', SENSORS, 'Shed, Hall');
  const doors = [{ n: 'A', s: 'off' }, { n: 'B', s: 'unavailable' }, { n: 'C' }, { n: 'D', s: 'unknown' }];
  gives('where("s", "unavailable")|pick("n")', doors, 'B, D');
  gives('where("s", "!=", "on")|pick("n")', doors, 'A');
  gives('where("on")|count', ['on', 'off', 'On'], '2');
  gives('sort("power.battery")|pick("name")|join(" ")', SENSORS, 'Shed Attic Bath Hall');
  gives('sort("power.battery")|reverse|pick("name")|join(" ")', SENSORS, 'Bath Attic Shed Hall');
  gives('sort("power.battery")|first|pick("name")', SENSORS, 'Shed');
  gives('sort|join(" ")', ['Zoo', 'Room 10', 'Öl', 'room 9', '10', 9], '9 10 Öl room 9 Room 10 Zoo');
  gives('sort|join(" ")', ['Öl', 'Zoo'], 'Zoo Öl', { display: { language: 'sv' } });
  gives('sort|first|time("HH:mm")', ['2026-03-01T09:00Z', '2026-03-01T10:30+02:00'], '08:30', {
    display: { timeZone: 'UTC' },
  });
  gives('last', [1, 2, 0], '0');
  gives('last(5)', [1, 2], '1, 2');
  gives('last(0)|count', [1, 2], '0');
  gives(
    'pick(1)|max',
    [
      [1, 5],
      [2, 7],
    ],
    '7',
  );
  gives('sum("power.battery")', SENSORS, '144.5');
  gives('count("power.battery")', SENSORS, '3');
  gives('min("power.battery")', SENSORS, '9');
  gives('average("power.battery")|1', SENSORS, '48.2');
  gives('sum', [0.1, 0.2, 'unknown', -0.3], '0');
  gives('first(2)|round(1)|join(" ")', [1.25, 2], '1,3 2,0', { display: { language: 'de' } });
  gives('count', [], '0');
  for (const filter of ['sum', 'min', 'max', 'average', 'join', 'first', 'last']) gives(filter, [], '--');
  for (const payload of [5, { a: 1 }, { a: [1], b: 2 }]) gives('count', payload, '--');
  gives('where("stat", "on")|count', SENSORS, '--');

  describe('in sections', () => {
    const lowest = '{{#payload|sort("power.battery")|first}}Low: {{name}} {{power.battery}}%{{/payload}}';
    shows(lowest, SENSORS, 'Low: Shed 9%');
    shows(lowest, [], '');
    shows('{{#payload|last(2)}}{{name}};{{/payload}}', SENSORS, 'Hall;Attic;');
    shows('{{#payload}}{{name}};{{/payload}}', SENSORS.slice(2), 'Hall;Attic;');
    shows('{{#payload|first}}[{{.}}]{{/payload}}', [0, 1], '[0]');
    const either =
      '{{#payload|where("state", "on")|count}}Open{{/payload}}{{^payload|where("state", "on")}}Shut{{/payload}}';
    shows(either, SENSORS, 'Open');
    shows(either, SENSORS.slice(2), 'Shut');
    shows(either, 5, '--');
    it('say nothing of all windows before any has reported', async () => {
      const lcd = await rig();
      const node = await deployScreen(lcd, [{ template: '{{^all|where("payload", "on")}}All shut{{/all}}' }]);
      lcd.shows(['--']);
      await node.send('bath', 'off');
      lcd.shows(['All shut']);
    });
    prints('a missing list is not an empty one', null, { template: either }, '--');
  });

  describe('read a table of columns, as Open-Meteo sends it', () => {
    const daily = {
      time: ['2026-12-25', '2026-12-26', '2026-12-27'],
      weather_code: [61, 0, 3],
      max: [4.2, 6, 5],
    };
    const rows =
      '{{#payload.daily|first(2)}}{{time|time("EEE")}}{{weather_code|weather}}{{max|0}} {{/payload.daily}}';
    shows(rows, { daily }, 'Fri🌧4 Sat☀6');
    shows('{{payload.daily|max("max")}}', { daily }, '6');
    shows('{{payload.daily|count}} {{#payload.daily}}{{max[1]}}{{/payload.daily}}', { daily }, '3 6');
  });

  describe('and rules', () => {
    const rules = [{ t: 'gt', v: 1, show: 'many' }];
    gives('where("state", "on")|count|multiply(0)', SENSORS, 'many', { rules });
    gives('where("state", "off")|count', SENSORS, '1', { rules });
    const importing = {
      template: '{{payload.pv|subtract(payload.load)|abs}}',
      rules: [{ t: 'lt', v: 0, show: 'Import' }],
    };
    prints('a rule tests a difference', { pv: 300, load: 500 }, importing, 'Import');
    prints('and not its first value', { pv: -1, load: -3 }, importing, '2');
  });

  describe('upcoming', () => {
    const at = (minutes) => new Date(NOON + minutes * 60_000).toISOString();
    async function atNoon() {
      const lcd = await rig({ timeZone: 'UTC' });
      lcd.time.setWallClock(new Date(NOON));
      return lcd;
    }

    it('drops each departure as it leaves', async () => {
      const lcd = await atNoon();
      const template =
        '{{#payload|upcoming("at")|first(2)}}{{line}} {{at|until|duration("m")}}\n{{/payload}}{{^payload|upcoming("at")}}No more{{/payload}}';
      const times = { C: at(30), gone: at(-1), A: at(2), B: '12:10', none: null };
      await lcd.print(
        Object.entries(times).map(([line, time]) => ({ line, at: time })),
        { template },
      );
      await lcd.pass(2000);
      lcd.shows(['A 1', 'B 9']);
      await lcd.pass(120_000);
      lcd.shows(['B 7', 'C 27']);
      await lcd.pass(28 * 60_000);
      lcd.shows(['No more']);
    });

    it('moves a graph on, down to its last entry', async () => {
      const lcd = await atNoon();
      const prices = [8, 1, 8, 4].map((total, hour) => ({ startsAt: at(60 * hour - 90), total }));
      const template = '{{payload|upcoming("startsAt", 3600)|first(20)|pick("total")}}';
      await lcd.print(prices, { template, format: 'sparkline', row: 1, col: 1, width: 4, min: 1, max: 8 });
      lcd.shows([' ▁█▄']);
      await lcd.pass(31 * 60_000);
      lcd.shows(['  █▄']);
      await lcd.pass(3_600_000);
      lcd.shows(['   ▄']);
      await lcd.pass(3_600_000);
      lcd.shows(['--']);
    });

    it('sleeps until the next entry goes', () => {
      const { text, changesInMs } = render('{{payload|upcoming(60)|count}}', { payload: [at(5), at(-0.5)] });
      assert.deepEqual([text, changesInMs], ['2', 30_000]);
    });
  });

  it('say why a value is missing', () => {
    const why = (template, payload) => render(template, { payload }).gaps;
    const name = 'payload';
    assert.deepEqual(why('{{payload|sum}}', 5), [{ code: 'noList', name, filter: 'sum' }]);
    assert.deepEqual(why('{{payload|min("Power.batery")}}{{^payload}}{{.}}{{/payload}}', SENSORS), [
      { code: 'noSuchPart', name, filter: 'min', part: 'Power.batery', nearest: 'power.battery' },
    ]);
    assert.deepEqual(why('{{payload|si|divide(2)}}', 1850), [{ code: 'notANumber', name, filter: 'divide' }]);
    assert.deepEqual(why('{{payload|upcoming("name")}}', SENSORS), [
      { code: 'notATime', name, filter: 'upcoming' },
    ]);
    assert.deepEqual(why('{{#payload}}{{.|highest}}{{/payload}}', [1, 2]), [
      { code: 'noHistory', name: '.', filter: 'highest' },
    ]);
    assert.deepEqual(why('{{payload|sum}} {{other|sum}} {{payload|max|1}}', []), []);
  });

  it('keep only the parts that they name', () => {
    const msg = {
      payload: [{ entity_id: 'lock.door', state: 'locked', attributes: { code: 1234, volts: 3 } }],
    };
    const template = '{{#payload|where("entity.attributes.volts", "<", 4)}}{{entity.name}}{{/payload}}';
    assert.deepEqual(kept(template, msg).get('payload').value, [
      { entity: { attributes: { volts: 3 }, name: 'door' } },
    ]);
  });

  it('say what they read of all, and of other topics', () => {
    const source =
      '{{all|where("payload.on", true)|pick("entity.name")}}{{all[0].received}}{{topics["a.b/c"].payload.x}}';
    const [all, other] = parseTemplate(source).values;
    assert.deepEqual(
      all.entryNames.map(({ key }) => key),
      ['payload.on', 'entity.name', 'received'],
    );
    assert.deepEqual([other.name.other.topic, other.name.other.name.key], ['a.b/c', 'payload.x']);
  });

  describe('and the limits', () => {
    const entities = Array.from({ length: 1000 }, (_, n) => ({
      entity_id: `sensor.room_${n}_window_battery`,
      state: String((n * 37) % 101),
      last_changed: new Date(NOON + n * 1000).toISOString(),
      attributes: { friendly_name: `The window battery in room ${n}`, unit_of_measurement: '%' },
    }));

    it('take 1,000 entries through four filters, with steps to spare', () => {
      const budget = new Budget();
      const filters =
        'upcoming("entity.last_changed")|where("entity.state", ">=", 0)|sort("entity.name")|pick("entity.name")';
      const { text } = render(`{{payload|${filters}|join}}`, { payload: entities }, { budget });
      assert.equal(text.split(', ').length, 999);
      assert.doesNotThrow(() => budget.step(10_000));
    });

    const WORK = /the limit is 50000 steps/;
    const numbers = entities.map((_, n) => n);
    refuses(
      'sorting for each entry',
      numbers,
      { template: '{{#payload}}{{payload|sort|first}}{{/payload}}' },
      WORK,
    );
    refuses('an endless empty list', new Array(2 ** 31), { template: '{{payload|count}}' }, WORK);
    refuses(
      'a huge separator',
      numbers,
      { template: '{{payload|join(gap)|left(1)}}', msg: { gap: ' '.repeat(9000) } },
      /64 KiB/,
    );
    const picture = Buffer.from([0xff, 0xd8, 0xff, 0xe0, 0, 0x10]);
    prints(
      'a section may ask for a picture',
      picture,
      { template: '{{#payload}}Motion{{/payload}}' },
      'Motion',
    );
  });
});
